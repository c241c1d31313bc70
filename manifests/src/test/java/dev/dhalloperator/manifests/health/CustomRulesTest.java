package dev.dhalloperator.manifests.health;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.yaml.YamlReader;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CustomRulesTest {
  private static final ObjectId DATABASE = new ObjectId("example.org", "Database", "a", "b");

  private static Json yaml(String text) {
    return YamlReader.KUBECTL.read("test", text.getBytes(UTF_8)).getFirst().value();
  }

  private static CustomRules rules(String... entries) {
    return CustomRules.compile(
        HealthExpr.allOf(yaml("spec: {healthCheckExprs: " + List.of(entries) + "}")));
  }

  private static Health judge(CustomRules rules, ObjectId id, String object) {
    return HealthRules.judge(id, LivePart.of(yaml(object)), rules, _ -> false);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          IN_PROGRESS | inProgress is true       | {busy: true, broken: true, up: true}
          FAILED      | failed is true           | {busy: false, broken: true, up: true}
          CURRENT     | ''                       | {busy: false, broken: false, up: true}
          IN_PROGRESS | current is false         | {busy: false, broken: false, up: false}
          IN_PROGRESS | status.broken is missing | {busy: false, up: true}
          IN_PROGRESS | the latest generation    | {busy: false, broken: true, observedGeneration: 1}
          FAILED      | failed is true           | {busy: false, broken: true, observedGeneration: '1'}
          CURRENT     | ''                       | {busy: false, broken: false, up: true, conditions: [{type: Stalled, status: 'True'}]}
          """)
  void asksInFluxsOrder(Health.State state, String detail, String status) {
    CustomRules rules =
        rules(
            "{apiVersion: example.org/v1, kind: Database, current: status.up, failed: status.broken, inProgress: status.busy}");

    Health health = judge(rules, DATABASE, "{metadata: {generation: 2}, status: " + status + "}");

    assertThat(health.state()).isEqualTo(state);
    assertThat(health.detail()).contains(detail);
  }

  @Test
  void aKindsRuleComesBeforeItsGroupsWhateverTheVersion() {
    CustomRules rules =
        rules(
            "{apiVersion: example.org/v1, current: 'false'}",
            "{apiVersion: example.org/v9, kind: Database, current: 'false', failed: ''}");

    assertThat(judge(rules, DATABASE, "{}").detail()).contains("[1].current");
    assertThat(judge(rules, new ObjectId("example.org", "Queue", "a", "b"), "{}").detail())
        .contains("[0].current");
    assertThat(judge(rules, new ObjectId("example.net", "Database", "a", "b"), "{}"))
        .isEqualTo(Health.CURRENT);
  }

  @Test
  void aKindWithoutAStatusIsJudgedOnceItHasARule() {
    var secret = new ObjectId("", "Secret", "a", "b");

    assertThat(HealthRules.isAlwaysCurrent(secret, CustomRules.NONE)).isTrue();
    assertThat(
            HealthRules.isAlwaysCurrent(
                secret, rules("{apiVersion: v1, kind: Secret, current: has(data.token)}")))
        .isFalse();
  }

  @Test
  void reportsEachFaultyEntryWithItsField() {
    DhallException faults =
        catchThrowableOfType(
            DhallException.class,
            () ->
                rules(
                    "{apiVersion: a/v1, kind: B, current: x}",
                    "{apiVersion: a/v2, kind: B, current: x}",
                    "{apiVersion: example.org, current: x}",
                    "{apiVersion: c/v1, current: x, failed: x =}",
                    "{apiVersion: d/v1}"));

    assertThat(faults.diagnostics())
        .map(fault -> fault.path().orElseThrow().replace("spec.healthCheckExprs", ""))
        .containsExactly("[1]", "[2].apiVersion", "[3].failed", "[4].current");
  }

  @Test
  void boundsTheTextOfAllRulesTogether() {
    var entry = new HealthExpr("a/v1", "B", "", "", "true" + " ".repeat(9_000));

    assertThatThrownBy(() -> CustomRules.compile(Collections.nCopies(6, entry)))
        .hasMessageContaining("more than 50000 characters in all");
  }
}
