package dev.dhalloperator.cli.changes;

import dev.dhalloperator.cli.frame.CommandException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A Git repository with a working tree. Every command that it runs only reads. */
final class Repository {
  private static final Pattern OBJECT_ID = Pattern.compile("[0-9a-f]{40,64}");

  private final Git git;
  private @Nullable Set<Path> ignored;
  private @Nullable Set<Path> sparse;
  private @Nullable List<String> remoteNames;

  private Repository(Git git) {
    this.git = git;
  }

  /** The repository of the current folder, if that holds {@code wanted}, or else that folder's. */
  static Repository find(Path current, Path wanted, Map<String, String> environment) {
    Git git = Git.find(current, environment);
    return around(git)
        .filter(repository -> wanted.startsWith(repository.root()))
        .or(() -> around(git.in(wanted)))
        .or(() -> named(git, environment))
        .orElseThrow(() -> missing(git.in(wanted)));
  }

  private static Optional<Repository> around(Git git) {
    Git.Result top = git.run("rev-parse", "--show-toplevel");
    return top.succeeded() && !top.line().isEmpty()
        ? Optional.of(new Repository(git.in(Path.of(top.line()))))
        : Optional.empty();
  }

  private static Optional<Repository> named(Git git, Map<String, String> environment) {
    Path workingTree = git.folder().resolve(environment.getOrDefault("GIT_WORK_TREE", ""));
    return Optional.ofNullable(environment.get("GIT_DIR"))
        .map(folder -> git.at(git.folder().resolve(folder), WorkingTree.real(workingTree)))
        .filter(located -> located.run("rev-parse", "--git-dir").succeeded())
        .map(Repository::new);
  }

  private static CommandException missing(Git git) {
    return CommandException.fault(
        "cannot find a Git repository with a working tree at %s\n  git:     %s"
            .formatted(git.folder(), git.run("rev-parse", "--show-toplevel").errors()));
  }

  /** The top of the working tree, with no link on the way. */
  Path root() {
    return git.folder();
  }

  Git git() {
    return git;
  }

  /** The ID of the commit that a revision names. */
  String commit(String revision) {
    // In two steps, since a suffix would become part of a revision such as `:/message`.
    return objectId(revision)
        .flatMap(id -> objectId(id + "^{commit}"))
        .orElseThrow(
            () ->
                CommandException.fault(
                    "%s is not a commit of this repository\n  hint:    %s"
                        .formatted(
                            revision.isEmpty() ? "an empty --base" : revision, hintFor(revision))));
  }

  private Optional<String> objectId(String revision) {
    Git.Result id = git.run("rev-parse", "--verify", "--quiet", "--end-of-options", revision);
    return Optional.of(id.line())
        .filter(text -> id.succeeded() && OBJECT_ID.matcher(text).matches());
  }

  private String hintFor(String revision) {
    if (revision.contains("..")) {
      return "Name one commit. For where a branch began, use \"$(git merge-base main HEAD)\".";
    }
    if (objectId("origin/" + revision).isPresent()) {
      return "Did you mean origin/" + revision + "?";
    }
    if (git.run("rev-parse", "--is-shallow-repository").line().equals("true")) {
      return "This is a shallow clone. Fetch the revision first, or clone all history: with"
          + " fetch-depth: 0 in GitHub Actions, or GIT_DEPTH: 0 in GitLab.";
    }
    return objectId("HEAD").isEmpty()
        ? "There is no commit yet to compare with."
        : "Name a branch, tag or commit, as in --base origin/main. It may need a git fetch.";
  }

  /** Whether Git neither tracks a path nor would add it. */
  boolean ignores(Path path) {
    if (ignored == null) {
      ignored =
          list("ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory")
              .stream()
              .map(root()::resolve)
              .collect(Collectors.toSet());
    }
    for (Path above = path; above != null; above = above.getParent()) {
      if (ignored.contains(above)) {
        return true;
      }
    }
    return false;
  }

  /**
   * The tracked files and submodules that may differ from a commit. Git's porcelain would be exact,
   * but would rewrite the index to be so.
   */
  List<Path> touchedSince(String commit) {
    return list("diff-index", "-z", "--name-only", "--no-renames", commit, "--").stream()
        .map(root()::resolve)
        .toList();
  }

  /** Whether a sparse checkout has left a file out, so that its absence is no deletion. */
  boolean leavesOut(Path file) {
    if (sparse == null) {
      sparse =
          list("ls-files", "-z", "-t").stream()
              .filter(line -> line.startsWith("S "))
              .map(line -> root().resolve(line.substring(2)))
              .collect(Collectors.toSet());
    }
    return sparse.contains(file);
  }

  /** What the remotes show of the repository that a URL names. */
  enum Kinship {
    SAME,
    OTHER,
    UNKNOWN
  }

  /** It goes by the last name in the URLs, which forks and mirrors share. */
  Kinship kinshipWith(String url) {
    if (remoteNames == null) {
      remoteNames =
          git.run("config", "-z", "--get-regexp", "^remote\\..*\\.url$").records().stream()
              .map(Repository::nameIn)
              .toList();
    }
    if (url.isEmpty() || remoteNames.isEmpty()) {
      return Kinship.UNKNOWN;
    }
    return remoteNames.contains(nameIn(url)) ? Kinship.SAME : Kinship.OTHER;
  }

  private static String nameIn(String url) {
    return url.replaceFirst("/*(\\.git)?/*$", "")
        .replaceFirst("(?s).*[/:\n]", "")
        .toLowerCase(Locale.ROOT);
  }

  private List<String> list(String... arguments) {
    Git.Result result = git.run(arguments);
    if (!result.succeeded()) {
      throw CommandException.fault("git " + arguments[0] + " failed: " + result.errors());
    }
    return result.records();
  }
}
