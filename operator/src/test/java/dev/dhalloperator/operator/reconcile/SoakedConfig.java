package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.NO_FINALIZERS;
import static dev.dhalloperator.operator.reconcile.Samples.annotated;
import static dev.dhalloperator.operator.reconcile.Samples.held;
import static dev.dhalloperator.operator.reconcile.Samples.inNamespace;
import static dev.dhalloperator.operator.reconcile.Samples.namespace;
import static dev.dhalloperator.operator.reconcile.Samples.widget;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.testing.Eventually;
import dev.dhalloperator.testing.Tenant;
import dev.dhalloperator.testing.TestCluster;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A config that is changed at random, beside a model of what the cluster must hold for it. */
final class SoakedConfig {
  /** What the checks have confirmed. */
  enum Finding {
    UID_UNCHANGED,
    PROTECTED_OBJECT_KEPT,
    NAMESPACE_SPARED,
    ADOPTED,
    CONFIG_DELETED
  }

  private enum State {
    VALID,
    BROKEN,
    ABSENT
  }

  private final WidgetKind widgets;
  private final TestCluster cluster;
  private final Tenant tenant;
  private final String name;
  private final Config config;
  private final Random random;
  private final List<SoakedObject> objects;
  private final Map<Finding, Integer> tally = new EnumMap<>(Finding.class);

  /** The text that each wanted object must have. */
  private final Map<SoakedObject, String> wanted = new LinkedHashMap<>();

  /** The UIDs at the last check, of what is protected or has been wanted ever since. */
  private final Map<String, String> uids = new HashMap<>();

  private State state = State.ABSENT;

  /** Made by kubectl for this round, in which it is not dropped. */
  private Optional<SoakedObject> adopted = Optional.empty();

  /** Numbers a Namespace that may be pruned, with one protected object in it and one slow one. */
  private int vaults;

  private boolean vaultIsWanted;

  SoakedConfig(WidgetKind widgets, Tenant tenant, String name, long seed) {
    random = new Random(seed);
    cluster = widgets.cluster();
    this.widgets = widgets;
    this.tenant = tenant;
    this.name = name;
    config = new Config(cluster, tenant, name).set("adopt", true);
    objects =
        IntStream.range(0, SoakedObject.COUNT).mapToObj(n -> new SoakedObject(name, n)).toList();
  }

  Map<Finding, Integer> tally() {
    return tally;
  }

  /** Sometimes has kubectl make an object, which the config then adopts among the faults. */
  void prepareRound() {
    adopted =
        objects.stream()
            .filter(object -> object.kind().equals("ConfigMap") && !uids.containsKey(object.id()))
            .findFirst()
            .filter(_ -> random.nextBoolean());
    adopted.ifPresent(
        object -> {
          tenant
              .kubectl("create", "configmap", object.name(), "--from-literal=leftover=x")
              .orThrow();
          uids.put(object.id(), read("/metadata/uid").get(object.id()));
          wanted.put(object, "adopted");
          state = State.BROKEN;
        });
  }

  /** Mostly edits the config. Sometimes it breaks it, deletes it, or edits an object behind it. */
  void change() {
    int choice = random.nextInt(40);
    if (random.nextBoolean()) {
      liftFinalizers();
    }
    if (state == State.ABSENT) {
      return;
    }
    if (choice == 0 && adopted.isEmpty()) {
      config.delete();
      List.copyOf(wanted.keySet()).forEach(this::drop);
      vaultIsWanted = false;
      state = State.ABSENT;
    } else if (choice < 4) {
      config.expression("1 + True").apply();
      state = State.BROKEN;
    } else if (choice < 8) {
      String drift = "{\"metadata\":{\"annotations\":{\"text\":\"drifted\"}}}";
      tenant
          .kubectl("patch", "configmap", objects.getFirst().name(), "--type=merge", "-p", drift)
          .orThrow();
    } else {
      random.ints(12, 0, objects.size()).mapToObj(objects::get).forEach(this::edit);
      vaultIsWanted &= choice >= 12;
      apply();
    }
  }

  /**
   * Gives a broken config its last good spec, and replaces a deleted one once all of it is gone.
   */
  void mend() {
    if (state == State.ABSENT) {
      awaitLiftingFinalizers(
          () -> assertThat(config.live().isMissingNode()).as("%s is gone", name).isTrue());
      checkUnwanted();
      if (vaults > 0) {
        count(Finding.CONFIG_DELETED, 1);
      }
      objects.subList(0, objects.size() / 2).forEach(object -> wanted.put(object, ""));
    }
    if (state != State.VALID) {
      apply();
    }
  }

  /** Waits for Ready, and holds the cluster and the inventory to the model. */
  void check() {
    awaitLiftingFinalizers(() -> config.assertReason("Applied", ""));
    if (!vaultIsWanted) {
      replaceVault();
    }
    var texts = new TreeMap<String, String>();
    wanted.forEach((object, text) -> texts.put(object.id(), text));
    // Ready does not go false for drift, so that alone may still be under repair.
    Eventually.holds(() -> assertThat(read(SoakedObject.TEXT)).containsAllEntriesOf(texts));
    var tracked = new ArrayList<>(texts.keySet());
    tracked.addAll(List.of("Namespace/" + vault(), "Widget/kept", "Widget/slow"));
    assertThat(config.inventory()).containsExactlyInAnyOrderElementsOf(tracked);
    count(Finding.PROTECTED_OBJECT_KEPT, checkUnwanted());
    assertThat(read("/data/leftover").values()).containsOnly("");
    count(Finding.ADOPTED, adopted.isPresent() ? 1 : 0);

    Map<String, String> now = read("/metadata/uid");
    assertThat(now).containsAllEntriesOf(uids);
    assertThat(read("/metadata/deletionTimestamp").values()).containsOnly("");
    count(Finding.UID_UNCHANGED, uids.size());
    uids.putAll(now);
  }

  /** Only protected objects may be left, and without their marks. Returns how many are. */
  private int checkUnwanted() {
    Map<String, JsonNode> live = liveObjects();
    List<SoakedObject> left =
        objects.stream()
            .filter(object -> !wanted.containsKey(object) && live.containsKey(object.id()))
            .toList();
    assertThat(left)
        .as("left behind by %s", name)
        .allMatch(
            object -> object.isProtected() && !OperatorFixture.isMarked(live.get(object.id())));
    return left.size();
  }

  /** Checks the Namespace that was dropped, and has the config make another. */
  private void replaceVault() {
    if (vaults > 0) {
      String widgetsThere =
          "/apis/%s/v1/namespaces/%s/widgets/".formatted(widgets.group(), vault());
      assertThat(Stream.of("/api/v1/namespaces/" + vault(), widgetsThere + "kept"))
          .allMatch(path -> OperatorFixture.isIntact(OperatorFixture.read(cluster, path)));
      assertThat(OperatorFixture.read(cluster, widgetsThere + "slow").isMissingNode()).isTrue();
      count(Finding.NAMESPACE_SPARED, 1);
      cluster.client().namespaces().withName(vault()).delete();
    }
    vaults++;
    vaultIsWanted = true;
    apply();
    config.await("Applied");
  }

  private String vault() {
    return "vault-" + name + "-" + vaults;
  }

  private void edit(SoakedObject object) {
    boolean stays = object.isConstant() || adopted.equals(Optional.of(object));
    if (!stays && wanted.containsKey(object) && random.nextBoolean()) {
      drop(object);
    } else {
      wanted.put(object, OddTexts.text(random, 8));
    }
  }

  private void drop(SoakedObject object) {
    wanted.remove(object);
    if (!object.isProtected()) {
      uids.remove(object.id());
    }
  }

  private void apply() {
    var sources = new ArrayList<String>();
    wanted.forEach((object, text) -> sources.add(object.source(widgets.group(), text)));
    if (vaultIsWanted) {
      sources.add(annotated(namespace(vault()), "prune", "enabled"));
      sources.add(
          inNamespace(annotated(widget(widgets.group(), "kept"), "prune", "disabled"), vault()));
      sources.add(inNamespace(held(widget(widgets.group(), "slow")), vault()));
    }
    config.objects(sources.toArray(String[]::new)).apply();
    state = State.VALID;
  }

  private void awaitLiftingFinalizers(Runnable assertion) {
    Eventually.holds(
        () -> {
          liftFinalizers();
          // Reading all the objects at every look would take the time that the operator needs.
          Eventually.holds(Duration.ofMillis(500), assertion);
        });
  }

  /** Plays the controllers that the held objects wait for. */
  private void liftFinalizers() {
    var candidates = new ArrayList<>(liveObjects().values());
    widgets
        .all("v1")
        .path("items")
        .valueStream()
        .filter(widget -> widget.at("/metadata/namespace").asText().equals(vault()))
        .forEach(candidates::add);
    for (JsonNode object : candidates) {
      JsonNode metadata = object.path("metadata");
      if (metadata.has("deletionTimestamp")
          && metadata.path("finalizers").toString().contains("/hold")) {
        cluster.kubectl(
            "patch",
            // In full, since kubectl remembers a preferred version that may no longer be served.
            object.path("kind").asText().replace("Widget", "widgets.v1." + widgets.group()),
            metadata.path("name").asText(),
            "--namespace=" + metadata.path("namespace").asText(),
            "--type=merge",
            "--patch=" + NO_FINALIZERS);
      }
    }
  }

  private void count(Finding finding, int times) {
    if (times > 0) {
      tally.merge(finding, times, Integer::sum);
    }
  }

  /** A field of each object, by the object's kind and name. */
  private Map<String, String> read(String pointer) {
    var fields = new TreeMap<String, String>();
    liveObjects().forEach((id, object) -> fields.put(id, object.at(pointer).asText()));
    return fields;
  }

  /** Found by name, so that an object which has lost its marks or its entry still shows. */
  private Map<String, JsonNode> liveObjects() {
    var found = new TreeMap<String, JsonNode>();
    Stream.of(
            "/api/v1%s/configmaps",
            "/api/v1%s/secrets",
            "/api/v1%s/persistentvolumeclaims",
            "/apis/apps/v1%s/deployments",
            "/apis/" + widgets.group() + "/v1%s/widgets")
        .map(path -> path.replace("%s", "/namespaces/" + tenant.namespace()))
        .map(path -> OperatorFixture.read(cluster, path))
        .forEach(
            list -> {
              String kind = list.path("kind").asText().replace("List", "");
              for (JsonNode object : list.path("items")) {
                String objectName = object.at("/metadata/name").asText();
                if (objectName.startsWith(name + "-")) {
                  found.put(kind + "/" + objectName, ((ObjectNode) object).put("kind", kind));
                }
              }
            });
    return found;
  }
}
