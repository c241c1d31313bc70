package dev.dhalloperator.manifests;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.diff.Masks;
import java.util.List;

/**
 * What an expression renders to.
 *
 * @param objects in the order in which the value holds them; there may be none
 * @param revision {@code sha256:} and a digest of the objects, whatever their order. Secret values
 *     are left out of it, so equal revisions do not prove that there is nothing to apply.
 * @param usesSecrets whether a secret went into the value or was decrypted, so that any text in any
 *     object may be it
 */
public record Rendering(
    List<KubernetesObject> objects, String revision, boolean usesSecrets, Encrypted encrypted) {
  public Rendering {
    objects = List.copyOf(objects);
  }

  /**
   * What SOPS had encrypted in the objects.
   *
   * @param masked the objects with {@link Masks} in place of those values
   * @param secrets the values themselves, as a message would repeat them
   * @param isUnknown whether they could not be decrypted here, so that the objects have masks too,
   *     and must not be applied
   */
  public record Encrypted(List<KubernetesObject> masked, List<String> secrets, boolean isUnknown) {
    public Encrypted {
      masked = List.copyOf(masked);
      secrets = List.copyOf(secrets);
    }

    private boolean hasMasks() {
      return isUnknown || !secrets.isEmpty();
    }

    /** The objects with one text in place of every mask. */
    List<KubernetesObject> blanked() {
      return hasMasks() ? masked.stream().map(Encrypted::blank).toList() : masked;
    }

    private static KubernetesObject blank(KubernetesObject object) {
      var body = (Json.Obj) Masks.blanked(object.body());
      return new KubernetesObject(
          object.id(), object.version(), body, object.path(), object.source());
    }

    @Override
    public String toString() {
      return secrets.size() + " decrypted values";
    }
  }

  /** This rendering with one text, the same in every process, in place of each encrypted value. */
  public Rendering withoutDecrypted() {
    List<KubernetesObject> blanked = encrypted.blanked();
    return new Rendering(
        blanked, revision, usesSecrets, new Encrypted(blanked, List.of(), encrypted.hasMasks()));
  }
}
