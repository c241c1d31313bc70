package dev.dhalloperator.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A scratch folder and the processes that work in it. They see none of the user's environment or
 * home, so no kubeconfig but ours, and none outlives this JVM, even when that is killed.
 */
final class Sandbox implements AutoCloseable {
  // A shutdown hook misses SIGKILL and crashes. The end of a pipe does not.
  private static final String REAPER =
      """
      trap '' INT TERM HUP
      while read -r line; do living=$line; done
      [ -z "$living" ] || { kill -9 $living; sleep 1; }
      rm -rf "$1"
      """;

  private static final Set<String> INHERITED = Set.of("PATH", "TMPDIR", "GOGC");
  private static final Duration COMMAND_TIMEOUT = Duration.ofMinutes(5);

  private final Path folder;
  private final Process reaper;
  private final List<Process> living = new ArrayList<>();
  private boolean closed;

  Sandbox() {
    folder = Unchecked.get(() -> Files.createTempDirectory("dhall-testenv-"));
    var builder =
        new ProcessBuilder("sh", "-c", REAPER, "reaper", folder.toString())
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.DISCARD);
    reaper = Unchecked.get(builder::start);
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  Path resolve(String name) {
    return folder.resolve(name);
  }

  Path newFolder(String prefix) {
    return Unchecked.get(() -> Files.createTempDirectory(folder, prefix));
  }

  Path write(String name, String text) {
    return Unchecked.get(() -> Files.writeString(resolve(name), text));
  }

  /** Starts a server, which appends all that it prints to the log. */
  Process start(List<String> command, Map<String, String> environment, Path log) {
    return launch(
        builder(command, environment)
            .redirectErrorStream(true)
            .redirectOutput(Redirect.appendTo(log.toFile())));
  }

  /** Runs a command to its end. */
  CommandResult run(List<String> command, Map<String, String> environment, String input) {
    return Unchecked.get(
        () -> {
          Path streams = newFolder("command-");
          Path stdin = Files.writeString(streams.resolve("stdin"), input);
          Path stdout = streams.resolve("stdout");
          Path stderr = streams.resolve("stderr");
          Process process =
              launch(
                  builder(command, environment)
                      .redirectInput(stdin.toFile())
                      .redirectOutput(stdout.toFile())
                      .redirectError(stderr.toFile()));
          if (!process.waitFor(COMMAND_TIMEOUT)) {
            process.destroyForcibly();
            throw new IOException(command + " did not end within " + COMMAND_TIMEOUT);
          }
          return new CommandResult(command, process.exitValue(), read(stdout), read(stderr));
        });
  }

  /** Reads a file that a process may be writing, and so may end in half a character. */
  static String read(Path file) {
    return new String(Unchecked.get(() -> Files.readAllBytes(file)), UTF_8);
  }

  private ProcessBuilder builder(List<String> command, Map<String, String> environment) {
    var builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().keySet().retainAll(INHERITED);
    builder.environment().put("HOME", folder.toString());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().putAll(environment);
    return builder;
  }

  private synchronized Process launch(ProcessBuilder builder) {
    if (closed) {
      throw new IllegalStateException("the test environment has been stopped");
    }
    Process process = Unchecked.get(builder::start);
    living.add(process);
    tellReaper();
    // The reaper must forget a pid before the system gives it to another process.
    var _ = process.onExit().thenAccept(this::forget);
    return process;
  }

  private synchronized void forget(Process process) {
    if (living.remove(process) && !closed) {
      tellReaper();
    }
  }

  private void tellReaper() {
    String pids =
        living.stream()
            .map(process -> Long.toString(process.pid()))
            .collect(Collectors.joining(" ", "", "\n"));
    Unchecked.run(
        () -> {
          reaper.getOutputStream().write(pids.getBytes(UTF_8));
          reaper.getOutputStream().flush();
          return pids;
        });
  }

  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    living.forEach(Process::destroyForcibly);
    living.forEach(process -> Unchecked.run(process::waitFor));
    living.clear();
    tellReaper();
    Unchecked.run(
        () -> {
          reaper.getOutputStream().close();
          return reaper.waitFor();
        });
  }
}
