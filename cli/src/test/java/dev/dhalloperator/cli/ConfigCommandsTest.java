package dev.dhalloperator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.testing.FolderServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigCommandsTest {
  private static final String MAP =
      "\\(name : Text) -> { apiVersion = \"v1\", kind = \"ConfigMap\", metadata.name = name }";
  private static final String HEAD =
      """
      apiVersion: dhall-operator.dev/v1alpha1
      kind: DhallConfig
      metadata: { name: shop }
      spec:
        files:
          map.dhall: '%s'
      """
          .formatted(MAP);

  @TempDir Path folder;
  private Dhallctl dhallctl;

  @BeforeEach
  void start() {
    dhallctl = new Dhallctl(folder).file("map.dhall", MAP);
  }

  private static String config(String expression, String... fields) {
    return HEAD + "  expression: '" + expression + "'\n" + String.join("\n", fields).indent(2);
  }

  @Test
  void renderWritesDocumentsOrAList() {
    String two = "{ a = ./map.dhall \"a\", b = ./map.dhall \"b\" }";
    assertThat(dhallctl.input(two).run("render").success())
        .isEqualTo(
            "---\napiVersion: v1\nkind: ConfigMap\nmetadata:\n  name: %s\n".repeat(2), "a", "b");
    assertThat(dhallctl.input(two).run("render", "-o", "json").documents())
        .isEqualTo(
            dhallctl
                .input(
                    "{ apiVersion = \"v1\", kind = \"List\", items = [ ./map.dhall \"a\", ./map.dhall \"b\" ] }")
                .run("json")
                .documents());
  }

  @Test
  void renderPutsAConfigsNamespacedObjectsInItsTargetNamespace() {
    String objects =
        "{ a = ./map.dhall env:NAME, b = ./map.dhall \"b\" // { kind = \"Namespace\" } }";
    String manifest =
        config(objects, "targetNamespace: prod", "env: [{ name: NAME, value: '\"a\"' }]");
    assertThat(dhallctl.input("# A comment\n---\n" + manifest).run("render").success())
        .contains("  name: a\n  namespace: prod\n")
        .endsWith("  name: b\n");
  }

  @Test
  void aConfigSeesNoneOfTheUsersFilesOrVariables() {
    dhallctl.file("local", "leak").env("LOCAL", "leak");
    String manifest = config("./map.dhall (./local as Text ? env:LOCAL as Text ? \"none\")");
    assertThat(dhallctl.input(manifest).run("render").success()).contains("name: none");
  }

  @Test
  void checkReportsOnEveryConfigOfEveryFile() {
    dhallctl
        .file("good.yaml", "kind: Secret\n---\n" + config("./map.dhall \"a\""))
        .file("bad.yaml", config("./map.dhall 1"))
        .file("broken.yaml", "a: [")
        .file("other.yaml", "kind: Secret");
    Dhallctl.Result result =
        dhallctl.run("check", "bad.yaml", "broken.yaml", "gone.yaml", "other.yaml", "good.yaml");
    assertThat(result.out()).isEqualTo("good.yaml: shop is valid: 1 object\n");
    assertThat(result.failure(1))
        .contains("spec.expression:1:13: TypeError", "imported from bad.yaml:7:3")
        .contains("broken.yaml:1:5", "cannot read gone.yaml", "other.yaml holds no DhallConfig");
    assertThat(dhallctl.run("check", "bad.yaml", "--error-format", "github").failure(1))
        .startsWith("::error file=bad.yaml,line=7,");
  }

  @Test
  void checkFailsWhenThereIsNothingToCheckAndLooksInsideAList() {
    assertThat(dhallctl.input("kind: Secret").run("check").failure(1)).contains("no DhallConfig");
    String list = "kind: List\nitems:\n-\n" + config("1", "prnue: true").indent(2);
    assertThat(dhallctl.input(list).run("check").failure(1))
        .contains("(input):11:5", "Did you mean prune?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          serviceAcountName: a                        | 8:3  | Did you mean serviceAccountName?
          prune: "no"                                 | 8:3  | expected: boolean
          mode: plan                                  | 8:3  | Apply or Plan
          interval: 5 minutes                         | 8:3  | wrong form
          timeout: 999.5ms                            | 8:3  | at least 1s
          interval: 10ms                              | 8:3  | at least 1s
          env: [{ name: A, value: 3 }]                | 8:20 | Put the value in quotes.
          env: [{ value: a }]                         | 8:9  | spec.env[0].name
          source: { directory: nowhere }              | 8:13 | no such directory
          """)
  void checkPlacesAFaultInAField(String field, String place, String words) {
    assertThat(dhallctl.input(config("./map.dhall \"a\"", field)).run("check").failure(1))
        .startsWith("(input):" + place + ":")
        .contains(words);
  }

  @Test
  void renderAsksForAVariableBeforeASource() {
    String config =
        config(
            "1",
            "source: { configMap: { name: a } }",
            "env: [{ name: A, valueFrom: { secretKeyRef: { name: a, key: a } } }]");
    assertThat(dhallctl.input(config).run("render").failure(1)).contains("--env A=VALUE");
  }

  @Test
  void anEmptyRenderNeedsAllowEmpty() {
    assertThat(dhallctl.input(config("{=}")).run("check").failure(1)).contains("EmptyRender");
    assertThat(dhallctl.input(config("{=}", "allowEmpty: true")).run("check").success())
        .contains("0 objects");
  }

  @Test
  void aValueFromTheClusterIsUnknownToCheckAndNeededByRender() {
    String manifest =
        config(
            "./map.dhall \"a\" // { data.token = env:TOKEN as Text }",
            "env: [{ name: TOKEN, valueFrom: { secretKeyRef: { name: s, key: k } } }]");
    assertThat(dhallctl.input(manifest).run("check").success()).contains("is valid");
    assertThat(dhallctl.input(manifest).run("render").failure(1)).contains("--env TOKEN=VALUE");
    assertThat(dhallctl.input(manifest).run("render", "--env", "TOKEN=a=b").success())
        .contains("token: a=b");
  }

  @Test
  void aFolderStandsInForTheSource() throws IOException {
    dhallctl.file("repo/prod/name", "shop").file("outside", "leak");
    Files.createSymbolicLink(folder.resolve("repo/prod/link"), Path.of("../../outside"));
    String source = "source: { git: { url: 'https://git.example/x' }, directory: prod }";
    String manifest = config("../map.dhall (./name as Text)", source);
    Dhallctl.Result without = dhallctl.input(manifest).run("check");
    assertThat(without.success()).isEmpty();
    assertThat(without.err()).contains("warning: only partly checked", "--source DIR");
    assertThat(dhallctl.input(manifest).run("render", "--source", "repo").success())
        .contains("name: shop");
    assertThat(
            dhallctl
                .input(config("./link as Text", source))
                .run("check", "--source", "repo")
                .failure(1))
        .contains("ImportRefused");
  }

  @Test
  void remoteImportsFollowTheOperatorsRules() {
    try (var server = new FolderServer()) {
      String site = server.serve(folder);
      String manifest = config(site.replaceFirst("/?$", "/map.dhall \"a\""));
      String origin = "--allow-origin=" + server.origin();
      assertThat(dhallctl.input(manifest).run("check", origin).failure(1))
          .contains("ImportRefused");
      assertThat(dhallctl.input(manifest).run("check", "--allow-unpinned").failure(1))
          .contains("ImportRefused");
      assertThat(server.requestsUnder(site)).isEmpty();
      assertThat(dhallctl.input(manifest).run("check", origin, "--allow-unpinned").success())
          .contains("is valid");
    }
  }

  @Test
  void packHoldsJustWhatIsImportedAndRendersTheSame() {
    dhallctl
        .file(
            "my prod/é.dhall",
            "../map.dhall \"a\" // { data.x = ../\"my prod\"/x.conf as Text, n = env:N }")
        .file("my prod/x.conf", "\uFEFF  on \r\n\ttab\n\n")
        .file("my prod/unused.dhall", "1");
    String packed =
        dhallctl.run("pack", "-f", "my prod/é.dhall", "--name", "app", "--env", "N=3").success();
    assertThat(packed)
        .contains("expression: \"./\\\"my prod\\\"/\\\"é.dhall\\\"\"", "map.dhall:")
        .doesNotContain("unused");
    assertThat(dhallctl.input(packed).run("render").success())
        .isEqualTo(dhallctl.env("N", "3").run("render", "my prod/é.dhall").success());
  }

  @Test
  void packRefusesWhatAClusterCouldNotUse() throws IOException {
    Files.write(folder.resolve("logo"), new byte[] {(byte) 0xFF});
    assertThat(pack("./gone.dhall").failure(1)).contains("ImportError", "gone.dhall");
    assertThat(pack("~/map.dhall").failure(1)).contains("ImportRefused");
    assertThat(pack("./logo as Bytes").failure(1)).contains("./logo is not UTF-8");
    assertThat(dhallctl.run("pack", "-f", "map.dhall", "--name", "My_App").failure(2))
        .contains("metadata.name");
    assertThat(pack("./gone.dhall ? ./map.dhall").success()).contains("map.dhall:");
  }

  @Test
  void packSaysWhenTheResultIsTooLargeForPlainApply() {
    dhallctl
        .file("small", "x".repeat(250_000))
        .file("medium", "x".repeat(270_000))
        .file("large", "x".repeat(1_100_000));
    assertThat(pack("./small as Text").err()).isEmpty();
    assertThat(pack("./medium as Text").err()).contains("--server-side");
    assertThat(pack("./large as Text").err()).contains("Git source");
  }

  @Test
  void packWarnsOfCharactersThatAServerSideApplyByKubectlWouldAlter() {
    assertThat(pack("\"a" + (char) 0x85 + "b\"").err()).contains("app.dhall holds U+0085", "{85}");
    assertThat(pack("\"a\\u{85}b é\"").err()).isEmpty();
  }

  private Dhallctl.Result pack(String expression) {
    return dhallctl
        .file("app.dhall", expression)
        .run("pack", "--file", "app.dhall", "--name", "app");
  }
}
