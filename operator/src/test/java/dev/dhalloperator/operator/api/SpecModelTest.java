package dev.dhalloperator.operator.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.manifests.config.ConfigManifest;
import dev.dhalloperator.manifests.config.ConfigSpec;
import dev.dhalloperator.manifests.config.Variable;
import dev.dhalloperator.manifests.yaml.YamlReader;
import dev.dhalloperator.operator.Quoted;
import dev.dhalloperator.operator.reconcile.stored.DecodedConfig;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A stored config and the same one in a file must come to one model. */
class SpecModelTest {
  private static ConfigSpec modelOf(String spec) {
    String json =
        "{'apiVersion': 'dhall-operator.dev/v1alpha1', 'kind': 'DhallConfig', 'metadata': {'namespace': 'a', 'name': 'app'}, 'spec': {'expression': './app.dhall'%s}}"
            .formatted(spec);
    ConfigSpec inFile =
        ConfigManifest.read(YamlReader.KUBECTL.read("app.json", Quoted.bytes(json)).getFirst())
            .spec();
    assertThat(DecodedConfig.of(Quoted.object(json)).config().toModel()).isEqualTo(inFile);
    return inFile;
  }

  @Test
  void absentFieldsHaveTheSameDefaults() {
    assertThat(modelOf(""))
        .isEqualTo(
            new ConfigSpec(
                "./app.dhall",
                Map.of(),
                false,
                "",
                List.of(),
                Optional.empty(),
                Optional.empty(),
                "a",
                false));
  }

  @Test
  void everyFieldIsReadAlike() {
    String spec =
        """
        , 'files': {'a.dhall': '1'}, 'source': {'configMap': {'name': 'files'}, 'directory': 'prod'},
        'importHeadersSecretRef': {'name': 'headers'}, 'targetNamespace': 'b', 'allowEmpty': true,
        'decryption': {'provider': 'sops', 'secretRef': {'name': 'age'}},
        'env': [{'name': 'A'}, {'name': 'B', 'value': '2'},
          {'name': 'C', 'valueFrom': {'secretKeyRef': {'name': 'keys', 'key': 'c'}}},
          {'name': 'D', 'valueFrom': {'configMapKeyRef': {'name': 'facts', 'key': 'd', 'optional': true}}}]
        """;
    List<Variable> env =
        List.of(
            new Variable.Literal("A", ""),
            new Variable.Literal("B", "2"),
            new Variable.Referenced("C", true, "keys", "c", false),
            new Variable.Referenced("D", false, "facts", "d", true));
    assertThat(modelOf(spec))
        .isEqualTo(
            new ConfigSpec(
                "./app.dhall",
                Map.of("a.dhall", "1"),
                true,
                "prod",
                env,
                Optional.of("headers"),
                Optional.of("age"),
                "b",
                true));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          'git': {'url': 'https://example.test/a.git'}  | true
          'flux': {'kind': 'Bucket', 'name': 'a'}       | true
          'directory': 'prod'                           | false
          """)
  void aSourceThatGivesOnlyADirectoryFetchesNothing(String source, boolean fetches) {
    assertThat(modelOf(", 'source': {" + source + "}").fetchesSource()).isEqualTo(fetches);
  }
}
