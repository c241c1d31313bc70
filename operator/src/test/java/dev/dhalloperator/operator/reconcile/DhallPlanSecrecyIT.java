package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.configMap;
import static dev.dhalloperator.operator.reconcile.Samples.object;
import static dev.dhalloperator.operator.reconcile.Samples.secret;
import static dev.dhalloperator.operator.reconcile.Samples.with;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.Dhall;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A secret appears in no plan, however it has been transformed, and the rest still shows. */
class DhallPlanSecrecyIT extends OperatorFixture {
  /** Every secret here has it, and every transformation keeps it. */
  private static final String MARKER = "m4rk3r";

  private static final String TOKEN = "${env:TOKEN as Text}";

  /** No search for the secret itself would find this. */
  private static final String TRANSFORMED = "${Text/replace \"x\" \"y\" (env:TOKEN as Text)}";

  @Test
  void aNewConfigShowsAllButWhatCameFromTheSecret() {
    Config app =
        withToken("x" + MARKER + "x")
            .objects(
                secret("login", "{ password = \"" + TOKEN + "\" }"),
                settings("url = \"db://" + TOKEN + "\", changed = \"" + TRANSFORMED + "\""),
                withKey(configMap("keyed", "v"), TRANSFORMED),
                configMap("named-" + TRANSFORMED, "v"));

    Plan plan = hiding(planOf(app).await("Planned"));

    assertThat(plan.actions()).contains("Create ConfigMap/<hidden>").hasSize(4);
    assertThat(plan.edits("ConfigMap/settings"))
        .contains("+url: <hidden, new>", "+changed: <hidden, new>", "+level: info");
    assertThat(plan.edits("Secret/login")).contains("+password: <hidden, new>");
  }

  @Test
  void aSecretImportedAsDhallIsHiddenFieldByField() {
    Config app =
        withToken("{ password = \"x" + MARKER + "\", port = 54321 }")
            .objects(
                object(
                    "v1",
                    "Service",
                    "db",
                    """
                    metadata.annotations.login = Text/replace "x" "y" (env:TOKEN).password
                    , spec.ports = [ { port = (env:TOKEN).port + 1 } ]
                    """));

    Plan plan = hiding(planOf(app).await("Planned"));

    assertThat(plan.status().toString()).doesNotContain("54322");
    assertThat(plan.edits("Service/db")).contains("+targetPort: <hidden, new>", "+protocol: TCP");
  }

  @Test
  void aLiveSecretIsHiddenWhenTheProposalDropsIt() {
    Config app = applyWithSecrets();
    patch("configmap", "settings", "{\"data\": {\"byHand\": \"kept\"}}", "--field-manager=other");

    app.set("env", List.of()).objects(settings("url = \"none\"").replace("info", "debug"));
    Plan plan = hiding(planOf(app).await("Planned"));

    assertThat(plan.edits("ConfigMap/settings"))
        .containsExactly("-level: info", "-url: <hidden, old>", "+level: debug", "+url: none");
    assertThat(plan.field("ConfigMap/settings", "diff")).contains("byHand: kept");
    assertThat(plan.edits("ConfigMap/copy")).contains("-value: <hidden, old>", "-name: copy");
  }

  @Test
  void soIsOneThatNeitherTheSpecNorTheClusterKnowsAnyMore() {
    Config app = applyWithSecrets();
    app.set("env", List.of()).expression("1 + True").apply().await("TypeError");
    kubectl("delete", "secret", "token");

    Plan plan = hiding(planOf(app.objects(settings("url = \"none\""))).await("Planned"));

    assertThat(plan.edits("ConfigMap/settings"))
        .containsExactly("-url: <hidden, old>", "+url: none");
    assertThat(plan.field("ConfigMap/copy", "diff")).startsWith("\\ The diff is left out");

    app.apply().await("Applied");
    assertThat(app.status().has("holdsSecrets")).isFalse();
  }

  @Test
  void aChangedSecretShowsAsChangedInValuesAndKeys() {
    Config app =
        withToken("x" + MARKER + "-old")
            .objects(
                settings("url = \"" + TRANSFORMED + "\""),
                withKey(configMap("keyed", "v"), TRANSFORMED));
    app.apply().await("Applied").set("suspend", true).apply().await("Suspended");
    patch("secret", "token", "{\"stringData\": {\"key\": \"x" + MARKER + "-new\"}}");

    Plan plan = hiding(planWith("{ configName: app }").await("Planned"));

    assertThat(plan.edits("ConfigMap/settings"))
        .containsExactly("-url: <hidden, old>", "+url: <hidden, new>");
    assertThat(plan.changes())
        .map(change -> change.at("/fields/0").asText())
        .containsExactly("metadata.annotations", "data.url");
  }

  @Test
  void aConfigThatNeedsItsRealSecretGetsNoDiffs() {
    String value = "x" + MARKER;
    String pinned = "env:TOKEN " + Dhall.standard().evaluate('"' + value + '"').semanticHash();
    Config app =
        withToken('"' + value + '"')
            .objects(configMap("out", "${Text/replace \"x\" \"y\" (" + pinned + ")}"));

    Plan plan = hiding(planOf(app).await("Planned"));

    assertThat(plan.field("ConfigMap/<hidden>", "diff")).startsWith("\\ The diff is left out");
  }

  @Test
  void aRefusalNamesNoObjectOrKeyThatIsMadeOfASecret() {
    Config app =
        withToken("x" + MARKER + "_x!")
            .objects(
                configMap("${Text/replace \"_x!\" \"y\" (env:TOKEN as Text)}", "v")
                    .replace("data.value", "data.`not valid`"),
                withKey(configMap("keyed", "v"), TRANSFORMED));

    hiding(planOf(app).await("ApplyFailed"));
  }

  @Test
  void aPolicyThatRepeatsTheOldAndTheNewValueShowsNeither() {
    Config app = applyWithSecrets();
    String repeating =
        "messageExpression: \"'not so: ' + oldObject.data.value + ' to ' + object.data.value\"";
    tenant.apply(
        Policies.onUpdates(tenant, "object.data == oldObject.data", "Forbidden")
            .replace("message: not so", repeating));
    tenant.apply(Policies.binding(tenant));
    Policies.awaitRefusal(tenant, "copy");

    app.objects(configMap("copy", TRANSFORMED.replace("\"y\"", "\"z\"")));
    hiding(planOf(app).await("ApplyFailed", "not so: <hidden> to <hidden>"));

    app.set("env", List.of()).objects(configMap("copy", "harmless"));
    hiding(planOf(app).await("ApplyFailed", "not so: <hidden> to harmless"));
  }

  @Test
  void thePathOfARefusalHoldsNoSecretInAPlanOrInStatus() {
    Config app =
        withToken("x" + MARKER + "x")
            .objects(
                object(
                    "v1", "Service", "db", "spec.ports = [ { port = \"" + TRANSFORMED + "\" } ]"));

    hiding(planOf(app).await("ApplyFailed"));

    assertThat(app.apply().await("ApplyFailed").diagnostic("path")).startsWith("spec.ports[");
    assertThat(app.status().toString()).doesNotContain(MARKER);
  }

  @Test
  void aLiteralOfASecretIsHiddenInAConfigMapUnlessItIsAName() {
    String password = MARKER + "-literal";
    Config app =
        config("app")
            .objects(
                secret("login", "{ user = \"settings\", password = \"" + password + "\" }"),
                settings("url = \"db://" + password + "\", user = \"settings\""));

    Plan plan = hiding(planOf(app).await("Planned"));

    assertThat(plan.edits("ConfigMap/settings")).contains("+url: <hidden, new>", "+user: settings");
  }

  private Config applyWithSecrets() {
    return withToken("x" + MARKER + "x")
        .objects(settings("url = \"" + TRANSFORMED + "\""), configMap("copy", TRANSFORMED))
        .apply()
        .await("Applied");
  }

  private Config withToken(String value) {
    kubectl("create", "secret", "generic", "token", "--from-literal=key=" + value);
    var from = Map.of("secretKeyRef", Map.of("name", "token", "key", "key"));
    return config("app").set("env", List.of(Map.of("name", "TOKEN", "valueFrom", from)));
  }

  private static String settings(String data) {
    return object("v1", "ConfigMap", "settings", "data = { level = \"info\", " + data + " }");
  }

  private static String withKey(String object, String key) {
    return with(
        object,
        "metadata.annotations = [ { mapKey = \"%s\", mapValue = \"v\" }, { mapKey = \"a\", mapValue = \"v\" } ]"
            .formatted(key));
  }

  private Plan hiding(Plan plan) {
    String encoded = Base64.getEncoder().encodeToString(("x" + MARKER + "x").getBytes(UTF_8));
    assertThat(plan.status().toString()).doesNotContain(MARKER, encoded.substring(0, 8));
    return plan;
  }
}
