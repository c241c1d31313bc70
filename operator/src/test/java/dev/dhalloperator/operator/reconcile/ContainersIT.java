package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.DEFINITIONS;
import static dev.dhalloperator.operator.reconcile.Samples.NO_FINALIZERS;
import static dev.dhalloperator.operator.reconcile.Samples.annotated;
import static dev.dhalloperator.operator.reconcile.Samples.claim;
import static dev.dhalloperator.operator.reconcile.Samples.configMap;
import static dev.dhalloperator.operator.reconcile.Samples.held;
import static dev.dhalloperator.operator.reconcile.Samples.inNamespace;
import static dev.dhalloperator.operator.reconcile.Samples.namespace;
import static dev.dhalloperator.operator.reconcile.Samples.object;
import static dev.dhalloperator.operator.reconcile.Samples.widget;
import static dev.dhalloperator.operator.reconcile.Samples.widgetDefinition;
import static dev.dhalloperator.operator.reconcile.Samples.with;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A Namespace or a CRD that may be pruned never takes a protected object with it. */
class ContainersIT extends OperatorFixture {
  private static final String STAYING = configMap("staying", "x");

  private String inner;
  private String group;
  private String widgets;
  private String namespace;

  @BeforeEach
  void allowContainers() {
    grantClusterWide(
        "namespaces",
        "customresourcedefinitions",
        "widgets",
        "configmaps",
        "persistentvolumeclaims");
    inner = tenant.namespace() + "-inner";
    group = tenant.namespace() + ".test";
    widgets = group + "/v1/widgets";
    namespace = annotated(namespace(inner), "prune", "enabled");
  }

  @Test
  void aKeptObjectProtectsItsContainersAcrossPassesAndARestart() {
    Config config =
        applied(
            STAYING,
            namespace,
            annotated(widgetDefinition(group), "prune", "enabled"),
            inNamespace(annotated(widget(group, "kept"), "prune", "disabled"), inner),
            inNamespace(held(widget(group, "slow")), inner));

    config.objects(STAYING).apply().await("Progressing", "slow");
    operator.restart();
    patch("widgets." + group, "slow", NO_FINALIZERS, "--namespace=" + inner);

    assertThat(config.await("Applied").inventory()).containsExactly("ConfigMap/staying");
    assertThat(
            List.of(
                live("namespaces", inner),
                live(DEFINITIONS, "widgets." + group),
                live(inner, widgets, "kept")))
        .allMatch(object -> isIntact(object) && !isMarked(object));
  }

  @Test
  void whatAnEarlierEditReleasedStillProtectsItsContainers() {
    String definition = annotated(widgetDefinition(group), "prune", "enabled");
    Config config =
        applied(
            STAYING,
            namespace,
            definition,
            inNamespace(claim("data"), inner),
            annotated(widget(group, "kept"), "prune", "disabled"));
    config.objects(STAYING, namespace, definition).apply().await("Applied");

    config.objects(STAYING).apply().await("Applied");

    assertThat(List.of(live("namespaces", inner), live(DEFINITIONS, "widgets." + group)))
        .allMatch(object -> isIntact(object) && !isMarked(object));
    config.awaitEvent("Released", "Namespace " + inner);
  }

  @Test
  void anotherConfigsObjectProtectsItAndThePlanSaysSo() {
    Config config = applied(STAYING, namespace);
    config("other").objects(inNamespace(configMap("theirs", "x"), inner)).apply().await("Applied");

    config.objects(STAYING).set("mode", "Plan").apply().await("Planned", "release 1");
    config.set("mode", "Apply").apply().await("Applied");

    assertThat(isIntact(live("namespaces", inner))).isTrue();
  }

  @Test
  void anObjectThatSomeoneHasAnnotatedByHandProtectsIt() {
    Config config = applied(namespace);
    kubectl("create", "configmap", "notes", "--namespace=" + inner);
    kubectl(
        "annotate",
        "configmap",
        "notes",
        "dhall-operator.dev/prune=disabled",
        "--namespace=" + inner);

    config.delete().awaitGone();

    assertThat(isIntact(live("namespaces", inner))).isTrue();
  }

  @Test
  void aReleasedObjectOfWhichTheConfigSetNothingProtectsIt() {
    Config config = applied(STAYING, namespace);
    config("other")
        .set("deletionPolicy", "Orphan")
        .objects(inNamespace(object("v1", "ConfigMap", "filled", ""), inner))
        .apply()
        .await("Applied")
        .delete()
        .awaitGone();
    patch("configmap", "filled", "{\"data\": {\"key\": \"x\"}}", "--namespace=" + inner);

    config.objects(STAYING).apply().await("Applied");

    assertThat(isIntact(live("namespaces", inner))).isTrue();
    assertThat(live(inner, "configmaps", "filled").at("/metadata/annotations")).isEmpty();
  }

  @Test
  void containersWaitWhileWhatTheyMayHoldIsNotServed() {
    String definition = annotated(widgetDefinition(group), "prune", "enabled");
    String kept = inNamespace(annotated(widget(group, "kept"), "prune", "disabled"), inner);
    Config config = applied(STAYING, namespace, definition, kept);
    config.objects(STAYING, namespace, definition).apply().await("Applied");
    config.set("suspend", true).apply().await("Suspended");
    var kind = new WidgetKind(cluster, group).serve();

    config.objects(STAYING).set("suspend", false).apply();

    config.await("PruneFailed", "while widgets." + group + " is not served");
    assertThat(config.status().path("diagnostics")).hasSize(2);
    kind.serve("v1");
    config.await("Applied");
    assertThat(
            List.of(
                live("namespaces", inner),
                live(DEFINITIONS, "widgets." + group),
                live(inner, widgets, "kept")))
        .allMatch(OperatorFixture::isIntact);
  }

  @Test
  void aKindThatWasRetiredLongAgoHoldsUpNoNamespace() {
    Config config = applied(STAYING, namespace);
    new WidgetKind(cluster, group).serve("v1").serve();
    JsonNode entries = live(DEFINITIONS, "widgets." + group).at("/metadata/managedFields");
    // The server ignores a change to the times alone.
    entries.forEach(
        entry -> ((ObjectNode) entry).put("time", "2020-01-01T00:00:00Z").put("manager", "past"));
    patch("crd", "widgets." + group, "{\"metadata\": {\"managedFields\": " + entries + "}}");

    config.objects(STAYING).apply().await("Applied");

    assertThat(exists("namespaces", inner)).isFalse();
  }

  @Test
  void aDefinitionIsRecreatedOnlyOnceItHoldsNothingProtected() {
    String definition = annotated(widgetDefinition(group), "recreate", "enabled");
    Config config = applied(definition);
    Config other = config("other").objects(widget(group, "theirs")).apply().await("Applied");

    config.objects(with(definition, "spec.scope = \"Cluster\"")).apply();

    config.await("ApplyFailed", "would delete a protected object");
    assertThat(isIntact(live(widgets, "theirs"))).isTrue();
    other.delete().awaitGone();
    config.await("Applied");
    assertThat(live(DEFINITIONS, "widgets." + group).at("/spec/scope").asText())
        .isEqualTo("Cluster");
  }

  @Test
  void containersOfNothingProtectedAreDeletedAsPlanned() {
    Config config =
        applied(
            STAYING,
            namespace,
            annotated(widgetDefinition(group), "prune", "enabled"),
            inNamespace(widget(group, "going"), inner));
    kubectl("create", "configmap", "nobodys", "--namespace=" + inner);

    config.objects(STAYING).set("mode", "Plan").apply().await("Planned", "would prune 3");
    config.set("mode", "Apply").apply().await("Applied");

    assertThat(exists("namespaces", inner)).isFalse();
    assertThat(exists(DEFINITIONS, "widgets." + group)).isFalse();
    config.awaitEvent("Pruned", "Namespace " + inner, "CustomResourceDefinition");
  }
}
