package dev.dhalloperator.testing;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.opentest4j.TestAbortedException;

/** Finds the programs of this machine that tests run against. */
public final class Programs {
  private Programs() {}

  /** A program's path. Without it the calling test is skipped, or fails when {@code CI=true}. */
  public static Path find(String name, String debianPackage) {
    return Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":", -1))
        .map(folder -> Path.of(folder, name).toAbsolutePath())
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(
            () -> lacking(name + " is not here. Get it with 'apt install " + debianPackage + "'."));
  }

  /** What skips the calling test for want of something, or fails it when {@code CI=true}. */
  public static RuntimeException lacking(String problem) {
    if ("true".equals(System.getenv("CI"))) {
      return new IllegalStateException(problem);
    }
    System.err.println("Skipping: " + problem);
    noteSkip(problem);
    return new TestAbortedException(problem);
  }

  /** For the summary of {@code testenv/run-tests}. Maven runs tests in their module's folder. */
  private static void noteSkip(String problem) {
    Path target = Path.of("target");
    if (Files.isDirectory(target)) {
      Unchecked.run(
          () -> Files.writeString(target.resolve("skipped.txt"), problem + "\n", CREATE, APPEND));
    }
  }
}
