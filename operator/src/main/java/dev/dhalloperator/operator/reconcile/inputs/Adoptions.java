package dev.dhalloperator.operator.reconcile.inputs;

import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.apply.Adoption;
import dev.dhalloperator.operator.cluster.Address;
import dev.dhalloperator.operator.cluster.ApiClient;
import dev.dhalloperator.operator.cluster.ApiException;
import dev.dhalloperator.operator.reconcile.stored.StoredConfig;
import java.util.concurrent.ConcurrentHashMap;

/** Reads {@code spec.adopt}, and tells the applier which other configs exist. */
public final class Adoptions {
  private Adoptions() {}

  /** For one pass, which asks the server about each other config once. */
  public static Adoption of(DhallConfig config, ApiClient operator) {
    var owners = new ConcurrentHashMap<String, Boolean>();
    return new Adoption(
        config.getSpec().adopt(),
        name -> owners.computeIfAbsent(name, _ -> exists(name, operator)));
  }

  /** Whether the config that an owner annotation names exists. In any doubt it does. */
  private static boolean exists(String owner, ApiClient operator) {
    int slash = owner.indexOf('/');
    Address address =
        StoredConfig.TYPE.at(owner.substring(0, Math.max(slash, 0)), owner.substring(slash + 1));
    try {
      return !address.isPossible() || operator.getMetadata(address).isPresent();
    } catch (ApiException e) {
      return true;
    }
  }
}
