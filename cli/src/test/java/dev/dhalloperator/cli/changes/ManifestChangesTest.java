package dev.dhalloperator.cli.changes;

import static dev.dhalloperator.cli.changes.Project.configMap;
import static dev.dhalloperator.cli.changes.Project.fromGit;
import static dev.dhalloperator.cli.changes.Project.manifest;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.cli.Dhallctl;
import dev.dhalloperator.testing.TestRepository;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How DhallConfigs are found, matched and compared. */
class ManifestChangesTest {
  private final Project project;
  private final TestRepository git;

  ManifestChangesTest(@TempDir Path scratch) throws Exception {
    project = new Project(scratch);
    git = project.git;
  }

  private static final String SHOP = "./lib/app.dhall \"shop\"";

  private static String object(String kind, String name, String prune) {
    return "{ apiVersion = \"v1\", kind = \"%s\", metadata = { name = \"%s\"%s } }"
        .formatted(
            kind,
            name,
            prune.isEmpty() ? "" : ", annotations.`dhall-operator.dev/prune` = \"" + prune + "\"");
  }

  @Test
  void takesTheRepositoryForTheSourceAndSaysSo() throws Exception {
    git.write("clusters/shop.yaml", fromGit("shop", SHOP)).commit();
    project.editLibrary();

    Dhallctl.Result result = Project.run(project.in("clusters"));
    assertThat(result.success()).contains("Update ConfigMap team/shop (team/shop)");
    assertThat(result.err()).contains("is assumed to be spec.source");
  }

  @Test
  void readsTheGivenSourceOnBothSidesAndStaysInsideIt() throws Exception {
    git.write("a.yaml", fromGit("shop", "./app.dhall \"shop\""))
        .write("b.yaml", fromGit("escape", "../lib/app.dhall \"x\""))
        .commit();
    project.editLibrary();

    assertThat(project.changes("--source", "lib", "a.yaml"))
        .containsExactly("team/shop: Update shop");
    assertThat(project.run("--source", "lib", "a.yaml").err()).isEmpty();
    assertThat(project.run("--source", "lib", "b.yaml").failure(1)).contains("above the root");
    assertThat(project.run("--source", "nowhere").failure(1)).contains("nowhere is not a folder");
  }

  @Test
  void doesNotJudgeASourceThatIsElsewhere() throws Exception {
    git.git("remote", "add", "origin", "git@git.example.com:fleet.git");
    git.write("old.yaml", fromGit("old", "./theirs.dhall"))
        .write("map.yaml", manifest("map", "./a.dhall", "source: { configMap: { name: files } }"))
        .commit();
    git.write("new.yaml", fromGit("new", "./theirs.dhall"));

    assertThat(project.changes())
        .containsExactly("team/map: uncompared", "team/new: added", "team/old: uncompared");
    git.write("new.yaml", fromGit("new", "./typo.dhall").replace("x.git", "fleet"));
    assertThat(project.faults()).contains("team/new: ImportError");
  }

  @Test
  void readsAConfigMapSourceThatIsInTheSameFile() throws Exception {
    String both =
        manifest("a", configMap("a", "./level as Text"), "source: { configMap: { name: files } }")
            + """
            ---
            apiVersion: v1
            kind: ConfigMap
            metadata: { name: files, namespace: team }
            data: { level: info }
            """;
    git.write("a.yaml", both).commit();
    git.write("a.yaml", both.replace("info", "debug"));

    assertThat(project.run().success()).contains("+  value: debug");
  }

  @Test
  void notesThatASourceIsHeldAtATag() throws Exception {
    git.write("a.yaml", fromGit("shop", SHOP).replace(".git'", ".git', ref: { tag: v1 }")).commit();
    project.editLibrary();

    assertThat(project.run().success()).contains("it takes its files from the tag v1");
  }

  @Test
  void aMovedManifestIsNoChange() throws Exception {
    git.write("all.yaml", fromGit("shop", SHOP) + "---\n" + fromGit("blog", SHOP)).commit();
    project.delete("all.yaml");
    git.write("a/blog.yml", fromGit("blog", SHOP) + "  prune: true\n");
    git.write("b/shop.yaml", fromGit("shop", SHOP));

    assertThat(project.run("--fail-on", "change").success())
        .isEqualTo("No changes in 2 configs.\n");
  }

  @Test
  void keepsEqualNamesInTwoFoldersApart() throws Exception {
    for (String cluster : List.of("dev", "prod", "staging")) {
      git.write(cluster + "/web.yaml", manifest("web", configMap("web", '"' + cluster + '"')));
    }
    git.commit();
    project.delete("dev/web.yaml");
    project.move("prod", "live");
    git.write("staging/web.yaml", manifest("web", configMap("web", "\"edited\"")));

    assertThat(project.changes())
        .containsExactly(
            "team/web in dev/web.yaml: removed",
            "team/web in dev/web.yaml: Prune web",
            "team/web in staging/web.yaml: Update web");
  }

  @Test
  void passesOverYamlThatIsNotOurs() throws Exception {
    String template = "kind: DhallConfig\n{{- if .Values.on }}\nspec: {}\n{{- end }}\n";
    git.write("shop.yaml", fromGit("shop", SHOP))
        .write("broken.yaml", "a: [ # kind: DhallConfig")
        .write("plan.yaml", "apiVersion: dhall-operator.dev/v1alpha1\nkind: DhallPlan\n")
        .write("loose.yaml", template)
        .write("chart/Chart.yaml", "name: chart")
        .write("chart/templates/config.yaml", manifest("x", "{{ .Values.expression }}"))
        .write("overlay/kustomization.yaml", "patches: [ { path: patch.yaml } ]")
        .write("overlay/patch.yaml", "kind: DhallConfig\nmetadata: { name: shop }\nspec: {}")
        .commit();

    assertThat(project.changes()).isEmpty();
    assertThat(project.run().err())
        .contains("not compared: chart/templates/config.yaml, loose.yaml, overlay/patch.yaml");
    git.write("loose.yaml", template + "# edited");
    assertThat(project.changes()).containsExactly("loose.yaml: uncompared");
  }

  @Test
  void everyKindOfKustomizePatchIsNamedAndNoneIsAConfig() throws Exception {
    String target = "target: { kind: DhallConfig }";
    Map<String, String> patches =
        Map.of(
            "a/patch.yaml", manifest("shop", "./production.dhall"),
            "b/ops.yaml", "[ { op: remove, path: /spec/prune } ]",
            "c/kustomization.yaml", "patches: [ { patch: '[]', " + target + " } ]",
            "d/kustomization.yaml", "patchesStrategicMerge: [ 'kind: DhallConfig' ]",
            "e/flux.yaml", "spec: { patches: [ { patch: 'kind: DhallConfig' } ] }");
    git.write("shop.yaml", fromGit("shop", SHOP))
        .write("kustomization.yaml", "resources: [ unfinished")
        .write("a/kustomization.yaml", "patches: [ { path: patch.yaml } ]")
        .write("b/kustomization.yaml", "patchesJson6902: [ { path: ops.yaml, " + target + " } ]");
    for (var patch : patches.entrySet()) {
      git.write(patch.getKey(), patch.getValue());
    }
    git.commit();
    assertThat(project.changes()).isEmpty();

    for (var patch : patches.entrySet()) {
      git.write(patch.getKey(), patch.getValue() + "\n# edited");
    }
    assertThat(project.changes())
        .hasSameElementsAs(patches.keySet().stream().map(file -> file + ": uncompared").toList());
  }

  @Test
  void findsAConfigInALineOfJsonThatHasAHashSign() throws Exception {
    git.commit();
    git.write(
        "list.json",
        """
        {"kind":"List","apiVersion":"v1","items":[{"kind":"ConfigMap","data":{"ink":" #fff"}},\
        {"apiVersion":"dhall-operator.dev/v1alpha1","kind":"DhallConfig","metadata":{"name":"j"},\
        "spec":{"expression":"{ apiVersion = \\"v1\\", kind = \\"Pod\\", metadata.name = \\"p\\" }"}}]}
        """);

    assertThat(project.changes()).containsExactly("j: added", "j: Create p");
  }

  @Test
  void removingAConfigWhoseObjectsAreUnknownIsADeletion() throws Exception {
    String elsewhere = fromGit("far", "./elsewhere.dhall");
    git.write("far.yaml", elsewhere)
        .write("kept.yaml", elsewhere.replace("far", "kept") + "  deletionPolicy: Orphan\n")
        .commit();

    project.delete("kept.yaml");
    assertThat(project.changes("--fail-on", "prune", "kept.yaml"))
        .containsExactly("team/kept: removed");
    project.delete("far.yaml");
    assertThat(project.changes("far.yaml"))
        .containsExactly("team/far: removed", "team/far: Prune far");
    assertThat(project.run("--fail-on", "prune").failure(1)).contains("would be deleted");
  }

  @Test
  void aBrokenManifestIsAFaultAndNoRemoval() throws Exception {
    for (String name : List.of("a", "b", "c", "d", "e")) {
      git.write(name + ".yaml", fromGit(name, SHOP));
    }
    git.commit();
    project.editLibrary();
    git.write("a.yaml", fromGit("a", SHOP) + "  files: [")
        .write("e.yaml", "{{ nothing: [ of ours")
        .write("b.yaml", fromGit("b", SHOP) + "  prun: false")
        .write("c.yaml", fromGit("c", SHOP).replace("name: c", "nam: c"));

    assertThat(project.faults())
        .contains(
            "a.yaml: ParseError", "e.yaml: ParseError", "team/b: ParseError", "team/d: Update shop")
        .noneMatch(line -> line.contains("Prune") || line.contains("removed"));
  }

  @Test
  void saysThatTheBaseDoesNotRenderWithoutQuotingIt() throws Exception {
    git.write("a.yaml", manifest("a", "let password = \"hunter2\" in nothing"))
        .write("b.yaml", fromGit("b", SHOP) + "  files: [")
        .commit();
    git.write("a.yaml", fromGit("a", SHOP)).write("b.yaml", fromGit("b", SHOP));

    assertThat(project.changes()).containsExactly("team/a: uncompared", "team/b: uncompared");
    assertThat(project.run().out()).contains("the base does not render").doesNotContain("hunter2");
  }

  @Test
  void notesTheFieldsThatItCannotJudge() throws Exception {
    git.write("a.yaml", fromGit("shop", SHOP)).commit();
    git.write(
        "a.yaml",
        manifest(
            "shop",
            SHOP,
            "source: { git: { url: 'https://me:token@git.example.com/y.git', ref: { tag: v2 } } }",
            "serviceAccountName: admin"));

    assertThat(project.run().success())
        .contains(
            "spec.source.git.ref.tag changes from nothing to v2",
            "to https://git.example.com/y.git",
            "spec.serviceAccountName changes from default to admin",
            "1 config could not be compared")
        .doesNotContain("token");
  }

  @Test
  void claimsOnlyTheDeletionsThatWillHappen() throws Exception {
    String rest = object("ConfigMap", "rest", "");
    String all =
        "{ a = %s, b = %s, c = %s, d = %s, e = %s, rest = %s }"
            .formatted(
                object("ConfigMap", "plain", ""),
                object("ConfigMap", "annotated", "disabled"),
                object("PersistentVolumeClaim", "claim", ""),
                object("PersistentVolumeClaim", "scratch", "enabled"),
                object("Namespace", "team", "enabled"),
                rest);
    git.write("a.yaml", manifest("a", all)).commit();

    git.write("a.yaml", manifest("a", rest));
    assertThat(project.changes())
        .containsExactlyInAnyOrder(
            "team/a: Prune plain",
            "team/a: Release annotated",
            "team/a: Release claim",
            "team/a: Prune scratch",
            "team/a: Release team");

    git.write("a.yaml", manifest("a", rest, "prune: false"));
    assertThat(project.run("--fail-on", "prune").success()).contains("since spec.prune is false");
  }

  @ParameterizedTest
  @ValueSource(strings = {"deletionPolicy: Orphan", "suspend: true", "mode: Plan"})
  void aRemovedConfigMayLeaveItsObjects(String setting) throws Exception {
    git.write("keeps.yaml", manifest("keeps", configMap("kept", "\"\""), setting))
        .write("plain.yaml", manifest("plain", configMap("lost", "\"\""), "prune: false"))
        .commit();
    project.delete("keeps.yaml");
    project.delete("plain.yaml");

    assertThat(project.changes()).contains("team/keeps: Release kept", "team/plain: Prune lost");
  }
}
