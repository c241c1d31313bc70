package dev.dhalloperator.operator.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.manifests.config.Durations;
import dev.dhalloperator.testing.Checkout;
import io.fabric8.generator.annotation.Default;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CrdTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  private static Map<String, String> generated;
  private static JsonNode schema;
  private static JsonNode planSchema;

  @BeforeAll
  static void generate() throws IOException {
    generated = Map.of("dhallconfigs", CrdText.ofConfig(), "dhallplans", CrdText.ofPlan());
    schema = CrdText.YAML.readTree(generated.get("dhallconfigs")).at(CrdText.SCHEMA);
    planSchema = CrdText.YAML.readTree(generated.get("dhallplans")).at(CrdText.SCHEMA);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dhallconfigs", "dhallplans"})
  void theCommittedCrdIsTheOneThatTheModelGenerates(String resource) throws IOException {
    Path file = Checkout.resolve("crds/" + resource + ".dhall-operator.dev.yaml");
    if (Boolean.getBoolean("crds.update")) {
      Files.createDirectories(file.getParent());
      Files.writeString(file, generated.get(resource));
    }
    assertThat(file).as("stale: run `make crds`").hasContent(generated.get(resource));
  }

  @Test
  void everyFieldIsDescribed() {
    assertThat(schema.findValues("properties")).isNotEmpty();
    assertThat(undescribed("", schema)).isEmpty();
    assertThat(undescribed("", planSchema)).isEmpty();
  }

  @Test
  void aProposalHasTheFieldsDefaultsAndRulesOfAConfigsSpec() {
    ObjectNode proposed = planSchema.at("/properties/spec/properties/proposed").deepCopy();
    ObjectNode spec = schema.at("/properties/spec").deepCopy();
    proposed.remove("description");
    spec.remove("description");
    assertThat(proposed).isEqualTo(spec);
  }

  @Test
  void theModelHasTheDefaultsOfTheCrd() throws IOException {
    JsonNode model = JSON.valueToTree(JSON.readValue("{}", DhallConfigSpec.class));
    var defaults = new TreeMap<String, JsonNode>();
    schema
        .at("/properties/spec/properties")
        .propertyStream()
        .filter(field -> field.getValue().has("default"))
        .forEach(field -> defaults.put(field.getKey(), field.getValue().get("default")));

    long declared =
        Stream.of(DhallConfigSpec.class.getDeclaredFields())
            .filter(field -> field.isAnnotationPresent(Default.class))
            .count();
    assertThat(defaults).isNotEmpty().hasSize((int) declared);
    defaults.forEach((name, value) -> assertThat(model.get(name)).as(name).isEqualTo(value));
  }

  @ParameterizedTest
  @CsvSource({
    "90s, PT1M30S",
    "1h30m, PT1H30M",
    "1.5s, PT1.5S",
    "1m500ms, PT1M0.5S",
    "999.5ms, PT0.9995S"
  })
  void durationsAreReadAsKubernetesWritesThem(String text, Duration expected) {
    assertThat(text).matches(Durations.PATTERN);
    assertThat(Durations.parse(text)).isEqualTo(expected);
  }

  private static List<String> undescribed(String path, JsonNode schema) {
    var paths = new ArrayList<String>();
    (schema.has("items") ? schema.path("items") : schema)
        .path("properties")
        .forEachEntry(
            (name, field) -> {
              if (!field.has("description")) {
                paths.add(path + "." + name);
              }
              paths.addAll(undescribed(path + "." + name, field));
            });
    return paths;
  }
}
