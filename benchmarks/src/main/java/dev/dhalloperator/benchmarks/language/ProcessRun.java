package dev.dhalloperator.benchmarks.language;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.yaml.YamlReader;
import dev.dhalloperator.testing.Checkout;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * One run of a program that prints JSON, from its start to its exit.
 *
 * @param cpuSeconds the processor time of it and of the programs that it has waited for
 */
record ProcessRun(double seconds, double cpuSeconds, long peakMebibytes, String output) {
  static final List<String> DHALLCTL =
      List.of(Checkout.resolve("bin/dhallctl").toString(), "json", "--offline");

  static ProcessRun of(List<String> program, Path file, Scratch scratch, Map<String, String> env)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(program);
    command.addAll(List.of("--file", file.toString()));
    return in(Path.of("").toAbsolutePath(), command, scratch, env);
  }

  static ProcessRun in(Path folder, List<String> program, Scratch scratch, Map<String, String> env)
      throws IOException, InterruptedException {
    Path usage = scratch.folder().resolve("usage");
    Path output = scratch.folder().resolve("output");
    List<String> command =
        new ArrayList<>(List.of("/usr/bin/time", "-f", "%M %U %S", "-o", usage.toString()));
    command.addAll(program);
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectOutput(output.toFile());
    builder.environment().putAll(env);
    builder.environment().put("XDG_CACHE_HOME", scratch.folder().toString());
    builder.environment().put("LC_ALL", "C.UTF-8");
    long start = System.nanoTime();
    Process process = builder.start();
    byte[] errors = process.getErrorStream().readAllBytes();
    int status = process.waitFor();
    double seconds = (System.nanoTime() - start) / 1e9;
    if (status != 0) {
      System.err.writeBytes(errors);
      throw new IOException(command + " ended with status " + status);
    }
    String[] used = Files.readString(usage).strip().split(" ", -1);
    double cpu = Double.parseDouble(used[1]) + Double.parseDouble(used[2]);
    return new ProcessRun(seconds, cpu, Long.parseLong(used[0]) / 1024, Files.readString(output));
  }

  static ProcessRun median(List<ProcessRun> runs) {
    return runs.stream()
        .sorted(Comparator.comparingDouble(ProcessRun::seconds))
        .toList()
        .get(runs.size() / 2);
  }

  Json json() {
    return YamlReader.YAML_1_2
        .read("output", output.getBytes(StandardCharsets.UTF_8))
        .getFirst()
        .value();
  }
}
