package dev.dhalloperator.cli.changes;

import dev.dhalloperator.cli.Dhallctl;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.schema.text.JsonPaths;
import dev.dhalloperator.testing.TestRepository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A repository of the real git, with a library in it, and dhallctl to run there. */
final class Project {
  static final String LIBRARY =
      """
      \\(name : Text) ->
        { apiVersion = "v1", kind = "ConfigMap", metadata.name = name, data.level = "info" }
      """;

  final Path folder;
  final TestRepository git;
  private final Path home;

  Project(Path scratch) throws IOException, InterruptedException {
    this(scratch, "sha1");
  }

  Project(Path scratch, String hash) throws IOException, InterruptedException {
    home = scratch.toRealPath();
    folder = home.resolve("project");
    git = new TestRepository(folder, hash).write("lib/app.dhall", LIBRARY);
  }

  /** A ConfigMap whose one value is a Dhall expression. */
  static String configMap(String name, String value) {
    return "{ apiVersion = \"v1\", kind = \"ConfigMap\", metadata.name = \"%s\", data.value = %s }"
        .formatted(name, value);
  }

  /** A manifest in the namespace {@code team}, with more lines of its spec. */
  static String manifest(String name, String expression, String... spec) {
    return """
        apiVersion: dhall-operator.dev/v1alpha1
        kind: DhallConfig
        metadata: { name: %s, namespace: team }
        spec:
          expression: |
            %s
          %s
        """
        .formatted(name, expression, String.join("\n  ", spec));
  }

  /** A manifest whose source is a Git repository. */
  static String fromGit(String name, String expression) {
    return manifest(name, expression, "source: { git: { url: 'https://git.example.com/x.git' } }");
  }

  /** The changes in a report as {@code config: Action name}, and each config's unusual state. */
  static List<String> gist(Dhallctl.Result result) {
    List<String> lines = new ArrayList<>();
    for (Json config : JsonPaths.items(Dhallctl.parse(result.out()).getFirst(), "configs")) {
      String name = JsonPaths.text(config, "name") + ": ";
      if (!JsonPaths.text(config, "state").equals("existing")) {
        lines.add(name + JsonPaths.text(config, "state"));
      }
      for (Json change : JsonPaths.items(config, "changes")) {
        lines.add(name + JsonPaths.text(change, "action") + " " + JsonPaths.text(change, "name"));
      }
      for (Json fault : JsonPaths.items(config, "diagnostics")) {
        lines.add(name + JsonPaths.text(fault, "reason"));
      }
    }
    return lines;
  }

  void editLibrary() throws IOException {
    git.write("lib/app.dhall", LIBRARY.replace("info", "debug"));
  }

  void delete(String path) throws IOException {
    Files.delete(folder.resolve(path));
  }

  void move(String from, String to) throws IOException {
    Files.createDirectories(folder.resolve(to).getParent());
    Files.move(folder.resolve(from), folder.resolve(to));
  }

  /** dhallctl in a folder, with none of this machine's Git settings. */
  Dhallctl in(String path) {
    return new Dhallctl(folder.resolve(path).normalize())
        .env("HOME", home.toString())
        .env("PATH", System.getenv("PATH"))
        .env("GIT_CONFIG_NOSYSTEM", "1")
        .env("GIT_CEILING_DIRECTORIES", home.getParent().toString());
  }

  /** Compares with the last commit. */
  Dhallctl.Result run(String... arguments) {
    return run(in("."), arguments);
  }

  static Dhallctl.Result run(Dhallctl dhallctl, String... arguments) {
    List<String> words = new ArrayList<>(List.of("changes", "--base", "HEAD"));
    words.addAll(List.of(arguments));
    return dhallctl.run(words.toArray(String[]::new));
  }

  /** The {@link #gist} of a run that must succeed. */
  List<String> changes(String... arguments) {
    return changes(in("."), arguments);
  }

  static List<String> changes(Dhallctl dhallctl, String... arguments) {
    List<String> words = new ArrayList<>(List.of("-o", "json"));
    words.addAll(List.of(arguments));
    Dhallctl.Result result = run(dhallctl, words.toArray(String[]::new));
    var _ = result.success();
    return gist(result);
  }

  /** The {@link #gist} of a run over everything that must fail. */
  List<String> faults() {
    Dhallctl.Result result = run("-o", "json");
    var _ = result.failure(1);
    return gist(result);
  }
}
