package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.DEPLOYMENTS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.manifests.diff.ObjectDiff;
import dev.dhalloperator.operator.cluster.Documents;
import dev.dhalloperator.operator.cluster.Metadata;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Edits a config at random, plans the edit, applies it, and compares the plan with what happened to
 * the objects. {@code -Dplans.seed} and {@code -Dplans.rounds} give other and longer runs.
 */
class RandomPlansIT extends OperatorFixture {
  private static final Map<String, String> RESOURCES =
      Map.of(
          "Deployment", DEPLOYMENTS,
          "Service", "services",
          "ConfigMap", "configmaps",
          "Secret", "secrets");
  private static final List<Function<String, ObjectNode>> KINDS =
      List.of(Shop::deployment, Shop::service, Shop::configMap, Shop::secret);
  private static final String PRUNING = "/metadata/annotations/dhall-operator.dev~1prune";

  private final long seed = Long.getLong("plans.seed", 1);
  private final Random random = new Random(seed);

  /** Both by {@code Kind/name}. */
  private final Map<String, ObjectNode> wanted = new TreeMap<>();

  private final Set<String> everWanted = new TreeSet<>();
  private int words;

  @Test
  void thePlanIsExactlyWhatApplyingThenDoes() {
    Config config = config("app").set("adopt", true);
    KINDS.forEach(kind -> want(kind.apply(word())));
    var seen = new TreeSet<String>();
    for (int round = 0; round < Integer.getInteger("plans.rounds", 12); round++) {
      for (int edit = random.nextInt(5); edit >= 0; edit--) {
        edit();
      }
      config.objects(wanted.values().stream().map(Yaml::dhall).toArray(String[]::new));
      Map<String, JsonNode> before = snapshot();
      List<JsonNode> planned = planOf(config).await("Planned").changes();
      assertThat(snapshot()).isEqualTo(before);

      config.apply().await("Applied");

      Map<String, JsonNode> after = snapshot();
      assertThat(planned.stream().map(RandomPlansIT::asPlanned))
          .as("seed %s, round %s", seed, round)
          .containsExactlyInAnyOrderElementsOf(
              everWanted.stream()
                  .filter(id -> !before.get(id).equals(after.get(id)))
                  .map(id -> asDone(id, before.get(id), after.get(id)))
                  .toList());
      planned.forEach(change -> seen.add(change.path("action").asText()));
    }
    assertThat(seen).contains("Create", "Update", "Adopt", "Prune", "Release");
  }

  private record Effect(String action, String object, List<String> fields, String diff) {}

  private static Effect asPlanned(JsonNode change) {
    assertThat(change.has("untried")).isFalse();
    return new Effect(
        change.path("action").asText(),
        Plan.idOf(change),
        change.path("fields").valueStream().map(JsonNode::asText).toList(),
        change.path("diff").asText());
  }

  private static Effect asDone(String id, JsonNode before, JsonNode after) {
    if (before.isMissingNode()) {
      ObjectNode created = unmarked(after);
      if (id.startsWith("Service/")) {
        created.withObject("/spec").remove(List.of("clusterIP", "clusterIPs"));
      }
      return new Effect("Create", id, List.of(), ObjectDiff.between(null, export(created)));
    }
    if (after.isMissingNode()) {
      return new Effect("Prune", id, List.of(), ObjectDiff.between(export(unmarked(before)), null));
    }
    if (isMarked(before) && isMarked(after)) {
      String diff = ObjectDiff.between(export(unmarked(before)), export(unmarked(after)));
      return new Effect("Update", id, fields(before, after), diff);
    }
    String diff = ObjectDiff.between(export(before), export(after));
    return isMarked(after)
        ? new Effect("Adopt", id, fields(before, after), diff)
        : new Effect("Release", id, List.of(), diff);
  }

  private static List<String> fields(JsonNode before, JsonNode after) {
    ObjectNode old = before.deepCopy();
    ObjectNode now = after.deepCopy();
    Stream.of(old, now)
        .forEach(
            each ->
                each.withObject("/metadata")
                    .remove(List.of("generation", "managedFields", "resourceVersion")));
    return differences(ValuePath.ROOT, old, now).toList();
  }

  private static Stream<String> differences(ValuePath at, JsonNode before, JsonNode after) {
    if (before.equals(after)) {
      return Stream.empty();
    }
    if (before.isObject() || after.isObject()) {
      return Stream.concat(before.propertyStream(), after.propertyStream())
          .map(Map.Entry::getKey)
          .distinct()
          .sorted()
          .flatMap(key -> differences(at.field(key), before.path(key), after.path(key)));
    }
    return before.isArray() && before.size() == after.size()
        ? IntStream.range(0, before.size())
            .boxed()
            .flatMap(index -> differences(at.item(index), before.path(index), after.path(index)))
        : Stream.of(at.toString().replace("\"", ""));
  }

  private static Json.Obj export(JsonNode object) {
    return Documents.export((ObjectNode) object);
  }

  private static ObjectNode unmarked(JsonNode object) {
    ObjectNode copy = object.deepCopy();
    copy.withObject("/metadata/labels").remove("dhall-operator.dev/owner");
    copy.withObject("/metadata/annotations").remove("dhall-operator.dev/config");
    if (copy.at("/metadata/labels").isEmpty()) {
      copy.withObject("/metadata").remove("labels");
    }
    return copy;
  }

  private Map<String, JsonNode> snapshot() {
    return everWanted.stream()
        .collect(
            toMap(id -> id, id -> live(RESOURCES.get(id.split("/", 2)[0]), id.split("/", 2)[1])));
  }

  private void edit() {
    String id = oneOf(List.copyOf(wanted.keySet()));
    switch (random.nextInt(10)) {
      case 0, 1 -> want(oneOf(KINDS).apply(word()));
      case 2 -> {
        ObjectNode theirs = oneOf(KINDS).apply(word());
        want(theirs.deepCopy());
        change(theirs);
        tenant.apply(theirs.toString());
      }
      case 3, 4 -> {
        if (wanted.size() > 1) {
          wanted.remove(id);
        }
      }
      case 5 -> {
        wanted.values().stream()
            .filter(object -> object.at(PRUNING).isMissingNode() && random.nextBoolean())
            .forEach(
                object ->
                    object
                        .withObject("/metadata/annotations")
                        .put("dhall-operator.dev/prune", "disabled"));
      }
      default -> change(wanted.get(id));
    }
  }

  private void change(ObjectNode object) {
    switch (random.nextInt(4) == 0 ? "labels" : object.path("kind").asText()) {
      case "Deployment" -> changePods(object);
      case "Service" -> object.withObject("/spec/ports/0").put("port", 1 + random.nextInt(9000));
      case "ConfigMap" -> changeKeys(object.withObject("/data"), word());
      case "Secret" ->
          changeKeys(
              object.withObject("/data"),
              Base64.getEncoder().encodeToString(word().getBytes(UTF_8)));
      default -> changeKeys(object.withObject("/metadata/labels"), word());
    }
  }

  private void changePods(ObjectNode deployment) {
    ObjectNode container = deployment.withObject(Shop.CONTAINER);
    switch (random.nextInt(6)) {
      case 0 -> deployment.withObject("/spec").put("replicas", random.nextInt(9));
      case 1 -> container.put("image", word());
      case 2 -> container.withArray("/env").addObject().put("name", word()).put("value", word());
      case 3 -> container.remove("livenessProbe");
      // The server spells these its own way.
      case 4 -> container.withObject("/resources/limits").put("cpu", random.nextInt(1, 4) + "000m");
      default -> deployment.withObject("/spec/template/metadata/annotations").put("at", word());
    }
  }

  private void changeKeys(ObjectNode map, String value) {
    String key = oneOf(map.propertyStream().map(Map.Entry::getKey).toList());
    if (map.size() > 1 && random.nextBoolean()) {
      map.remove(key);
    } else {
      map.put(random.nextBoolean() ? key : word(), value);
    }
  }

  private void want(ObjectNode object) {
    String id = object.path("kind").asText() + "/" + Metadata.of(object).name();
    wanted.put(id, object);
    everWanted.add(id);
  }

  private String word() {
    return "word" + ++words;
  }

  private <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
