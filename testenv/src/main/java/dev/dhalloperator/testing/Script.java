package dev.dhalloperator.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Runs a short script of the checkout, with this JVM's environment. */
public final class Script {
  private Script() {}

  /** Runs it to its end. It must print little on standard error, which is read last. */
  public static CommandResult run(String path, Map<String, String> settings, String... arguments) {
    var command = new ArrayList<>(List.of(arguments));
    command.addFirst(Checkout.resolve(path).toString());
    var builder = new ProcessBuilder(command);
    builder.environment().putAll(settings);
    return Unchecked.get(
        () -> {
          Process process = builder.start();
          String stdout = new String(process.getInputStream().readAllBytes(), UTF_8);
          String stderr = new String(process.getErrorStream().readAllBytes(), UTF_8);
          return new CommandResult(command, process.waitFor(), stdout, stderr);
        });
  }
}
