package dev.dhalloperator.operator.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.dhalloperator.operator.compatibility.SchemaFacts.UnknownKeys;
import dev.dhalloperator.testing.Checkout;
import dev.dhalloperator.testing.compatibility.Aspect;
import dev.dhalloperator.testing.compatibility.Fact;
import dev.dhalloperator.testing.compatibility.ReleaseRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the CRD and the chart's values to their release records. */
class ReleasedSchemasTest {
  private static final ObjectMapper YAML = new YAMLMapper();

  private final List<Fact> facts = new ArrayList<>();

  @Test
  void theCrdAcceptsEveryConfigThatTheReleaseDid() throws IOException {
    describeCrd("dhallconfigs");
    ReleaseRecord.named(
            "crd.txt",
            "The API server would refuse, cut short or read differently the configs that users"
                + " have stored or keep in Git, and tools that read their status would fail.")
        .check(facts);
  }

  @Test
  void theCrdAcceptsEveryPlanThatTheReleaseDid() throws IOException {
    describeCrd("dhallplans");
    ReleaseRecord.named(
            "plan-crd.txt", "Pipelines that create plans, or read their answers, would fail.")
        .check(facts);
  }

  @Test
  void theChartAcceptsEveryValuesFileThatTheReleaseDid() throws IOException {
    facts.addAll(SchemaFacts.of("values", read("helm/values.schema.json"), UnknownKeys.PASSED_ON));
    describeDefaults("values", read("helm/values.yaml"));

    ReleaseRecord.named(
            "chart.txt",
            "With a user's present values, `helm upgrade` would fail or install something else.")
        .check(facts);
  }

  private void describeCrd(String resource) throws IOException {
    JsonNode crd = read("crds/" + resource + ".dhall-operator.dev.yaml");
    describeNames(crd.at("/metadata/name").asText(), crd.path("spec"));
    for (JsonNode version : crd.at("/spec/versions")) {
      if (version.path("served").asBoolean()) {
        describeVersion(version);
      }
    }
  }

  private void describeNames(String crd, JsonNode spec) {
    facts.add(Fact.exists(crd));
    facts.add(new Fact(crd, Aspect.TYPE, spec.path("scope").asText()));
    spec.path("names")
        .forEachEntry(
            (role, names) -> {
              for (JsonNode name : names.isArray() ? names : List.of(names)) {
                facts.add(new Fact(crd, Aspect.OFFERS, role + " " + name.asText()));
              }
            });
  }

  private void describeVersion(JsonNode version) {
    String name = version.path("name").asText();
    facts.addAll(SchemaFacts.of(name, version.at("/schema/openAPIV3Schema"), UnknownKeys.DROPPED));
    version
        .path("subresources")
        .forEachEntry(
            (each, _) -> facts.add(new Fact(name, Aspect.OFFERS, "the subresource " + each)));
    for (JsonNode column : version.path("additionalPrinterColumns")) {
      facts.add(new Fact(name, Aspect.OFFERS, "the column " + column.path("name").asText()));
    }
  }

  /** Helm merges maps key by key, so each value inside one is a default of its own. */
  private void describeDefaults(String path, JsonNode value) {
    facts.add(Fact.exists(path));
    if (value.isObject() && !value.isEmpty()) {
      value.forEachEntry((key, member) -> describeDefaults(path + "." + key, member));
    } else {
      facts.add(new Fact(path, Aspect.DEFAULT, SchemaFacts.text(value)));
    }
  }

  private static JsonNode read(String file) throws IOException {
    return YAML.readTree(Checkout.resolve(file).toFile());
  }
}
