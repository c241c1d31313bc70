package dev.dhalloperator.cli.command;

import static dev.dhalloperator.cli.Dhallctl.parse;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.at;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.cli.Dhallctl;
import dev.dhalloperator.testing.Slow;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The types that a chart's files give, and what is rendered with them. */
@Slow
class ChartValuesTest {
  private static final String NESTED =
      "{ replicas: 1, server: { image: { tag: a, pull: true }, args: [ -v ] }, other: { up: 1 } }";

  @TempDir Path directory;
  private Dhallctl dhallctl;

  @BeforeEach
  void startAChart() {
    dhallctl = new Dhallctl(directory).file("app/Chart.yaml", "name: app");
  }

  /** Returns the warnings. */
  private String generate(String values, String schema) {
    dhallctl.file("app/values.yaml", values).file("app/values.schema.json", schema);
    var result = dhallctl.run("schemas", "--chart", "app", "--output", "types");
    result.success();
    return result.err();
  }

  private Dhallctl.Result run(String command, String expression) {
    var names = "let chart = ./types/package.dhall let V = chart.Values let JSON = chart.JSON in ";
    return dhallctl.input(names + expression).run(command, "--offline");
  }

  private void assertEncodes(String values, String yaml) {
    assertThat(run("json", "chart.toJSON (" + values + ")").documents()).isEqualTo(parse(yaml));
  }

  private void assertRendersEitherWay(String values, String yaml) {
    assertThat(run("json", values).documents()).isEqualTo(parse(yaml));
    assertEncodes(values, yaml);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
          x: yes                          | False                            | x: false
          x: 1                            | 2                                | x: 2
          x: -1                           | +2                               | x: 2
          x: 0.5                          | 1.5                              | x: 1.5
          x: ""                           | "a"                              | x: a
          x:                              | JSON.natural 1                   | x: 1
          x: []                           | [ JSON.string "a" ]              | x: [a]
          x: [a]                          | [] : List Text                   | x: []
          x: [1, a]                       | [ chart.NatOrString.Nat 2 ]      | x: [2]
          x: [true, {a: 1}, [1]]          | [ V.x::{ a = Some 2 } ]          | x: [{a: 2}]
          x: [{a: 1}, {b: c}]             | [ V.x::{ b = Some "d" }, V.x::{=} ] | x: [{b: d}, {}]
          x: {}                           | toMap { a = JSON.bool True }     | x: {a: true}
          x: {podLabels: {a: b}}          | V.x::{ podLabels = Some (toMap { c = "d" }) } | x: {podLabels: {c: d}}
          x: {labels: {enabled: true}}    | V.x::{ labels = Some V.x.labels::{ enabled = Some False } } | x: {labels: {enabled: false}}
          x: {resources: {requests: {cpu: 1}}} | V.x::{ resources = Some V.x.resources::{ limits = Some (toMap { gpu = "1" }) } } | x: {resources: {limits: {gpu: "1"}}}
          x: {limits: {cpu: 1}}           | V.x::{ requests = Some (toMap { cpu = "500m" }) } | x: {requests: {cpu: 500m}}
          x: {limits: {users: 1}}         | V.x::{ limits = Some V.x.limits::{ users = Some 2 } } | x: {limits: {users: 2}}
          x: {resources: {limits: 1}}     | V.x::{ resources = Some V.x.resources::{ limits = Some 2 } } | x: {resources: {limits: 2}}
          {a: &a {b: 1}, x: {<<: *a, c: d}} | V.x::{ b = Some 2 }            | x: {b: 2}
          x: [{mapKey: a, mapValue: b}]   | [ V.x::{ mapKey = Some "c", mapValue = Some "d" } ] | x: [{mapKey: c, mapValue: d}]
          x: [{mapKey: a, mapValue: b}]   | [] : List V.x.Type               | x: []
          """)
  void aDefaultGivesItsType(String values, String written, String rendered) {
    generate(values, "");

    assertRendersEitherWay("V::{ x = Some (" + written + ") }", rendered);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
          {"type": ["string", "null"]}                      | null   | "a"                          | a
          {"type": ["string", "integer"]}                   | 1      | chart.NatOrString.String "a" | a
          {"type": ["string", "integer"], "minimum": -1}    | 1      | chart.IntOrString.Int -1     | -1
          {"type": ["string", "boolean"]}                   | true   | JSON.string "a"              | a
          {"type": "number"}                                | null   | 0.5                          | 0.5
          {"type": "number"}                                | 1      | 2                            | 2
          {"type": "number", "maximum": 1.5}                | 1      | 0.5                          | 0.5
          {"enum": ["a", "b c", "", null]}                  | a      | V.x.`b c`                    | b c
          {"enum": ["a", "é"]}                              | a      | "é"                          | é
          {"enum": [-1, 1]}                                 | 1      | -1                           | -1
          {"oneOf": [{"const": "a"}, {"const": "b"}, false]} | a     | V.x.b                        | b
          {"anyOf": [{"const": "a"}, {"type": "string"}]}   | a      | "z"                          | z
          {"allOf": [{"properties": {"a": {"type": "boolean"}}}, {"properties": {"b": {"type": "integer"}}}]} | {} | V.x::{ a = Some True, b = Some 1 } | {a: true, b: 1}
          {"oneOf": [{"type": "null"}, {"properties": {"a": {"const": "b"}}}, {"properties": {"a": {"const": "c"}}}]} | null | V.x::{ a = Some V.x.a.c } | {a: c}
          {"if": {}, "then": {"properties": {"a": {"const": "b"}}}} | {} | V.x::{ a = Some "z" }    | {a: z}
          {"properties": {"a": {"type": "boolean"}}, "required": ["a", "b"]} | {b: 1} | V.x::{ b = Some 2 } | {b: 2}
          {"properties": {"limits": {"properties": {"cpu": {"type": "integer"}}}}} | {} | V.x::{ limits = Some V.x.limits::{ cpu = Some 2 } } | {limits: {cpu: 2}}
          {"additionalProperties": {"type": "integer"}}     | {a: 1} | toMap { z = 2 }              | {z: 2}
          {"patternProperties": {".": {"type": "object"}}} | {a: {b: 1}} | toMap { z = V.x::{ b = Some 2 } } | {z: {b: 2}}
          {"items": [{"type": "string"}, {"type": "integer"}]} | [] | [ chart.NatOrString.Nat 1 ]   | [1]
          {"prefixItems": [{"type": "boolean"}], "items": false} | [] | [ True ]                    | [true]
          {"$ref": "#/$defs/a~1b%20c"}                      | null   | True                         | true
          {"$ref": "#/definitions/list/anyOf/0"}            | null   | 1                            | 1
          {"$ref": "#flag"}                                 | null   | True                         | true
          {"$ref": "#old"}                                  | null   | "a"                          | a
          {"$ref": "https://example.com/bundled.json"}      | null   | [ 1 ]                        | [1]
          {"properties": {"next": {"$ref": "#/properties/x"}}} | {}  | V.x::{ next = Some (JSON.bool True) } | {next: true}
          true                                              | 1      | 2                            | 2
          """)
  void aSchemaGivesItsType(String schema, String initial, String written, String rendered) {
    var warnings =
        generate(
            "x: " + initial,
            """
            { "properties": { "x": %s },
              "definitions": { "list": { "anyOf": [{ "type": "integer" }] },
                               "old": { "id": "#old", "type": "string" } },
              "$defs": { "a/b c": { "$anchor": "flag", "type": "boolean" },
                         "bundled": { "$id": "https://example.com/bundled.json",
                                      "items": { "$ref": "#/$defs/item" },
                                      "$defs": { "item": { "type": "integer" } } } } }
            """
                .formatted(schema));

    assertThat(warnings).isEmpty();
    assertRendersEitherWay("V::{ x = Some (" + written + ") }", "x: " + rendered);
  }

  @Test
  void aReferenceToAnotherFileIsLeftToTheDefaults() {
    var schema = "{\"properties\": {\"x\": {\"$ref\": \"https://example.invalid/x.json\"}}}";

    assertThat(generate("x: 1", schema)).contains("example.invalid/x.json", "is not fetched");
    assertRendersEitherWay("V::{ x = Some 2 }", "x: 2");
  }

  @Test
  void referencesThatMultiplyAreFollowedOnlySoFar() {
    var levels =
        IntStream.range(0, 35).mapToObj(ChartValuesTest::twiceTheNextDefinition).collect(joining());

    assertThat(generate("x: 1", "{" + levels + "\"35\": {}, \"$ref\": \"#/0\"}"))
        .contains("too large to type in full");
    assertRendersEitherWay("V::{ x = Some 2 }", "x: 2");
  }

  private static String twiceTheNextDefinition(int number) {
    return "\"%d\": {\"allOf\": [{\"$ref\": \"#/%2$d\"}, {\"$ref\": \"#/%2$d\"}]}, "
        .formatted(number, number + 1);
  }

  @Test
  void onlyWhatIsSetIsRendered() {
    generate(NESTED, "");

    assertRendersEitherWay("V::{=}", "{}");
    assertEncodes("chart.blank", "{}");
    assertEncodes(
        "chart.blank with server.?.image.?.pull = Some False", "server: {image: {pull: false}}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          V::{ replicsa = Some 2 }                                     | replicas
          V::{ server = Some V.server::{ imgae = Some V.server.image::{=} } } | image
          chart.toJSON (chart.blank with replicsa = Some 2)            | replicas
          chart.toJSON (chart.blank with sever.?.image.?.tag = Some "b") | server
          chart.toJSON (chart.blank with server.?.imgae.?.tag = Some "b") | image
          chart.toJSON (chart.blank with server.?.image.?.tga = Some "b") | tag
          """)
  void aMisspeltValueIsATypeErrorAtAnyDepth(String values, String meant) {
    generate(NESTED, "");

    assertThat(run("json", values).failure(1))
        .contains("TypeError", "did you mean `" + meant + "`?");
  }

  @Test
  void untypedEntriesStandBesideTheFields() {
    generate(NESTED, "");

    assertEncodes(
        """
        chart.blank
          with untyped = chart.untyped (toMap { replicas = JSON.string "2", other = JSON.null })
          with server.?.image.?.pull = Some True
          with server.?.image.?.untyped = chart.untyped (toMap { tag = JSON.natural 3, new = JSON.null })
        """,
        "{replicas: '2', other: null, server: {image: {pull: true, tag: 3, new: null}}}");
  }

  @Test
  void untypedEntriesAreNeverRenderedUnderTheirOwnName() {
    generate(NESTED, "");

    assertThat(run("yaml", "V::{ untyped = chart.untyped (toMap { a = JSON.null }) }").failure(1))
        .contains("Pass all the values to the chart's toJSON");
  }

  @Test
  void aMisspeltKeyCannotSlipThroughWithoutToJson() {
    generate(NESTED, "");

    assertThat(run("json", "chart.blank with replicsa = Some 2").failure(1))
        .contains("Pass all the values to the chart's toJSON");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "a"                          | JSON.string "a"                          | a
          True                         | JSON.bool True                           | true
          1 + 1                        | JSON.natural (1 + 1)                     | 2
          -1                           | JSON.integer -1                          | -1
          0.5                          | JSON.double 0.5                          | 0.5
          [ JSON.bool True ]           | JSON.array [ JSON.bool True ]            | [true]
          { a = JSON.natural 1 }       | JSON.object (toMap { a = JSON.natural 1 }) | {a: 1}
          toMap { a = JSON.natural 1 } | JSON.object (toMap { a = JSON.natural 1 }) | {a: 1}
          """)
  void aPlainValueWhereAFreeFormOneBelongsGetsItsFix(String plain, String fix, String rendered) {
    generate("x: null", "");

    assertThat(run("json", "V::{ x = Some (" + plain + ") }").failure(1))
        .contains("expected: JSON.Type", "write `" + fix + "`");
    assertEncodes("V::{ x = Some (" + fix + ") }", "x: " + rendered);
  }

  @Test
  void valuesThatLookLikeAnObjectStayInTheirRelease() {
    generate("{apiVersion: a, kind: b, metadata: {}}", "");

    var objects =
        run(
                "render",
                """
                { apiVersion = "helm.toolkit.fluxcd.io/v2", kind = "HelmRelease", metadata.name = "a"
                , spec.values = V::{ apiVersion = Some "v1", kind = Some "Pod"
                                   , metadata = Some (toMap { name = JSON.string "b", uid = JSON.null }) } }
                """)
            .documents();

    assertThat(objects.stream().map(object -> at(object, "spec", "values")))
        .isEqualTo(parse("{apiVersion: v1, kind: Pod, metadata: {name: b, uid: null}}"));
  }

  @Test
  void everyKeyCanBeSet() {
    var warnings =
        generate(
            """
            Type: {a: 1}
            Type_: {b: 1}
            default: {if: 1}
            untyped: 1
            a.b: {"": {Some: 1}}
            a/b: {c: 1}
            a: {b: {d: 1}}
            "${x}\\"--": 1
            größe: 1
            "b`t": 1
            """,
            "");

    assertThat(warnings).contains("\"größe\"", "\"b`t\"", "through untyped");
    assertEncodes(
        """
        V::{ Type = Some V.Type__::{ a = Some 2 }, Type_ = Some V.Type_::{ b = Some 3 }
           , default = Some V.default_::{ `if` = Some 4 }, untyped = Some 5
           , `a.b` = Some V.`a.b`::{ `` = Some V.`a.b`.``::{ `Some` = Some 6 } }
           , a/b = Some V.a/b::{ c = Some 7 }, a = Some V.a::{ b = Some V.a.b::{ d = Some 8 } }
           , `${x}"--` = Some 9
           , untyped_ = chart.untyped [ { mapKey = "größe", mapValue = JSON.natural 10 } ] }
        """,
        """
        { Type: {a: 2}, Type_: {b: 3}, default: {if: 4}, untyped: 5, a.b: {"": {Some: 6}},
          a/b: {c: 7}, a: {b: {d: 8}}, '${x}"--': 9, größe: 10 }
        """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void commentsAndDescriptionsAreKeptAsText(String lineBreak) {
    var values =
        """
        \uFEFF# Ends -} and {- opens, \u202Ein Köln.
        a: 1
        b: {}
        # c:
        #   d: e
        """;
    var schema =
        """
        {"properties": {"a": {"description": "Ends and opens"}, "b": {"description": "One\\n, z : Bool"}}}
        """;
    generate(values.replace("\n", lineBreak), schema);

    assertThat(directory.resolve("types/Values.dhall"))
        .content(UTF_8)
        .containsSubsequence("-- Ends -} and {- opens, in Köln.", "default is 1.", "a : Optional")
        .containsSubsequence("-- c:", "--   d: e", "-- One", "-- , z : Bool", "b : Optional")
        .doesNotContain("Ends and opens");
    assertRendersEitherWay("V::{ a = Some 2 }", "a: 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "# Nothing yet\n", "null", "{}"})
  void aChartWithoutDefaultsTakesUntypedEntries(String values) {
    generate(values, "");

    assertEncodes("V::{ untyped = chart.untyped (toMap { a = JSON.natural 1 }) }", "a: 1");
  }

  @Test
  void valuesBelowTheDeepestRecordAreFreeForm() {
    generate("{a: ".repeat(300) + "1" + "}".repeat(300), "");

    assertEncodes("chart.blank", "{}");
  }

  @Test
  void aSubchartThatIsMissingIsNamedAndStillTakesValues() {
    dhallctl.file("app/requirements.yaml", "dependencies: [{name: db, condition: db.enabled}]");

    assertThat(generate("", "")).contains("lacks its subchart \"db\"", "helm dependency build");
    assertRendersEitherWay("V::{ db = Some V.db::{ enabled = Some True } }", "db: {enabled: true}");
  }
}
