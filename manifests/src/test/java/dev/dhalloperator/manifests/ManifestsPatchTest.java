package dev.dhalloperator.manifests;

import static dev.dhalloperator.manifests.ManifestsFixture.data;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Diagnostic.Place;
import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.ValuePath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The patches of a {@code Manifests} record, and who is then said to have written a value. */
class ManifestsPatchTest {
  private static final String MAP = "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: a}\n";
  private static final String SEVERAL =
      """
      {apiVersion: apps/v1, kind: Deployment, metadata: {name: controller}}
      ---
      {apiVersion: v1, kind: ConfigMap, metadata: {name: twin, namespace: one}}
      ---
      {apiVersion: v1, kind: ConfigMap, metadata: {name: twin, namespace: two}}
      """;
  private static final String DEPLOYMENT =
      "{ apiVersion = \"apps/v1\", kind = \"Deployment\", metadata.name = \"controller\" }";

  private final ManifestsFixture config = new ManifestsFixture();

  private static String patched(String patches) {
    return "vendor // { patches = " + patches + " }";
  }

  private static String withX(String value) {
    return "map \"a\" // { x = " + value + " }";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          {a: 1, b: {c: 2}}           ; { b.d = 3, e = {=} }                   ; {a: 1, b: {c: 2, d: 3}, e: {}}
          {a: 1, b: 2, c: null}       ; { a = None Natural, b = null, d = null }; {a: 1, c: null}
          {a: 1, b: 2}                ; toMap { a = null }                     ; {b: 2}
          {a: 1}                      ; { a = { b = null, c = 1 } }            ; {a: {c: 1}}
          {a: {b: 1}}                 ; { a = "text" }                         ; {a: text}
          {a: {b: 1}, c: 2}           ; { a.`$patch` = "delete" }              ; {c: 2}
          {a: 1}                      ; [] : List { mapKey : Text, mapValue : Text }; {a: 1}
          [a, b]                      ; [ "c" ]                                ; [c]
          [a, b]                      ; [] : List Text                         ; []
          [{name: a}]                 ; [] : List { name : Text }              ; [{name: a}]
          [{name: a}]                 ; [ None { name : Text } ]               ; [{name: a}]
          [{name: a, v: 1}, {name: b}]; [ { name = "c", w = 2 }, { name = "a", w = 3 } ]; [{name: a, v: 1, w: 3}, {name: b}, {name: c, w: 2}]
          [{name: a, v: 1}]           ; [ { name = "a", v = null } ]           ; [{name: a}]
          [{name: a}, {name: b}]      ; [ { name = "a", `$patch` = "delete" } ]; [{name: b}]
          [{name: a}, {name: a}]      ; [ { name = "b" }, { name = "b" } ]     ; [{name: a}, {name: a}, {name: b}, {name: b}]
          [{name: a}]                 ; [ { port = 1 } ]                       ; [{port: 1}]
          [{port: 1}]                 ; [ { name = "a" } ]                     ; [{name: a}]
          """)
  void merges(String original, String patch, String result) {
    config.yaml(MAP + "x: " + original);

    assertThat(config.bodies(patched(withX(patch)))).containsExactly(data(MAP + "x: " + result));
  }

  @Test
  void aNullOutsideAPatchIsStillLeftOut() {
    config.yaml(MAP + "x: 1");

    assertThat(
            config.bodies(
                "{ a = %s, b = (map \"b\") with x = null }".formatted(patched(withX("null")))))
        .containsExactly(data(MAP), data(MAP.replace("name: a", "name: b")));
  }

  @Test
  void patchesApplyInOrderSoThatANamedListCanBeReplaced() {
    config.yaml(MAP + "x: [{name: a}, {name: a}]");
    String both = "{ a = %s, b = %s }".formatted(withX("null"), withX("[ { name = \"a\" } ]"));

    assertThat(config.bodies(patched(both))).containsExactly(data(MAP + "x: [{name: a}]"));
  }

  @Test
  void aManifestsRecordAmongThePatchesStandsForPatchesInYaml() {
    config.yaml(MAP + "x: {a: 1, b: 2}");
    config.files.put("p.yaml", MAP + "x: {a: null}\n---\n" + MAP + "x: {c: 3}");

    assertThat(config.bodies(patched("of (./p.yaml as Text)")))
        .containsExactly(data(MAP + "x: {b: 2, c: 3}"));

    config.files.put("p.yaml", MAP.replace("name: a", "name: b"));
    assertThat(config.fault(patched("of (./p.yaml as Text)")).place())
        .contains(new Place("p.yaml", 3, 18));
  }

  @Test
  void aPatchsVersionAndNamespaceOnlyFindItsObject() {
    config.yaml(SEVERAL);
    String patches =
        """
        { a = %s with apiVersion = "apps/v2" with metadata.namespace = "team-a" with x = 1
        , b = (map "twin") with metadata.namespace = "two" with `$patch` = "delete"
        , c = (map "twin") with metadata.namespace = null
        }"""
            .formatted(DEPLOYMENT);

    assertThat(config.bodies(patched(patches)))
        .containsExactly(
            data("{apiVersion: apps/v1, kind: Deployment, metadata: {name: controller}, x: 1}"),
            data("{apiVersion: v1, kind: ConfigMap, metadata: {name: twin}}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          § with metadata.name = "controler"     ; finds no ; Did you mean Deployment.apps controller?
          § with kind = "Deploymnet"             ; finds no ; Did you mean Deployment.apps controller?
          § with apiVersion = "v1"               ; finds no ; Did you mean Deployment.apps controller?
          § with metadata.name = "web"           ; finds no ; The YAML has Deployment.apps controller.
          § with metadata.namespace = "other"    ; finds no ; gives it no namespace
          (map "twin") with metadata.namespace = "x"; finds no; Did you mean ConfigMap one/twin?
          map "twin"                             ; finds 2  ; ConfigMap one/twin, ConfigMap two/twin
          """)
  void aPatchNeedsExactlyOneObject(String patch, String message, String hint) {
    Diagnostic fault = config.yaml(SEVERAL).fault(patched(patch.replace("§", DEPLOYMENT)));

    assertThat(fault.reason()).isEqualTo(Reason.RENDER_ERROR);
    assertThat(fault.message()).contains(message);
    assertThat(fault.hint().orElseThrow()).contains(hint);
    assertThat(fault.path()).contains("patches.metadata.name");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          [ { name = "twin" } ]                   ; x[0].name     ; 2 items of the list
          [ { name = "a" }, { name = "a" } ]      ; x[1].name     ; an earlier item
          [ { name = "b", `$patch` = "delete" } ] ; x[0].name     ; no item of this name
          { `$patch` = "replace" }                ; x["$patch"]   ; can only be
          """)
  void whatCannotBeMergedIsAFault(String patch, String path, String message) {
    config.yaml(MAP + "x: [{name: a}, {name: twin}, {name: twin}]");
    Diagnostic fault = config.fault(patched(withX(patch)));

    assertThat(fault.message()).contains(message);
    assertThat(fault.path()).contains("patches." + path);
  }

  @Test
  void anUnknownIdentityIsUndecidedAndAnUnknownValueIsNot() {
    config.yaml(MAP).environment.put("X", EnvironmentValue.unknown());

    assertThat(config.fault(patched("map (env:X as Text)")).reason()).isEqualTo(Reason.UNDECIDED);
    assertThat(config.fault(patched("[ map (env:X as Text), map \"b\" ]")).path())
        .contains("patches[1].metadata.name");
    assertThat(config.objects(patched(withX("env:X as Text")))).hasSize(1);
  }

  @Test
  void aNameThatIsMadeOfASecretIsNotShown() {
    config.yaml(MAP).environment.put("X", EnvironmentValue.secret("marker-7f3a9c"));

    assertThat(config.fault(patched("map (Text/replace \"-\" \"\" (env:X as Text))")).render())
        .contains("finds no such object")
        .doesNotContain("7f3a9c");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          x.kept        ; false; v.yaml:5:9
          x.kept        ; true ; v.yaml:5:3
          x.absent      ; false; v.yaml:4:1
          x.merged      ; false; v.yaml:6:16
          x.set         ; false; spec.expression:3:9
          x.named[0].v  ; false; v.yaml:11:20
          x.named[0].w  ; false; spec.expression:5:31
          x.named[0].name; false; v.yaml:11:14
          x.named[1].w  ; false; spec.expression:5:54
          x.plain[0]    ; false; spec.expression:6:13
          """)
  void aPartIsPlacedWhereItWasLastWritten(String path, boolean isKey, String place) {
    config.yaml(
        MAP
            + """
            x:
              kept: 1
              <<: {merged: 1}
              set: 1
              gone: 1
              named:
                - {name: a}
                - {name: b, v: 1}
              plain: [1, 2]
            """);
    String patches =
        """
        { a = (map "a") with x.named = [ { name = "a", `$patch` = "delete" } ], b = (map "a") with x =
        { set = 2
        , gone = null
        , named = [ { name = "b", w = 2 }, { name = "c", w = 3 } ]
        , plain = [ 2 ]
        } }""";
    ValuePath steps = Diagnostic.of(Reason.RENDER_ERROR, "").withPath(path).valuePath();

    PartPlace found =
        config.locate(
            patched(patches), new ObjectPart(new ObjectId("", "ConfigMap", "", "a"), steps, isKey));

    assertThat(found.place()).hasToString(place);
    assertThat(found.excerpt()).isPresent();
  }

  @Test
  void aSecretsLineIsPlacedAndNotShown() {
    config.yaml("apiVersion: v1\nkind: Secret\nmetadata: {name: a}\nstringData:\n  pin: x\n");
    String expression = patched("(map \"a\") with kind = \"Secret\" with stringData.key = \"y\"");
    var secret = new ObjectId("", "Secret", "", "a");
    ValuePath data = ValuePath.ROOT.field("data");

    PartPlace inYaml = config.locate(expression, new ObjectPart(secret, data.field("pin"), false));
    PartPlace inPatch = config.locate(expression, new ObjectPart(secret, data.field("key"), false));

    assertThat(inYaml.place()).hasToString("v.yaml:5:8");
    assertThat(inYaml.excerpt()).isEmpty();
    assertThat(inPatch.place().file()).isEqualTo(Renderer.EXPRESSION);
    assertThat(inPatch.excerpt()).isEmpty();
  }
}
