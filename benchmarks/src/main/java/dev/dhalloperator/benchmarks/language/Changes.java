package dev.dhalloperator.benchmarks.language;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.schema.text.JsonPaths;
import dev.dhalloperator.testing.Checkout;
import dev.dhalloperator.testing.TestRepository;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Times {@code dhallctl changes} after an edit of a library that 200 configs share. */
public final class Changes {
  private static final int CONFIGS = 200;
  private static final int RUNS = 5;

  private static final List<String> COMMAND =
      List.of(
          Checkout.resolve("bin/dhallctl").toString(),
          "changes",
          "--offline",
          "--base=HEAD",
          "--output=json");

  private static final String MANIFEST =
      """
      apiVersion: dhall-operator.dev/v1alpha1
      kind: DhallConfig
      metadata: { name: NAME, namespace: apps }
      spec:
        source:
          git: { url: "https://git.example.com/fleet.git" }
          directory: apps/NAME
        expression: ./app.dhall
      """;

  private Changes() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    System.out.println("| Configs | dhall-kubernetes | Time | Processor time | Peak memory |");
    System.out.println("|---|---|---|---|---|");
    for (boolean vendored : List.of(false, true)) {
      for (boolean manifests : List.of(true, false)) {
        ProcessRun run = measure(manifests, vendored);
        System.out.printf(
            "| %s | %s | %.2f s | %.2f s | %d MiB |%n",
            manifests ? "Manifests" : "Dhall files",
            vendored ? "In the repository, with no pin" : "Pinned, and in the cache",
            run.seconds(),
            run.cpuSeconds(),
            run.peakMebibytes());
      }
    }
  }

  private static ProcessRun measure(boolean manifests, boolean vendored)
      throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.withPins()) {
      Path folder = scratch.folder().resolve("fleet");
      var repository = new TestRepository(folder);
      if (vendored) {
        vendor(repository);
      } else {
        var _ = Bindings.seed(scratch);
      }
      String library = library(vendored ? "../vendor/package.dhall" : Bindings.PINNED);
      repository.write("lib/service.dhall", library);
      for (int i = 0; i < CONFIGS; i++) {
        repository.write("apps/svc-" + i + "/app.dhall", "../../lib/service.dhall " + i + "\n");
        if (manifests) {
          repository.write("clusters/svc-" + i + ".yaml", MANIFEST.replace("NAME", "svc-" + i));
        }
      }
      repository.commit();
      repository.write("lib/service.dhall", library.replace("128Mi", "256Mi"));

      List<ProcessRun> runs = new ArrayList<>();
      while (runs.size() < RUNS) {
        runs.add(ProcessRun.in(folder, COMMAND, scratch, Map.of()));
        requireOneUpdateEach(runs.getLast().json());
      }
      return ProcessRun.median(runs);
    }
  }

  /** The fleet workload's function for one service of three objects. */
  private static String library(String bindings) throws IOException {
    String fleet = Bindings.fleet(bindings);
    return fleet.substring(0, fleet.indexOf("let Fleet")) + "in service\n";
  }

  /** Copies the bindings without their own pins, so that no cache entry can stand for them. */
  private static void vendor(TestRepository repository) throws IOException {
    Path bindings = Bindings.folder().toRealPath();
    try (Stream<Path> files = Files.walk(bindings)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        repository.write(
            "vendor/" + bindings.relativize(file),
            Files.readString(file).replaceAll("sha256:[0-9a-f]{64}", ""));
      }
    }
  }

  private static void requireOneUpdateEach(Json report) {
    Json expected = new Json.Int(BigInteger.valueOf(CONFIGS));
    for (String count : List.of("configs", "changedConfigs", "update")) {
      if (!JsonPaths.at(report, "summary", count).equals(expected)) {
        throw new IllegalStateException("Wrong counts: " + JsonPaths.at(report, "summary"));
      }
    }
  }
}
