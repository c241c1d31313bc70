package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.all;
import static dev.dhalloperator.operator.reconcile.Samples.configMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.testing.Checkout;
import dev.dhalloperator.testing.CommandResult;
import dev.dhalloperator.testing.Eventually;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** dhallctl plan, through kubectl, as a user who may plan and do nothing else. */
class PlanCommandIT extends PlannerFixture {
  @AfterEach
  void noPlanIsLeft() {
    assertThat(plans()).isEmpty();
  }

  @Test
  void showsWhatAManifestWouldDoAndChangesNothing() throws Exception {
    Config app = applied(configMap("kept", "one"), configMap("dropped", "x"));
    repository.write(
        "app.json", app.objects(configMap("kept", "two"), configMap("new", "y")).manifest());

    CommandResult result = plan("app.json", "--fail-on=prune");

    assertThat(result.stdout())
        .contains("Prune ConfigMap %s/dropped (%<s/app)".formatted(tenant.namespace()))
        .contains("\n-  value: one\n+  value: two\n")
        .endsWith("Changes in 1 config: 1 to create, 1 to update, 1 to prune.\n");
    assertThat(result.stderr()).contains("1 object would be deleted");
    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(value("kept")).isEqualTo("one");
    assertThat(exists("configmaps", "new")).isFalse();
  }

  @Test
  void plansEachConfigOfAStreamThoughOneIsOutOfReach() throws Exception {
    ObjectNode elsewhere = (ObjectNode) parse(config("far").objects(configMap("c", "")).manifest());
    elsewhere.withObject("/metadata").put("namespace", "kube-public");
    String stream =
        String.join(
            "\n---\n",
            "apiVersion: v1\nkind: Service",
            elsewhere.toString(),
            config("near").objects(configMap("c", "")).manifest());
    ProcessBuilder command = planCommand("-o", "json");
    command.redirectInput(Files.writeString(home.resolve("stdin"), stream).toFile());

    CommandResult result = run(command);

    JsonNode configs = parse(result.stdout()).path("configs");
    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(configs.at("/0/diagnostics/0/message").asText())
        .contains("no right to create dhallplans in the namespace kube-public")
        .contains("the role dhall-operator-planner");
    assertThat(configs.at("/1/state").asText()).isEqualTo("added");
    assertThat(configs.at("/1/changes/0/action").asText()).isEqualTo("Create");
  }

  @Test
  void plansUncommittedFilesWithTheClustersVariablesAndNamesThemInFaults() throws Exception {
    kubectl("create", "configmap", "settings", "--from-literal=region=north");
    Map<String, Object> key = Map.of("name", "settings", "key", "region");
    repository
        .write("prod/app.dhall", configMap("made", "${../lib/value.dhall}"))
        .write("lib/value.dhall", "\"one\"")
        .commit();
    Config app =
        fromGit("app")
            .set(
                "env",
                List.of(Map.of("name", "REGION", "valueFrom", Map.of("configMapKeyRef", key))))
            .apply()
            .await("Applied");
    repository.write("app.json", app.manifest()).write("lib/value.dhall", "env:REGION as Text");

    assertThat(plan("app.json", "--source=.").orThrow())
        .contains("-  value: one\n+  value: north\n");

    repository.write("lib/value.dhall", "\n(env:REGION as Text) ++ 1");
    CommandResult faulty = plan("--name=app", "--source=../checkout", "--error-format=github");
    assertThat(faulty.exitCode()).isEqualTo(1);
    assertThat(faulty.stderr())
        .startsWith("::error file=../checkout/lib/value.dhall,line=2,")
        .contains("title=TypeError", "++ 1");

    repository.write("lib/value.dhall", "\"" + "x".repeat(1_100_000) + "\"");
    assertThat(plan("app.json", "--source=.").stderr())
        .contains("a plan can carry 1 MiB; the largest: lib/value.dhall", "--ref");
  }

  @Test
  void plansAStoredConfigAtABranchATagOrACommit() throws Exception {
    repository.write("prod/app.dhall", configMap("made", "one")).commit();
    fromGit("app").apply().await("Applied");
    repository.git("switch", "--quiet", "--create", "next");
    String commit = repository.write("prod/app.dhall", configMap("made", "two")).commit();
    repository.git("tag", "v2");

    for (String ref : List.of("next", "refs/tags/v2", commit)) {
      assertThat(plan("--name=app", "--ref=" + ref).orThrow())
          .contains("+  value: two", "sha1:" + commit);
    }
    assertThat(plan("--name=app", "--fail-on=change").orThrow())
        .contains("No changes in 1 config.");
    assertThat(plan("--name=app", "--ref=gone").stderr()).contains("SourceError", "gone");
  }

  @Test
  void saysWhyItCannotPlan() throws Exception {
    Config app = applied(configMap("made", "one"));
    repository.write("app.json", app.expression(all(configMap("Not_A_Name", ""))).manifest());

    assertThat(plan("--name=app", "--ref=next").stderr()).contains("--ref needs spec.source.git");
    assertThat(plan("--name=gone").stderr()).contains("there is no DhallConfig gone");
    assertThat(plan("app.json").stderr()).contains("Not_A_Name", "app.json:1:1");
  }

  @Test
  void removesItsPlanWhenNoOperatorAnswersOrItIsInterrupted() throws Exception {
    repository.write("app.json", ofAnAbsentShard("app"));
    ProcessBuilder command = planCommand("app.json");

    Process process = command.start();
    try {
      Eventually.until(
          "the watch",
          () -> process.children().anyMatch(child -> child.info().toString().contains("--watch")));
      assertThat(plans()).isNotEmpty();
    } finally {
      process.destroy();
    }

    assertThat(resultOf(command, process).stderr()).doesNotContain("dhallctl:", "Exception");
    assertThat(plans()).isEmpty();
  }

  @Test
  void blamesTheOperatorOnceAndNotTheClusterWhenTimeRunsOut() throws Exception {
    for (String name : List.of("a", "b", "c", "d", "e")) {
      repository.write("configs/" + name + ".json", ofAnAbsentShard(name));
    }

    assertThat(plan("configs", "--timeout=12s").stderr())
        .contains("warning: no answer in 10s", "its turn did not come within --timeout 12s")
        .containsOnlyOnce("no operator answered")
        .doesNotContain("did not answer");
  }

  @Test
  void removesItsPlanThoughKubectlIsSetToAskFirst() throws Exception {
    Files.writeString(
        Files.createDirectories(home.resolve(".kube")).resolve("kuberc"),
        """
        apiVersion: kubectl.config.k8s.io/v1beta1
        kind: Preference
        defaults: [ { command: delete, options: [ { name: interactive, default: "true" } ] } ]
        """);
    repository.write("app.json", config("app").objects(configMap("c", "")).manifest());

    plan("app.json").orThrow();

    assertThat(plans()).isEmpty();
  }

  @Test
  void saysThatAConfigStaysSuspendedUnlessItsManifestResumesIt() throws Exception {
    Config app = applied(configMap("made", "one"));
    patch("dhallconfig", "app", "{\"spec\": {\"suspend\": true}}");
    repository.write("silent.json", app.manifest());
    repository.write("resuming.json", app.set("suspend", false).manifest());

    assertThat(plan("silent.json").orThrow()).contains("suspended, so nothing is applied");
    assertThat(plan("resuming.json").orThrow()).doesNotContain("suspended");
  }

  private String ofAnAbsentShard(String name) {
    ObjectNode manifest = (ObjectNode) parse(config(name).objects(configMap("c", "")).manifest());
    manifest.withObject("/metadata/labels").put("dhall-operator.dev/shard", "absent");
    return manifest.toString();
  }

  private String plans() {
    return kubectl("get", "dhallplans", "--output=name");
  }

  private CommandResult plan(String... arguments) throws IOException, InterruptedException {
    return run(planCommand(arguments));
  }

  private ProcessBuilder planCommand(String... arguments) {
    List<String> words =
        new ArrayList<>(List.of(Checkout.resolve("bin/dhallctl").toString(), "plan"));
    words.add("--kubeconfig=" + kubeconfig);
    words.addAll(List.of(arguments));
    return command(words);
  }
}
