package dev.dhalloperator.benchmarks.language;

import dev.dhalloperator.testing.WorkloadFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Runs each workload through dhallctl and through the reference, cold and then warm. */
public final class Workloads {
  private static final List<String> NAMES =
      List.of("deployment", "granfalloon", "zuul", "fleet-10", "fleet-100");

  /** Short runs are noisy, so they are repeated, as far as this much time allows. */
  private static final double SECONDS_PER_FIGURE = 15;

  private static final int MOST_RUNS = 5;

  private record Runs(ProcessRun cold, ProcessRun warm) {}

  private Workloads() {}

  /** Takes the path of dhall-to-json. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    System.out.println("| Workload | Cache | dhallctl | Reference | Faster by | Less memory by |");
    System.out.println("|---|---|---|---|---|---|");
    for (String name : NAMES) {
      Runs ours = measure(ProcessRun.DHALLCTL, name);
      Runs theirs = measure(List.of(arguments[0]), name);
      print(name, "cold", ours.cold(), theirs.cold());
      print(name, "warm", ours.warm(), theirs.warm());
    }
  }

  private static Runs measure(List<String> program, String name)
      throws IOException, InterruptedException {
    List<ProcessRun> cold = new ArrayList<>();
    List<ProcessRun> warm = new ArrayList<>();
    double spent = 0;
    while (cold.size() < MOST_RUNS && spent < SECONDS_PER_FIGURE) {
      try (Scratch scratch = Scratch.withPins()) {
        cold.add(ProcessRun.of(program, WorkloadFiles.file(name), scratch, Map.of()));
        warm.add(ProcessRun.of(program, WorkloadFiles.file(name), scratch, Map.of()));
      }
      spent += cold.getLast().seconds() + warm.getLast().seconds();
    }
    return new Runs(ProcessRun.median(cold), ProcessRun.median(warm));
  }

  private static void print(String name, String cache, ProcessRun ours, ProcessRun theirs) {
    if (!ours.json().equals(theirs.json())) {
      throw new IllegalStateException("The outputs differ for " + name + ", " + cache + ".");
    }
    System.out.printf(
        "| %s | %s | %.2f s, %d MiB | %.2f s, %d MiB | %.1f | %.1f |%n",
        name,
        cache,
        ours.seconds(),
        ours.peakMebibytes(),
        theirs.seconds(),
        theirs.peakMebibytes(),
        theirs.seconds() / ours.seconds(),
        (double) theirs.peakMebibytes() / ours.peakMebibytes());
  }
}
