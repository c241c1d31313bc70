package dev.dhalloperator.operator.reconcile;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.testing.Eventually;
import dev.dhalloperator.testing.Tenant;
import dev.dhalloperator.testing.TestCluster;
import io.fabric8.kubernetes.client.dsl.Resource;
import io.fabric8.kubernetes.client.dsl.base.PatchContext;
import io.fabric8.kubernetes.client.dsl.base.PatchType;
import java.util.List;
import java.util.UUID;

/** A DhallConfig as a user handles it: edit the spec, apply it, read the status. */
final class Config {
  private final TestCluster cluster;
  private final Tenant tenant;
  private final String name;
  private final ObjectNode spec = OperatorFixture.JSON.createObjectNode();

  Config(TestCluster cluster, Tenant tenant, String name) {
    this.cluster = cluster;
    this.tenant = tenant;
    this.name = name;
  }

  Config set(String field, Object value) {
    spec.set(field, OperatorFixture.JSON.valueToTree(value));
    return this;
  }

  Config setJson(String field, String json) {
    return set(field, OperatorFixture.parse(json));
  }

  Config expression(String expression) {
    return set("expression", expression);
  }

  Config objects(String... objects) {
    return expression(Samples.all(objects));
  }

  String manifest() {
    ObjectNode manifest =
        OperatorFixture.JSON
            .createObjectNode()
            .put("apiVersion", "dhall-operator.dev/v1alpha1")
            .put("kind", "DhallConfig");
    manifest.putObject("metadata").put("name", name);
    return manifest.set("spec", spec).toString();
  }

  /**
   * Sends what {@code kubectl apply --server-side} would, without a tenth of a second to start it.
   */
  Config apply() {
    cluster.apply(path(), manifest());
    return this;
  }

  void requestReconcile() {
    String patch =
        "{\"metadata\":{\"annotations\":{\"dhall-operator.dev/reconcile-at\":\"%s\"}}}"
            .formatted(UUID.randomUUID());
    resource().patch(PatchContext.of(PatchType.JSON_MERGE), patch);
  }

  /** Waits until the Ready condition of the current generation has this reason. */
  Config await(String reason) {
    return await(reason, "");
  }

  /** The same, with a message that contains this text. */
  Config await(String reason, String text) {
    Eventually.holds(() -> assertReason(reason, text));
    return this;
  }

  void assertReason(String reason, String text) {
    JsonNode config = live();
    JsonNode ready = condition(config, "Ready");
    assertThat(ready.path("observedGeneration")).isEqualTo(config.at("/metadata/generation"));
    assertThat(ready.path("reason").asText()).as("%s", ready).isEqualTo(reason);
    assertThat(ready.path("message").asText()).contains(text);
  }

  Config delete() {
    resource().delete();
    return this;
  }

  void awaitGone() {
    Eventually.holds(() -> assertThat(live()).isEqualTo(MissingNode.getInstance()));
  }

  JsonNode live() {
    return OperatorFixture.read(cluster, path());
  }

  JsonNode status() {
    return live().path("status");
  }

  String message() {
    return condition(live(), "Ready").path("message").asText();
  }

  /** The types of the conditions that are true. */
  List<String> conditions() {
    return status()
        .path("conditions")
        .valueStream()
        .filter(condition -> condition.path("status").asText().equals("True"))
        .map(condition -> condition.path("type").asText())
        .toList();
  }

  /** The first diagnostic's field. */
  String diagnostic(String field) {
    return status().path("diagnostics").path(0).path(field).asText();
  }

  /** Each entry as {@code Kind/name}. */
  List<String> inventory() {
    return status()
        .path("inventory")
        .valueStream()
        .map(entry -> entry.path("kind").asText() + "/" + entry.path("name").asText())
        .toList();
  }

  /** Each event as {@code Reason: message}. */
  List<String> events() {
    return OperatorFixture.read(cluster, "/api/v1/namespaces/" + tenant.namespace() + "/events")
        .path("items")
        .valueStream()
        .filter(event -> event.at("/involvedObject/name").asText().equals(name))
        .map(event -> event.path("reason").asText() + ": " + event.path("message").asText())
        .toList();
  }

  void awaitEvent(String... parts) {
    Eventually.holds(
        () -> assertThat(events()).anySatisfy(event -> assertThat(event).contains(parts)));
  }

  private String path() {
    return "/apis/dhall-operator.dev/v1alpha1/namespaces/%s/dhallconfigs/%s"
        .formatted(tenant.namespace(), name);
  }

  private Resource<DhallConfig> resource() {
    return cluster
        .client()
        .resources(DhallConfig.class)
        .inNamespace(tenant.namespace())
        .withName(name);
  }

  private static JsonNode condition(JsonNode config, String type) {
    return config
        .at("/status/conditions")
        .valueStream()
        .filter(condition -> condition.path("type").asText().equals(type))
        .findFirst()
        .orElse(MissingNode.getInstance());
  }
}
