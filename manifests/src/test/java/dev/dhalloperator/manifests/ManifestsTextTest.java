package dev.dhalloperator.manifests;

import static dev.dhalloperator.manifests.ManifestsFixture.data;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Diagnostic.Excerpt;
import dev.dhalloperator.dhall.Diagnostic.Place;
import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.dhall.Limits;
import dev.dhalloperator.dhall.Reason;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The text of a {@code Manifests} record: its objects, its faults and its limits. */
class ManifestsTextTest {
  private static final String MARKER = "marker7f3a9c";
  private static final String MAP = "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: a}\n";

  private final ManifestsFixture config = new ManifestsFixture();

  /** In a table's row, ¶ is a line break and § a first document. */
  private static String text(String row) {
    return row.replace("§", MAP + "---\n").replace('¶', '\n');
  }

  @Test
  void documentsAndListsStandForTheirObjects() {
    config.yaml(
        "\uFEFF"
            + """
            # only a comment
            ---
            ---
            null
            ---
            apiVersion: v1
            kind: List
            items:
              - {apiVersion: v1, kind: Service, metadata: {name: a}}
              - {apiVersion: v1, kind: List, items: [{apiVersion: v1, kind: Pod, metadata: {name: b}}]}
            ---
            {apiVersion: apps/v1, kind: DeploymentList, items: [{metadata: {name: c, namespace: x}}]}
            ---
            {apiVersion: v1, kind: List, items: null}
            ---
            {apiVersion: example.org/v1, kind: AllowList, metadata: {name: d}, items: []}
            """);

    assertThat(config.objects("{ vendor, z = map \"e\" }"))
        .map(KubernetesObject::toString)
        .containsExactly(
            "Service a", "Pod b", "Deployment.apps x/c", "AllowList.example.org d", "ConfigMap e");
  }

  @Test
  void valuesAreThoseThatKubectlSends() {
    config.yaml(MAP + "x: {<<: {a: yes, b: 0755}, c: null, d: {}, e: 2.0, f: 1e3, g: 1.5, on: []}");

    assertThat(config.bodies("vendor"))
        .containsExactly(
            data(MAP + "x: {a: true, b: 493, c: null, d: {}, e: 2, f: 1000, g: 1.5, 'true': []}"));
  }

  @Test
  void ofTwoCopiesInOneTextTheLastCounts() {
    String last = "{apiVersion: v1, kind: ConfigMap, metadata: {name: a, namespace: team-a}}";
    config.yaml(MAP + "data: {first: x}\n---\n" + last);

    assertThat(config.bodies("vendor")).containsExactly(data(last));
  }

  @Test
  void anObjectThatIsAlsoElsewhereIsAFaultWithBothPlaces() {
    config.yaml("# a comment\n" + MAP);

    assertThat(config.fault("{ a = map \"a\", b = vendor }").render())
        .contains("v.yaml:2:1", "ConfigMap a is rendered twice", "The other one is at a.");
    assertThat(config.fault("{ a = vendor, b = map \"a\" }").render())
        .contains("spec.expression:", "The other one is at v.yaml:2:1, in a.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          §kind: Pod¶x: a: b                                             ; 6; 5 ; not valid YAML
          §kind: Pod¶x: *nowhere                                         ; 6; 4 ; undefined alias
          §404 Not Found                                                 ; 5; 1 ; not a Kubernetes object
          §- a                                                           ; 5; 1 ; not a Kubernetes object
          §{}                                                            ; 5; 1 ; has no apiVersion
          §apiVersion: v1¶knid: Pod                                      ; 5; 1 ; has no kind
          §apiVersion: v1¶kind: Job¶metadata:¶  generateName: a          ; 7; 1 ; has no name
          §apiVersion: v1¶kind: Pod¶metadata:¶  name: 12                 ; 8; 9 ; name is not valid
          §apiVersion: v1¶kind: List¶item: []                            ; 5; 1 ; no list of items
          §apiVersion: v1¶kind: List¶items:¶- null                       ; 8; 3 ; not a Kubernetes object
          §apiVersion: v1¶kind: Pod¶x: [1, .inf]                         ; 7; 8 ; no such number
          §apiVersion: dhall-operator.dev/v1alpha1¶kind: Manifests       ; 5; 1 ; not a Kubernetes object
          §apiVersion: kustomize.config.k8s.io/v1beta1¶kind: Kustomization; 5; 1 ; a file for Kustomize
          {"apiVersion": "v1", "kind": "List", "items": [¶  {"kind": 1}]}; 2; 3 ; has no apiVersion
          {"apiVersion": "v1", "kind": "Pod",¶"metadata": {"name": "/"}} ; 2; 22; name is not valid
          """)
  void aFaultGivesItsLineInTheFile(String row, int line, int column, String words) {
    Diagnostic fault = config.yaml(text(row)).fault("vendor");

    assertThat(fault.message()).contains(words);
    assertThat(fault.place()).contains(new Place("v.yaml", line, column));
    assertThat(fault.excerpt().map(Excerpt::line))
        .isEqualTo(text(row).lines().skip(line - 1L).findFirst());
  }

  @Test
  void aTextThatIsNoImportIsNamedByItsRecord() {
    Diagnostic fault =
        config.yaml(MAP).fault("{ web = of (\"# one\\n\" ++ vendor.yaml ++ \"]\") }");

    assertThat(fault.place()).contains(new Place("(YAML text of web)", 5, 1));
  }

  @Test
  void anImportIsNamedThroughTheFilesBetween() {
    config.files.put("lib/all.dhall", "{ text = ./deep.yaml as Text }");
    config.files.put("lib/deep.yaml", "]");

    assertThat(config.fault("of (./lib/all.dhall).text").place())
        .contains(new Place("lib/deep.yaml", 1, 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "# helm failed\n---\n"})
  void aTextWithoutADocumentIsAFault(String text) {
    assertThat(config.yaml(text).fault("vendor").message()).contains("is empty");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "§kind: Secret¶data:¶  pin: *% ",
        "§kind: Secret¶data:¶  pin: !%!x y",
        "§data:¶  pin: %: b¶kind: 'Secret'",
        "§knid: Secret¶data:¶  pin: \"%",
        "kind: Secret¶apiVersion: v1¶metadata: {name: a}¶data:¶---¶pin: %",
        "{\"kind\": \"Secret\", \"apiVersion\": \"v1\", \"data\": {\"pin\": \"%\"}}"
      })
  void aFaultShowsNothingOfASecret(String row) {
    Diagnostic fault = config.yaml(text(row).replace("%", MARKER)).fault("vendor");

    assertThat(fault.place().map(Place::file)).contains("v.yaml");
    assertThat(fault.render()).doesNotContain(MARKER);
  }

  @Test
  void aTextThatASecretWentIntoIsNeverShown() {
    config.environment.put("PIN", EnvironmentValue.secret(MARKER + ": a: b"));
    config.yaml(text("§]"));

    assertThat(config.fault("of (env:PIN as Text)").render()).doesNotContain(MARKER);
    assertThat(config.fault("of \"kind: a\\n${env:PIN as Text}\"").render())
        .contains("(YAML text):2:")
        .doesNotContain(MARKER);
    assertThat(config.fault("{ vendor, z = (map \"z\") with data.a = env:PIN as Text }").excerpt())
        .isPresent();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          vendor // { patch = map "a" }                       ; patch     ; Did you mean patches?
          vendor.{ apiVersion, kind } // { yml = "" }         ; yml       ; Did you mean yaml?
          vendor // { metadata.namespace = "x" }              ; metadata  ; It takes yaml
          vendor // { kind = "Manifest" }                     ; kind      ; Did you mean "Manifests"?
          vendor // { apiVersion = "dhall-operator.dev/v1" }  ; apiVersion; dhall-operator.dev/v1alpha1
          vendor // { apiVersion = "v1" }                     ; apiVersion; dhall-operator.dev/v1alpha1
          vendor.{ apiVersion, kind }                         ; yaml      ; as Text
          vendor // { yaml = [ vendor.yaml ] }                ; yaml      ; as Text
          vendor // { patches = [ "a" ] }                     ; patches[0]; another Manifests record
          of "./install.yaml"                                 ; yaml      ; without quotes
          of "https://example.org/v1/install"                 ; yaml      ; without quotes
          """)
  void aSlipInTheRecordIsAFault(String expression, String path, String hint) {
    Diagnostic fault = config.yaml(MAP).fault(expression);

    assertThat(fault.reason()).isEqualTo(Reason.RENDER_ERROR);
    assertThat(fault.path()).contains(path);
    assertThat(fault.hint().orElseThrow()).contains(hint);
  }

  @Test
  void anotherGroupMayHaveAKindOfTheName() {
    String other =
        "map \"a\" // { apiVersion = \"example.org/v1\", kind = \"Manifests\", yaml = \"\" }";

    assertThat(config.objects(other))
        .map(Object::toString)
        .containsExactly("Manifests.example.org a");
  }

  @Test
  void anUnknownTextIsUndecidedAndTheRestIsStillChecked() {
    config.environment.put("TEXT", EnvironmentValue.unknown());
    String unknown = "of (env:TEXT as Text) // { patches = map \"a\" }";

    assertThat(config.fault(unknown).reason()).isEqualTo(Reason.UNDECIDED);
    assertThat(config.fault("{ a = " + unknown + ", b = 1 }").path()).contains("b");
  }

  @Test
  void allRecordsAndObjectsShareTheRenderedSize() {
    String aliases = "x: &x " + "v".repeat(1000) + "\ny: [" + "*x, ".repeat(40) + "]\n";
    config.yaml("apiVersion: v1\nkind: ConfigMap\n" + aliases);
    config.limits = Limits.defaults().withRenderedSize(100_000);
    String named = "let n = \\(n : Text) -> of (vendor.yaml ++ \"metadata: {name: ${n}}\") in ";
    String large = "(map \"c\") with data.x = \"" + "v".repeat(20_000) + "\"";

    assertThat(config.objects(named + "[ n \"a\", n \"b\" ]")).hasSize(2);
    assertThat(config.fault(named + "[ n \"a\", n \"b\", n \"c\" ]").message())
        .contains("limit: rendered size");
    assertThat(config.fault(named + "{ a = n \"a\", b = n \"b\", c = " + large + " }").message())
        .contains("limit: rendered size");
  }

  @Test
  void aliasesOfAliasesAreStopped() {
    var bomb = new StringBuilder(MAP + "a0: &a0 [x, x]\n");
    for (int i = 1; i < 40; i++) {
      bomb.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
    }

    assertThat(config.yaml(bomb.toString()).fault("vendor").message())
        .contains("limit: alias expansion");
    config.limits = Limits.defaults().withTime(Duration.ofMillis(5));
    assertThat(config.fault("vendor").message()).contains("limit: evaluation time");
  }

  @ParameterizedTest
  @ValueSource(strings = {"x: %s", "{\"x\": %s}"})
  void nestingKeepsToItsLimit(String form) {
    config.limits = Limits.defaults().withNesting(30);
    for (int depth : new int[] {31, 100_000}) {
      Diagnostic fault =
          config.yaml(form.formatted("[".repeat(depth) + "]".repeat(depth))).fault("vendor");

      assertThat(fault.message()).isEqualTo("this is more than 30 levels deep (limit: nesting)");
      assertThat(fault.place().map(Place::file)).contains("v.yaml");
    }
  }

  @Test
  void theObjectsOfATextCount() {
    config.yaml(MAP + "---\n" + MAP.replace("name: a", "name: b")).mostObjects = 2;

    assertThat(config.objects("vendor")).hasSize(2);
    assertThat(config.fault("{ a = map \"c\", vendor }").message()).contains("limit: objects");
  }
}
