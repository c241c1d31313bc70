package dev.dhalloperator.operator.reconcile.inputs;

import dev.dhalloperator.manifests.KubernetesObject;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.Restarts;
import dev.dhalloperator.operator.api.DhallConfig;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * The salts of one config's {@link Restarts}. A new salt would roll the pods, so each is read back
 * from its object, and then remembered in case someone deletes that.
 */
final class RestartSalts {
  private static final int BYTES = 16;
  private static final Pattern FORM = Pattern.compile("[0-9a-f]{" + 2 * BYTES + "}");
  private static final SecureRandom RANDOM = new SecureRandom();

  private Map<ObjectId, String> known = Map.of();

  /**
   * Stamps a render's objects.
   *
   * @param stored gives the salt that an object has in the cluster
   */
  List<KubernetesObject> stamp(
      DhallConfig config, List<KubernetesObject> objects, Function<ObjectId, String> stored) {
    Map<ObjectId, String> used = new HashMap<>();
    List<KubernetesObject> stamped =
        new Restarts(objects, config.targetNamespace())
            .stamped(id -> used.computeIfAbsent(id, _ -> saltOf(id, stored)));
    known = Map.copyOf(used);
    return stamped;
  }

  /** Stamps a variant of the last render, which is compared with it and never applied. */
  List<KubernetesObject> stampAlike(DhallConfig config, List<KubernetesObject> objects) {
    return new Restarts(objects, config.targetNamespace())
        .stamped(id -> known.getOrDefault(id, ""));
  }

  private String saltOf(ObjectId id, Function<ObjectId, String> stored) {
    return Optional.ofNullable(known.get(id))
        .or(() -> Optional.of(stored.apply(id)).filter(FORM.asMatchPredicate()))
        .orElseGet(RestartSalts::fresh);
  }

  private static String fresh() {
    byte[] salt = new byte[BYTES];
    RANDOM.nextBytes(salt);
    return HexFormat.of().formatHex(salt);
  }
}
