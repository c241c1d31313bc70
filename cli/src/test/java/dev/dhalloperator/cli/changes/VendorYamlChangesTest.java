package dev.dhalloperator.cli.changes;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An edit of YAML that a {@code Manifests} record imports is a change of its config. */
class VendorYamlChangesTest {
  private static final String FILE = "vendor/install.yaml";
  private static final String YAML =
      """
      {apiVersion: v1, kind: ConfigMap, metadata: {name: kept}, data: {level: info}}
      ---
      {apiVersion: v1, kind: ConfigMap, metadata: {name: old}}
      """;
  private static final String EDITED = YAML.replace("info", "debug").replace("old", "new");

  private final Project project;

  VendorYamlChangesTest(@TempDir Path scratch) throws Exception {
    project = new Project(scratch);
    project.git.write(FILE, YAML);
  }

  private static String manifests(String file) {
    return "{ apiVersion = \"dhall-operator.dev/v1alpha1\", kind = \"Manifests\", yaml = %s as Text }"
        .formatted(file);
  }

  @Test
  void isSeenFromADhallFileAndFromAManifest() throws Exception {
    project.git.write("tool.dhall", manifests("./" + FILE));
    project.git.write("config.yaml", Project.fromGit("app", manifests("./" + FILE))).commit();
    assertThat(project.changes()).isEmpty();

    project.git.write(FILE, EDITED);

    assertThat(project.changes())
        .containsExactlyInAnyOrder(
            "tool.dhall: Create new",
            "tool.dhall: Update kept",
            "tool.dhall: Prune old",
            "team/app: Create new",
            "team/app: Update kept",
            "team/app: Prune old");
  }

  @Test
  void aFaultInItFailsTheRunWithItsLine() throws Exception {
    project.git.write("apps/tool.dhall", manifests("../" + FILE)).commit();
    project.git.write(FILE, YAML + "---\nNot Found\n");

    assertThat(project.faults()).containsExactly("apps/tool.dhall: RenderError");
    assertThat(project.run().out()).contains("vendor/install.yaml:5:1");
  }

  @Test
  void anEditThatAPinHidesIsWarnedOf() throws Exception {
    project.git.write("tool.dhall", manifests("./" + FILE));
    freeze();
    project.git.commit();
    project.git.write(FILE, EDITED);

    assertThat(project.run().err()).contains("a pin no longer matches " + FILE);
    assertThat(Project.run(project.in("vendor"), "..").err())
        .contains("a pin no longer matches install.yaml");

    freeze();
    assertThat(project.run().err()).isEmpty();
    assertThat(project.changes()).contains("tool.dhall: Update kept");
  }

  private void freeze() {
    var _ = project.in(".").run("freeze", "--all", "tool.dhall").success();
  }
}
