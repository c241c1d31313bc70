package dev.dhalloperator.operator.reconcile.inputs;

import dev.dhalloperator.operator.apply.Manifest;
import dev.dhalloperator.operator.reconcile.outcome.Redactor;
import java.util.List;

/**
 * A config's objects, kept until its inputs change so that a drift repair evaluates nothing.
 *
 * @param sourceRevision empty if the config has no source
 */
public record RenderedConfig(
    List<Manifest> manifests, String revision, String sourceRevision, Redactor redactor) {

  /** Whether a variable from a Secret, or a decrypted value, went into the objects. */
  public boolean usesSecrets() {
    return redactor.hasInputs();
  }
}
