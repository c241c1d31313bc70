package dev.dhalloperator.cli.changes;

import static dev.dhalloperator.cli.changes.Project.configMap;
import static dev.dhalloperator.cli.changes.Project.fromGit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.cli.Dhallctl;
import dev.dhalloperator.testing.Slow;
import dev.dhalloperator.testing.TestRepository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reading the base with the real git, in the many states that a repository can be in. */
@Slow
class GitChangesTest {
  private final Project project;
  private final TestRepository git;

  GitChangesTest(@TempDir Path scratch) throws Exception {
    project = new Project(scratch);
    git = project.git.write("apps/shop.dhall", "../lib/app.dhall \"shop\"");
    git.commit();
  }

  private static final String UPDATE = "apps/shop.dhall: Update shop";

  private Map<Path, String> everyFile() throws IOException {
    Map<Path, String> files = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(project.folder)) {
      for (Path path : paths.filter(Files::isRegularFile).toList()) {
        files.put(path, Files.getLastModifiedTime(path) + " " + Files.size(path));
      }
    }
    return files;
  }

  private String url() {
    return project.folder.toUri().toString();
  }

  @Test
  void writesNothingInTheRepository() throws Exception {
    git.write("apps/staged.dhall", configMap("staged", "\"\"")).git("add", "--all");
    project.editLibrary();
    // A newer time on an equal file is what makes git status rewrite the index.
    git.write("apps/shop.dhall", "../lib/app.dhall \"shop\"");
    Map<Path, String> before = everyFile();

    assertThat(project.changes()).contains(UPDATE, "apps/staged.dhall: added");
    assertThat(everyFile()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--output=x", "--all", "nonsense", "HEAD:lib", "^HEAD", "HEAD\nHEAD", ""})
  void aRevisionStaysARevision(String revision) throws Exception {
    Map<Path, String> before = everyFile();

    assertThat(project.in(".").run("changes", "--base=" + revision).failure(1))
        .contains("is not a commit of this repository");
    assertThat(everyFile()).isEqualTo(before);
  }

  @Test
  void takesAnyNameOfACommit() throws Exception {
    git.git("tag", "--annotate", "--message=first", "v1");
    project.editLibrary();
    git.commit("--message=second");

    for (String revision : List.of("v1", "HEAD~", "main@{1}", ":/!-second")) {
      assertThat(project.in(".").run("changes", "--base", revision).success()).contains("debug");
    }
  }

  @Test
  void saysWhatIsMissing() throws Exception {
    assertThat(project.in(".").run("changes").failure(2)).contains("--base REV is needed");
    assertThat(Project.run(project.in(".").env("PATH", "")).failure(1)).contains("needs git");
    assertThat(Project.run(project.in("..")).failure(1)).contains("cannot find a Git repository");
    assertThat(project.run(".", "..").failure(1)).contains(".. is outside the repository");
  }

  @Test
  void runsFromASubfolderOrFromOutside() throws Exception {
    project.editLibrary();

    assertThat(Project.changes(project.in("apps"))).containsExactly("shop.dhall: Update shop");
    assertThat(Project.changes(project.in("lib"), "../apps")).containsExactly("../" + UPDATE);
    assertThat(Project.changes(project.in(".."), "project")).containsExactly("project/" + UPDATE);
    Path link = Files.createSymbolicLink(project.folder.resolveSibling("link"), project.folder);
    assertThat(Project.changes(project.in("../link"), link + "/apps")).containsExactly(UPDATE);
  }

  @Test
  void runsInALinkedWorktreeWithTheEnvironmentOfAHook() throws Exception {
    git.git("worktree", "add", "--quiet", "../linked");
    git.write("../linked/lib/app.dhall", Project.LIBRARY.replace("info", "debug"));
    Dhallctl hook =
        project
            .in("../linked/apps")
            .env("GIT_DIR", project.folder + "/.git/worktrees/linked")
            .env("GIT_INDEX_FILE", ".git/index");

    assertThat(Project.changes(hook)).containsExactly("shop.dhall: Update shop");
  }

  @Test
  void findsARepositoryThatOnlyTheEnvironmentNames() throws Exception {
    project.move(".git", "../apart.git");
    project.editLibrary();

    Dhallctl dhallctl = project.in(".").env("GIT_DIR", "../apart.git").env("GIT_WORK_TREE", ".");
    assertThat(Project.changes(dhallctl)).containsExactly(UPDATE);
  }

  @Test
  void hintsAtTheDepthOfAShallowClone() throws Exception {
    git.commit("--allow-empty");
    git.git("clone", "--quiet", "--depth=1", url(), "../shallow");

    assertThat(project.in("../shallow").run("changes", "--base", "HEAD~").failure(1))
        .contains("fetch-depth: 0");
  }

  @Test
  void readsAPartialCloneAsFarAsItsRemoteAnswers() throws Exception {
    project.editLibrary();
    git.allowFilter().commit();
    for (String clone : List.of("../online", "../offline")) {
      git.git("clone", "--quiet", "--filter=blob:none", url(), clone);
    }
    git.git("-C", "../offline", "remote", "set-url", "origin", url() + "gone");

    assertThat(project.in("../online").run("changes", "--base", "HEAD~").success())
        .contains("+  level: debug");
    assertThat(project.in("../offline").run("changes", "--base", "HEAD~").success())
        .contains("the base does not render", "lib/app.dhall at the base");
  }

  @Test
  void aSparseCheckoutRemovesNothing() throws Exception {
    git.write("other/blog.dhall", "../lib/app.dhall \"blog\"").commit();
    git.git("sparse-checkout", "set", "apps", "lib");
    project.editLibrary();

    assertThat(project.changes()).containsExactly(UPDATE);
  }

  @Test
  void followsLinksAsTheyWereOnEachSide() throws Exception {
    git.write("v2/app.dhall", Project.LIBRARY.replace("info", "debug"))
        .link("current", "lib")
        .link("loop.dhall", "loop.dhall")
        .write("apps/shop.dhall", "../current/app.dhall \"shop\"")
        .write("blog.yaml", fromGit("blog", "./current/app.dhall \"blog\""))
        .commit();
    project.delete("current");
    git.link("current", "v2");

    assertThat(project.changes()).containsExactly(UPDATE, "team/blog: Update blog");
  }

  @Test
  void readsASubmoduleAtTheCommitOfTheBase() throws Exception {
    var shared = new TestRepository(project.folder.resolve("shared"));
    shared.write("app.dhall", Project.LIBRARY).write("example.dhall", "./app.dhall \"example\"");
    git.submodule("shared", "./shared", shared.commit());
    git.write("apps/shop.dhall", "../shared/app.dhall \"shop\"").commit();
    shared.write("app.dhall", Project.LIBRARY.replace("info", "debug")).commit();

    assertThat(project.changes()).containsExactly(UPDATE);
  }

  @Test
  void whatGitConvertsIsNoChange() throws Exception {
    git.git("config", "filter.upper.clean", "tr a-z A-Z");
    git.git("config", "filter.upper.smudge", "tr A-Z a-z");
    git.write(".gitattributes", "*.txt text eol=crlf\n*.enc filter=upper\n")
        .write("lines.txt", "one\r\ntwo\r\n")
        .write("value.enc", "\"low\"")
        .write("same.txt", "one\r\n")
        .write("lines.dhall", configMap("lines", "./lines.txt as Text ++ ./same.txt as Text"))
        .write("value.dhall", configMap("value", "./value.enc"))
        .commit();
    assertThat(project.changes()).isEmpty();

    project.move("lines.txt", "moved.txt");
    git.write("lines.dhall", configMap("lines", "./moved.txt as Text ++ ./same.txt as Text"))
        .write("value.enc", "\"lower\"");
    assertThat(project.changes()).containsExactly("value.dhall: Update value");
    assertThat(project.run().out()).contains("-  value: low\n");
  }

  @Test
  void readsOddNamesInARepositoryWithSha256(@TempDir Path scratch) throws Exception {
    var other = new Project(scratch, "sha256");
    String name = "my apps/-größe \"1\"\n.dhall";
    other.git.git("config", "core.autocrlf", "input");
    other.git.write(name, "../lib/app.dhall \"a\"\r\n").commit();
    other.git.write(name, "../lib/app.dhall \"b\"\r\n");

    assertThat(other.changes()).containsExactly(name + ": Prune a", name + ": Create b");
  }

  @Test
  void whatGitHasNoVersionOfIsTheSameOnBothSides() throws Exception {
    git.write(".gitignore", "build/\n")
        .write("build/junk.dhall", "1 +")
        .write("build/made.dhall", "\"made\"")
        .write("../outside.dhall", "\"outside\"")
        .write("a.dhall", configMap("a", "./build/made.dhall ++ ../outside.dhall"))
        .commit();

    assertThat(project.changes()).isEmpty();
    assertThat(project.run().err())
        .contains("Git has no version of ../outside.dhall, build/made.dhall");
  }

  @Test
  void theLimitsOfASourceTreeDoNotBoundTheRepository() throws Exception {
    git.write("blog.yaml", fromGit("blog", "./lib/app.dhall \"blog\"")).commit();
    project.editLibrary();

    assertThat(project.changes("--limit", "tree-files=1")).contains("team/blog: Update blog");
  }
}
