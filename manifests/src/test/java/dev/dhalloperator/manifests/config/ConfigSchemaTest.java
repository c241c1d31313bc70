package dev.dhalloperator.manifests.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConfigSchemaTest {
  private static Stream<ManifestPart> schemas(ManifestPart schema) {
    ManifestPart properties = schema.get("properties");
    Stream<ManifestPart> children =
        Stream.concat(
            properties.members().keySet().stream().map(properties::get),
            Stream.of(schema.get("items"), schema.get("additionalProperties"))
                .filter(ManifestPart::isPresent));
    return Stream.concat(Stream.of(schema), children.flatMap(ConfigSchemaTest::schemas));
  }

  @Test
  void everyCelRuleOfTheCrdHasItsTwin() {
    assertThat(
            schemas(ConfigSchema.spec())
                .flatMap(schema -> schema.get("x-kubernetes-validations").items().stream())
                .map(rule -> rule.get("rule").text()))
        .hasSameElementsAs(CelRules.KNOWN.keySet());
  }

  @Test
  void theCrdUsesNoKeywordThatGoesUnchecked() {
    List<String> checked =
        List.of(
            "type",
            "properties",
            "additionalProperties",
            "required",
            "items",
            "minItems",
            "maxItems",
            "enum",
            "pattern",
            "minLength",
            "maxLength",
            "x-kubernetes-validations",
            "nullable",
            "description",
            "default");
    assertThat(schemas(ConfigSchema.spec()).flatMap(schema -> schema.members().keySet().stream()))
        .isSubsetOf(checked);
  }
}
