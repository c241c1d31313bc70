package dev.dhalloperator.manifests.sops;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.ValuePath;

/** The faults of decryption, which are render errors with a name of their own. */
public final class DecryptionFaults {
  static final String RESTORE = "Restore the file from Git, and make the change with: sops FILE";

  private static final String CODE = "DecryptionError";

  private DecryptionFaults() {}

  /** Neither text may quote a key or a value. */
  public static Diagnostic of(String message, String hint) {
    return Diagnostic.of(Reason.RENDER_ERROR, message).withCode(CODE).withHint(hint);
  }

  public static boolean isOne(Diagnostic fault) {
    return fault.code().equals(CODE);
  }

  /** A fault at a path inside a document. */
  static DhallException at(ValuePath path, String message, String hint) {
    return new DhallException(of(path, message, hint));
  }

  static Diagnostic of(ValuePath path, String message, String hint) {
    return of(message, hint).withPath(path);
  }
}
