package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.configMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.operator.source.TestArtifact;
import dev.dhalloperator.testing.Eventually;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FluxSourcesIT extends OperatorFixture {
  private static final String GROUP = "source.toolkit.fluxcd.io";

  private static String plural(String kind) {
    return kind.toLowerCase(Locale.ROOT).replaceFirst("y$", "ie") + "s";
  }

  /** Installs or upgrades a kind, which is then served in this version alone. */
  private void define(String kind, String version) {
    String schema = "{ type: object, x-kubernetes-preserve-unknown-fields: true }";
    String versions =
        Stream.of("v1beta2", "v1")
            .map(
                name ->
                    ("{ name: %s, served: %b, storage: %2$b, subresources: { status: {} },"
                            + " schema: { openAPIV3Schema: %3$s } }")
                        .formatted(name, name.equals(version), schema))
            .collect(Collectors.joining(",", "[", "]"));
    tenant.apply(
        """
        apiVersion: apiextensions.k8s.io/v1
        kind: CustomResourceDefinition
        metadata: { name: %2$s.%3$s }
        spec: { group: %3$s, scope: Namespaced, names: { kind: %1$s, plural: %2$s }, versions: %4$s }
        """
            .formatted(kind, plural(kind), GROUP, versions));
  }

  private void create(String kind, String version) {
    kubectl("wait", "--for=condition=Established", "crd/" + plural(kind) + "." + GROUP);
    grantClusterWide(plural(kind));
    tenant.apply(
        "apiVersion: %s/%s\nkind: %s\nmetadata: {name: shop}".formatted(GROUP, version, kind));
  }

  private Config following(String kind) {
    return config("app")
        .expression("./app.dhall")
        .set("source", Map.of("flux", Map.of("kind", kind, "name", "shop")))
        .set("interval", "1h");
  }

  /** Does what source-controller does: serves an archive, and writes only the status. */
  private void publish(String kind, String version, String value, Map<String, String> overrides)
      throws Exception {
    var archive = new TestArtifact().file("app.dhall", configMap("made", value)).finish();
    var artifact = TestArtifact.serve(cluster.web(), archive, "main@" + value);
    overrides.forEach(artifact::put);
    String path =
        "/apis/%s/%s/namespaces/%s/%s/shop"
            .formatted(GROUP, version, tenant.namespace(), plural(kind));
    Eventually.until("the version to be served", () -> !read(cluster, path).isMissingNode());
    var source = (ObjectNode) read(cluster, path);
    source.putObject("status").set("artifact", artifact);
    cluster.client().raw(path + "/status", "PUT", source.toString());
  }

  @Test
  void followsASourceWhoseKindIsInstalledLater() throws Exception {
    String kind = "GitRepository";
    var config = following(kind).apply().await("SourceError", "no GitRepository \"shop\"");
    define(kind, "v1");
    config.await("Forbidden", "gitrepositories");
    create(kind, "v1");
    config.await("SourceError", "has no artifact yet");

    publish(kind, "v1", "one", Map.of());
    awaitValue("made", "one");
    publish(kind, "v1", "two", Map.of());
    awaitValue("made", "two");
    Eventually.holds(
        () -> assertThat(config.status().path("sourceRevision").asText()).isEqualTo("main@two"));

    publish(kind, "v1", "tampered", Map.of("digest", "sha256:" + "0".repeat(64)));
    config.await("SourceError", "digest");
    assertThat(value("made")).isEqualTo("two");
  }

  @Test
  void followsASourceWhoseKindMovesToAnotherVersion() throws Exception {
    String kind = "OCIRepository";
    define(kind, "v1beta2");
    create(kind, "v1beta2");
    publish(kind, "v1beta2", "one", Map.of());
    Eventually.until("the account's rights", () -> tenant.may("default", "get", plural(kind)));
    var config = following(kind).apply().await("Applied");

    define(kind, "v1");
    for (String value : List.of("two", "three")) {
      publish(kind, "v1", value, Map.of());
      awaitValue("made", value);
    }

    config.await("Applied");
    assertThat(config.events()).doesNotContain("SourceError");
  }

  @Test
  void readsAnExternalArtifactAndSaysWhatFluxLeavesOut() throws Exception {
    String kind = "ExternalArtifact";
    define(kind, "v1");
    create(kind, "v1");
    publish(kind, "v1", "one", Map.of());

    var config = following(kind).apply().await("Applied");
    assertThat(value("made")).isEqualTo("one");

    config.expression("./linked.dhall").apply().await("ImportError");
    assertThat(config.status().toString()).contains("Flux leaves every symbolic link out");
  }
}
