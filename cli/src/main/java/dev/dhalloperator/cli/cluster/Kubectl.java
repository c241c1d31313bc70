package dev.dhalloperator.cli.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.cli.cluster.ClusterException.Obstacle;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.SearchPath;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import dev.dhalloperator.manifests.yaml.YamlReader;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Runs the user's kubectl with the user's environment, kubeconfig and context.
 *
 * <p>It never passes {@code --request-timeout}: in a pod, that makes kubectl ignore the service
 * account. The deadline does its job.
 */
final class Kubectl {
  /** How a run ended. */
  @SuppressWarnings("ArrayRecordComponent") // Answers are never compared.
  record Answer(byte[] output, Optional<KubectlError> error) {}

  /** For a user without credentials, kubectl asks on standard output, and fails with "EOF". */
  private static final String LOGIN_PROMPT = "Please enter Username";

  private static final KubectlError NO_CREDENTIALS =
      new KubectlError(Obstacle.NOT_SIGNED_IN, LOGIN_PROMPT);

  private final Invocation call;
  private final List<String> prefix = new ArrayList<>();

  Kubectl(Invocation call) {
    this.call = call;
    prefix.add(find(call).toString());
    call.value(ClusterOptions.KUBECONFIG).ifPresent(file -> prefix.add("--kubeconfig=" + file));
    call.value(ClusterOptions.CONTEXT).ifPresent(name -> prefix.add("--context=" + name));
  }

  private static Path find(Invocation call) {
    return SearchPath.find("kubectl", call.environment().getOrDefault("PATH", ""), call::path)
        .orElseThrow(
            () ->
                new ClusterException(
                    Obstacle.NO_KUBECTL,
                    "this command needs kubectl on the PATH, and there is none"
                        + "\n  hint:    Install it: https://kubernetes.io/docs/tasks/tools/"));
  }

  Answer run(List<String> arguments, byte[] input, Deadline deadline) {
    try (KubectlProcess process = start(arguments, input, deadline)) {
      byte[] output = process.output().readAllBytes();
      return asksForLogin(output)
          ? new Answer(new byte[0], Optional.of(NO_CREDENTIALS))
          : new Answer(output, error(process));
    } catch (IOException | InterruptedException e) {
      throw broken(e);
    }
  }

  private static boolean asksForLogin(byte[] output) {
    int length = Math.min(output.length, LOGIN_PROMPT.length());
    return new String(output, 0, length, UTF_8).equals(LOGIN_PROMPT);
  }

  /** How a run that prints one JSON value to a line ended: with a result, an error, or neither. */
  record Followed<T>(Optional<T> result, Optional<KubectlError> error) {}

  /** Runs until the reader makes something of a line, or kubectl ends. */
  <T> Followed<T> follow(
      List<String> arguments, Function<Json, Optional<T>> reader, Deadline deadline) {
    try (KubectlProcess process = start(arguments, new byte[0], deadline)) {
      Optional<T> result = firstResult(process.output(), reader, process);
      return new Followed<>(result, result.isPresent() ? Optional.empty() : error(process));
    } catch (IOException | InterruptedException e) {
      throw broken(e);
    }
  }

  private static <T> Optional<T> firstResult(
      InputStream output, Function<Json, Optional<T>> reader, KubectlProcess process)
      throws IOException {
    var lines = new BufferedReader(new InputStreamReader(output, UTF_8));
    // The deadline can cut a line short.
    for (String line = lines.readLine();
        line != null && !process.wasLate();
        line = lines.readLine()) {
      Optional<T> result = reader.apply(json(line.getBytes(UTF_8)));
      if (result.isPresent()) {
        return result;
      }
    }
    return Optional.empty();
  }

  /** Reads what {@code --output=json} printed; that is null if it printed nothing. */
  static Json json(byte[] output) {
    try {
      return YamlReader.KUBECTL.read("kubectl", output).stream()
          .map(YamlDocument::value)
          .findFirst()
          .orElse(Json.NULL);
    } catch (DhallException _) {
      throw new ClusterException(Obstacle.OTHER, "kubectl printed something that is not JSON");
    }
  }

  private KubectlProcess start(List<String> arguments, byte[] input, Deadline deadline)
      throws IOException {
    var command = new ProcessBuilder(Stream.concat(prefix.stream(), arguments.stream()).toList());
    command.directory(call.path(".").toFile()).environment().clear();
    command.environment().putAll(call.environment());
    return new KubectlProcess(command, input, deadline);
  }

  private static Optional<KubectlError> error(KubectlProcess process) throws InterruptedException {
    int status = process.exitStatus();
    if (status == 0) {
      return Optional.empty();
    }
    KubectlError error = KubectlError.read(process.errors());
    if (process.wasLate()) {
      return Optional.of(new KubectlError(Obstacle.TIMED_OUT, error.text()));
    }
    return Optional.of(
        error.text().isEmpty() ? new KubectlError(Obstacle.OTHER, "exit status " + status) : error);
  }

  private static ClusterException broken(Exception cause) {
    if (cause instanceof InterruptedException) {
      Thread.currentThread().interrupt();
      return new ClusterException(Obstacle.OTHER, "interrupted");
    }
    return new ClusterException(Obstacle.OTHER, "cannot run kubectl: " + cause.getMessage());
  }
}
