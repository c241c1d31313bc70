package dev.dhalloperator.cli.changes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.cli.Dhallctl;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the commands without a cluster make of a workload that asks for restarts. */
class RestartChangesTest {
  private final Project project;

  RestartChangesTest(@TempDir Path scratch) throws Exception {
    project = new Project(scratch);
  }

  private static String app(String level, String password) {
    return """
        { settings = %s
        , login = { apiVersion = "v1", kind = "Secret", metadata.name = "login", stringData.password = "%s" }
        , web =
          { apiVersion = "apps/v1", kind = "Deployment", metadata.name = "web"
          , metadata.annotations.`dhall-operator.dev/restart` = "enabled"
          , spec.template.spec =
            { containers = [ { name = "web", envFrom = [ { configMapRef.name = "settings" } ] } ]
            , volumes = [ { name = "login", secret.secretName = "login" } ]
            }
          }
        }
        """
        .formatted(Project.configMap("settings", '"' + level + '"'), password);
  }

  @Test
  void changesNamesTheWorkloadThatWouldRoll() throws Exception {
    project.git.write("app.dhall", app("info", "old")).commit();
    project.git.write("app.dhall", app("info", "new"));

    assertThat(project.changes("app.dhall"))
        .containsExactlyInAnyOrder("app.dhall: Update login", "app.dhall: Update web");
    assertThat(project.run("app.dhall").success())
        .contains("restart-stamp: <hidden, new>")
        .doesNotContainPattern("[0-9a-f]{32}");
  }

  @Test
  void renderStampsForConfigMapsAndWarnsOfSecrets() {
    Dhallctl.Result first = render(app("info", "old"));

    assertThat(first.err()).contains("only the operator restarts Deployment.apps web");
    assertThat(stamp(first)).isEqualTo(stamp(render(app("info", "new"))));
    assertThat(stamp(first)).isNotEqualTo(stamp(render(app("debug", "old"))));
  }

  private Dhallctl.Result render(String source) {
    return new Dhallctl(project.folder).input(source).run("render");
  }

  private static String stamp(Dhallctl.Result result) {
    return result
        .out()
        .lines()
        .filter(line -> line.contains("restart-stamp"))
        .findAny()
        .orElseThrow();
  }
}
