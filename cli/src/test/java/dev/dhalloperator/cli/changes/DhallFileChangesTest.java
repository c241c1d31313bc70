package dev.dhalloperator.cli.changes;

import static dev.dhalloperator.cli.changes.Project.configMap;
import static dev.dhalloperator.cli.changes.Project.fromGit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.testing.TestRepository;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which Dhall files are configs, and how they are followed from the base. */
class DhallFileChangesTest {
  private final Project project;
  private final TestRepository git;

  DhallFileChangesTest(@TempDir Path scratch) throws Exception {
    project = new Project(scratch);
    git = project.git;
  }

  private void app(String path, String name) throws IOException {
    git.write(
        path, "../".repeat(path.split("/", -1).length - 1) + "lib/app.dhall \"" + name + "\"");
  }

  @Test
  void showsAnEditOfTheLibraryOnceForAllThatUseIt() throws Exception {
    app("apps/shop.dhall", "shop");
    app("apps/blog.dhall", "blog");
    git.write("apps/other.dhall", configMap("other", "\"1\"")).commit();
    project.editLibrary();

    assertThat(project.changes())
        .containsExactly("apps/blog.dhall: Update blog", "apps/shop.dhall: Update shop");
    assertThat(project.run().success())
        .containsOnlyOnce("+  level: debug")
        .contains("Changes in 2 of 3 configs");
    assertThat(project.changes("apps/shop.dhall")).containsExactly("apps/shop.dhall: Update shop");
  }

  @Test
  void countsAddedAndRemovedFiles() throws Exception {
    app("apps/old.dhall", "old");
    git.commit();
    project.delete("apps/old.dhall");
    app("apps/new.dhall", "new");

    assertThat(project.changes())
        .containsExactly(
            "apps/new.dhall: added",
            "apps/new.dhall: Create new",
            "apps/old.dhall: removed",
            "apps/old.dhall: Prune old");
    assertThat(project.changes("apps/old.dhall")).contains("apps/old.dhall: Prune old");
    assertThat(project.run("apps/never.dhall").failure(1))
        .contains("apps/never.dhall is neither in the working tree nor at the base");
  }

  @Test
  void reportsNothingForARefactoring() throws Exception {
    git.write("apps/both.dhall", "[ ../lib/app.dhall \"a\", ../lib/app.dhall \"b\" ]");
    git.write("apps/split.dhall", "[ ../lib/app.dhall \"c\", ../lib/app.dhall \"d\" ]");
    app("apps/renamed.dhall", "e");
    app("apps/gathered.dhall", "f");
    git.commit();
    app("apps/part.dhall", "a");
    git.write("apps/both.dhall", "{ x = ../lib/app.dhall \"b\", y = ./part.dhall }");
    project.delete("apps/split.dhall");
    app("apps/c.dhall", "c");
    app("apps/d.dhall", "d");
    project.move("apps/renamed.dhall", "elsewhere/e.dhall");
    git.write("apps/all.dhall", "[ ./gathered.dhall ]");

    assertThat(project.changes("--fail-on", "change")).isEmpty();
    assertThat(project.run().err()).isEmpty();
  }

  @Test
  void followsRenamedFoldersThatHoldTheSameNames() throws Exception {
    git.write("old/staging/app.dhall", configMap("web", "\"staging\""));
    git.write("old/prod/app.dhall", configMap("web", "\"prod\"")).commit();
    project.move("old", "new");
    git.write("new/staging/app.dhall", configMap("web", "\"staging 2\""));
    git.write("new/prod/app.dhall", configMap("web", "\"prod 2\""));

    assertThat(project.run().success())
        .contains("-  value: prod\n+  value: prod 2", "-  value: staging\n+  value: staging 2");
  }

  @Test
  void takesNoLibraryForAConfigOrAFault() throws Exception {
    app("apps/shop.dhall", "shop");
    git.commit();
    git.write("lib/Type.dhall", "{ name : Text }")
        .write("lib/settings.dhall", "{ replicas = 3, kind = \"large\" }")
        .write("lib/none.dhall", "{ name = None Text }")
        .write("lib/default.dhall", "{ apiVersion = \"v1\", kind = \"Pod\", metadata = {=} }")
        .write(
            "lib/package.dhall", "{ app = ./app.dhall, Type = ./Type.dhall, d = ./default.dhall }");

    assertThat(project.run().success()).isEqualTo("No changes in 1 config.\n");
    assertThat(project.run("lib/app.dhall").failure(1)).contains("this is a function");
    assertThat(project.run("lib").failure(1)).contains("no Dhall file with objects, in lib");
  }

  @Test
  void warnsOfANewFileThatHasObjectsAmongItsHelpers() throws Exception {
    app("apps/shop.dhall", "shop");
    git.commit();
    git.write("apps/half.dhall", "{ a = ../lib/app.dhall \"a\", b = ../lib/app.dhall }");

    assertThat(project.changes()).isEmpty();
    assertThat(project.run().err()).contains("taken for a library", "apps/half.dhall");
  }

  @Test
  void reportsAnImportedFileOnlyThroughItsImporter() throws Exception {
    app("apps/shop.dhall", "shop");
    app("apps/blog.dhall", "blog");
    app("apps/wiki.dhall", "wiki");
    git.write("apps/all.dhall", "[ ./blog.dhall ]")
        .write("apps/package.dhall", "{ wiki = ./wiki.dhall, T = Text }")
        .write("shop.yaml", fromGit("shop", "./apps/shop.dhall"))
        .commit();
    project.editLibrary();

    assertThat(project.changes())
        .containsExactly(
            "apps/all.dhall: Update blog",
            "apps/wiki.dhall: Update wiki",
            "team/shop: Update shop");
  }

  @Test
  void warnsOfAnEditThatEveryImporterOverrides() throws Exception {
    git.write("staging.dhall", configMap("web", "\"1\""))
        .write("prod.dhall", "./staging.dhall with data.value = \"9\"")
        .commit();
    git.write("staging.dhall", configMap("web", "\"2\""));

    assertThat(project.run().err()).contains("the objects of staging.dhall change");
    assertThat(project.changes(".", "staging.dhall")).containsExactly("staging.dhall: Update web");
  }

  @Test
  void aBrokenFileIsAFaultAndHidesNoOther() throws Exception {
    app("apps/fine.dhall", "fine");
    app("apps/function.dhall", "function");
    app("apps/typo.dhall", "typo");
    git.write("lib/unused.dhall", "1").commit();
    project.editLibrary();
    git.write("apps/function.dhall", "../lib/app.dhall")
        .write("apps/typo.dhall", "../lib/app.dhall 1")
        .write("apps/nameless.dhall", "{ apiVersion = \"v1\", kind = \"Pod\", metadata = {=} }")
        .write("lib/unused.dhall", "1 +");

    assertThat(project.faults())
        .containsExactly(
            "apps/fine.dhall: Update fine",
            "apps/function.dhall: RenderError",
            "apps/nameless.dhall: added",
            "apps/nameless.dhall: RenderError",
            "apps/typo.dhall: TypeError",
            "lib/unused.dhall: ParseError");
  }

  @Test
  void saysThatTheBaseDoesNotRender() throws Exception {
    git.write("apps/mended.dhall", "../lib/app.dhall 1")
        .write("apps/still.dhall", configMap("still", "env:UNSET as Text"))
        .commit();
    app("apps/mended.dhall", "mended");

    assertThat(project.run().success())
        .contains(
            "apps/mended.dhall: the base does not render: TypeError at apps/mended.dhall:1",
            "apps/still.dhall: it renders on neither side: ImportError");
    assertThat(project.run("apps/still.dhall").failure(1)).contains("the variable is not set");
  }

  @Test
  void readsLocationsAndVariablesAlikeOnBothSides() throws Exception {
    String location =
        "merge { Local = \\(p : Text) -> p, Remote = \\(p : Text) -> p,"
            + " Environment = \\(p : Text) -> p, Missing = \"\" } (./x as Location)";
    git.write("apps/here.dhall", configMap("here", location + " ++ env:STAGE as Text")).commit();

    assertThat(Project.changes(project.in(".").env("STAGE", "test"))).isEmpty();
  }

  @Test
  void warnsOfAnEditThatAPinHides() throws Exception {
    String hash = project.in(".").run("hash", "--file", "lib/app.dhall").success().strip();
    git.write("shop.dhall", "(./lib/app.dhall " + hash + ") \"shop\"").commit();
    project.editLibrary();

    // The base's version must not enter the cache, where it would answer for the edited file.
    assertThat(project.faults()).containsExactly("shop.dhall: HashMismatch");
    assertThat(project.faults()).containsExactly("shop.dhall: HashMismatch");

    git.write("lib/app.dhall", Project.LIBRARY + "-- Only a comment.\n");
    assertThat(project.run().err()).isEmpty();
    project.editLibrary();
    assertThat(project.run().err()).contains("a pin no longer matches lib/app.dhall");
  }

  @Test
  void aNewListOfAUnionWithOtherTypesInItIsAConfig() throws Exception {
    git.commit();
    git.write(
        "apps/twice.dhall",
        """
        let Object = { apiVersion : Text, kind : Text, metadata : { name : Text } }
        let Resource = < Object : Object | Quantity : Text >
        let pod = Resource.Object { apiVersion = "v1", kind = "Pod", metadata.name = "p" }
        in  [ pod, pod ]
        """);

    assertThat(project.faults()).contains("apps/twice.dhall: RenderError");
  }
}
