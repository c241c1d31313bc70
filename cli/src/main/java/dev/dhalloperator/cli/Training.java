package dev.dhalloperator.cli;

import dev.dhalloperator.cli.frame.CommandLine;
import dev.dhalloperator.cli.frame.Host;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Runs the everyday commands in one JVM, which cli/train records to make the AOT cache. They are
 * listed in the training folder's {@code commands} file.
 */
public final class Training {
  private Training() {}

  /** Takes the training folder and a scratch folder for the import cache. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    String path = System.getenv().getOrDefault("PATH", "");
    var environment = Map.of("XDG_CACHE_HOME", arguments[1], "STAGE", "test", "PATH", path);
    var host =
        new Host(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            System.err,
            folder,
            environment,
            /* terminal= */ false,
            /* terminalOutput= */ false);
    for (String line : Files.readAllLines(folder.resolve("commands"))) {
      if (line.isBlank() || line.startsWith("#")) {
        continue;
      }
      List<String> words = List.of(line.split(" ", -1));
      int status = CommandLine.run(host, Commands.ALL, words.subList(1, words.size()));
      if (status != Integer.parseInt(words.getFirst())) {
        throw new IllegalStateException("Exit status " + status + " from: " + line);
      }
    }
    // So that the real entry point, too, is in the cache.
    Main.main(new String[] {"--version"});
  }
}
