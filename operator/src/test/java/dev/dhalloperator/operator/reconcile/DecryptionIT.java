package dev.dhalloperator.operator.reconcile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.testing.AuditTrail;
import dev.dhalloperator.testing.Sops;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that the real sops has encrypted are applied, and their values show nowhere else. */
class DecryptionIT extends OperatorFixture {
  /** Every long secret here has it. */
  private static final String MARKER = "s0psm4rk";

  private static final String OBJECTS =
      """
      apiVersion: v1
      kind: Secret
      metadata: { name: login }
      stringData: { password: %1$s-first }
      ---
      apiVersion: v1
      kind: ConfigMap
      metadata: { name: settings, labels: { level: info } }
      data: { value: %1$s-first, pin: zq7 }
      """
          .formatted(MARKER);

  private static Sops sops;
  private static Sops.Key key;

  @BeforeAll
  static void makeKey(@TempDir Path folder) {
    sops = new Sops(folder);
    key = sops.newKey();
  }

  @Test
  void aChangedValueIsAppliedAndTheSameOneEncryptedAgainWritesNothing() throws IOException {
    Config app = applyObjects();
    assertThat(password()).isEqualTo(MARKER + "-first");
    assertThat(app.status().path("holdsSecrets").asBoolean()).isTrue();
    String revision = app.status().path("lastAppliedRevision").asText();

    AuditTrail trail = cluster.audit();
    withFile(app, onlyData(OBJECTS)).apply().await("Applied");
    assertThat(objectWrites(trail)).isEmpty();

    withFile(app, onlyData(OBJECTS.replace("first", "second"))).apply().await("Applied");
    assertThat(password()).isEqualTo(MARKER + "-second");
    assertThat(value("settings")).isEqualTo(MARKER + "-second");
    assertThat(app.status().path("lastAppliedRevision").asText()).isEqualTo(revision);

    patch("configmap", "settings", "{\"data\": {\"value\": \"by hand\"}}");
    awaitValue("settings", MARKER + "-second");
    assertShowsNothing(app);
  }

  @Test
  void everyFaultLeavesTheObjectsAloneAndTheKeyIsWatched() throws IOException {
    Config app = applyObjects();
    String next = onlyData(OBJECTS.replace("first", "second"));
    AuditTrail trail = cluster.audit();

    withFile(app, next.replace("info", "debug")).apply().await("DecryptionError", "its MAC");
    assertThat(app.diagnostic("hint")).endsWith("sops --rotate --ignore-mac --in-place db.yaml");
    withFile(app, next.replace("pin:", "code:")).apply().await("DecryptionError", "was changed");
    withFile(app, next.replaceAll("(?m)^sops:\n( .*\n)+", ""))
        .apply()
        .await("DecryptionError", "no sops block");

    withFile(config("app"), next).apply().await("DecryptionError", "no spec.decryption");
    kubectl("delete", "secret", "keys");
    withFile(app, next).apply().await("DecryptionError", "there is no Secret keys");
    setKeys("key.txt", key.text());
    app.await("DecryptionError", "no entry whose name ends in .agekey");
    setKeys("age.agekey", sops.newKey().text());
    app.await("DecryptionError", "no key in Secret keys opens this file");
    assertThat(objectWrites(trail)).isEmpty();

    setKeys("age.agekey", key.text());
    app.await("Applied");
    assertThat(password()).isEqualTo(MARKER + "-second");
    assertShowsNothing(app);
  }

  @Test
  void theKeysAreReadAsTheConfigsAccount() {
    setKeys("age.agekey", key.text());
    tenant.addAccount("viewer", "view");

    withFile(decrypting(config("app")), onlyData(OBJECTS))
        .set("serviceAccountName", "viewer")
        .apply()
        .await("Forbidden", "keys");
  }

  @Test
  void aPlanShowsWhatChangesAndNoValueOfEitherSide() {
    Config app = applyObjects();

    withFile(app, onlyData(OBJECTS.replace("zq7", "zq8").replace("info", "debug")));
    Plan changed = hiding(planOf(app).await("Planned"));
    Config plain = config("app").objects(Samples.configMap("settings", "open"));
    Plan dropped = hiding(planOf(plain).await("Planned"));

    assertThat(changed.actions()).containsExactly("Update ConfigMap/settings");
    assertThat(changed.edits("ConfigMap/settings"))
        .containsExactly(
            "-pin: <hidden, old>", "+pin: <hidden, new>", "-level: info", "+level: debug");
    assertThat(dropped.edits("ConfigMap/settings"))
        .contains("-value: <hidden, old>", "+value: open");
  }

  @Test
  void aNumberStaysHiddenWhereTheServerCopiesOrRefusesIt() throws IOException {
    setKeys("age.agekey", key.text());
    String service =
        "{ apiVersion: v1, kind: Service, metadata: { name: db }, spec: { ports: [ %s ] } }";
    Config app = decrypting(config("app"));

    withFile(
        app, sops.encrypt(key, service.formatted("{ port: 54321 }"), "--encrypted-regex=^port$"));
    assertThat(hiding(planOf(app).await("Planned")).edits("Service/db"))
        .contains("+targetPort: <hidden, new>", "+protocol: TCP");

    for (String ports :
        List.of("{ port: 654321 }", "{ port: 54321 }, { port: 54321 }", "{ port: zq7 }")) {
      withFile(app, sops.encrypt(key, service.formatted(ports), "--encrypted-regex=^port$"));
      hiding(planOf(app).await("ApplyFailed", "ports"));
      assertShowsNothing(app.apply().await("ApplyFailed", "ports"));
    }
  }

  @Test
  void aPolicyThatRepeatsValuesInItsOwnWordsShowsNone() throws IOException {
    Config app = applyObjects();
    String repeating =
        "messageExpression: \"'not so: ' + object.data.value + ' with ' + object.data.pin + ' for ' + oldObject.data.pin\"";
    tenant.apply(
        Policies.onUpdates(tenant, "object.data == oldObject.data", "Forbidden")
            .replace("message: not so", repeating));
    tenant.apply(Policies.binding(tenant));
    Policies.awaitRefusal(tenant, "settings");

    withFile(app, onlyData(OBJECTS.replace("zq7", "zq8")));

    hiding(planOf(app).await("ApplyFailed", "not so: <hidden> with <hidden> for <hidden>"));
    assertShowsNothing(
        app.apply().await("ApplyFailed", "not so: <hidden> with <hidden> for <hidden>"));
  }

  private Config applyObjects() {
    setKeys("age.agekey", key.text());
    return withFile(decrypting(config("app")), onlyData(OBJECTS)).apply().await("Applied");
  }

  private static Config decrypting(Config config) {
    return config.set(
        "decryption", Map.of("provider", "sops", "secretRef", Map.of("name", "keys")));
  }

  private static Config withFile(Config config, String yaml) {
    return config
        .set("files", Map.of("db.yaml", yaml))
        .expression(
            "{ apiVersion = \"dhall-operator.dev/v1alpha1\", kind = \"Manifests\", yaml = ./db.yaml as Text }");
  }

  private static String onlyData(String yaml) {
    return sops.encrypt(key, yaml, Sops.ONLY_DATA);
  }

  private void setKeys(String entry, String text) {
    tenant.apply(
        "{ apiVersion: v1, kind: Secret, metadata: { name: keys }, data: { %s: %s } }"
            .formatted(entry, Base64.getEncoder().encodeToString(text.getBytes(UTF_8))));
  }

  private String password() {
    return new String(
        Base64.getDecoder().decode(live("secrets", "login").at("/data/password").asText()), UTF_8);
  }

  private static Plan hiding(Plan plan) {
    assertHides(plan.status().toString());
    return plan;
  }

  private void assertShowsNothing(Config config) throws IOException {
    assertHides(config.status().toString() + config.events());
    assertThat(operator.log()).doesNotContain(MARKER, "AGE-SECRET-KEY");
    try (Stream<Path> cached = Files.walk(operator.cacheDirectory())) {
      for (Path file : cached.filter(Files::isRegularFile).toList()) {
        assertThat(Files.readString(file, ISO_8859_1)).doesNotContain(MARKER);
      }
    }
  }

  private static void assertHides(String text) {
    String encoded = Base64.getEncoder().encodeToString(MARKER.getBytes(UTF_8)).substring(0, 8);
    assertThat(text)
        .doesNotContain(MARKER, encoded, "AGE-SECRET-KEY")
        .doesNotContainPattern("\\b(zq[78]|6?54321)\\b");
  }
}
