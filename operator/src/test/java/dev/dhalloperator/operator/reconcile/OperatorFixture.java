package dev.dhalloperator.operator.reconcile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.dhalloperator.operator.cluster.Documents;
import dev.dhalloperator.testing.AuditTrail;
import dev.dhalloperator.testing.Eventually;
import dev.dhalloperator.testing.OperatorProcess;
import dev.dhalloperator.testing.Tenant;
import dev.dhalloperator.testing.TestCluster;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInfo;

/** Gives each test a namespace of its own, under the shared operator and API server. */
abstract class OperatorFixture {
  static final ObjectMapper JSON = new ObjectMapper();

  private static final Set<String> CLUSTER_SCOPED =
      Set.of("namespaces", "persistentvolumes", "customresourcedefinitions");

  final TestCluster cluster = TestCluster.shared();
  private final List<Tenant> tenants = new ArrayList<>();
  OperatorProcess operator;
  Tenant tenant;

  @BeforeEach
  void startOperatorAndTenant(TestInfo test) {
    operator = cluster.operator(settings());
    tenant = newTenant(test.getTestClass().orElseThrow().getSimpleName().toLowerCase(Locale.ROOT));
  }

  @AfterEach
  void removeTenants() {
    tenants.forEach(Tenant::close);
  }

  /** The operator's environment. */
  Map<String, String> settings() {
    return Map.of();
  }

  Tenant newTenant(String purpose) {
    Tenant created = cluster.newTenant(purpose);
    tenants.add(created);
    return created;
  }

  /** A config that exists once it is first applied. */
  Config config(String name) {
    return new Config(cluster, tenant, name);
  }

  /** Asks what a config would do as it has been edited, and leaves the stored one alone. */
  Plan planOf(Config proposed) {
    return Plan.of(cluster, tenant, proposed);
  }

  /** A plan with this YAML as its spec. */
  Plan planWith(String spec) {
    return Plan.create(cluster, tenant, "spec: " + spec);
  }

  /** Applies a config of these objects, and waits until it is Ready. */
  Config applied(String... objects) {
    return config("app").objects(objects).apply().await("Applied");
  }

  /**
   * An object in the test's namespace, or a missing node. See {@link #live(String, String,
   * String)}.
   */
  JsonNode live(String resource, String name) {
    return live(tenant.namespace(), resource, name);
  }

  /** The resource is a core one such as {@code pods}, or in full: {@code apps/v1/deployments}. */
  JsonNode live(String namespace, String resource, String name) {
    int slash = resource.lastIndexOf('/');
    String plural = resource.substring(slash + 1);
    String root = slash < 0 ? "/api/v1" : "/apis/" + resource.substring(0, slash);
    String scope = CLUSTER_SCOPED.contains(plural) ? "" : "/namespaces/" + namespace;
    return read(cluster, root + scope + "/" + plural + "/" + name);
  }

  boolean exists(String resource, String name) {
    return !live(resource, name).isMissingNode();
  }

  String uid(String resource, String name) {
    String uid = live(resource, name).at("/metadata/uid").asText();
    assertThat(uid).as("the UID of %s %s", resource, name).isNotEmpty();
    return uid;
  }

  /** The value in a ConfigMap of {@link Samples#configMap}, or the empty text. */
  String value(String configMap) {
    return live("configmaps", configMap).at("/data/value").asText();
  }

  void awaitValue(String configMap, String expected) {
    Eventually.holds(() -> assertThat(value(configMap)).isEqualTo(expected));
  }

  String kubectl(String... arguments) {
    return tenant.kubectl(arguments).orThrow();
  }

  void patch(String resource, String name, String mergePatch, String... flags) {
    var arguments =
        new ArrayList<>(List.of("patch", resource, name, "--type=merge", "-p", mergePatch));
    arguments.addAll(List.of(flags));
    kubectl(arguments.toArray(String[]::new));
  }

  Edits edits() {
    return new Edits(cluster.controlPlane(), tenant);
  }

  void grantClusterWide(String... resources) {
    tenant.grantClusterWide(resources);
  }

  /** Whether an object exists and nobody has begun to delete it. */
  static boolean isIntact(JsonNode object) {
    return object.at("/metadata").has("uid") && !object.at("/metadata").has("deletionTimestamp");
  }

  static boolean isMarked(JsonNode object) {
    return object.at("/metadata/labels").has("dhall-operator.dev/owner");
  }

  /** The operator's writes to the tenant's objects, as {@code verb resource/name}. */
  List<String> objectWrites(AuditTrail trail) {
    return trail.writes(tenant.namespace()).stream()
        .filter(
            request -> !Set.of("dhallconfigs", "dhallplans", "events").contains(request.resource()))
        .map(request -> request.verb() + " " + request.resource() + "/" + request.name())
        .toList();
  }

  /** Has a config checked in full, and returns once that pass is over. It must track the object. */
  void recheck(Config config, String object) {
    // Passes of one config never overlap, so the start of a second shows the end of the first.
    for (int pass = 0; pass < 2; pass++) {
      AuditTrail trail = cluster.audit();
      config.requestReconcile();
      awaitRead(trail, object);
    }
  }

  void awaitRead(AuditTrail trail, String object) {
    Eventually.until(
        "a read of " + object,
        () ->
            trail.requests(tenant.namespace()).stream()
                .anyMatch(
                    request -> request.verb().equals("get") && request.name().equals(object)));
  }

  static JsonNode read(TestCluster cluster, String path) {
    String body = cluster.client().raw(path);
    return body == null ? MissingNode.getInstance() : parse(body);
  }

  static JsonNode parse(String json) {
    return Documents.parse(("{\"value\":" + json + "}").getBytes(UTF_8)).path("value");
  }
}
