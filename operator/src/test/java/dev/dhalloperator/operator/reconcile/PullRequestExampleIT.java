package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.configMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.dhalloperator.testing.Checkout;
import dev.dhalloperator.testing.Programs;
import dev.dhalloperator.testing.Script;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;

/** Runs the scripts of examples/pull-request as GitHub would. Only {@code gh} is a stand-in. */
class PullRequestExampleIT extends PlannerFixture {
  /** Notes each write, and lists a comment once there has been one. */
  private static final String GH =
      """
      #!/bin/sh
      case $* in
        *--method*) { echo "$*"; cat "${7#body=@}"; } >>~/posted ;;
        *) [ ! -f ~/posted ] || echo 42 ;;
      esac
      """;

  @Test
  void postsTheComparisonAndSumsUpThePlan() throws Exception {
    var _ = Programs.find("curl", "curl");
    mergeAPullRequest();
    Path tools = Files.createDirectories(home.resolve("tools"));
    Path archive = Path.of(Script.run("cli/dist", Map.of(), tools.toString()).orThrow().strip());
    byte[] digest = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(archive));
    Path gh = Files.writeString(tools.resolve("gh"), GH);
    Files.setPosixFilePermissions(gh, PosixFilePermissions.fromString("rwx------"));
    Files.writeString(home.resolve("path"), tools + "\n");
    Map<String, String> expressions =
        Map.of(
            "${{ vars.DHALLCTL_URL }}",
            cluster.web().serve(tools) + "/" + archive.getFileName(),
            "${{ vars.DHALLCTL_SHA256 }}",
            HexFormat.of().formatHex(digest),
            "${{ secrets.PLANNER_KUBECONFIG }}",
            Files.readString(kubeconfig),
            "${{ github.token }}",
            "unused",
            "${{ github.event.pull_request.number }}",
            "7");

    File workflow = Checkout.resolve("examples/pull-request/validate.yaml").toFile();
    for (JsonNode step : new YAMLMapper().readTree(workflow).at("/jobs/validate/steps")) {
      if (step.has("run")) {
        runStep(step, expressions);
      }
      if (step.path("env").has("GH_TOKEN")) {
        // As after a second push.
        runStep(step, expressions);
      }
    }

    assertThat(home.resolve("posted"))
        .content()
        .containsSubsequence(
            "POST repos/team/apps/issues/7/comments",
            "\n<!-- dhallctl changes -->\n",
            "+  value: two",
            "PATCH repos/team/apps/issues/comments/42",
            "+  value: two");
    assertThat(home.resolve("summary"))
        .content()
        .containsSubsequence("+  value: two", "Compared with `the cluster`", "+  value: two");
  }

  private void mergeAPullRequest() throws IOException, InterruptedException {
    Config app = fromGit("app");
    repository.write("clusters/app.json", app.manifest());
    repository.write("prod/app.dhall", configMap("made", "one")).commit();
    app.apply().await("Applied");
    repository.git("switch", "--quiet", "--create", "next");
    repository.write("prod/app.dhall", configMap("made", "two")).commit();
    repository.git("switch", "--quiet", "--detach", "main");
    repository.git("merge", "--quiet", "--no-ff", "--no-edit", "next");
  }

  private void runStep(JsonNode step, Map<String, String> expressions)
      throws IOException, InterruptedException {
    String script = step.path("run").asText();
    assertThat(script).as("a script that an expression could alter").doesNotContain("${{");
    ProcessBuilder command =
        command(List.of("bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", script));
    Map<String, String> environment = command.environment();
    for (Map.Entry<String, JsonNode> variable : step.path("env").properties()) {
      String expression = variable.getValue().asText();
      environment.put(
          variable.getKey(), Objects.requireNonNull(expressions.get(expression), expression));
    }
    for (String folder : Files.readAllLines(home.resolve("path"))) {
      environment.put("PATH", folder + File.pathSeparator + environment.get("PATH"));
    }
    environment.put("no_proxy", "*");
    environment.put("RUNNER_TEMP", home.toString());
    environment.put("GITHUB_REPOSITORY", "team/apps");
    environment.put("GITHUB_PATH", home.resolve("path").toString());
    environment.put("GITHUB_STEP_SUMMARY", home.resolve("summary").toString());
    run(command).orThrow();
  }
}
