package dev.dhalloperator.cli.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;

/** One run of kubectl, which outlives neither its deadline nor dhallctl. */
final class KubectlProcess implements AutoCloseable {
  /** A credential plugin can leave a process behind that holds standard error open for good. */
  private static final Duration LAST_WORDS = Duration.ofSeconds(1);

  private final Process process;
  private final ByteArrayOutputStream errors = new ByteArrayOutputStream();
  private final Thread errorReader;
  private final Thread onExit = new Thread(this::kill);
  private volatile boolean late;

  KubectlProcess(ProcessBuilder command, byte[] input, Deadline deadline) throws IOException {
    process = command.start();
    errorReader = inBackground(() -> process.getErrorStream().transferTo(errors));
    inBackground(() -> feed(input));
    inBackground(() -> killAt(deadline));
    try {
      Runtime.getRuntime().addShutdownHook(onExit);
    } catch (IllegalStateException _) {
      // This run is itself a shutdown hook's work, and has its deadline.
    }
  }

  /** Standard output, which ends when kubectl does. */
  InputStream output() {
    return process.getInputStream();
  }

  /** Waits for the end, and gives the exit status. */
  int exitStatus() throws InterruptedException {
    return process.waitFor();
  }

  /** Whether it was killed at the deadline. */
  boolean wasLate() {
    return late;
  }

  /** Standard error, of a run that has ended. */
  String errors() throws InterruptedException {
    errorReader.join(LAST_WORDS);
    return errors.toString(UTF_8);
  }

  @Override
  public void close() {
    kill();
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException _) {
      // The JVM is ending, and the hook finds nothing left to do.
    }
  }

  private void feed(byte[] input) throws IOException {
    try (OutputStream in = process.getOutputStream()) {
      in.write(input);
    }
  }

  private void killAt(Deadline deadline) throws InterruptedException {
    if (!process.waitFor(deadline.left().toNanos(), NANOSECONDS)) {
      late = true;
      kill();
    }
  }

  /** Through the handle, since Process would close the streams that still hold its last words. */
  private void kill() {
    if (process.isAlive()) {
      List<ProcessHandle> plugins = process.descendants().toList();
      process.toHandle().destroyForcibly();
      plugins.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private interface Chore {
    void run() throws IOException, InterruptedException;
  }

  private static Thread inBackground(Chore chore) {
    return Thread.ofPlatform()
        .daemon()
        .start(
            () -> {
              try {
                chore.run();
              } catch (IOException | InterruptedException _) {
                // kubectl has closed its end, and its exit status tells the rest.
              }
            });
  }
}
