package dev.dhalloperator.operator.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.testing.ApiRequest;
import dev.dhalloperator.testing.AuditTrail;
import dev.dhalloperator.testing.Checkout;
import dev.dhalloperator.testing.Eventually;
import dev.dhalloperator.testing.OperatorProcess;
import dev.dhalloperator.testing.TestCluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * An upgrade: today's operator starts on what the first release stored. The tests run in order, as
 * the later ones change what the earlier ones find untouched.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class StoredDataIT {
  private static final Path STORED = Checkout.resolve("compatibility/stored/v1");

  /** The name of the fixtures' namespace, and of each of their objects outside it. */
  private static final String NAME = "stored";

  private static final TestCluster cluster = TestCluster.shared();

  @TempDir static Path cache;
  private static List<StoredObject> configs = List.of();
  private static List<StoredObject> objects;
  private static String emptyMirror;
  private static AuditTrail sinceTheStart;
  private static OperatorProcess operator;

  @BeforeAll
  static void upgrade() throws IOException {
    cluster.stopOperator();
    cluster.installation();
    restore("inputs.yaml");
    objects = restore("objects.yaml");
    restore("released.yaml");
    configs = restore("configs.yaml");
    copyFolder(STORED.resolve("operator-cache"), cache);
    Eventually.holds(() -> kubectl("get", "serviceaccount", "default"));

    emptyMirror = cluster.web().serve(exchange -> exchange.sendResponseHeaders(404, -1));
    sinceTheStart = cluster.audit();
    operator =
        cluster.operator(
            Map.of(
                "DHALL_CACHE_DIRECTORY",
                cache.toString(),
                "DHALL_IMPORTS_MIRRORS",
                "https://packages.example=" + emptyMirror));
    // The restored status proves nothing. A config gets this gauge once a pass over it has ended.
    Eventually.holds(
        () -> assertThat(configs).allSatisfy(config -> assertThat(gaugesOf(config)).isNotEmpty()));
  }

  @AfterAll
  static void removeWhatWasRestored() {
    // No later operator has the mirror, so none may find these configs.
    cluster.stopOperator();
    configs.forEach(StoredObject::discard);
    cluster.kubectl("delete", "namespace,clusterrolebinding,priorityclass", NAME, "--wait=false");
  }

  @Test
  @Order(1)
  void noObjectIsWritten() {
    assertThat(objectWrites()).isEmpty();
  }

  @Test
  @Order(2)
  void everyConfigKeepsItsSpecInventoryRevisionsPlanAndVerdict() {
    assertThat(configs).isNotEmpty();
    for (StoredObject config : configs) {
      ObjectNode expected = config.recorded().deepCopy().retain("spec", "status");
      // A later release may put a fault in better words.
      expected.get("status").findParents("message").forEach(StoredDataIT::removeWording);

      config.assertHolds(expected);
      assertThat(gaugesOf(config))
          .singleElement()
          .asString()
          .contains("reason=\"" + ready(config.recorded()).path("reason").asText() + "\"");
    }
  }

  @Test
  @Order(3)
  void bothSharedAndPrivateImportsComeFromTheOldCache() {
    assertThat(ready(named(configs, "imports").live()).path("reason").asText())
        .isEqualTo("Applied");
    assertThat(cluster.web().requestsUnder(emptyMirror)).isEmpty();
  }

  @Test
  @Order(4)
  void anEditPrunesAnObjectThatOnlyTheOldInventoryKnows() {
    // This operator has rendered neither of the two dropped objects.
    String mended =
        "{ apiVersion = \"v1\", kind = \"ConfigMap\", metadata.name = \"failed\","
            + " data.value = \"1\" }";
    edit("failed", spec().put("expression", mended));
    edit("unpruned", spec().put("prune", true));

    for (String config : List.of("failed", "unpruned")) {
      Eventually.holds(
          () ->
              assertThat(
                      named(configs, config)
                          .live()
                          .at("/status/inventory")
                          .findValuesAsText("name"))
                  .containsExactly(config));
      assertThat(named(objects, config + "-dropped").live().isMissingNode()).isTrue();
    }
    assertThat(objectWrites())
        .containsExactlyInAnyOrder(
            "delete configmaps/failed-dropped", "delete configmaps/unpruned-dropped");
  }

  @Test
  @Order(5)
  void driftIsRepairedInAnObjectWithTheOldMarks() {
    StoredObject imported = named(objects, "imported");

    kubectl("patch", "configmap", "imported", "--patch={\"data\": {\"workers\": \"0\"}}");

    Eventually.holds(() -> imported.assertHolds(imported.recorded().deepCopy().retain("data")));
  }

  @Test
  @Order(6)
  void deletingAConfigDeletesItsObjectsAndLiftsTheOldFinalizer() {
    kubectl("delete", "dhallconfig", "cluster-scoped", "--wait=false");

    Eventually.until(
        "the config to go", () -> named(configs, "cluster-scoped").live().isMissingNode());
    assertThat(named(objects, NAME).live().isMissingNode()).isTrue();
  }

  /** Each write since the start but to status and events, as {@code verb resource/name}. */
  private static List<String> objectWrites() {
    return sinceTheStart.requests().stream()
        .filter(ApiRequest::isWrite)
        .filter(write -> write.namespace().equals(NAME) || write.name().equals(NAME))
        .filter(write -> !write.resource().equals("events") && !isOfStatus(write))
        .map(write -> write.verb() + " " + write.resource() + "/" + write.name())
        .toList();
  }

  private static boolean isOfStatus(ApiRequest write) {
    return write.resource().equals("dhallconfigs") && write.subresource().equals("status");
  }

  private static List<String> gaugesOf(StoredObject config) {
    return operator
        .metrics()
        .lines()
        .filter(line -> line.startsWith("dhall_config_ready{"))
        .filter(line -> line.contains("config_namespace=\"" + NAME + "\""))
        .filter(line -> line.contains("config=\"" + config.name() + "\""))
        .toList();
  }

  private static JsonNode ready(JsonNode config) {
    return config
        .at("/status/conditions")
        .valueStream()
        .filter(condition -> condition.path("type").asText().equals("Ready"))
        .findAny()
        .orElseThrow();
  }

  private static void removeWording(JsonNode conditionOrDiagnostic) {
    ((ObjectNode) conditionOrDiagnostic).remove(List.of("message", "hint"));
  }

  private static ObjectNode spec() {
    return JsonNodeFactory.instance.objectNode();
  }

  private static void edit(String config, JsonNode spec) {
    kubectl("patch", "dhallconfig", config, "--type=merge", "--patch={\"spec\": " + spec + "}");
  }

  private static void kubectl(String... arguments) {
    Stream<String> all = Stream.concat(Stream.of("--namespace=" + NAME), Stream.of(arguments));
    cluster.kubectl(all.toArray(String[]::new)).orThrow();
  }

  private static StoredObject named(List<StoredObject> all, String name) {
    return all.stream().filter(each -> each.name().equals(name)).findAny().orElseThrow();
  }

  private static List<StoredObject> restore(String file) throws IOException {
    List<StoredObject> stored = StoredObject.readAll(cluster, STORED.resolve(file));
    stored.forEach(StoredObject::restore);
    return stored;
  }

  private static void copyFolder(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = to.resolve(from.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
  }
}
