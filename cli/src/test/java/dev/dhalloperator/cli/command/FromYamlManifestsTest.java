package dev.dhalloperator.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.cli.Dhallctl;
import dev.dhalloperator.dhall.YamlWriter;
import dev.dhalloperator.testing.Checkout;
import dev.dhalloperator.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FromYamlManifestsTest {
  static final Path SHOP = Checkout.resolve("cli/src/test/resources/schemas/shop.yaml");

  private static final String WIDGET =
      """
      apiVersion: example.com/v1
      kind: Widget
      metadata:
        name: w
      spec:
        size: 1
      """;

  @TempDir Path directory;
  private Dhallctl dhallctl;

  @BeforeEach
  void generate() {
    dhallctl = new Dhallctl(directory);
    dhallctl.run("schemas", "--output", "k8s", SchemasCommandTest.WIDGETS.toString()).success();
  }

  private Dhallctl.Result convert(String yaml) {
    return dhallctl.input(yaml).run("from-yaml", "--schemas", "./k8s/package.dhall");
  }

  private void assertRendersAs(Dhallctl.Result converted, String yaml) {
    assertThat(dhallctl.input(converted.success()).run("render").documents())
        .containsExactlyInAnyOrderElementsOf(Dhallctl.parse(yaml));
  }

  @Test
  void usesTheSchemasAndLeavesOutTheirDefaults() {
    var yaml = WIDGET + "  color: red\n  secretRef: {name: s}\n  port: 80\n  values: {a: [-1]}\n";

    var converted = convert(yaml);

    assertThat(converted.success())
        .isEqualToIgnoringWhitespace(
            """
            let k8s = ./k8s/package.dhall

            in  k8s.Widget::{
                , metadata = k8s.ObjectMeta::{ name = Some "w" }
                , spec = k8s.WidgetSpec::{
                  , size = 1
                  , color = Some k8s.WidgetSpecColor.red
                  , secretRef = Some k8s.WidgetSpecSecretRef::{ name = Some "s" }
                  , port = Some (k8s.NatOrString.Nat 80)
                  , values = Some
                      (k8s.JSON.object (toMap { a = k8s.JSON.array [ k8s.JSON.integer -1 ] }))
                  }
                }
            """);
    assertThat(converted.err()).isEmpty();
    assertRendersAs(converted, yaml);
  }

  @Test
  void keepsEmptyCollectionsAndAwkwardKeys() {
    var yaml =
        WIDGET
            + """
              rules: []
              configMapRef: {}
              color: ""
              labels: {"`": "\\"${a}\\\\", "é": "\\u0001\\r\\n", "": "''"}
              values: {Some: {}, "a b": [], mapKey: [{mapKey: a, mapValue: 1.5}, null]}
            """;

    var converted = convert(yaml);

    assertThat(converted.err()).isEmpty();
    assertRendersAs(converted, yaml);
  }

  @Test
  void leavesOutWhatTheClusterSetsAndSaysSo() {
    var converted =
        convert(
            """
            apiVersion: v1
            kind: List
            metadata: { resourceVersion: "" }
            items:
              - apiVersion: example.com/v1
                kind: Widget
                metadata:
                  name: w
                  uid: "1"
                  creationTimestamp: null
                  managedFields: [{ manager: kubectl }]
                  annotations: { kubectl.kubernetes.io/last-applied-configuration: "{}" }
                spec: { size: 1, labels: null }
                status: { ready: true }
            """);

    assertThat(converted.err())
        .contains("metadata.managedFields, metadata.uid, status, the annotation kubectl")
        .contains("null: spec.labels");
    assertRendersAs(converted, WIDGET);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "colour: red | spec.colour: the type has no such field. Did you mean color?",
        "color: green | spec.color: this value does not fit its type",
        "labels: {a: 1} | (expected Text, found a whole number). Put it in quotes.",
        "labels: [] | (expected a map, found a list)",
        "shift: -1 | (expected Natural, found a negative number)",
        "rules: [{methods: [GET]}, {path: /}] | spec.rules[0].path: this required field is missing"
      })
  void anObjectThatDoesNotFitStaysWholeWithAWarning(String field, String warning) {
    var yaml = WIDGET + "  " + field + "\n";

    var converted = convert(yaml);

    assertThat(converted.err())
        .contains("(input):7:", "Widget \"w\" stays a plain record", warning);
    assertRendersAs(converted, yaml);
  }

  @Test
  void kindsWithoutASchemaStayPlainBesideThoseWithOne() throws IOException {
    var twins = "---\n{apiVersion: a.example/v1, kind: Widget, metadata: {name: w}}\n";
    var yaml = WIDGET + twins + "---\n" + Files.readString(SHOP);

    var converted = convert(yaml);

    assertThat(converted.success()).containsOnlyOnce("k8s.Widget::").contains("deployment-shop =");
    assertThat(converted.err())
        .contains("Deployment \"shop\" stays a plain record: there is no schema");
    assertRendersAs(converted, yaml);
  }

  @Test
  void withoutSchemasEveryObjectIsAPlainRecord() throws IOException {
    var converted = dhallctl.run("from-yaml", SHOP.toString());

    assertThat(converted.err()).isEmpty();
    assertRendersAs(converted, Files.readString(SHOP));
  }

  @Test
  void worksWithDhallKubernetes() throws IOException {
    var bindings = SharedData.root().resolve("data/dhall-kubernetes/1.25");

    var converted =
        dhallctl
            .withPinnedCache()
            .run("from-yaml", "--schemas", bindings.toString(), SHOP.toString());

    assertThat(converted.success()).contains("k8s.Deployment::", "k8s.SecretKeySelector::");
    assertRendersAs(converted, Files.readString(SHOP));
  }

  @Test
  void theImportIsRightWhereverTheResultIsSaved() throws IOException {
    Files.move(directory.resolve("k8s"), directory.resolve("my types"));
    Files.createDirectory(directory.resolve("apps"));

    dhallctl
        .input(WIDGET)
        .run("from-yaml", "--schemas", "my types", "--output", "apps/w.dhall")
        .success();

    assertThat(dhallctl.run("render", "--file", "apps/w.dhall").documents())
        .isEqualTo(Dhallctl.parse(WIDGET));
  }

  @Test
  void refusesWhatIsNotAnObjectOrCannotBeWritten() {
    assertThat(convert(WIDGET + "---\nreplicas: 2\n").failure(1))
        .contains("(input):8:1", "not a Kubernetes object");
    assertThat(convert(WIDGET + "  color: \"\\uFFFF\"\n").failure(1))
        .contains("U+FFFF", "spec.color");
    assertThat(convert("# nothing\n").failure(1)).contains("no YAML or JSON document");
  }

  private static String crd(String kind, String specProperties) {
    return """
        apiVersion: apiextensions.k8s.io/v1
        kind: CustomResourceDefinition
        metadata: { name: things.example.org }
        spec:
          group: example.org
          names: { kind: %s, plural: things }
          versions:
            - name: v1
              schema:
                openAPIV3Schema: { properties: { spec: { type: object, properties: %s } } }
        """
        .formatted(kind, specProperties);
  }

  @ParameterizedTest
  @ValueSource(strings = {"thing", "my-thing", "JSON"})
  void findsTheSchemaOfAKindHoweverItIsSpelled(String kind) {
    dhallctl
        .input(crd(kind, "{ size: { type: integer } }"))
        .run("schemas", "--output", "k8s")
        .success();
    var yaml =
        "{apiVersion: example.org/v1, kind: %s, metadata: {name: a}, spec: {size: 1}}"
            .formatted(kind);

    var converted = convert(yaml);

    assertThat(converted.err()).isEmpty();
    assertRendersAs(converted, yaml);
  }

  @Test
  void saysWhenAFieldsNameLeavesARecordUntyped() {
    var generated =
        dhallctl
            .input(crd("Thing", "{ größe: { type: integer } }"))
            .run("schemas", "--output", "k8s");
    var yaml = "{apiVersion: example.org/v1, kind: Thing, metadata: {name: a}, spec: {größe: 1}}";

    assertThat(generated.err()).contains("\"größe\"", "ThingSpec is untyped");
    assertRendersAs(convert(yaml), yaml);
  }

  @ParameterizedTest
  @ValueSource(strings = {"offsets: [-1]", "port: -1"})
  void theHintForANegativeNumberMakesItFit(String field) {
    String crd =
        crd(
            "Thing",
            "{ offsets: { type: array, items: { type: integer } }, port: { x-kubernetes-int-or-string: true } }");
    dhallctl.input(crd).run("schemas", "--output", "k8s").success();
    var yaml =
        "{apiVersion: example.org/v1, kind: Thing, metadata: {name: a}, spec: {%s}}"
            .formatted(field);

    String warning = convert(yaml).err().strip();
    String option = warning.substring(warning.indexOf("--signed")).replace(' ', '=');
    dhallctl.input(crd).run("schemas", "--output", "k8s", option).success();

    assertThat(convert(yaml).err()).isEmpty();
    assertRendersAs(convert(yaml), yaml);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aDeepObjectTakesAtMostThreeTimesItsInput(boolean minified) {
    String tree = "{\"a, b\":\"{[\\\"\"}";
    for (int depth = 0; depth < 9; depth++) {
      tree =
          "{\"description\":\"A field\",\"properties\":{\"left\":%s,\"right\":%1$s}}"
              .formatted(tree);
    }
    String json =
        "{\"apiVersion\":\"example.com/v1\",\"kind\":\"Widget\",\"metadata\":{\"name\":\"w\"},\"spec\":{\"size\":1,\"values\":%s}}"
            .formatted(tree);
    String input = minified ? json : YamlWriter.PLAIN.toText(Dhallctl.parse(json).getFirst());

    for (var converted : List.of(convert(input), dhallctl.input(input).run("from-yaml"))) {
      assertThat(converted.success().length()).isLessThanOrEqualTo(3 * input.length());
      assertRendersAs(converted, input);
    }
  }

  @Test
  void takesAFolderAndLeavesOutWhatIsNoObject() {
    String other = WIDGET.replace("name: w", "name: other");
    dhallctl
        .file("app/a.yaml", WIDGET)
        .file("app/deeper/b.yml", other)
        .file(
            "app/kustomization.yaml",
            "apiVersion: kustomize.config.k8s.io/v1beta1\nkind: Kustomization")
        .file("app/.hidden/c.yaml", "{{")
        .file("app/README.md", "{{");

    var converted = dhallctl.run("from-yaml", "--schemas", "k8s", "app");

    assertRendersAs(converted, WIDGET + "---\n" + other);
    assertThat(converted.err())
        .containsOnlyOnce("warning")
        .contains("app/kustomization.yaml:1:1: left out");
  }

  @Test
  void anOctalNumberFollowsKubectlInAManifestAndIsWarnedOfElsewhere() {
    var manifest =
        dhallctl
            .input("{apiVersion: v1, kind: A, mode: 0400}")
            .run("from-yaml", "--records-loose", "--type", "{ mode : Natural }");
    var data = dhallctl.input("mode: 0400").run("from-yaml");

    assertThat(manifest.success() + manifest.err()).isEqualTo("{ mode = 256 }\n");
    assertThat(data.success()).isEqualTo("{ mode = 400 }\n");
    assertThat(data.err()).contains("(input):1:7", "256");
  }
}
