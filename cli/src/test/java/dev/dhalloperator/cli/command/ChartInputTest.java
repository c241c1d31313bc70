package dev.dhalloperator.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.cli.Dhallctl;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is wrong with a chart is said, and nothing is written. */
class ChartInputTest {
  private static final byte[] METADATA = "name: app".getBytes(UTF_8);

  @TempDir Path directory;
  private Dhallctl dhallctl;

  @BeforeEach
  void startAChart() {
    dhallctl = new Dhallctl(directory).file("app/Chart.yaml", "name: app");
  }

  private String refusal(String chart) {
    var errors = dhallctl.run("schemas", "--chart", chart, "--output", "types").failure(1);
    assertThat(directory.resolve("types")).doesNotExist();
    return errors;
  }

  private String refusal(byte[] archive) throws IOException {
    Files.write(directory.resolve("app.tgz"), archive);
    return refusal("app.tgz");
  }

  private static byte[] packed(Map<String, byte[]> files) throws IOException {
    var archive = new ByteArrayOutputStream();
    Archive.TAR_GZIP.write(files, archive);
    return archive.toByteArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          values.yaml           | [a]   | app/values.yaml:1:1: ParseError: a chart's values must be a map
          values.yaml           | a: [  | app/values.yaml:1:
          values.schema.json    | {"a": | app/values.schema.json:1:
          values.schema.json    | []    | a schema must be a JSON object
          Chart.yaml            | a: [  | app/Chart.yaml:1:
          charts/db/values.yaml | a: 1  | app/charts/db is no chart: it has no Chart.yaml
          charts/db.tgz         | <html> | app/charts/db.tgz is no packed chart: it is not in gzip's format
          """)
  void aMalformedFileIsNamed(String file, String content, String message) {
    dhallctl.file("app/" + file, content);

    assertThat(refusal("app/")).contains(message);
  }

  @Test
  void whatIsNoChartIsRefused() throws IOException {
    assertThat(refusal("nowhere")).contains("cannot read nowhere");
    assertThat(refusal(".")).contains("has no Chart.yaml");
    assertThat(refusal("app/Chart.yaml")).contains("the folder that holds Chart.yaml");
    assertThat(refusal(packed(Map.of("app/values.yaml", METADATA)))).contains("has no Chart.yaml");
  }

  @Test
  void aDamagedArchiveIsRefused() throws IOException {
    var whole = packed(Map.of("app/Chart.yaml", METADATA));
    assertThat(refusal(Arrays.copyOf(whole, whole.length / 2))).contains("it ends too early");

    whole[whole.length - 6]++;
    assertThat(refusal(whole)).contains("app.tgz is no packed chart");

    var text = new ByteArrayOutputStream();
    try (var compressed = new GZIPOutputStream(text)) {
      compressed.write("name: app\n".repeat(100).getBytes(UTF_8));
    }
    assertThat(refusal(text.toByteArray())).contains("app.tgz is no packed chart", "TAR");
  }

  @Test
  void archivesInsideAnArchiveShareItsLimit() throws IOException {
    var large = packed(Map.of("db/Chart.yaml", METADATA, "db/data", new byte[35 * 1024 * 1024]));
    var files =
        Map.of(
            "app/Chart.yaml", METADATA,
            "app/charts/a.tgz", large,
            "app/charts/b.tgz", large,
            "app/charts/c.tgz", large);

    assertThat(refusal(packed(files))).contains("more than 100 MiB, at app.tgz/charts/c.tgz");
  }

  @Test
  void aChartThatIsItsOwnSubchartIsRefused() throws IOException {
    var charts = Files.createDirectory(directory.resolve("app/charts"));
    Files.createSymbolicLink(charts.resolve("app"), Path.of(".."));

    assertThat(refusal("app")).contains("more than 16 levels deep");
  }

  @ParameterizedTest
  @CsvSource({
    "app --from-cluster, exclude each other",
    "app --signed A.b, exclude each other",
    "app crds.yaml, one chart and no other file",
    "oci://example.invalid/app, helm pull"
  })
  void aChartGoesWithNoOtherInput(String arguments, String message) {
    var words = ("schemas --output types --chart " + arguments).split(" ", -1);

    assertThat(dhallctl.run(words).failure(2)).contains(message);
  }
}
