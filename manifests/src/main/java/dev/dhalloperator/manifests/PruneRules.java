package dev.dhalloperator.manifests;

import java.util.Set;

/** What an object itself says about whether it is deleted once its config drops it. */
public final class PruneRules {
  /** {@code enabled} lets any object be pruned; {@code disabled} keeps any. */
  public static final String ANNOTATION = "dhall-operator.dev/prune";

  /** Deleting one of these destroys data that no config can put back. */
  private static final Set<String> HOLD_DATA =
      Set.of(
          "/Namespace",
          "/PersistentVolume",
          "/PersistentVolumeClaim",
          "apiextensions.k8s.io/CustomResourceDefinition");

  private PruneRules() {}

  /** Whether an object of this kind is pruned only when it is annotated so. */
  public static boolean isKeptByDefault(ObjectId id) {
    return HOLD_DATA.contains(id.group() + "/" + id.kind());
  }

  /** Takes the annotation, or an empty text. A misspelt "disabled" must not cost an object. */
  public static boolean asksToStay(String annotation) {
    return !annotation.isEmpty() && !annotation.equals("enabled");
  }
}
