package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.DEFINITIONS;
import static dev.dhalloperator.operator.reconcile.Samples.NO_FINALIZERS;
import static dev.dhalloperator.operator.reconcile.Samples.annotated;
import static dev.dhalloperator.operator.reconcile.Samples.claim;
import static dev.dhalloperator.operator.reconcile.Samples.configMap;
import static dev.dhalloperator.operator.reconcile.Samples.held;
import static dev.dhalloperator.operator.reconcile.Samples.inNamespace;
import static dev.dhalloperator.operator.reconcile.Samples.namespace;
import static dev.dhalloperator.operator.reconcile.Samples.widget;
import static dev.dhalloperator.operator.reconcile.Samples.widgetDefinition;
import static org.assertj.core.api.Assertions.assertThat;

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
  }
}
