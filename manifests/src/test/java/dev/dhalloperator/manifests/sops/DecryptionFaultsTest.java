package dev.dhalloperator.manifests.sops;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.schema.text.JsonPaths;
import dev.dhalloperator.testing.Sops;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What cannot be decrypted is refused with its cause, and a hint that works. */
class DecryptionFaultsTest extends SopsFixture {
  @Test
  void aConfigWithoutKeysIsToldOfTheField() {
    Diagnostic fault = fault(MANIFESTS, encrypted, DecryptionKeys.NONE);

    assertThat(fault.render()).contains("db.yaml:1:1", "has no spec.decryption", "secretRef");
  }

  @Test
  void aWrongKeyIsNamedBesideTheRightOne() {
    Sops.Key wrong = sops.newKey();

    Diagnostic fault = fault(MANIFESTS, encrypted, keys(wrong.text()));

    assertThat(fault.message()).isEqualTo("no key in Secret keys opens this file");
    assertThat(fault.expected()).hasValue("the key of " + key.recipient());
    assertThat(fault.found()).hasValue("the key of " + wrong.recipient());
  }

  @Test
  void aKeyThatIsNoneIsFoundByItsLineAndNotQuoted() {
    String cut = key.text().strip().replaceFirst(".$", "");

    assertThat(fault(MANIFESTS, encrypted, keys(cut)).message())
        .contains("line 3 of age.agekey is no age key");
    assertThat(fault(MANIFESTS, encrypted, keys(key.recipient())).message())
        .contains("line 1 of age.agekey is a public key");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pgp: [ { fp: AB12, enc: x } ]                      | PGP
          kms: [ { arn: a, enc: x } ]                        | AWS KMS
          gcp_kms: [ { resource_id: a, enc: x } ]            | GCP KMS
          azure_kv: [ { name: a, enc: x } ]                  | Azure Key Vault
          key_groups: [ { hc_vault: [ { enc: x } ] } ]       | HashiCorp Vault
          age: [ { recipient: ssh-ed25519 AAAA, enc: x } ]   | an SSH key
          age: [ { recipient: age1pq1qq, enc: x } ]          | a post-quantum age key
          """)
  void anotherProviderIsNamedEvenWithoutKeys(String keys, String provider) {
    String file = encrypted.replaceFirst("(?s)    age:.*recipient: \\w+", "    " + keys);

    assertThat(fault(MANIFESTS, file, DecryptionKeys.UNKNOWN).message())
        .startsWith("this file needs " + provider + " to be decrypted");
  }

  @Test
  void anotherProviderBesideAgeDoesNoHarm() {
    String file = encrypted.replace("sops:\n", "sops:\n    kms: [ { arn: a } ]\n    pgp: []\n");

    assertThat(bodies(file)).isEqualTo(bodies(SECRET));
  }

  @Test
  void aValueThatWasChangedOrMovedIsFoundByItsLine() {
    for (String file :
        List.of(
            encrypted.replace(
                "password: ENC[AES256_GCM,data:", "password: ENC[AES256_GCM,data:AAAA"),
            encrypted.replaceFirst("(password: .*),tag:.*", "$1"),
            encrypted.replace("password:", "secret:"))) {
      assertThat(fault(file).render()).contains("db.yaml:9:5", "this value cannot be decrypted");
    }
  }

  @Test
  void theMacFindsWhatWasDroppedOrReordered() {
    String two = sops.encrypt(key, SECRET + "---\n" + SECRET.replace("db", "b"), Sops.ONLY_DATA);
    for (String file :
        List.of(
            encrypted.replaceFirst(" +user: .*\n", ""),
            encrypted.replaceFirst("( +user: .*\n)( +password: .*\n)", "$2$1"),
            encrypted.replaceFirst("(password: .*)type:str", "$1type:comment"),
            encrypted.replace("sops:\n", "sops:\n    mac_only_encrypted: true\n"),
            encrypted.replaceFirst("lastmodified: \"\\d{4}", "lastmodified: \"1999"),
            two.substring(0, two.indexOf("\n---\n") + 1))) {
      assertThat(fault(file).message()).endsWith("its MAC does not match");
    }
  }

  @Test
  void aFileThatWasEditedByHandIsMendedByTheHint() throws IOException {
    String edited = encrypted.replace("tier: gold", "tier: silver");

    String mended = afterHint(fault(edited), edited, Map.of());

    assertThat(bodies(mended)).isEqualTo(bodies(SECRET.replace("gold", "silver")));
  }

  @Test
  void aMacOfOnlyTheEncryptedValuesAllowsThatEdit() {
    String rule = "mac_only_encrypted: true, encrypted_regex: ^stringData$";
    String file = sops.encryptByRule("{ age: %s, %s }".formatted(key.recipient(), rule), SECRET);

    assertThat(bodies(file.replace("gold", "silver")))
        .isEqualTo(bodies(SECRET.replace("gold", "silver")));
    assertThat(fault(file.replace("stringData:\n", "stringData:\n    more: sesame\n")).message())
        .startsWith("this value is not encrypted");
  }

  @Test
  void aValueThatWasTypedInIsFoundWithoutKeysAndMendedByTheHint() throws IOException {
    String typed = encrypted.replaceFirst("password: .*", "password: new-sesame");
    Diagnostic fault = fault(MANIFESTS, typed, DecryptionKeys.UNKNOWN);
    Path editor = sops.write("cp %s \"$1\"".formatted(sops.write(SECRET, ".yaml")), ".sh");

    String deleted = typed.replaceFirst(" +password: .*\n", "");
    String mended = afterHint(fault, deleted, Map.of("EDITOR", "sh " + editor));

    assertThat(fault.render()).contains("db.yaml:9:5", "this value is not encrypted");
    assertThat(bodies(mended)).isEqualTo(bodies(SECRET));
  }

  @Test
  void filesThatWereJoinedWithoutDashesLoseNoObject() {
    String joined = encrypted + sops.encrypt(key, SECRET.replace("db", "b"), Sops.ONLY_DATA);

    assertThatThrownBy(() -> render(joined)).hasMessageContaining("put a line with --- between");
  }

  @Test
  void ciphertextThatNothingOpensIsRefused() {
    String stripped = encrypted.substring(0, encrypted.indexOf("sops:"));
    String value = '"' + encrypted.replaceFirst("(?s).*?password: (\\S+).*", "$1") + '"';
    String secret = "{ apiVersion = \"v1\", kind = \"Secret\", metadata.name = \"db\", %s }";
    String inDhall = secret.formatted("stringData.password = " + value);
    String withBlock = secret.formatted("sops.mac = " + value);

    for (DecryptionKeys keys :
        List.of(keys(key.text()), DecryptionKeys.UNKNOWN, DecryptionKeys.NONE)) {
      assertThat(fault(MANIFESTS, stripped, keys).render())
          .contains("db.yaml:8:5", "no sops block");
      assertThat(fault(inDhall, "", keys).path()).hasValue("stringData.password");
      assertThat(fault(withBlock, "", keys).message()).contains("only the documents of Manifests");
      assertThat(fault(MANIFESTS + " // { patches = " + inDhall + " }", SECRET, keys).path())
          .hasValue("patches.stringData.password");
    }
  }

  @Test
  void ciphertextInBase64IsRefusedAsKustomizeMakesItOfAnEnvFile() {
    String file = sops.encrypt(key, "PIN=1234", "--input-type=dotenv", "--output-type=dotenv");
    String value = file.lines().findFirst().orElseThrow().substring("PIN=".length());
    String base64 = Base64.getEncoder().encodeToString(value.getBytes(UTF_8));

    assertThat(fault(SECRET + "data: { PIN: " + base64 + " }").render())
        .contains("db.yaml:9:9", "no sops block", "an env file");
  }

  @Test
  void anObjectInDhallKeepsItsCiphertextForAnotherOperatorUnlessKeysAreNamed() {
    String value = encrypted.replaceFirst("(?s).*?password: (\\S+).*", "$1");
    String inDhall =
        """
        let value = "%s"
        in  { apiVersion = "isindir.github.com/v1alpha3", kind = "SopsSecret", metadata.name = "db"
            , spec.password = value, sops.mac = value }
        """
            .formatted(value);

    Json body = render(inDhall, "", DecryptionKeys.NONE).objects().getFirst().body();

    assertThat(JsonPaths.text(body, "spec", "password")).isEqualTo(value);
    assertThat(JsonPaths.text(body, "sops", "mac")).isEqualTo(value);
    assertThat(fault(inDhall, "", keys(key.text())).path()).hasValue("sops");
  }

  @Test
  void fluxsAnnotationKeepsCiphertextInAnyObjectButASecret() {
    String annotated =
        SECRET.replace(
            "labels: { tier: gold }",
            "annotations: { kustomize.toolkit.fluxcd.io/decrypt: Disabled }");
    String secret = sops.encrypt(key, annotated, Sops.ONLY_DATA);
    String custom = secret.replace("apiVersion: v1", "apiVersion: example.org/v1");
    String stripped = secret.substring(0, secret.indexOf("sops:"));
    String listed = "kind: List\nitems:\n-\n" + secret.indent(2);

    for (DecryptionKeys keys :
        List.of(keys(key.text()), DecryptionKeys.UNKNOWN, DecryptionKeys.NONE)) {
      Json body = render(MANIFESTS, custom, keys).objects().getFirst().body();
      assertThat(JsonPaths.text(body, "stringData", "password")).startsWith("ENC[");
      assertThat(JsonPaths.text(body, "sops", "mac")).startsWith("ENC[");
      assertThat(fault(MANIFESTS, secret, keys).message()).endsWith("a Secret cannot stay so");
      assertThat(fault(MANIFESTS, stripped, keys).message()).contains("no sops block");
      assertThat(fault(MANIFESTS, listed, keys).message()).contains("is encrypted with SOPS");
    }
  }

  @Test
  void noDamageGivesACrashOrAnotherValue() {
    List<Json> right = bodies(SECRET);
    var random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 400; i++) {
      int at = random.nextInt(encrypted.indexOf("user: ") + 6, encrypted.length());
      var damaged = new StringBuilder(encrypted);
      damaged.replace(at, at + 1 + random.nextInt(2), "A0=, ".substring(i % 5, i % 5 + i % 2));
      try {
        assertThat(bodies(damaged.toString())).as("%s", damaged).isEqualTo(right);
      } catch (DhallException fault) {
        assertThat(fault.getMessage()).doesNotContain("sesame");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(300);
  }

  /** Runs the command that ends a hint, on a file with this text. */
  private String afterHint(Diagnostic fault, String text, Map<String, String> variables)
      throws IOException {
    String[] words = fault.hint().orElseThrow().replaceFirst(".*: sops ", "").split(" ", -1);
    Path file = Files.writeString(key.file().resolveSibling("db.yaml"), text);
    var _ = sops.run(key, variables, words).orThrow();
    return Files.readString(file);
  }
}
