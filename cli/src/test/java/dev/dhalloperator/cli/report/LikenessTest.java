package dev.dhalloperator.cli.report;

import static dev.dhalloperator.cli.report.Reports.config;
import static dev.dhalloperator.cli.report.Reports.report;
import static dev.dhalloperator.cli.report.Reports.reported;
import static dev.dhalloperator.cli.report.Reports.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.cli.Dhallctl;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.ObjectId;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LikenessTest {
  @Test
  void appsThatGetTheSameLimitAreOneGroupWhateverElseTheyHave() {
    List<ConfigReport> apps =
        IntStream.range(0, 200)
            .mapToObj(
                i -> {
                  String spec =
                      "{ containers: [ { name: c%d, image: i%d, args: [%s], memory: LIMIT } ] }"
                          .formatted(i, i, "x,".repeat(i % 7));
                  return config(
                      "app" + i,
                      update(
                          "app" + i, spec.replace("LIMIT", "1Gi"), spec.replace("LIMIT", "2Gi")));
                })
            .toList();

    assertThat(new Report("main", apps).changeGroups())
        .singleElement()
        .satisfies(group -> assertThat(group.members()).hasSize(200));
  }

  /** In each spec, {@code $} is 1 before and 2 after, and {@code +} gains an item. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 | { labels: { app: a, v: $ } }                    | { labels: { app: b, v: $, w: 0 } }
          1 | { env: [ { name: A } + ] }                      | { env: [ { name: B }, { name: C } + ] }
          1 | { env: [ { name: X, value: $ } ] }              | { env: [ { name: W }, { name: X, value: $ } ] }
          1 | { volumes: [ { name: a, size: $ } ] }           | { volumes: [ { name: b, size: $ } ] }
          1 | { file: "app=a\\nv=$\\n" }                      | { file: "app=b\\nv=$\\n" }
          1 | { file: "1\\n\\n\\n\\nv=$\\n" }                  | { file: "2\\n3\\n\\n\\n\\nv=$\\n" }
          1 | { volumes: [ { name: a-data, size: $ } ] }      | { volumes: [ { name: b-data, size: $ } ] }
          1 | { args: [ --id=x, --log=$ ] }                   | { args: [ -v, --id=z, --log=$ ] }
          1 | { ports: [ { port: $, targetPort: 80 } ] }      | { ports: [ { port: $, targetPort: 90 } ] }
          1 | { rules: [ { host: x, http: { v: $ } } ] }      | { rules: [ { host: z, http: { v: $ } } ] }
          1 | { rules: [ { of: [ a ], verbs: [ get + ] } ] }  | { rules: [ { of: [ b ], verbs: [ get + ] } ] }
          2 | { rules: [ { of: [ x ], verbs: [ get + ] } ] }  | { rules: [ { of: [ z ], verbs: [ get + ] } ] }
          2 | { in: [ { ports: [ { port: 22 } ], v: $ } ] }   | { in: [ { ports: [ { port: 80 } ], v: $ } ] }
          2 | { ports: [ { port: 22, v: $ }, { port: 1 } ] }  | { ports: [ { port: 80, v: $ }, { port: 1 } ] }
          2 | { limits: { cpu: $ } }                          | { requests: { cpu: $ } }
          2 | { env: [ { name: X, value: $ } ] }              | { env: [ { name: Z, value: $ } ] }
          2 | { tolerations: [ { key: x, seconds: $ } ] }     | { tolerations: [ { key: z, seconds: $ } ] }
          2 | { args: [ --retries, $ ] }                      | { args: [ --workers, $ ] }
          2 | { file: "[db]\\nport=$\\n" }                    | { file: "[web]\\nport=$\\n" }
          2 | { init: [ { name: A } + ] }                     | { init: [ { name: A } + , { name: B } ] }
          2 | { v: $ }                                        | { v: $, w: $ }
          2 | { v: $0 }                                       | { v: $5 }
          """)
  void changesAreMergedOnlyIfTheyEditTheSamePlaces(int groups, String one, String other) {
    assertThat(
            report(config("a", edited("a", one)), config("b", edited("b", other))).changeGroups())
        .hasSize(groups);
  }

  private static ObjectChange edited(String name, String spec) {
    return edited(name, spec, "{ name: NEW }");
  }

  private static ObjectChange edited(String name, String spec, String item) {
    return update(
        name,
        spec.replace("$", "1").replace("+", ""),
        spec.replace("$", "2").replace("+", ", " + item));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 | '@@ -1 +1 @@; app: a;-v: 1;+v: 2'  | '@@ -7 +7 @@; app: b;-v: 1;+v: 2'
          2 | '@@ -1 +1 @@; key: x;-v: 1;+v: 2'  | '@@ -1 +1 @@; key: z;-v: 1;+v: 2'
          2 | '@@ -1 +1 @@;+app: a'              | '@@ -1 +1 @@;+app: b'
          2 | '+v: 1;\\ 2 more lines are cut'    | '+v: 1;\\ 2 more lines are cut'
          2 | '+v: <hidden, new>'                | '+v: <hidden, new>'
          2 | ''                                 | ''
          """)
  void diffsAloneAreMergedOnlyIfAllThatTheyShowAgrees(int groups, String one, String other) {
    ObjectChange first = reported(Action.UPDATE, "a", one.replace(';', '\n'));
    ObjectChange second = reported(Action.UPDATE, "b", other.replace(';', '\n'));

    assertThat(report(config("both", first, second)).changeGroups()).hasSize(groups);
  }

  @Test
  void aNewItemIsTheSameWhateverLinesItSharesWithTheOneBefore() {
    ObjectChange one = edited("a", "{ env: [ { name: A, value: x } + ] }", "{ name: Z, value: x }");
    ObjectChange two = edited("b", "{ env: [ { name: A, value: z } + ] }", "{ name: Z, value: x }");

    assertThat(report(config("both", one, two)).changeGroups()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"old, 1", "new, 2"})
  void secretsAreMergedOnlyIfTheirValuesStay(String value, int groups) {
    ObjectChange[] changes =
        Stream.of("a", "b")
            .map(
                name ->
                    ObjectChange.between(
                        Action.UPDATE,
                        new ObjectId("", "Secret", "shop", name),
                        secret(name, "web", name + "old"),
                        secret(name, "db", name + value)))
            .toArray(ObjectChange[]::new);

    assertThat(report(config("both", changes)).changeGroups()).hasSize(groups);
  }

  private static Json.Obj secret(String name, String tier, String value) {
    String yaml =
        """
        apiVersion: v1
        kind: Secret
        metadata: { name: %s, labels: { tier: %s } }
        stringData: { key: %s }
        """
            .formatted(name, tier, value);
    return (Json.Obj) Dhallctl.parse(yaml).getFirst();
  }

  @Test
  void objectsWhoseNamesAreHiddenStayApart() {
    ObjectChange hidden = reported(Action.CREATE, "<hidden>", "+name: <hidden>\n");

    assertThat(report(config("both", hidden, hidden)).changeGroups()).hasSize(2);
  }

  @Test
  void anotherActionOrAnUntriedChangeStandsApart() {
    var id = new ObjectId("", "ConfigMap", "shop", "c");
    ObjectChange untried =
        ObjectChange.reported(Action.UPDATE, id, List.of(), "+v: 1", Optional.of("no CRD yet"));
    ConfigReport all =
        config(
            "all",
            reported(Action.UPDATE, "a", "+v: 1"),
            reported(Action.RECREATE, "b", "+v: 1"),
            untried);

    assertThat(report(all).changeGroups()).hasSize(3);
  }
}
