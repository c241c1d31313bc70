package dev.dhalloperator.operator.source.git;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.eclipse.jgit.lib.ObjectId;

/**
 * Guesses which files a config will read after a given one: those with the same extension in its
 * folder and below, or where these are too many, in its folder alone.
 */
final class Neighbours {
  /** One version of dhall-kubernetes has about 1,500 files. */
  static final int MOST = 2_000;

  private static final int MOST_LOOKED_AT = 20_000;

  private final Function<ObjectId, Optional<Folder>> folders;
  private final Predicate<ObjectId> missing;

  /**
   * @param folders gives the folders that are at hand
   * @param missing true of the files that are not
   */
  Neighbours(Function<ObjectId, Optional<Folder>> folders, Predicate<ObjectId> missing) {
    this.folders = folders;
    this.missing = missing;
  }

  /** The file itself, then others, up to {@code most} in all. */
  List<ObjectId> of(Folder folder, Folder.Entry file, int most) {
    List<Folder.Entry> around =
        allBelow(folder)
            .map(entries -> alike(entries, file))
            .filter(alike -> alike.size() <= most)
            .orElseGet(() -> alike(folder.entries().values(), file));
    // Packages list their files in order, so those after this one are the likelier.
    var ordered = new ArrayList<>(around);
    Collections.rotate(ordered, -ordered.indexOf(file));
    return ordered.stream().map(Folder.Entry::id).distinct().limit(Math.max(1, most)).toList();
  }

  private Optional<List<Folder.Entry>> allBelow(Folder folder) {
    var entries = new ArrayList<>(folder.entries().values());
    for (int next = 0; next < entries.size(); next++) {
      if (entries.size() > MOST_LOOKED_AT) {
        return Optional.empty();
      }
      Folder.Entry entry = entries.get(next);
      if (entry.kind() == Folder.Kind.FOLDER) {
        folders.apply(entry.id()).ifPresent(inner -> entries.addAll(inner.entries().values()));
      }
    }
    return Optional.of(entries);
  }

  private List<Folder.Entry> alike(Collection<Folder.Entry> entries, Folder.Entry file) {
    return entries.stream()
        .filter(entry -> entry.kind() == file.kind() && extension(entry).equals(extension(file)))
        .filter(entry -> missing.test(entry.id()))
        .toList();
  }

  private static String extension(Folder.Entry entry) {
    int dot = entry.name().lastIndexOf('.');
    return dot < 0 ? "" : entry.name().substring(dot);
  }
}
