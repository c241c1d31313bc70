package dev.dhalloperator.cli.changes;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.cli.frame.SearchPath;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** The user's {@code git}, run in one folder. It is never given a shell, or a way to prompt. */
record Git(Path program, Path folder, Map<String, String> environment) {
  /**
   * Git sets these for its hooks. They are relative to where the hook started, or make whatever
   * folder it has since moved to the top of the working tree.
   */
  private static final List<String> LOCATING =
      List.of("GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_INDEX_FILE", "GIT_PREFIX");

  /** Where {@code execvp} looks when there is no PATH. */
  private static final String DEFAULT_PATH = "/usr/local/bin:/usr/bin:/bin";

  /** How a command ended. */
  @SuppressWarnings("ArrayRecordComponent") // Results are never compared.
  record Result(boolean succeeded, byte[] output, String errors) {
    /** The output without its last line break. */
    String line() {
      String text = new String(output, UTF_8);
      return text.endsWith("\n") ? text.substring(0, text.length() - 1) : text;
    }

    /** The output of a command that was given {@code -z}. */
    List<String> records() {
      return Stream.of(new String(output, UTF_8).split("\0")).filter(r -> !r.isEmpty()).toList();
    }
  }

  /** Finds the program. It will find its repository by the folder alone. */
  static Git find(Path folder, Map<String, String> environment) {
    Path program =
        SearchPath.find("git", environment.getOrDefault("PATH", DEFAULT_PATH), folder::resolve)
            .orElseThrow(
                () ->
                    CommandException.fault(
                        "this command needs git on the PATH, and there is none\n"
                            + "  hint:    Install it: https://git-scm.com/downloads"));
    Map<String, String> quiet = new HashMap<>(environment);
    quiet.putAll(Map.of("GIT_OPTIONAL_LOCKS", "0", "GIT_TERMINAL_PROMPT", "0", "GIT_FLUSH", "1"));
    return new Git(program, folder, quiet).in(folder);
  }

  /** For the repository that holds another folder. */
  Git in(Path other) {
    Map<String, String> unlocated = new HashMap<>(environment);
    unlocated.keySet().removeAll(LOCATING);
    return new Git(program, other, unlocated);
  }

  /** For a repository that is kept apart from its working tree. */
  Git at(Path repository, Path workingTree) {
    Map<String, String> located = new HashMap<>(environment);
    located.put("GIT_DIR", repository.toString());
    located.put("GIT_WORK_TREE", workingTree.toString());
    return new Git(program, workingTree, located);
  }

  Result run(String... arguments) {
    try (Dialogue command = start(arguments)) {
      command.requests.close();
      byte[] output = command.replies.readAllBytes();
      return new Result(command.process.onExit().join().exitValue() == 0, output, command.errors());
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  /** Starts a command that answers each line of its input. */
  Dialogue start(String... arguments) {
    List<String> command = new ArrayList<>(List.of(program.toString()));
    command.addAll(List.of(arguments));
    var builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().clear();
    builder.environment().putAll(environment);
    try {
      return new Dialogue(builder.start());
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  private CommandException unusable(IOException failure) {
    return CommandException.fault("cannot run " + program + ": " + failure.getMessage());
  }

  /** A running command. Once it has ended, each method throws with what it said on its way out. */
  static final class Dialogue implements AutoCloseable {
    private final Process process;
    private final OutputStream requests;
    private final InputStream replies;
    private final CompletableFuture<String> errors = new CompletableFuture<>();

    private Dialogue(Process process) {
      this.process = process;
      this.requests = process.getOutputStream();
      this.replies = new BufferedInputStream(process.getInputStream());
      // Read all along, since a full pipe would stop the command.
      Thread.ofPlatform().daemon().start(this::collectErrors);
    }

    /** Sends a line, and returns the first line of the reply. */
    String ask(String request) throws IOException {
      try {
        requests.write((request + "\n").getBytes(UTF_8));
        requests.flush();
      } catch (IOException _) {
        throw ended();
      }
      var line = new ByteArrayOutputStream();
      for (int next = replies.read(); next != '\n'; next = replies.read()) {
        if (next < 0) {
          throw ended();
        }
        line.write(next);
      }
      return line.toString(UTF_8);
    }

    /** Reads at most {@code kept} bytes of a body, and passes over the rest and its line break. */
    byte[] body(long size, int kept) throws IOException {
      byte[] start = replies.readNBytes(Math.clamp(size, 0, kept));
      try {
        replies.skipNBytes(size - start.length + 1);
      } catch (IOException _) {
        throw ended();
      }
      return start;
    }

    boolean isRunning() {
      return process.isAlive();
    }

    private IOException ended() {
      process.onExit().join();
      return new IOException(errors());
    }

    private String errors() {
      return errors.join();
    }

    private void collectErrors() {
      try {
        errors.complete(new String(process.getErrorStream().readAllBytes(), UTF_8).strip());
      } catch (IOException _) {
        errors.complete("");
      }
    }

    @Override
    public void close() {
      process.destroy();
    }
  }
}
