package dev.dhalloperator.manifests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.dhall.ImportCache;
import dev.dhalloperator.dhall.ImportPolicy;
import dev.dhalloperator.dhall.JsonWriter;
import dev.dhalloperator.dhall.Reason;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RendererTest {
  private static final String MARKER = "marker-7f3a9c";
  private static final String PRELUDE =
      """
      let Map = { apiVersion : Text, kind : Text, metadata : { name : Text } }
      let map = \\(name : Text) -> { apiVersion = "v1", kind = "ConfigMap", metadata.name = name }
      in\s""";

  private final Renderer renderer =
      new Renderer(
          Dhall.builder().importPolicy(ImportPolicy.untrusted().withOffline(true)).build(), 5);
  private final Map<String, EnvironmentValue> environment = new HashMap<>();
  private SourceTree tree = SourceTree.EMPTY;
  private String directory = "";

  private Rendering render(String expression) {
    return renderer.render(
        new RenderRequest(
            PRELUDE + expression,
            tree,
            directory,
            environment,
            Optional.empty(),
            ImportCache.none(),
            "team-a"));
  }

  private List<String> names(String expression) {
    return render(expression).objects().stream().map(object -> object.id().name()).toList();
  }

  private DhallException failure(String expression) {
    return catchThrowableOfType(DhallException.class, () -> render(expression));
  }

  @Test
  void findsObjectsInEveryContainer() {
    Rendering rendering =
        render(
            """
            { a = [ < One : Map | Other >.One (map "a") ]
            , b = { absent = None Map, present = Some (map "b"), nothing = [] : List Map }
            , c = toMap { `x.y` = map "c" }
            , d = { apiVersion = "v1", kind = "List", items = [ Some (map "d"), None Map ] }
            , e = { apiVersion = "v1", kind = "ConfigMapList", metadata = {=}, items = [ map "e" ] }
            }
            """);
    assertThat(rendering.objects())
        .map(object -> object.id().name() + " at " + object.path())
        .containsExactly(
            "a at a[0]", "b at b.present", "c at c[\"x.y\"]", "d at d.items[0]", "e at e.items[0]");
  }

  @Test
  void takesANamedObjectWhoseKindEndsInListForAnObject() {
    assertThat(names("map \"ips\" // { kind = \"AllowList\", items = [ 1 ] }"))
        .containsExactly("ips");
  }

  @Test
  void readsTheIdentityAndLeavesTheBodyAsWritten() {
    KubernetesObject object =
        render("map \"web\" // { apiVersion = \"apps/v1\", kind = \"Deployment\" }")
            .objects()
            .getFirst();
    assertThat(object.id()).isEqualTo(new ObjectId("apps", "Deployment", "", "web"));
    assertThat(object.apiVersion()).isEqualTo("apps/v1");
    KubernetesObject changed =
        object.withNamespace("n").withLabel("l", "1").withAnnotation("a", "2");
    assertThat(changed.label("l")).hasValue("1");
    assertThat(changed.annotation("a")).hasValue("2");
    assertThat(KubernetesObject.of(changed.body()).id()).hasToString("Deployment.apps n/web");
    assertThat(JsonWriter.COMPACT.toText(object.body()))
        .contains("\"metadata\":{\"name\":\"web\"}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      textBlock =
          """
          { a = map "a", n = 1 }                                    ==> n                    ==> not a Kubernetes object
          { a = < None_ | Map : Map >.None_ }                       ==> a                    ==> not a Kubernetes object
          { a = (map "a").{ kind } // { apiversion = "v1" } }       ==> a                    ==> Did you mean apiVersion for apiversion?
          { a = (map "a").{ apiVersion } // { knid = "Pod" } }      ==> a                    ==> Did you mean kind for knid?
          { a = map "a" // { kind = None Text } }                   ==> a                    ==> has no kind
          { apiVersion = "v1", kind = "List", itmes = [ map "a" ] } ==> itmes                ==> belong in items
          [ (map "a").{ apiVersion, kind } ]                        ==> [0].metadata.name    ==> has no name
          map "a" // { metadata.generateName = "a-" }               ==> metadata.name        ==> not generateName
          map "../secrets/x"                                        ==> metadata.name        ==> without /
          map "a" with metadata.namespace = "a/b"                   ==> metadata.namespace   ==> not valid
          map "a" with metadata.labels = [ "a" ]                    ==> metadata.labels      ==> a list
          map "a" with apiVersion = "apps/v1?x"                     ==> apiVersion           ==> not valid
          map "a" with n = 18446744073709551616                     ==> n                    ==> 64 bits
          map "a" with n = Infinity                                 ==> n                    ==> Infinity
          map "a" with data = toMap { k = "" } # toMap { k = "" }   ==> data.k               ==> twice
          { a = map }                                               ==> a                    ==> wants (name : Text)
          { a = map "x", b = map "x" with apiVersion = "v2" }       ==> b                    ==> other one is at a
          { a = map "x", b = map "x" with metadata.namespace = "team-a" } ==> b              ==> rendered twice
          """)
  void refusesWithAPath(String expression, String path, String words) {
    String parenthesised = expression.replaceAll("(map \"\\w\") with", "($1) with");
    Diagnostic fault = failure(parenthesised).diagnostics().getFirst();
    assertThat(fault.reason()).as(fault.render()).isEqualTo(Reason.RENDER_ERROR);
    assertThat(fault.path()).hasValue(path);
    assertThat(fault.render()).contains(words);
  }

  @Test
  void reportsSeveralFaultsTogetherButNotWithoutEnd() {
    assertThat(failure("[ 1" + ", 1".repeat(99) + " ]").diagnostics()).hasSize(10);
  }

  @Test
  void limitsTheNumberOfObjects() {
    String five = "map \"a\", map \"b\", map \"c\", map \"d\", map \"e\"";
    assertThat(names("[ " + five + " ]")).hasSize(5);
    assertThat(failure("[ " + five + ", map \"f\" ]")).hasMessageContaining("limit: objects");
  }

  @Test
  void importsFromTheDirectoryWithinTheTree() {
    tree =
        tree.overlay(
            Map.of("prod/name", "../lib/name", "lib/name", "\"shop\""), TreeLimits.DEFAULTS);
    directory = "prod";
    assertThat(names("map ./name")).containsExactly("shop");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/pom.xml", "~/pom.xml", "../pom.xml"})
  void refusesPathsOutsideTheTreeEvenWithAFallback(String path) {
    assertThat(failure("map (" + path + " as Text ? \"a\")").reason())
        .isEqualTo(Reason.IMPORT_REFUSED);
  }

  @Test
  void seesNoFileOrVariableOfThisProcess() {
    assertThat(names("map (./pom.xml as Text ? env:PATH as Text ? \"none\")"))
        .containsExactly("none");
  }

  @Test
  void revisionFollowsTheObjectsAndNotHowTheyAreWritten() {
    String revision = render("[ map \"a\", map \"b\" ]").revision();
    assertThat(revision).matches("sha256:[0-9a-f]{64}");
    assertThat(render("{ x = map \"b\", y = Some (map \"a\") }").revision()).isEqualTo(revision);
    assertThat(render("[ map \"a\", map \"c\" ]").revision()).isNotEqualTo(revision);
  }

  @Test
  void revisionHasASecretsKeysButNotItsValues() {
    String secret = "map \"a\" // { kind = \"Secret\", data.x = \"1\", stringData.y = \"1\" }";
    assertThat(render(secret).revision())
        .isEqualTo(render(secret.replace("\"1\"", "\"2\"")).revision())
        .isNotEqualTo(render(secret.replace("data.x", "data.z")).revision());
  }

  @Test
  void revisionLeavesOutASecretThatIsUsedInAnotherKind() {
    String value = "map \"a\" // { data.url = \"db://u:${env:S as Text}@host\" }";
    environment.put("S", EnvironmentValue.secret("first-password"));
    Rendering first = render(value);
    environment.put("S", EnvironmentValue.secret("second-password"));
    assertThat(render(value).revision()).isEqualTo(first.revision());
    assertThat(first.usesSecrets()).isTrue();
    assertThat(first.toString()).doesNotContain("first-password");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[ s ]",
        "[ map s, map s ]",
        "map \"${s}/\"",
        "map \"a\" // { kind = \"${s}!\" }",
        "{ apiVersion = \"v1\", kind = s }",
        "[ { mapKey = s, mapValue = 1 } ]",
        "[ { mapKey = s, mapValue = map \"a\" }, { mapKey = \"z\", mapValue = map \"a\" } ]"
      })
  void noFaultShowsASecret(String expression) {
    environment.put("S", EnvironmentValue.secret(MARKER));
    DhallException failure = failure("let s = env:S as Text in " + expression);
    assertThat(failure.reason()).isEqualTo(Reason.RENDER_ERROR);
    assertThat(failure).hasMessageNotContaining(MARKER);
  }

  @Test
  void aNameThatDhallHasMadeOfASecretIsNotShownEither() {
    environment.put("S", EnvironmentValue.secret("_" + MARKER));
    String named = "map (Text/replace \"_\" \"\" (env:S as Text))";
    assertThat(failure("[ %s, %s ]".formatted(named, named)))
        .hasMessageContaining("this ConfigMap is rendered twice")
        .hasMessageNotContaining(MARKER);
  }

  @Test
  void aPathHidesAKeyThatDhallHasMadeOfASecretAndShowsTheRest() {
    environment.put("S", EnvironmentValue.secret("_" + MARKER));
    String keyed = "[ { mapKey = Text/replace \"_\" \"\" (env:S as Text), mapValue = %s } ]";

    assertThat(failure("{ apps = " + keyed.formatted("{ web = 1 }") + " }"))
        .hasMessageContaining("apps[\"<secret>\"].web")
        .hasMessageNotContaining(MARKER);
    assertThat(failure("{ a = " + keyed.formatted("map \"x\"") + ", b = map \"x\" }"))
        .hasMessageContaining("other one is at a[\"<secret>\"]")
        .hasMessageNotContaining(MARKER);
  }

  @Test
  void anUnknownValueLeavesOnlyAnIdentityUndecided() {
    environment.put("U", EnvironmentValue.unknown());
    String unknown = "let u = env:U as Text in ";
    assertThat(names(unknown + "map \"a\" // { data = [ { mapKey = u, mapValue = u } ] }"))
        .containsExactly("a");
    assertThat(failure(unknown + "[ map \"${u}-a\", map u ]").reason()).isEqualTo(Reason.UNDECIDED);
    assertThat(failure(unknown + "{ a = map u, b = 1 }").reason()).isEqualTo(Reason.RENDER_ERROR);
  }
}
