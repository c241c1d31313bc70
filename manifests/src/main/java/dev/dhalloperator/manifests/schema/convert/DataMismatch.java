package dev.dhalloperator.manifests.schema.convert;

import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import java.util.function.UnaryOperator;

/** A value does not fit a type. Trying a union's alternatives throws these, so they are cheap. */
final class DataMismatch extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Diagnostic diagnostic;

  /** A fault at a path. It gets its line from {@link #locatedIn}. */
  DataMismatch(ValuePath path, String problem) {
    this(Diagnostic.of(Reason.TYPE_ERROR, problem).withPath(path));
  }

  private DataMismatch(Diagnostic diagnostic) {
    super(null, null, false, false);
    this.diagnostic = diagnostic;
  }

  DataMismatch with(UnaryOperator<Diagnostic> details) {
    return new DataMismatch(details.apply(diagnostic));
  }

  /** The fault, at its line in a document in which the converted value stands at {@code root}. */
  Diagnostic locatedIn(YamlDocument document, ValuePath root) {
    return document.locate(root.then(diagnostic.valuePath()), diagnostic);
  }
}
