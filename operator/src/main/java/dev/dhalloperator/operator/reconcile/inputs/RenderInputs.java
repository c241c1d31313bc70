package dev.dhalloperator.operator.reconcile.inputs;

import dev.dhalloperator.manifests.config.ConfigInputs;
import dev.dhalloperator.operator.api.DhallConfig;
import java.util.List;

/**
 * All that was fetched and read for one render. It may hold a whole source tree, so it is not kept
 * between passes.
 *
 * @param secrets the values of the variables that came from Secrets
 * @param identity is equal for inputs that render alike
 */
record RenderInputs(
    DhallConfig config,
    ConfigInputs values,
    String sourceRevision,
    List<byte[]> secrets,
    List<Object> identity) {
  @Override
  public String toString() {
    return config.key().toString();
  }
}
