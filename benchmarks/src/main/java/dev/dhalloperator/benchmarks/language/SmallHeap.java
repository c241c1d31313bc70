package dev.dhalloperator.benchmarks.language;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.testing.WorkloadFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Runs the fleet at two sizes in a 256 MiB heap, to show how it grows. */
public final class SmallHeap {
  private static final Map<String, String> HEAP = Map.of("JAVA_TOOL_OPTIONS", "-Xmx256m");
  private static final int RUNS = 5;

  private SmallHeap() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    System.out.println("| Objects, in a 256 MiB heap | Time | Peak memory |");
    System.out.println("|---|---|---|");
    try (Scratch scratch = Scratch.withPins()) {
      for (int services : List.of(150, 1500)) {
        Path file = scratch.folder().resolve("fleet.dhall");
        Files.writeString(file, WorkloadFiles.file("fleet") + " " + services);
        List<ProcessRun> runs = new ArrayList<>();
        for (int i = 0; i < RUNS; i++) {
          runs.add(ProcessRun.of(ProcessRun.DHALLCTL, file, scratch, HEAP));
        }
        ProcessRun run = ProcessRun.median(runs);
        int objects = ((Json.Array) run.json()).items().size();
        System.out.printf(
            "| %,d | %.2f s | %d MiB |%n", objects, run.seconds(), run.peakMebibytes());
      }
    }
  }
}
