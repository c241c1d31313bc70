package dev.dhalloperator.operator.reconcile;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.operator.cluster.Metadata;
import dev.dhalloperator.testing.Eventually;
import dev.dhalloperator.testing.Tenant;
import dev.dhalloperator.testing.TestCluster;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** A DhallPlan as a user handles it: create it, wait, read the answer. */
record Plan(TestCluster cluster, Tenant tenant, String name) {
  private static final AtomicInteger NAMES = new AtomicInteger();

  /** Plans a config as it has been edited, whether or not it is stored. */
  static Plan of(TestCluster cluster, Tenant tenant, Config proposed) {
    JsonNode config = OperatorFixture.parse(proposed.manifest());
    return create(
        cluster,
        tenant,
        "spec: { configName: %s }".formatted(Metadata.of(config).name()),
        config.path("spec"));
  }

  /** Creates one from the YAML of its spec and metadata, and perhaps a proposal. */
  static Plan create(TestCluster cluster, Tenant tenant, String yaml, JsonNode... proposed) {
    var plan = new Plan(cluster, tenant, "plan-" + NAMES.incrementAndGet());
    ObjectNode manifest =
        Yaml.tree(yaml).put("apiVersion", "dhall-operator.dev/v1alpha1").put("kind", "DhallPlan");
    manifest.withObject("/metadata").put("name", plan.name);
    Stream.of(proposed).forEach(spec -> manifest.withObject("/spec").set("proposed", spec));
    cluster.apply(plan.path(), manifest.toString());
    return plan;
  }

  /** Waits for the answer, which must have this reason and these parts in its message. */
  Plan await(String reason, String... parts) {
    Eventually.until("the answer to " + name, this::isAnswered);
    JsonNode ready = status().at("/conditions/0");
    assertThat(ready.path("reason").asText()).as("%s", ready).isEqualTo(reason);
    assertThat(ready.path("status").asText())
        .isEqualTo(reason.equals("Planned") ? "True" : "False");
    Stream.of(parts).forEach(part -> assertThat(ready.path("message").asText()).contains(part));
    return this;
  }

  boolean isAnswered() {
    return status().path("observedGeneration").asLong() == 1;
  }

  JsonNode live() {
    return OperatorFixture.read(cluster, path());
  }

  JsonNode status() {
    return live().path("status");
  }

  List<JsonNode> changes() {
    return status().path("changes").valueStream().toList();
  }

  /** Each change as {@code Action Kind/name}. */
  List<String> actions() {
    return changes().stream().map(each -> each.path("action").asText() + " " + idOf(each)).toList();
  }

  /** A field of the change to the object {@code Kind/name}. */
  String field(String object, String field) {
    return changes().stream()
        .filter(change -> idOf(change).equals(object))
        .findFirst()
        .orElseThrow()
        .path(field)
        .asText();
  }

  /** The lines that an object's diff adds or removes, without their indentation. */
  List<String> edits(String object) {
    return field(object, "diff")
        .lines()
        .filter(line -> line.startsWith("+") || line.startsWith("-"))
        .map(line -> line.charAt(0) + line.substring(1).strip())
        .toList();
  }

  static String idOf(JsonNode change) {
    return change.path("kind").asText() + "/" + change.path("name").asText();
  }

  private String path() {
    return "/apis/dhall-operator.dev/v1alpha1/namespaces/%s/dhallplans/%s"
        .formatted(tenant.namespace(), name);
  }
}
