package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.annotated;
import static dev.dhalloperator.operator.reconcile.Samples.configMap;
import static dev.dhalloperator.operator.reconcile.Samples.object;
import static dev.dhalloperator.operator.reconcile.Samples.widget;
import static dev.dhalloperator.operator.reconcile.Samples.widgetDefinition;
import static dev.dhalloperator.operator.reconcile.Samples.with;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.testing.Eventually;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever makes a field immutable, the annotation recreates the object, and only it does. */
class RecreationIT extends OperatorFixture {
  @Test
  void aRuleInADefinitionCounts() {
    grantClusterWide("customresourcedefinitions", "widgets");
    String group = tenant.namespace() + ".test";
    String definition =
        widgetDefinition(
            group,
            "{ size = { type = \"integer\", maximum = 9, x-kubernetes-validations = [ { rule = \"self == oldSelf\", message = \"stays put\" } ] } }");
    String widgets = group + "/v1/widgets";
    Config config = applied(definition, widget(group, "w"));
    String uid = uid(widgets, "w");
    String larger = with(widget(group, "w"), "spec.size = 2");

    config.objects(definition, larger).apply().await("ApplyFailed", "stays put");
    assertThat(config.diagnostic("hint")).contains("recreate");
    config
        .objects(definition, recreated(with(larger, "spec.size = 10")))
        .apply()
        .await("ApplyFailed", "less than or equal to 9");
    assertThat(uid(widgets, "w")).isEqualTo(uid);
    config.objects(definition, recreated(larger)).apply().await("Applied");

    assertThat(live(widgets, "w").at("/spec/size").asInt()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"object.data == oldObject.data,Applied,new", "false,ApplyFailed,old"})
  void aPolicyCountsUnlessItForbidsEveryUpdate(String rule, String reason, String value) {
    Config config = applied(recreated(configMap("settings", "old")));
    tenant.apply(
        Policies.onUpdates(tenant, rule, "Forbidden") + "---\n" + Policies.binding(tenant));
    Policies.awaitRefusal(tenant, "settings");

    config.objects(recreated(configMap("settings", "new"))).apply().await(reason);

    assertThat(value("settings")).isEqualTo(value);
  }

  @Test
  void aServiceIsNotInTheWayOfItsOwnReplacement() {
    String spec =
        "spec = { type = \"NodePort\", clusterIP = \"%s\", ports = [ { port = 80, nodePort = 30191 } ] }";
    String address =
        read(cluster, "/api/v1/namespaces/default/services/kubernetes")
            .at("/spec/clusterIP")
            .asText();
    Config config =
        applied(recreated(object("v1", "Service", "web", spec.formatted(address + "1"))));
    kubectl("create", "quota", "full", "--hard=services=1,services.nodeports=1");
    Eventually.until(
        "the quota", () -> live("resourcequotas", "full").at("/status/used/services").asInt() == 1);

    config
        .objects(recreated(object("v1", "Service", "web", spec.formatted(address + "2"))))
        .apply();

    config.await("Applied");
    assertThat(live("services", "web").at("/spec/clusterIP").asText()).isEqualTo(address + "2");
    assertThat(live("services", "web").at("/spec/ports/0/nodePort").asInt()).isEqualTo(30191);
  }

  @Test
  void aServiceThatIsNoLongerToBeHeadlessNeedsRecreating() {
    String service = object("v1", "Service", "web", "spec.ports = [ { port = 80 } ]");
    Config config = applied(with(service, "spec.clusterIP = \"None\""));

    config.objects(service).apply().await("ApplyFailed", "spec.clusterIP is immutable");
    config.objects(recreated(service)).apply().await("Applied");

    assertThat(live("services", "web").at("/spec/clusterIP").asText()).matches("[0-9.]+");
  }

  @Test
  void aRepairNeverDeletesWhatAHandEditHasGrown() {
    tenant.apply(
        "{apiVersion: storage.k8s.io/v1, kind: StorageClass, metadata: {name: %s}, provisioner: example.test/disk, allowVolumeExpansion: true}"
            .formatted(tenant.namespace()));
    String claim =
        recreated(
            with(Samples.claim("data"), "spec.storageClassName = \"" + tenant.namespace() + "\""));
    grantClusterWide("customresourcedefinitions", "widgets");
    String group = tenant.namespace() + ".test";
    String definition =
        widgetDefinition(
            group,
            "{ size = { type = \"integer\", x-kubernetes-validations = [ { rule = \"self >= oldSelf\" } ] } }");
    String widget = recreated(widget(group, "w"));
    Config config = applied(claim, definition, widget);
    String uid = uid(group + "/v1/widgets", "w");
    patch(
        "pvc",
        "data",
        "{\"status\": {\"phase\": \"Bound\", \"capacity\": {\"storage\": \"5Gi\"}}}",
        "--subresource=status");

    patch("pvc", "data", "{\"spec\": {\"resources\": {\"requests\": {\"storage\": \"5Gi\"}}}}");
    patch("widgets." + group, "w", "{\"spec\": {\"size\": 5}}");
    config.await("ApplyFailed", "Widget");
    config.objects(claim, definition, with(widget, "metadata.labels.edited = \"yes\"")).apply();

    config.await("ApplyFailed", "PersistentVolumeClaim");
    assertThat(config.message()).contains("Widget").doesNotContain("annotate it with");
    assertThat(isIntact(live("persistentvolumeclaims", "data"))).isTrue();
    assertThat(uid(group + "/v1/widgets", "w")).isEqualTo(uid);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{op: add, path: /spec/spaces/-, value: two}",
        "{op: add, path: /spec/tags/more, value: x}",
        "{op: remove, path: /spec/seed}"
      })
  void norWhatAOneWayRuleKeepsFromBeingRepairedWhateverElseIsEdited(String edit) {
    grantClusterWide("customresourcedefinitions", "widgets");
    String group = tenant.namespace() + ".test";
    ObjectNode definition = WidgetKind.definition(group, "v1", "v1");
    definition
        .withObject("/spec/versions/0/schema/openAPIV3Schema/properties")
        .set(
            "spec",
            Yaml.tree(
                """
                type: object
                properties:
                  size: { type: integer }
                  seed: { type: string }
                  spaces: { type: array, items: { type: string } }
                  tags: { type: object, x-kubernetes-map-type: atomic, additionalProperties: { type: string } }
                x-kubernetes-validations:
                  - rule: size(self.spaces) >= size(oldSelf.spaces) && size(self.tags) >= size(oldSelf.tags)
                  - rule: has(oldSelf.seed) || !has(self.seed)
                """));
    String widget =
        with(
            recreated(widget(group, "w")),
            "spec = { size = 1, seed = \"x\", spaces = [ \"one\" ], tags.a = \"b\" }");
    String kind = Yaml.dhall(definition);
    Config config = applied(kind, widget);
    String uid = uid(group + "/v1/widgets", "w");

    edits().patch("widgets." + group + "/w", edit);
    config.await("ApplyFailed", "failed rule");
    config.objects(kind, with(widget, "spec.size = 2")).apply().await("ApplyFailed", "failed rule");
    config.objects(kind, widget).apply().await("ApplyFailed", "failed rule");
    operator.kill();
    operator.restart();
    recheck(config, "w");
    config.objects(kind, widget, configMap("unrelated", "x")).apply();

    config.await("ApplyFailed", "failed rule");
    assertThat(uid(group + "/v1/widgets", "w")).isEqualTo(uid);
  }

  @Test
  void aPodOrClaimGivesBackItsOwnShareOfAQuotaAndNoMore() {
    String pod =
        "{apiVersion: v1, kind: Pod, metadata: {name: p, annotations: {dhall-operator.dev/recreate: enabled}}, spec: {containers: [{name: %s, image: c, resources: {requests: {cpu: %s}}}]}}";
    UnaryOperator<String> claim =
        storage ->
            recreated(with(Samples.claim("data"), "spec.storageClassName = \"" + storage + "\""));
    Config config = applied(Yaml.dhall(pod.formatted("a", "500m")), claim.apply("slow"));
    kubectl("create", "quota", "full", "--hard=requests.cpu=600m,requests.storage=1Gi");
    Eventually.until(
        "the quota", () -> live("resourcequotas", "full").at("/status/used").size() == 2);
    String uid = uid("pods", "p");

    config.objects(Yaml.dhall(pod.formatted("b", "700m")), claim.apply("slow"));
    config.apply().await("ApplyFailed", "exceeded quota");
    assertThat(uid("pods", "p")).isEqualTo(uid);
    config.objects(Yaml.dhall(pod.formatted("b", "600m")), claim.apply("fast")).apply();

    // No controller here lifts the claim's protection.
    Eventually.until("the deletion", () -> !isIntact(live("persistentvolumeclaims", "data")));
    patch("pvc", "data", Samples.NO_FINALIZERS);
    config.await("Applied");
    assertThat(live("pods", "p").at("/spec/containers/0/name").asText()).isEqualTo("b");
    assertThat(live("persistentvolumeclaims", "data").at("/spec/storageClassName").asText())
        .isEqualTo("fast");
  }

  @Test
  void theAnnotationCountsOnTheLiveObjectOnlyIfSomeoneElsePutItThere() {
    UnaryOperator<String> frozen = value -> with(configMap("settings", value), "immutable = True");
    Config config = applied(recreated(frozen.apply("old")));

    config.objects(frozen.apply("new")).apply().await("ApplyFailed", "immutable");
    config.objects(frozen.apply("old")).apply().await("Applied");
    kubectl("annotate", "configmap/settings", "dhall-operator.dev/recreate=enabled");
    config
        .objects(annotated(frozen.apply("new"), "recreate", "disabled"))
        .apply()
        .await("ApplyFailed", "immutable");
    config.objects(frozen.apply("new")).apply().await("Applied");

    assertThat(value("settings")).isEqualTo("new");
  }

  @Test
  void aDefinitionIsNeverRecreatedToBeRidOfAStoredVersion() {
    grantClusterWide("customresourcedefinitions");
    String group = tenant.namespace() + ".test";
    Config config = applied(Yaml.dhall(WidgetKind.definition(group, "v1alpha1", "v1alpha1")));
    ObjectNode moved = WidgetKind.definition(group, "v1", "v1");
    moved.withObject("/metadata/annotations").put("dhall-operator.dev/recreate", "enabled");

    config.objects(Yaml.dhall(moved)).apply().await("ApplyFailed", "storedVersions");

    assertThat(config.diagnostic("hint")).contains("rewritten");
  }

  private static String recreated(String object) {
    return annotated(object, "recreate", "enabled");
  }
}
