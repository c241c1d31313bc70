package dev.dhalloperator.operator.source.git;

import dev.dhalloperator.operator.source.git.objects.GitFolder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;

/** Guesses which files a config will read after a given one: those with the same extension. */
final class LikelyFiles {
  /** One version of dhall-kubernetes has about 1,500 files. */
  static final int MOST = 2_000;

  private static final int MOST_LOOKED_AT = 200_000;

  private final Function<ObjectId, Optional<GitFolder>> folders;
  private final Predicate<ObjectId> missing;

  /**
   * @param folders gives the folders that are at hand
   * @param missing true of the files that are not
   */
  LikelyFiles(Function<ObjectId, Optional<GitFolder>> folders, Predicate<ObjectId> missing) {
    this.folders = folders;
    this.missing = missing;
  }

  /** Whether a folder and all below it have at most this many different files. */
  boolean areAtMost(GitFolder top, int most) {
    return below(top, _ -> true)
        .filter(all -> all.stream().map(GitFolder.Entry::id).distinct().count() <= most)
        .isPresent();
  }

  /** The file and others in its folder and below, or where these are too many, in its folder. */
  List<ObjectId> near(GitFolder folder, GitFolder.Entry file, int most) {
    List<GitFolder.Entry> around =
        below(folder, like(file))
            .filter(alike -> alike.size() <= most)
            .orElseGet(() -> folder.entries().values().stream().filter(like(file)).toList());
    return first(most, startingAt(file, around));
  }

  /** The file and others anywhere, those of its name first: services tend to be laid out alike. */
  List<ObjectId> anywhere(GitFolder root, GitFolder.Entry file, int most) {
    Stream<GitFolder.Entry> all = startingAt(file, below(root, like(file)).orElse(List.of()));
    return first(
        most, all.sorted(Comparator.comparing(entry -> !entry.name().equals(file.name()))));
  }

  /** Packages list their files in order, so those after this one are the likelier. */
  private static Stream<GitFolder.Entry> startingAt(
      GitFolder.Entry file, List<GitFolder.Entry> entries) {
    var ordered = new ArrayList<>(entries);
    Collections.rotate(ordered, -ordered.indexOf(file));
    return Stream.concat(Stream.of(file), ordered.stream());
  }

  private static List<ObjectId> first(int most, Stream<GitFolder.Entry> entries) {
    return entries.map(GitFolder.Entry::id).distinct().limit(Math.max(1, most)).toList();
  }

  /** The files that pass a test, unless there are too many entries to look at. */
  private Optional<List<GitFolder.Entry>> below(GitFolder top, Predicate<GitFolder.Entry> test) {
    var found = new ArrayList<GitFolder.Entry>();
    var ahead = new ArrayDeque<ObjectId>();
    int lookedAt = 0;
    for (Optional<GitFolder> next = Optional.of(top); ; next = folders.apply(ahead.remove())) {
      for (GitFolder.Entry entry : next.map(GitFolder::entries).orElse(Map.of()).values()) {
        if (++lookedAt > MOST_LOOKED_AT) {
          return Optional.empty();
        }
        if (entry.kind() == GitFolder.Kind.FOLDER) {
          ahead.add(entry.id());
        } else if (entry.kind() != GitFolder.Kind.SUBMODULE && test.test(entry)) {
          found.add(entry);
        }
      }
      if (ahead.isEmpty()) {
        return Optional.of(found);
      }
    }
  }

  private Predicate<GitFolder.Entry> like(GitFolder.Entry file) {
    String extension = extension(file);
    return entry ->
        entry.kind() == file.kind()
            && extension(entry).equals(extension)
            && missing.test(entry.id());
  }

  private static String extension(GitFolder.Entry entry) {
    int dot = entry.name().lastIndexOf('.');
    return dot < 0 ? "" : entry.name().substring(dot);
  }
}
