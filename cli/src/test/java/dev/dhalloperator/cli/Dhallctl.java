package dev.dhalloperator.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.cli.frame.Command;
import dev.dhalloperator.cli.frame.CommandLine;
import dev.dhalloperator.cli.frame.Host;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import dev.dhalloperator.manifests.yaml.YamlReader;
import dev.dhalloperator.testing.SharedData;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs dhallctl in this JVM, in a folder that is also its home, so that its cache is its own. */
public final class Dhallctl {
  /** How a run ended. */
  @SuppressWarnings("ArrayRecordComponent") // Results are never compared.
  public record Result(int status, byte[] bytes, String err) {
    public String out() {
      return new String(bytes, UTF_8);
    }

    /** The output of a run that must have succeeded. */
    public String success() {
      assertThat(status).as(err).isZero();
      return out();
    }

    /** The errors of a run that must have ended with this status. */
    public String failure(int expected) {
      assertThat(status).as(out() + err).isEqualTo(expected);
      return err;
    }

    /** The YAML or JSON documents of a run that must have succeeded. */
    public List<Json> documents() {
      return parse(success());
    }
  }

  private final Path directory;
  private final Map<String, String> environment = new HashMap<>();
  private byte[] input = {};
  private boolean terminal;
  private boolean terminalOutput;

  public Dhallctl(Path directory) {
    this.directory = directory;
    environment.put("HOME", directory.toString());
  }

  public static List<Json> parse(String yaml) {
    return YamlReader.KUBECTL.read("output", yaml.getBytes(UTF_8)).stream()
        .map(YamlDocument::value)
        .toList();
  }

  /** Sets standard input for the next run. */
  public Dhallctl input(String text) {
    return input(text.getBytes(UTF_8));
  }

  public Dhallctl input(byte[] bytes) {
    input = bytes;
    return this;
  }

  public Dhallctl env(String name, String value) {
    environment.put(name, value);
    return this;
  }

  /** Makes standard error a terminal. */
  public Dhallctl onTerminal() {
    terminal = true;
    return this;
  }

  /** Makes standard output a terminal. */
  public Dhallctl printingToTerminal() {
    terminalOutput = true;
    return this;
  }

  /** Writes a file, and the folders above it. */
  public Dhallctl file(String path, String text) {
    try {
      Files.createDirectories(directory.resolve(path).getParent());
      Files.writeString(directory.resolve(path), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return this;
  }

  /** Fills the cache with every remote pin of the shared test data. */
  public Dhallctl withPinnedCache() {
    try (Stream<Path> entries = Files.list(SharedData.root().resolve("data/pinned/dhall"))) {
      Path cache = Files.createDirectories(directory.resolve(".cache/dhall"));
      for (Path entry : entries.toList()) {
        Files.write(cache.resolve(entry.getFileName()), Files.readAllBytes(entry));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return this;
  }

  public Result run(String... arguments) {
    return run(Commands.ALL, arguments);
  }

  /** Runs a command line with a test's own commands in place of dhallctl's. */
  public Result run(List<Command> commands, String... arguments) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    var host =
        new Host(
            new ByteArrayInputStream(input),
            out,
            err,
            directory,
            environment,
            terminal,
            terminalOutput);
    input = new byte[0];
    int status = CommandLine.run(host, commands, List.of(arguments));
    return new Result(status, out.toByteArray(), err.toString(UTF_8));
  }
}
