package dev.dhalloperator.testing;

import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the public test data, which is kept outside the checkout. */
public final class SharedData {
  private SharedData() {}

  /**
   * The folder that holds {@code data} and {@code workloads}. Without it the calling test is
   * skipped, or fails when {@code CI=true}.
   */
  public static Path root() {
    String configured = System.getenv("DHALL_TEST_DATA");
    Path root = configured == null ? checkout().resolveSibling("shared") : Path.of(configured);
    if (Files.isDirectory(root.resolve("data"))) {
      return root.toAbsolutePath().normalize();
    }
    throw Programs.lacking("No test data at " + root + "; set DHALL_TEST_DATA to its folder.");
  }

  /** The root of the checkout that the tests run in. */
  public static Path checkout() {
    return Checkout.resolve("");
  }
}
