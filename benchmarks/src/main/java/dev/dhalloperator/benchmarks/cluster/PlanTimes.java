package dev.dhalloperator.benchmarks.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.testing.ControlPlane;
import dev.dhalloperator.testing.Script;
import dev.dhalloperator.testing.Tenant;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** How long {@code dhallctl plan} takes from start to end, for an edit to one application. */
final class PlanTimes {
  private PlanTimes() {}

  static void run(Bench bench, int samples) throws IOException {
    Report.heading("dhallctl plan, for an edit to a config of " + Workload.OBJECTS + " objects");
    bench.startOperator(Map.of());
    Tenant tenant = bench.cluster().newTenant("plans");
    bench.timeToReady(tenant, List.of(bench.workload().config("app", Workload.one(0, 0))));
    var inline = new ArrayList<Long>();
    var local = new ArrayList<Long>();
    // No two proposals are alike, so no answer can come from a cache.
    for (int sample = 1; sample <= samples; sample++) {
      inline.add(time(bench, tenant, bench.workload().config("app", Workload.one(0, sample))));
      JsonNode sourced = bench.workload().config("app", Workload.one(0, samples + sample));
      ObjectNode spec = sourced.withObject("/spec");
      spec.remove("files");
      spec.withObject("/source/configMap").put("name", "replaced");
      local.add(time(bench, tenant, sourced));
    }
    Report.spread("inline files", inline);
    Report.spread("files from --source", local);
  }

  private static long time(Bench bench, Tenant tenant, JsonNode config) throws IOException {
    Path manifest = Files.writeString(bench.folder().resolve("proposed.json"), config.toString());
    ControlPlane controlPlane = bench.cluster().controlPlane();
    Map<String, String> environment =
        Map.of(
            "HOME", bench.folder().toString(),
            "KUBECONFIG", controlPlane.kubeconfig().toString(),
            "PATH", controlPlane.binaries() + File.pathSeparator + System.getenv("PATH"));
    long started = System.nanoTime();
    String printed =
        Script.run(
                "bin/dhallctl",
                environment,
                "plan",
                manifest.toString(),
                "--namespace=" + tenant.namespace(),
                "--source=" + bench.folder())
            .orThrow();
    long elapsed = System.nanoTime() - started;
    if (!printed.contains("1 to update")) {
      throw new IllegalStateException("not the plan that was expected: " + printed);
    }
    return elapsed;
  }
}
