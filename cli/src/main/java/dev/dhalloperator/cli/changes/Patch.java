package dev.dhalloperator.cli.changes;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.config.ConfigManifest;
import dev.dhalloperator.manifests.schema.text.JsonPaths;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import dev.dhalloperator.manifests.yaml.YamlReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A patch that a kustomization lists, whether that is Kustomize's file or Flux's object.
 *
 * @param file where the patch is written, which for an inline one is the kustomization's own file
 * @param isOfConfigs whether the kustomization alone shows it to be for DhallConfigs
 */
record Patch(Path file, boolean isOfConfigs) {
  private static final List<String> LISTS =
      List.of("patches", "patchesJson6902", "patchesStrategicMerge");

  static List<Patch> allIn(Path file, byte[] yaml) {
    List<Patch> patches = new ArrayList<>();
    for (YamlDocument document : YamlReader.KUBECTL.read(file.toString(), yaml)) {
      for (Json holder : List.of(document.value(), JsonPaths.at(document.value(), "spec"))) {
        for (String list : LISTS) {
          JsonPaths.items(holder, list).forEach(entry -> patches.add(of(file, entry)));
        }
      }
    }
    return patches;
  }

  /** An entry that is a text is a path, or else the patch itself. */
  private static Patch of(Path kustomization, Json entry) {
    String text = JsonPaths.text(entry);
    boolean isInline = text.contains(ConfigManifest.KIND) && text.contains(":");
    String path = isInline ? "" : text + JsonPaths.text(entry, "path");
    return new Patch(
        path.isEmpty()
            ? kustomization
            : Snapshot.inside(Snapshot.folderOf(kustomization), path).orElse(kustomization),
        isInline
            || JsonPaths.text(entry, "target", "kind").equals(ConfigManifest.KIND)
            || JsonPaths.text(entry, "patch").contains(ConfigManifest.KIND));
  }
}
