package dev.dhalloperator.operator.install;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.testing.Checkout;
import dev.dhalloperator.testing.ControlPlane;
import dev.dhalloperator.testing.Eventually;
import dev.dhalloperator.testing.GitHttpBackend;
import dev.dhalloperator.testing.Programs;
import dev.dhalloperator.testing.TestCluster;
import dev.dhalloperator.testing.TestRepository;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows the numbered steps of docs/tutorial.md as a reader does. The test itself provides what
 * the page asks for before them: a cluster, the tools, and an empty repository.
 *
 * <p>It runs bin/dhallctl, so the module cli must have been packaged.
 */
class TutorialIT {
  private static final Pattern NUMBERED_SECTION = Pattern.compile("(?ms)^## \\d.*?(?=^## |\\z)");
  private static final Pattern CODE_BLOCK = Pattern.compile("(?ms)^```(\\w*)\\n(.*?)^```$");

  // Not the shared one: `dhallctl schemas` would meet whatever kinds other tests leave there.
  private static final TestCluster cluster = new TestCluster(Path.of("target/testenv/tutorial"));

  @TempDir Path scratch;

  @AfterAll
  static void stopCluster() {
    cluster.close();
  }

  /** An {@code sh} block, and the block of another language after it, if there is one. */
  private record Step(String commands, String shown) {
    /** An ellipsis on the page stands for any part of one line. */
    boolean shows(String printed) {
      return printed.matches(
          Stream.of(shown.split("…", -1)).map(Pattern::quote).collect(joining(".+")));
    }
  }

  @Test
  void everyStepSucceedsAndPrintsWhatThePageShows() throws Exception {
    Programs.find("git", "git");
    List<Step> steps = stepsOf(Files.readString(Checkout.resolve("docs/tutorial.md")));
    assertThat(steps).isNotEmpty();
    cluster.operator();
    Map<String, String> environment = environmentWith(emptyRepository());
    Path folder = Files.createDirectory(scratch.resolve("tutorial"));

    for (Step step : steps) {
      String printed = run(step.commands(), folder, environment);
      assertThat(step.shows(printed))
          .withFailMessage(
              "%s%nprinted:%n%s%nbut the page shows:%n%s", step.commands(), printed, step.shown())
          .isTrue();
    }
  }

  /** Runs commands that must all succeed, and returns both streams as a terminal shows them. */
  private String run(String commands, Path folder, Map<String, String> environment)
      throws IOException, InterruptedException {
    Path output = scratch.resolve("output");
    var builder =
        new ProcessBuilder("bash", "-euo", "pipefail", "-c", commands)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    builder.environment().clear();
    builder.environment().putAll(environment);
    Process shell = builder.start();
    try {
      shell.getOutputStream().close();
      boolean succeeded = shell.waitFor(Eventually.PATIENCE) && shell.exitValue() == 0;
      String printed = Files.readString(output);
      assertThat(succeeded).withFailMessage("%s%nfailed or hung:%n%s", commands, printed).isTrue();
      return printed;
    } finally {
      shell.descendants().forEach(ProcessHandle::destroyForcibly);
      shell.destroyForcibly();
    }
  }

  private static List<Step> stepsOf(String page) {
    String sections =
        NUMBERED_SECTION.matcher(page).results().map(MatchResult::group).collect(joining());
    var steps = new ArrayList<Step>();
    for (MatchResult block : CODE_BLOCK.matcher(sections).results().toList()) {
      if (block.group(1).equals("sh")) {
        steps.add(new Step(block.group(2), ""));
      } else {
        Step last = steps.removeLast();
        steps.add(new Step(last.commands(), last.shown() + block.group(2)));
      }
    }
    return steps;
  }

  /** The URL of a repository that takes pushes, on a server that the operator may fetch from. */
  private String emptyRepository() throws IOException, InterruptedException {
    Path host = scratch.resolve("host");
    var repository = new TestRepository(host.resolve("tutorial")).allowFilter();
    repository.git("config", "http.receivePack", "true");
    repository.git("config", "core.bare", "true");
    return cluster.web().serve(new GitHttpBackend(host)) + "/" + repository.name();
  }

  private Map<String, String> environmentWith(String repository) {
    ControlPlane controlPlane = cluster.controlPlane();
    String path =
        String.join(
            File.pathSeparator,
            Checkout.resolve("bin").toString(),
            controlPlane.binaries().toString(),
            System.getenv("PATH"));
    return Map.of(
        "REPO",
        repository,
        "PATH",
        path,
        "KUBECONFIG",
        controlPlane.kubeconfig().toString(),
        "HOME",
        scratch.toString(),
        "JAVA_HOME",
        System.getProperty("java.home"),
        "GIT_CONFIG_NOSYSTEM",
        "1",
        "GIT_AUTHOR_NAME",
        "reader",
        "GIT_COMMITTER_NAME",
        "reader",
        "EMAIL",
        "reader@example.invalid");
  }
}
