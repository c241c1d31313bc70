package dev.dhalloperator.manifests.config;

import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.ValuePath;

/** Says where in a config a fault is. It changes none of the fault's words. */
public interface FaultPlaces {
  /** For a config that is in no file, so that the path of a field is all there is to give. */
  FaultPlaces BY_PATH =
      new FaultPlaces() {
        @Override
        public Diagnostic atField(ValuePath field, Diagnostic diagnostic) {
          return diagnostic.withPath(field);
        }

        @Override
        public Diagnostic inExpression(Diagnostic diagnostic) {
          return diagnostic;
        }
      };

  /** Places a fault of one of the config's own fields. */
  Diagnostic atField(ValuePath field, Diagnostic diagnostic);

  /** Places a fault that evaluating the expression has found. */
  Diagnostic inExpression(Diagnostic diagnostic);
}
