package dev.dhalloperator.manifests.sops;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.ValuePath;

/** Makes this package's faults, each with its path inside the document. None quotes a value. */
final class Faults {
  static final String RESTORE = "Restore the file from Git, and make the change with: sops FILE";

  private Faults() {}

  static DhallException at(ValuePath path, String message, String hint) {
    return new DhallException(of(path, message, hint));
  }

  static Diagnostic of(ValuePath path, String message, String hint) {
    return Diagnostic.of(Reason.DECRYPTION_ERROR, message).withPath(path).withHint(hint);
  }
}
