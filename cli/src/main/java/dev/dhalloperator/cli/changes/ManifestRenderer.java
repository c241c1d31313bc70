package dev.dhalloperator.cli.changes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.dhalloperator.cli.changes.LocalImports.Edge;
import dev.dhalloperator.cli.config.LocalRenderer;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.manifests.KubernetesObject;
import dev.dhalloperator.manifests.SourceTree;
import dev.dhalloperator.manifests.config.ConfigManifest;
import dev.dhalloperator.manifests.config.ConfigSpec;
import dev.dhalloperator.manifests.diff.Decoys;
import dev.dhalloperator.manifests.schema.text.JsonPaths;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import dev.dhalloperator.manifests.yaml.YamlReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Renders one side's manifests, with what there is in place of a cluster.
 *
 * @param source the folder that the user has given for {@code spec.source}
 * @param root the top of the repository, which is otherwise taken for a Git or Flux source
 * @param secrets the variables that any manifest, on either side, reads from a Secret
 */
record ManifestRenderer(Side side, Optional<Path> source, Path root, Set<String> secrets) {
  Outcome render(Manifest manifest) {
    try {
      ConfigManifest config = manifest.config();
      LocalRenderer renderer =
          side.manifests()
              .withSource(
                  configMapBeside(manifest)
                      .or(() -> sourceOf(manifest).map(side.files()::asSource)));
      return manifest.references().isEmpty()
          ? Outcome.Rendered.of(renderer.masked(config))
          : underAssumptions(config, renderer);
    } catch (DhallException e) {
      return e.reason() == Reason.UNDECIDED ? undecided(manifest, e) : new Outcome.Broken(e);
    }
  }

  private Outcome underAssumptions(ConfigManifest config, LocalRenderer renderer) {
    Map<String, String> shown = new HashMap<>(renderer.variables());
    shown.keySet().removeAll(secrets);
    Map<Assumption, List<KubernetesObject>> views = new EnumMap<>(Assumption.class);
    for (Assumption assumption : Assumption.values()) {
      try {
        LocalRenderer given =
            assumption == Assumption.PRIVATE ? renderer : renderer.withVariables(shown);
        views.put(
            assumption,
            given.masked(
                config,
                variable ->
                    // What the user has given a value is set, even where the value is held back.
                    renderer.variables().containsKey(variable.name())
                        ? Assumption.STAND_INS.valueOf(variable)
                        : assumption.valueOf(variable)));
      } catch (DhallException _) {
        // The assumption may be to blame, so the fault that counts is the one that `check` finds.
      }
    }
    if (views.size() < Assumption.values().length) {
      try {
        var _ = renderer.check(config);
      } catch (DhallException e) {
        if (e.reason() != Reason.UNDECIDED || views.isEmpty()) {
          throw e;
        }
      }
    }
    return views.isEmpty()
        ? new Outcome.Undecided(
            "its objects need the values of its variables; give them with --env")
        : new Outcome.Rendered(views, () -> withDecoys(config, renderer));
  }

  private List<KubernetesObject> withDecoys(ConfigManifest config, LocalRenderer renderer) {
    Map<String, String> values = new HashMap<>(renderer.variables());
    values.replaceAll((name, value) -> secrets.contains(name) ? decoy(value) : value);
    try {
      return renderer.withVariables(values).masked(config, Assumption.OPTIONAL_UNSET::valueOf);
    } catch (DhallException _) {
      // Then no part of any object is known to be harmless.
      return List.of();
    }
  }

  private static String decoy(String secret) {
    return Decoys.in(Map.of("", EnvironmentValue.secret(secret))).values().stream()
        .map(decoy -> new String(decoy.content().orElseThrow(), UTF_8))
        .collect(joining());
  }

  private static Outcome undecided(Manifest manifest, DhallException e) {
    String hint =
        manifest.references().isEmpty() ? "" : "\nGive a variable's value with --env NAME=VALUE.";
    return Outcome.Undecided.of(e, hint);
  }

  /** The values that the user has given for secrets. */
  List<String> givenSecrets() {
    Map<String, String> given = side.manifests().variables();
    return secrets.stream().map(given::get).filter(Objects::nonNull).toList();
  }

  /** Whether the repository stands in for its source without the user having said so. */
  boolean assumesSource(Manifest manifest) {
    Set<String> kinds = JsonPaths.members(manifest.setting("source")).keySet();
    return source.isEmpty() && (kinds.contains("git") || kinds.contains("flux"));
  }

  private Optional<Path> sourceOf(Manifest manifest) {
    return assumesSource(manifest) ? Optional.of(root) : source;
  }

  /** The files of a ConfigMap source, if that ConfigMap is written in the manifest's own file. */
  private Optional<SourceTree> configMapBeside(Manifest manifest) {
    String name = JsonPaths.text(manifest.setting("source"), "configMap", "name");
    if (name.isEmpty()) {
      return Optional.empty();
    }
    String namespace = JsonPaths.text(manifest.json(), "metadata", "namespace");
    return side.files().read(manifest.file()).stream()
        .flatMap(bytes -> YamlReader.KUBECTL.read(side.name(manifest.file()), bytes).stream())
        .map(YamlDocument::value)
        .filter(object -> JsonPaths.text(object, "kind").equals("ConfigMap"))
        .filter(object -> JsonPaths.text(object, "metadata", "name").equals(name))
        .filter(object -> JsonPaths.text(object, "metadata", "namespace").equals(namespace))
        .filter(object -> JsonPaths.members(object, "binaryData").isEmpty())
        .findFirst()
        .map(this::filesOf);
  }

  private SourceTree filesOf(Json configMap) {
    SourceTree.Builder tree = SourceTree.builder(side.manifests().renderer().treeLimits());
    JsonPaths.members(configMap, "data")
        .forEach((key, text) -> tree.file(key, JsonPaths.text(text).getBytes(UTF_8)));
    return tree.build();
  }

  /** Whether a fault comes of the source having nothing that the manifest asks of it. */
  boolean findsNoFile(Manifest manifest, DhallException fault) {
    if (fault.reason() != Reason.IMPORT_ERROR) {
      return false;
    }
    List<Edge> imports = imports(manifest);
    return fault.diagnostics().getFirst().valuePath().equals(ConfigSpec.DIRECTORY)
        || (!imports.isEmpty()
            && imports.stream()
                .allMatch(edge -> side.files().target(edge.file()) instanceof Entry.Absent));
  }

  /** The files of its source that its expression and its inline files import. */
  List<Edge> imports(Manifest manifest) {
    ConfigSpec spec = manifest.ifValid().map(ConfigManifest::spec).orElse(null);
    Path top = sourceOf(manifest).orElse(null);
    if (spec == null || top == null || !spec.fetchesSource()) {
      return List.of();
    }
    List<Edge> edges = new ArrayList<>();
    Snapshot.inside(top, "./" + spec.directory())
        .ifPresent(
            folder -> edges.addAll(side.imports().of(spec.expression().getBytes(UTF_8), folder)));
    Set<Path> inline = new HashSet<>();
    for (Map.Entry<String, String> written : spec.files().entrySet()) {
      Path file = Snapshot.inside(top, "./" + written.getKey()).orElse(top);
      inline.add(file);
      edges.addAll(side.imports().of(written.getValue().getBytes(UTF_8), Snapshot.folderOf(file)));
    }
    edges.removeIf(edge -> inline.contains(edge.file()));
    return edges;
  }
}
