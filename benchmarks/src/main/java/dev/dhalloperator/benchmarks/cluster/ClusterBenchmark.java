package dev.dhalloperator.benchmarks.cluster;

import java.io.IOException;
import java.util.List;

/** Runs the scenarios named on the command line, or all, each on a control plane of its own. */
final class ClusterBenchmark {
  private static final List<String> ALL =
      List.of(
          "configs=100",
          "configs=1000",
          "objects=3000",
          "latency=200",
          "webhook=1000",
          "plans=10",
          "files=100000");

  private static final String USAGE =
      """
      usage: benchmarks/cluster [SCENARIO=SIZE]...
        configs=N   N configs of 3 objects each
        objects=N   one config of N objects, rounded up to a multiple of 3
        latency=N   N edits and N drift repairs
        webhook=N   N admissions
        plans=N     N runs of dhallctl plan
        files=N     a Git repository of N files, and dhall-kubernetes as a submodule
      """;

  private ClusterBenchmark() {}

  static void main(String[] arguments) throws IOException, InterruptedException {
    List<String> chosen = arguments.length == 0 ? ALL : List.of(arguments);
    if (!chosen.stream().allMatch(ClusterBenchmark::isScenario)) {
      System.err.print(USAGE);
      System.exit(2);
    }
    for (String scenario : chosen) {
      String name = scenario.substring(0, scenario.indexOf('='));
      int size = Integer.parseInt(scenario.substring(name.length() + 1));
      try (var bench = new Bench()) {
        switch (name) {
          case "configs" -> Throughput.manyConfigs(bench, size);
          case "objects" -> Throughput.oneLargeConfig(bench, Math.ceilDiv(size, Workload.OBJECTS));
          case "latency" -> Latency.editsAndDrift(bench, size);
          case "plans" -> PlanTimes.run(bench, size);
          case "files" -> LargeRepositories.run(bench, size);
          default -> Latency.webhook(bench, size);
        }
      }
    }
    // The client's event loops would keep the JVM alive.
    System.exit(0);
  }

  private static boolean isScenario(String argument) {
    return argument.matches("(configs|objects|latency|webhook|plans|files)=[1-9][0-9]{0,5}");
  }
}
