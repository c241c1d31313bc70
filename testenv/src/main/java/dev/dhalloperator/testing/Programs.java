package dev.dhalloperator.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Finds the programs of this machine that tests run against. */
public final class Programs {
  private Programs() {}

  /** A program's path. Without it the calling test is skipped, or fails when {@code CI=true}. */
  public static Path find(String name, String debianPackage) {
    return Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":", -1))
        .map(folder -> Path.of(folder, name).toAbsolutePath())
        .filter(Files::isExecutable)
        .findFirst()
        .orElseGet(
            () -> lacking("No " + name + "; get it with `apt install " + debianPackage + "`."));
  }

  /** Skips the calling test for want of something, or fails it when {@code CI=true}. */
  public static <T> T lacking(String problem) {
    if ("true".equals(System.getenv("CI"))) {
      throw new IllegalStateException(problem);
    }
    System.err.println("Skipping: " + problem);
    return Assumptions.abort(problem);
  }
}
