package dev.dhalloperator.testing;

import java.nio.file.Path;
import java.util.Map;

/** Finds the public test data, which is kept outside the checkout. */
public final class SharedData {
  // The script decides where to look, for Java and for the other scripts alike.
  private static final CommandResult LOCATED = Script.run("testenv/test-data", Map.of(), "locate");

  private SharedData() {}

  /**
   * The folder that holds {@code data}. Without it the calling test is skipped, or fails when
   * {@code CI=true}.
   */
  public static Path root() {
    if (!LOCATED.succeeded()) {
      throw Programs.lacking(LOCATED.stderr().strip().replaceFirst("^test-data: ", ""));
    }
    return Path.of(LOCATED.stdout().strip());
  }

  /** The root of the checkout that the tests run in. */
  public static Path checkout() {
    return Checkout.resolve("");
  }
}
