package dev.dhalloperator.cli.changes;

import dev.dhalloperator.cli.config.LocalRenderer;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.dhall.Workspace;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * The base or the working tree, and the means to render what it holds.
 *
 * @param directory the current folder, from which reports name files
 * @param manifests renders a DhallConfig, once it is given the source
 * @param dhall evaluates a Dhall file among these files
 */
record Side(
    Snapshot files, Path directory, LocalRenderer manifests, Dhall dhall, LocalImports imports) {

  static Side of(
      Invocation call,
      Snapshot files,
      Path directory,
      LocalRenderer manifests,
      LocalImports imports) {
    Map<String, EnvironmentValue> variables = new HashMap<>();
    call.environment().forEach((name, text) -> variables.put(name, EnvironmentValue.plain(text)));
    Workspace system = Workspace.system(directory, variables);
    Dhall dhall =
        call.dhall().toBuilder()
            .workspace(files.asWorkspace(directory, system))
            .cache(manifests.renderer().cache())
            .build();
    return new Side(files, directory, manifests, dhall, imports);
  }

  /** A file as the user would type it. */
  String name(Path file) {
    return directory.relativize(file).toString();
  }
}
