package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.DEFINITIONS;
import static dev.dhalloperator.operator.reconcile.Samples.annotated;
import static dev.dhalloperator.operator.reconcile.Samples.claim;
import static dev.dhalloperator.operator.reconcile.Samples.configMap;
import static dev.dhalloperator.operator.reconcile.Samples.deployment;
import static dev.dhalloperator.operator.reconcile.Samples.inNamespace;
import static dev.dhalloperator.operator.reconcile.Samples.job;
import static dev.dhalloperator.operator.reconcile.Samples.namespace;
import static dev.dhalloperator.operator.reconcile.Samples.object;
import static dev.dhalloperator.operator.reconcile.Samples.widget;
import static dev.dhalloperator.operator.reconcile.Samples.widgetDefinition;
import static dev.dhalloperator.operator.reconcile.Samples.with;
import static dev.dhalloperator.operator.reconcile.Yaml.dhall;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.testing.AuditTrail;
import dev.dhalloperator.testing.Eventually;
import dev.dhalloperator.testing.GitHttpBackend;
import dev.dhalloperator.testing.TestRepository;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a DhallPlan says of a change that can be made. */
class DhallPlanIT extends OperatorFixture {

  @Test
  void itShowsEachChangeWithItsDiffAndWritesNothingButItsStatus() {
    Config config =
        applied(deployment("web", 1), configMap("old", "x"), configMap("same", "x"), claim("data"));
    config.awaitEvent("Created");
    JsonNode before = config.live();
    AuditTrail trail = cluster.audit();

    config.objects(deployment("web", 2), configMap("new", "y"), configMap("same", "x"));
    Plan plan = planOf(config).await("Planned", "create 1, update 1, prune 1, release 1");

    assertThat(plan.actions())
        .containsExactly(
            "Prune ConfigMap/old",
            "Create ConfigMap/new",
            "Update Deployment/web",
            "Release PersistentVolumeClaim/data");
    assertThat(plan.edits("Deployment/web")).containsExactly("-replicas: 1", "+replicas: 2");
    assertThat(plan.edits("ConfigMap/old")).contains("-value: x").allMatch(e -> e.startsWith("-"));
    assertThat(plan.field("ConfigMap/new", "diff"))
        .contains("+  name: new")
        .doesNotContain("uid", "Timestamp", "dhall-operator.dev");
    assertThat(plan.edits("PersistentVolumeClaim/data"))
        .anyMatch(line -> line.startsWith("-dhall-operator.dev/owner"));
    assertThat(plan.status().findValues("untried")).isEmpty();
    assertThat(trail.writes(tenant.namespace()))
        .extracting(write -> write.resource() + "/" + write.subresource())
        .containsExactly("dhallplans/status");
    assertThat(config.live()).isEqualTo(before);
  }

  @Test
  void theConfigIsStillRepairedToWhatItWasAndNotToTheProposal() {
    Config config = applied(configMap("settings", "applied"));
    planOf(config.objects(configMap("settings", "proposed"))).await("Planned");

    patch("configmaps", "settings", "{\"data\": {\"value\": \"edited\"}}");

    awaitValue("settings", "applied");
    assertThat(operator.metrics()).contains("dhall_plan_duration_seconds_count{reason=\"Planned\"");
  }

  @Test
  void withoutAProposalItPlansTheConfigsOwnSpecEvenIfThatIsSuspendedOrWaits() {
    Config config = applied(configMap("settings", "one"));
    planWith("{ configName: app }").await("Planned", "change nothing");

    config.objects(configMap("settings", "two")).setJson("dependsOn", "[{\"name\": \"absent\"}]");
    config.set("suspend", true).apply().await("Suspended");

    assertThat(planWith("{ configName: app }").await("Planned").edits("ConfigMap/settings"))
        .containsExactly("-value: one", "+value: two");
    planWith("{ configName: other }").await("InvalidSpec", "there is no DhallConfig other");
  }

  @Test
  void itUsesTheConfigsSourcesAndVariables(@TempDir Path root) throws Exception {
    var repository = new TestRepository(root.resolve("shop"));
    String url = cluster.web().serve(new GitHttpBackend(root)) + "/shop";
    repository.write("app.dhall", configMap("made", "main")).commit();
    Config config = config("app").expression("./app.dhall");
    config.set("source", Map.of("git", Map.of("url", url, "ref", Map.of("branch", "main"))));
    config.apply().await("Applied");
    repository.git("checkout", "-b", "next");
    String commit =
        repository.write("app.dhall", configMap("made", "${env:ZONE as Text}")).commit();
    kubectl("create", "configmap", "facts", "--from-literal=zone=north");

    config.set("source", Map.of("git", Map.of("url", url, "ref", Map.of("branch", "next"))));
    config.set(
        "env",
        Yaml.tree("env: [{name: ZONE, valueFrom: {configMapKeyRef: {name: facts, key: zone}}}]")
            .path("env"));
    Plan plan = planOf(config).await("Planned");

    assertThat(plan.edits("ConfigMap/made")).containsExactly("-value: main", "+value: north");
    assertThat(plan.status().path("sourceRevision").asText()).isEqualTo("next@sha1:" + commit);
  }

  @Test
  void aNewObjectShowsItsDefaultsButNothingThatTheServerWillChooseAnew() {
    ObjectNode service = Shop.service("web");
    service.withObject("/spec").put("type", "NodePort");
    String pod =
        object("v1", "Pod", "p", "spec.containers = [ { name = \"a\", image = \"a:1\" } ]");
    Config config = config("app").objects(dhall(service), job("once", "job:1"), pod);

    Plan plan = planOf(config).await("Planned", "create 3");

    assertThat(plan.field("Service/web", "diff"))
        .contains("sessionAffinity: None")
        .doesNotContain("clusterIP", "nodePort");
    assertThat(plan.field("Job/once", "diff")).contains("job-name").doesNotContain("uid");
    assertThat(plan.field("Pod/p", "diff")).contains("dnsPolicy").doesNotContain("kube-api-access");
    assertThat(config.live().isMissingNode()).isTrue();
  }

  @Test
  void anAdoptionShowsWhatIsTakenFromThePredecessor() {
    tenant.apply(Shop.configMap("theirs").toString());
    Config config = config("app").objects(configMap("theirs", "ours")).set("adopt", true);

    Plan plan = planOf(config).await("Planned");

    assertThat(plan.actions()).containsExactly("Adopt ConfigMap/theirs");
    assertThat(plan.edits("ConfigMap/theirs"))
        .contains("-other: two", "+value: ours")
        .anyMatch(line -> line.startsWith("+dhall-operator.dev/owner"));
  }

  @Test
  void whatTheServerCannotTryIsMarkedAndShownAsRendered() {
    grantClusterWide("namespaces", "customresourcedefinitions", "widgets", "configmaps");
    String name = tenant.namespace() + "-new";
    String group = name + ".test";
    Config config = applied(job("once", "job:1"));
    config.objects(
        annotated(job("once", "job:2"), "recreate", "enabled"),
        namespace(name),
        inNamespace(configMap("inside", "here"), name),
        widgetDefinition(group),
        widget(group, "w"));

    Plan plan = planOf(config).await("Planned", "3 of these could not be tried");

    assertThat(plan.field("ConfigMap/inside", "untried")).contains("Namespace", name);
    assertThat(plan.edits("ConfigMap/inside")).contains("+value: here");
    assertThat(plan.field("Widget/w", "untried")).contains("widgets." + group);
    assertThat(plan.edits("Widget/w")).contains("+size: 1");
    assertThat(plan.actions()).startsWith("Recreate Job/once");
    assertThat(plan.field("Job/once", "untried")).contains("old object");
    assertThat(plan.edits("Job/once"))
        .anyMatch(line -> line.matches("\\+.*image: .?job:2.?"))
        .noneMatch(line -> line.contains("dnsPolicy"));
  }

  @Test
  void aReplacementDoesNotSeemToKeepTheOldAddress() {
    String service =
        annotated(
            object("v1", "Service", "db", "spec.ports = [ { port = 80 } ]"), "recreate", "enabled");
    Config config = applied(service);
    String address = live("services", "db").at("/spec/clusterIP").asText();

    Plan plan = planOf(config.objects(with(service, "spec.clusterIP = \"None\""))).await("Planned");

    assertThat(plan.actions()).containsExactly("Recreate Service/db");
    assertThat(plan.field("Service/db", "diff").lines().filter(line -> line.contains(address)))
        .hasSize(2)
        .allMatch(line -> line.startsWith("-"));
  }

  @Test
  void anInstanceIsUntriedIfItsDefinitionChangesWithIt() {
    grantClusterWide("customresourcedefinitions", "widgets");
    String group = tenant.namespace() + ".test";
    Config config = applied(widgetDefinition(group), widget(group, "w"));
    config.objects(
        widgetDefinition(group, "{ size = { type = \"integer\", maximum = 1 } }"),
        with(widget(group, "w"), "spec.size = 2"));

    Plan plan = planOf(config).await("Planned");

    assertThat(plan.field("Widget/w", "untried")).contains("widgets." + group);
    assertThat(plan.edits("Widget/w")).containsExactly("-size: 1", "+size: 2");
  }

  @Test
  void tryingToPruneANamespaceAndADefinitionBeginsNoDeletion() {
    grantClusterWide("namespaces", "customresourcedefinitions", "widgets");
    String name = tenant.namespace() + "-old";
    Config config =
        applied(
            annotated(namespace(name), "prune", "enabled"),
            annotated(widgetDefinition(name + ".test"), "prune", "enabled"));

    planOf(config.objects().set("allowEmpty", true)).await("Planned", "prune 2");

    assertThat(isIntact(live("namespaces", name))).isTrue();
    assertThat(isIntact(live(DEFINITIONS, "widgets." + name + ".test"))).isTrue();
  }

  @Test
  void aPruneIsUntriedIfTheSameChangeMayGrantTheRightToIt() {
    String role =
        """
        apiVersion: rbac.authorization.k8s.io/v1
        kind: Role
        metadata: { name: deployer }
        rules: [ { apiGroups: [ "*" ], resources: [ "*" ], verbs: [ get, create, patch, escalate%s ] } ]
        """;
    tenant.addAccount("deployer");
    tenant.apply(role.formatted(""));
    String account = "--serviceaccount=" + tenant.namespace() + ":deployer";
    kubectl("create", "rolebinding", "deployer", "--role=deployer", account);
    Eventually.until("the role", () -> tenant.may("deployer", "get", "configmaps"));
    Config config = applied(configMap("old", "x"));
    config.objects(dhall(role.formatted(", delete")));
    config.set("serviceAccountName", "deployer").set("adopt", true);

    Plan plan = planOf(config).await("Planned");

    assertThat(plan.field("ConfigMap/old", "untried")).contains("Role", "deployer");
    assertThat(plan.edits("ConfigMap/old")).contains("-value: x");
    config.apply().await("Applied");
  }

  @Test
  void largeDiffsAreCutToFitAndSmallOnesStayWhole() {
    // The server stores each of these signs as six bytes.
    String lines =
        "${Natural/fold 9000 Text (\\(t : Text) -> t ++ \"<<<<<<<<<<<<<<<<<<<<\\n\") \"\"}";
    Stream<String> large = IntStream.range(0, 6).mapToObj(n -> configMap("large-" + n, lines));
    String[] objects =
        Stream.concat(large, Stream.of(configMap("small", "whole"))).toArray(String[]::new);

    Plan plan = planOf(config("app").objects(objects)).await("Planned", "create 7");

    assertThat(plan.changes()).hasSize(7);
    assertThat(plan.field("ConfigMap/large-0", "diff"))
        .hasSizeGreaterThan(30_000)
        .endsWith(" more lines are cut\n");
    assertThat(plan.field("ConfigMap/small", "diff")).contains("whole").doesNotContain("cut");
  }

  @Test
  void itCannotBeChangedAndGoesWhenItsTimeIsUp() {
    applied(configMap("settings", "x"));
    Plan kept = planWith("{ configName: app }").await("Planned");
    Plan brief = planWith("{ configName: app, ttl: 1s }");

    assertThat(kept.live().at("/spec/ttl").asText()).isEqualTo("10m");
    assertThatThrownBy(() -> patch("dhallplan", kept.name(), "{\"spec\": {\"configName\": \"b\"}}"))
        .hasMessageContaining("a plan cannot be changed");
    assertThatThrownBy(() -> planWith("{ configName: app, ttl: 25h }"))
        .hasMessageContaining("must be from 1s to 24h");
    Eventually.until("the plan to go", () -> brief.live().isMissingNode());
    assertThat(kept.isAnswered()).isTrue();
  }
}
