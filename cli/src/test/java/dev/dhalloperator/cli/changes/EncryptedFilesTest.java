package dev.dhalloperator.cli.changes;

import static dev.dhalloperator.cli.changes.Project.manifest;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.cli.Dhallctl;
import dev.dhalloperator.testing.Slow;
import dev.dhalloperator.testing.Sops;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the commands make of a file that the real sops has encrypted, with and without its key. */
@Slow
class EncryptedFilesTest {
  private static final String PLAIN =
      """
      apiVersion: example.org/v1
      kind: Database
      metadata: { name: db, namespace: team }
      level: info
      data: { user: root-user, password: open-sesame, pin: 90817263 }
      """;

  private static final String[] NEVER_SHOWN = {"root-user", "sesame", "9081726", "ENC[", "\uFFFF"};

  private static Sops sops;
  private static Sops.Key key;
  private static String encrypted;

  private Project project;

  @BeforeAll
  static void encrypt(@TempDir Path folder) {
    sops = new Sops(folder);
    key = sops.newKey();
    encrypted = sops.encrypt(key, PLAIN, Sops.ONLY_DATA);
  }

  @BeforeEach
  void commit(@TempDir Path scratch) throws IOException, InterruptedException {
    project = new Project(scratch);
    project
        .git
        .write("db.yaml", encrypted)
        .write(
            "app.dhall",
            "{ apiVersion = \"dhall-operator.dev/v1alpha1\", kind = \"Manifests\", yaml = ./db.yaml as Text }")
        .write(
            "config.yaml",
            manifest(
                "app",
                "./app.dhall",
                "source: { git: { url: 'https://git.example.com/x.git' } }",
                "decryption: { provider: sops, secretRef: { name: keys } }"))
        .commit();
  }

  @Test
  void renderDecryptsWithAKeyFromEitherVariable() {
    for (Dhallctl dhallctl : List.of(withKey(), withoutKey().env("SOPS_AGE_KEY", key.text()))) {
      assertThat(dhallctl.run("render", "app.dhall").documents()).isEqualTo(Dhallctl.parse(PLAIN));
      assertThat(dhallctl.run("render", "config.yaml", "--source", ".").documents())
          .isEqualTo(Dhallctl.parse(PLAIN));
    }
  }

  @Test
  void renderPrintsNothingWithoutAKey() {
    for (Dhallctl.Result result :
        List.of(
            withoutKey().run("render", "app.dhall"),
            withoutKey().run("render", "config.yaml", "--source", "."))) {
      assertThat(result.failure(1)).contains("DecryptionError", "Set SOPS_AGE_KEY_FILE");
      assertThat(result.out()).isEmpty();
    }
  }

  @Test
  void aKeyFileMattersOnlyOnceItIsNeededAndItsNameIsNotRepeated() {
    Dhallctl misled = withoutKey().env("SOPS_AGE_KEY_FILE", "AGE-SECRET-KEY-1SESAME");

    assertThat(misled.run("render", "app.dhall").failure(1))
        .contains("the file that SOPS_AGE_KEY_FILE names does not exist")
        .doesNotContain("SESAME");
    assertThat(misled.file("db.yaml", PLAIN).run("render", "app.dhall").documents()).hasSize(1);
  }

  @Test
  void checkPassesWithAWarningWithoutAKeyAndVerifiesTheMacWithOne() throws IOException {
    String[] check = {"check", "config.yaml", "--source", "."};
    assertThat(withKey().run(check).err()).isEmpty();
    project.git.write("db.yaml", encrypted.replace("info", "debug"));

    Dhallctl.Result blind = withoutKey().run(check);

    assertThat(blind.success()).contains("is valid: 1 object");
    assertThat(blind.err()).contains("checked only with SOPS_AGE_KEY_FILE");
    assertThat(withKey().run(check).failure(1))
        .contains("DecryptionError", "sops --rotate --ignore-mac --in-place db.yaml");
  }

  @Test
  void aConfigWithoutDecryptionIsRefusedAsTheOperatorWouldEvenWithAKey() throws IOException {
    project.git.write("config.yaml", Project.fromGit("app", "./app.dhall"));

    assertThat(withKey().run("check", "config.yaml", "--source", ".").failure(1))
        .contains("has no spec.decryption");
  }

  @Test
  void changesShowsWhichValueChangedAndNoValue() throws IOException {
    Path file = project.folder.resolve("db.yaml");
    var _ =
        sops.run(key, Map.of(), "set", file.toString(), "[\"data\"][\"pin\"]", "90817264")
            .orThrow();

    for (Dhallctl dhallctl : List.of(withKey(), withoutKey())) {
      for (String operand : List.of("config.yaml", "app.dhall")) {
        assertThat(Project.run(dhallctl, operand).success())
            .contains(
                "pin: <hidden, old>", "pin: <hidden, new>", "password: <hidden>", "level: info");
        for (String format : List.of("text", "markdown", "json")) {
          assertThat(Project.run(dhallctl, operand, "-o", format).success())
              .doesNotContain(NEVER_SHOWN);
        }
      }
    }
  }

  @Test
  void encryptingTheSameValuesAgainIsAChangeOnlyWithoutTheKey() throws IOException {
    project.git.write("db.yaml", sops.encrypt(key, PLAIN, Sops.ONLY_DATA));

    assertThat(Project.changes(withKey())).isEmpty();
    assertThat(Project.changes(withoutKey())).containsExactly("team/app: Update db");
  }

  @Test
  void anObjectWhoseNameIsEncryptedIsNotComparedWithoutTheKey() throws IOException {
    project.git.write("db.yaml", sops.encrypt(key, PLAIN.replace("sesame", "sesame2")));

    assertThat(Project.run(withKey()).success())
        .contains("<hidden, new>")
        .doesNotContain(NEVER_SHOWN);
    for (String operand : List.of("config.yaml", "app.dhall")) {
      assertThat(Project.run(withoutKey(), operand).out())
          .contains("cannot be told without its key");
    }
  }

  @Test
  void packKeepsTheFileEncrypted() {
    assertThat(withKey().run("pack", "--file", "app.dhall", "--name", "app").success())
        .contains("password: ENC[")
        .doesNotContain("sesame");
  }

  private Dhallctl withoutKey() {
    return project.in(".");
  }

  private Dhallctl withKey() {
    return withoutKey().env("SOPS_AGE_KEY_FILE", key.file().toString());
  }
}
