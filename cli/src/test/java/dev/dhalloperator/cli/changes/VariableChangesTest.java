package dev.dhalloperator.cli.changes;

import static dev.dhalloperator.cli.changes.Project.configMap;
import static dev.dhalloperator.cli.changes.Project.manifest;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.cli.Dhallctl;
import dev.dhalloperator.testing.TestRepository;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Variables whose values are in the cluster, and secrets. */
class VariableChangesTest {
  private final Project project;
  private final TestRepository git;

  VariableChangesTest(@TempDir Path scratch) throws Exception {
    project = new Project(scratch);
    git = project.git;
  }

  private static final String TOKEN =
      "env: [ { name: TOKEN, valueFrom: { secretKeyRef: { name: shop, key: token } } } ]";
  private static final String REGION =
      "env: [ { name: REGION, valueFrom: { configMapKeyRef: { name: c, key: r, optional: true } } } ]";

  private void edit(String variables, String before, String after) throws Exception {
    git.write("a.yaml", manifest("a", before, variables)).commit();
    git.write("a.yaml", manifest("a", after, variables));
  }

  @Test
  void anUnknownValueIsNoChangeWhereverItsObjectMoves() throws Exception {
    String one = configMap("one", "env:TOKEN as Text");
    String two = configMap("two", "\"x${env:TOKEN as Text}\"");
    edit(TOKEN, "[ %s, %s ]".formatted(one, two), "[ %s, %s ]".formatted(two, one));

    assertThat(project.run("--fail-on", "change").success())
        .contains("compared without the value of TOKEN", "No changes");
  }

  @Test
  void showsAnEditAroundAnUnknownValue() throws Exception {
    edit(
        TOKEN,
        configMap("a", "\"Basic ${env:TOKEN as Text}\""),
        configMap("a", "\"Bearer ${env:TOKEN as Text}\""));

    assertThat(project.run().success()).contains("Bearer <key token of Secret shop>");
  }

  @Test
  void anotherKeyIsAChangeEvenIfAValueIsGiven() throws Exception {
    String expression = configMap("a", "env:TOKEN as Text");
    git.write("a.yaml", manifest("a", expression, TOKEN)).commit();
    git.write("a.yaml", manifest("a", expression, TOKEN.replace("key: token", "key: other")));

    assertThat(project.changes()).containsExactly("team/a: Update a");
    assertThat(project.changes("--env", "TOKEN=hunter2")).containsExactly("team/a: Update a");
  }

  @Test
  void findsANewWayOfEscapingAnUnknownValue() throws Exception {
    edit(
        TOKEN,
        configMap("a", "env:TOKEN as Text"),
        configMap("a", "Text/replace \"@\" \"%40\" (env:TOKEN as Text)"));

    assertThat(project.run().success()).contains("Update ConfigMap team/a", "<hidden, new>");
  }

  @Test
  void showsAnEditOfAFallback() throws Exception {
    edit(
        REGION,
        configMap("a", "env:REGION as Text ? \"north\""),
        configMap("a", "env:REGION as Text ? \"south\""));

    assertThat(project.run().success()).contains("+  value: south");
    assertThat(project.changes("--env", "REGION=west")).isEmpty();
  }

  @Test
  void saysWhatAValueReadAsCodeLeavesOpen() throws Exception {
    edit(TOKEN, configMap("a", "Natural/show env:TOKEN"), configMap("b", "Natural/show env:TOKEN"));

    assertThat(project.run().success()).contains("not decided", "--env", "could not be compared");
  }

  @Test
  void aFaultIsNotExcusedByAnUnknownValue() throws Exception {
    edit(TOKEN, configMap("a", "env:TOKEN as Text"), configMap("a", "(env:TOKEN as Text) + 1"));

    assertThat(project.faults()).containsExactly("team/a: TypeError");
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "markdown", "json"})
  void aGivenSecretShowsNowhere(String format) throws Exception {
    String objects =
        """
        let t = IMPORT let hidden = Text/replace "hun" "HUN-" t in \
        { a = { apiVersion = "v1", kind = "ConfigMap", metadata.name = "copy"\
        , data = [ { mapKey = "level", mapValue = "LEVEL" }, { mapKey = "t", mapValue = hidden }\
        , { mapKey = t, mapValue = "LEVEL" } ] }\
        , b = { apiVersion = "v1", kind = "ConfigMap", metadata.name = hidden, data.x = "LEVEL" } }\
        """;
    for (Map.Entry<String, String> way :
        Map.of("env:TOKEN as Text", "hunter2", "env:TOKEN", "\"hunter2\"").entrySet()) {
      String expression = objects.replace("IMPORT", way.getKey());
      edit(TOKEN, expression.replace("LEVEL", "info"), expression.replace("LEVEL", "debug"));

      Dhallctl.Result result = project.run("-o", format, "--env", "TOKEN=" + way.getValue());
      assertThat(result.success() + result.err()).contains("level: debug").doesNotContain("ter2");
    }
  }

  @Test
  void hidesAGivenSecretThatTheBaseHasWrittenOut() throws Exception {
    git.write("a.yaml", manifest("a", configMap("a", "\"Bearer hunter2\""))).commit();
    git.write("a.yaml", manifest("a", configMap("a", "\"Bearer ${env:TOKEN as Text}\""), TOKEN));

    assertThat(project.run("--env", "TOKEN=hunter2").success())
        .contains("<hidden, old>")
        .doesNotContain("hunter2");
  }

  @Test
  void masksTheValuesOfASecret() throws Exception {
    String secret =
        "{ apiVersion = \"v1\", kind = \"Secret\", metadata.name = \"s\", stringData.p = \"%s\" }";
    edit("", secret.formatted("hunter1"), secret.formatted("hunter2"));

    assertThat(project.run().success()).contains("Update Secret team/s").doesNotContain("hunter");
  }
}
