package dev.dhalloperator.cli.command;

import static dev.dhalloperator.cli.command.SchemasCommandTest.filesUnder;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.at;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.cli.Dhallctl;
import dev.dhalloperator.dhall.JsonWriter;
import dev.dhalloperator.testing.Checkout;
import dev.dhalloperator.testing.ControlPlane;
import dev.dhalloperator.testing.Programs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real helm makes the same of values written in Dhall as of the same ones written in YAML. */
class ChartValuesIT {
  private static final Path HELM = ControlPlane.findBinaries().resolve("helm");
  private static final Path EXAMPLE = Checkout.resolve("examples/chart");

  /** Long enough that no path below it fits the name field of a tar header. */
  private static final String DISK = "disk-" + "x".repeat(100);

  @TempDir Path directory;
  private Dhallctl dhallctl;

  @BeforeEach
  void start() {
    dhallctl = new Dhallctl(directory);
  }

  @Test
  void theExampleHasTheTypesOfItsChartAndGivesHelmItsValues() throws Exception {
    var chart = EXAMPLE.resolve("greeter").toString();
    var release = dhallctl.run("render", "--file", EXAMPLE.resolve("release.dhall").toString());
    var values = JsonWriter.COMPACT.toText(at(release.documents().getFirst(), "spec", "values"));
    var byHand =
        """
        replicaCount: 2
        image: { tag: "1.28", pullPolicy: Always }
        resources: { limits: { memory: 64Mi } }
        podAnnotations: { prometheus.io/scrape: "true" }
        extraEnv: [ { name: TZ, value: UTC } ]
        podSecurityContext: null
        """;

    assertThat(filesUnder(types(chart))).isEqualTo(filesUnder(EXAMPLE.resolve("types")));
    assertThat(template(chart, values))
        .isEqualTo(template(chart, byHand))
        .contains("nginx:1.28", "10m")
        .doesNotContain("fsGroup");
  }

  @Test
  void subchartsTakeTheirValuesWhereHelmLooksForThem() throws Exception {
    writeUmbrella();
    types("shop");
    var values =
        """
        let chart = ./types-of-shop/package.dhall
        in  chart.toJSON
              ( chart.blank
                with global.?.zone = Some "b"
                with global.?.region = Some "north"
                with orders.?.size = Some 2
                with orders.?.%s.?.class = Some "fast"
                with users.?.enabled = Some False
                with cache.?.flags = Some ([] : List Text)
                with tags.?.speed = Some True
              )
        """
            .formatted(DISK);
    var byHand =
        """
        global: { zone: b, region: north }
        orders: { size: 2, %s: { class: fast } }
        users: { enabled: false }
        cache: { flags: [] }
        tags: { speed: true }
        """
            .formatted(DISK);

    assertThat(template("shop", dhallctl.input(values).run("yaml").success()))
        .isEqualTo(template("shop", byHand))
        .contains("charts/orders/", "\"class\":\"fast\"", "\"flags\":[]")
        .doesNotContain("charts/users/");
    assertThat(dhallctl.input("(./types-of-shop/package.dhall).blank.db").run("json").failure(1))
        .contains("has no field `db`");
  }

  @ParameterizedTest
  @ValueSource(strings = {"helm", "gnu", "pax"})
  void aPackedChartGivesWhatItsFolderGives(String packer) throws Exception {
    writeUmbrella();
    if (packer.equals("helm")) {
      run(HELM, "package", "shop");
    } else {
      run(Programs.find("tar", "tar"), "--format=" + packer, "-czf", "shop-1.0.0.tgz", "./shop");
    }

    assertThat(filesUnder(types("shop-1.0.0.tgz"))).isEqualTo(filesUnder(types("shop")));
  }

  /** Its subcharts are a folder under two aliases, a folder in that, and an archive. */
  private void writeUmbrella() throws Exception {
    writeChart(
        "shop",
        "{ global: { zone: a }, orders: { size: 3 } }",
        """
        dependencies:
          - { name: db, version: 1.0.0, alias: orders }
          - { name: db, version: 1.0.0, alias: users, condition: "users.enabled,global.users" }
          - { name: cache, version: 1.0.0, tags: [ speed ] }
        """);
    writeChart("shop/charts/db", "size: 1", "");
    writeChart("shop/charts/db/charts/" + DISK, "{ class: slow, global: { region: south } }", "");
    writeChart("cache", "flags: [ --lazy ]", "");
    run(HELM, "package", "cache", "--destination", "shop/charts");
    dhallctl.file("shop/charts/_draft/values.yaml", "a: 1");
  }

  private void writeChart(String folder, String values, String metadata) {
    var name = folder.substring(folder.lastIndexOf('/') + 1);
    dhallctl
        .file(
            folder + "/Chart.yaml",
            "apiVersion: v2\nversion: 1.0.0\nname: " + name + "\n" + metadata)
        .file(folder + "/values.yaml", values)
        .file(folder + "/templates/values.yaml", "values: {{ toJson .Values }}");
  }

  private Path types(String chart) {
    var output = "types-of-" + Path.of(chart).getFileName();
    var result = dhallctl.run("schemas", "--chart", chart, "--output", output);
    result.success();
    assertThat(result.err()).isEmpty();
    return directory.resolve(output);
  }

  private String template(String chart, String values) throws Exception {
    dhallctl.file("given.yaml", values);
    return run(HELM, "template", "demo", chart, "--values", "given.yaml");
  }

  private String run(Path program, String... arguments) throws IOException, InterruptedException {
    List<String> words =
        Stream.concat(Stream.of(program.toString()), Stream.of(arguments)).toList();
    var command = new ProcessBuilder(words).directory(directory.toFile()).redirectErrorStream(true);
    command.environment().keySet().retainAll(List.of("PATH"));
    command.environment().put("HOME", directory.toString());
    var process = command.start();
    var output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
