package dev.dhalloperator.cli.command;

import static dev.dhalloperator.cli.cluster.ClusterOptions.CONTEXT;
import static dev.dhalloperator.cli.cluster.ClusterOptions.KUBECONFIG;
import static dev.dhalloperator.cli.cluster.ClusterOptions.TIMEOUT;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.cli.cluster.Cluster;
import dev.dhalloperator.cli.frame.Command;
import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Option;
import dev.dhalloperator.cli.frame.Usage;
import dev.dhalloperator.manifests.schema.chart.ChartPackage;
import dev.dhalloperator.manifests.schema.generate.SchemaGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * Writes Dhall types for the kinds of a cluster, an OpenAPI document or CRDs, or a chart's values.
 */
public final class SchemasCommand implements Command {
  private static final Option OUTPUT =
      Option.withValue("--output", "DIR", "Write DIR/package.dhall and the files that it imports");
  private static final Option FROM_CLUSTER =
      Option.flag("--from-cluster", "Read every kind that kubectl's current cluster serves");
  private static final Option SIGNED =
      Option.withValue("--signed", "TYPE.FIELD", "Make this field an Integer, not a Natural")
          .repeatable();
  private static final Option CHART =
      Option.withValue("--chart", "DIR|FILE.tgz", "Write the type of this Helm chart's values");

  @Override
  public Usage usage() {
    return new Usage(
        "schemas",
        "Write Dhall types for a cluster, OpenAPI, CRDs or a Helm chart",
        "[FILE|DIR...]",
        List.of(OUTPUT, FROM_CLUSTER, CONTEXT, KUBECONFIG, TIMEOUT, SIGNED, CHART),
        List.of(
            "dhallctl schemas --output k8s --from-cluster",
            "# With CRDs that are not installed yet",
            "dhallctl schemas --output k8s --from-cluster crds/*.yaml",
            "# For the values of a HelmRelease",
            "dhallctl schemas --output podinfo --chart podinfo-6.9.0.tgz"));
  }

  @Override
  public void run(Invocation call) throws IOException {
    var directory = call.required(OUTPUT);
    for (var option : List.of(CONTEXT, KUBECONFIG, TIMEOUT)) {
      if (call.has(option) && !call.has(FROM_CLUSTER)) {
        throw CommandException.usage(option.name() + " needs " + FROM_CLUSTER.name());
      }
    }
    write(call.has(CHART) ? forChart(call) : forKinds(call), directory, call);
  }

  private static Map<String, String> forChart(Invocation call) {
    call.refuseTogether(CHART, FROM_CLUSTER);
    call.refuseTogether(CHART, SIGNED);
    if (!call.operands().isEmpty()) {
      throw CommandException.usage(
          CHART.name() + " takes one chart and no other file; give each its own " + OUTPUT.name());
    }
    return ChartPackage.generate(ChartInput.read(call, call.required(CHART)), call::warn);
  }

  private static Map<String, String> forKinds(Invocation call) throws IOException {
    var generator = new SchemaGenerator();
    if (call.has(FROM_CLUSTER)) {
      Cluster.use(
          call,
          "10m",
          cluster -> new ClusterSchemas(call, cluster).download().forEach(generator::add));
    }
    var typed = call.has(FROM_CLUSTER) ? call.operands() : call.operandsOrStandardInput();
    for (var name : typed.stream().flatMap(each -> call.manifestsAt(each).stream()).toList()) {
      var input = call.read(name);
      if (!generator.add(input.name(), input.bytes())) {
        call.warn(input.name() + " holds no OpenAPI document and no CustomResourceDefinition");
      }
    }
    return generator.generate(Set.copyOf(call.values(SIGNED)), call::warn);
  }

  private static void write(Map<String, String> sources, String directory, Invocation call)
      throws IOException {
    var files = new TreeMap<Path, byte[]>();
    for (var file : sources.entrySet()) {
      var shown = directory + "/" + file.getKey();
      requireReplaceable(call.path(shown), shown);
      files.put(call.path(shown), GeneratedSource.layOut(file.getValue(), call).getBytes(UTF_8));
    }
    for (var file : files.entrySet()) {
      createDirectories(Objects.requireNonNull(file.getKey().getParent()));
      call.writeFile(file.getKey(), out -> out.write(file.getValue()));
    }
  }

  /** With {@code --output .}, the user's own {@code package.dhall} is in the way. */
  private static void requireReplaceable(Path file, String shown) throws IOException {
    if (!Files.isRegularFile(file)) {
      return;
    }
    try (var content = Files.newInputStream(file)) {
      var start = new String(content.readNBytes(2 * SchemaGenerator.HEADER.length()), UTF_8);
      if (!start.contains(SchemaGenerator.HEADER)) {
        throw CommandException.fault(
            shown + " was not written by this command; move it, or choose another --output");
      }
    }
  }

  private static void createDirectories(Path directory) {
    try {
      Files.createDirectories(directory);
    } catch (IOException _) {
      throw CommandException.fault("cannot create the directory " + directory);
    }
  }
}
