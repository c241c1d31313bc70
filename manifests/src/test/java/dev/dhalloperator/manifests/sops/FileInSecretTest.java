package dev.dhalloperator.manifests.sops;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.KubernetesObject;
import dev.dhalloperator.manifests.Rendering;
import dev.dhalloperator.manifests.schema.text.JsonPaths;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import dev.dhalloperator.manifests.yaml.YamlReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A whole encrypted file under a Secret's key becomes what the real sops makes of it. */
class FileInSecretTest extends SopsFixture {
  private static final String VALUES =
      """
      # For the chart.
      db: { password: open-sesame, port: 5432, tls: true, answer: "no", mode: "0755", none: {} }
      hosts: [ a, "  b  c", "<é&>", { kind: d } ]
      """;

  @ParameterizedTest
  @CsvSource({
    "binary, tls.key,           binary",
    "json,   config.json,       json",
    "yaml,   .dockerconfigjson, json"
  })
  void theKeyChoosesTheFormatAndTheBytesAreThoseOfSops(String from, String name, String to) {
    String file = sops.encrypt(key, VALUES, "--output-type=" + from, "--input-type=" + input(from));
    String expected =
        sops.run(
                key,
                Map.of(),
                "decrypt",
                "--input-type=" + from,
                "--output-type=" + to,
                sops.write(file, "").toString())
            .orThrow();

    assertThat(dataOf(render(secretWith(name, file)), name)).asString(UTF_8).isEqualTo(expected);
    assertThat(textOf(render(inDhall(name), file, keys(key.text())), name)).isEqualTo(expected);
  }

  @Test
  void yamlKeepsItsValuesAndItsDocuments() {
    String plain = VALUES + "---\nsecond: 2\n";

    byte[] opened = dataOf(render(secretWith("v.yaml", sops.encrypt(key, plain))), "v.yaml");

    assertThat(valuesOf(opened)).hasSize(2).isEqualTo(valuesOf(plain.getBytes(UTF_8)));
  }

  @Test
  void bytesThatAreNoTextSurviveUnderData() throws IOException {
    byte[] bytes = {0, -1, -2, 10, -61};
    Path plain = Files.write(sops.write("", ".p12"), bytes);
    String file =
        sops.run(key, Map.of(), "encrypt", "--age", key.recipient(), plain.toString()).orThrow();
    String asBytes = inDhall("store").replace("stringData", "data").replace("Text", "Bytes");

    assertThat(dataOf(render(asBytes, file, keys(key.text())), "store")).isEqualTo(bytes);
    assertThat(fault(inDhall("store"), file, keys(key.text())).hint().orElseThrow())
        .startsWith("Put it under data");
  }

  @Test
  void theMaskFollowsThePlainFileAndTheRevisionDoesNot() {
    Rendering first = render(secretWith("v.yaml", sops.encrypt(key, VALUES)));
    Rendering again = render(secretWith("v.yaml", sops.encrypt(key, VALUES)));
    Rendering other = render(secretWith("v.yaml", sops.encrypt(key, VALUES + "more: 1")));

    assertThat(first.usesSecrets()).isTrue();
    assertThat(bodies(first.encrypted().masked()))
        .isEqualTo(bodies(again.encrypted().masked()))
        .isNotEqualTo(bodies(other.encrypted().masked()))
        .isNotEqualTo(bodies(first.objects()));
    assertThat(first.revision()).isEqualTo(other.revision());
  }

  @Test
  void withoutKeysTheValueIsUnknownOrRefusedOrLeftForAnotherProgram() {
    String inYaml = secretWith("db.yaml", encrypted);

    assertThat(render(MANIFESTS, inYaml, DecryptionKeys.UNKNOWN).encrypted().isUnknown()).isTrue();
    assertThat(fault(MANIFESTS, inYaml, DecryptionKeys.NONE).render())
        .contains("db.yaml:5:", "has no spec.decryption");
    assertThat(textOf(render(inDhall("f"), encrypted, DecryptionKeys.NONE), "f"))
        .isEqualTo(encrypted);
  }

  @Test
  void whatCannotBeOpenedIsRefusedAtItsKey() {
    String edited = encrypted.replace("gold", "silver");
    String annotated =
        secretWith("db.yaml", encrypted)
            .replace(
                "name: a",
                "name: a, annotations: { kustomize.toolkit.fluxcd.io/decrypt: disabled }");

    assertThat(fault(secretWith("f.yaml", edited)).render()).contains("db.yaml:5:", "its MAC");
    assertThat(fault(secretWith("f", encrypted)).hint()).hasValue("End the key in .yaml or .json.");
    assertThat(fault(annotated).message()).endsWith("a Secret cannot stay so");
    for (String format : List.of("dotenv", "ini")) {
      String file = sops.encrypt(key, "a=b", "--input-type=" + format, "--output-type=" + format);
      assertThat(fault(secretWith("f", file)).message()).contains("only YAML, JSON and binary");
    }
  }

  private static String input(String format) {
    return format.equals("binary") ? format : "yaml";
  }

  private static String secretWith(String name, String file) {
    return """
    apiVersion: v1
    kind: Secret
    metadata: { name: a }
    data:
      %s: %s
    """
        .formatted(name, Base64.getEncoder().encodeToString(file.getBytes(UTF_8)));
  }

  private static String inDhall(String name) {
    return """
    { apiVersion = "v1", kind = "Secret", metadata.name = "a", stringData.`%s` = ./db.yaml as Text }
    """
        .formatted(name);
  }

  private static byte[] dataOf(Rendering rendering, String name) {
    return Base64.getDecoder().decode(JsonPaths.text(only(rendering).body(), "data", name));
  }

  private static String textOf(Rendering rendering, String name) {
    return JsonPaths.text(only(rendering).body(), "stringData", name);
  }

  private static KubernetesObject only(Rendering rendering) {
    return rendering.objects().getFirst();
  }

  private static List<Json> valuesOf(byte[] yaml) {
    return YamlReader.KUBECTL.read("", yaml).stream().map(YamlDocument::value).toList();
  }
}
