package dev.dhalloperator.cli.changes;

import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.dhall.Workspace;
import dev.dhalloperator.manifests.SourceTree;
import dev.dhalloperator.manifests.Underlay;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The files of one side, by absolute path. Each is read when it is first needed and then kept, so
 * the size of a repository costs nothing, and all configs see the same files. It serves one thread
 * at a time.
 */
final class Snapshot {
  private static final int MOST_LINKS_FOLLOWED = 40;

  private final Function<Path, Entry> lookup;
  private final Map<Path, Entry> entries = new HashMap<>();
  private final Map<Path, Optional<byte[]>> contents = new HashMap<>();

  Snapshot(Function<Path, Entry> lookup) {
    this.lookup = lookup;
  }

  /** What is at a path that has no link before its last step. */
  Entry entry(Path path) {
    return entries.computeIfAbsent(path, lookup);
  }

  /** What a path leads to. */
  Entry target(Path path) {
    return entry(real(path));
  }

  /** A path with its links followed. One that loops ends at a link. */
  Path real(Path path) {
    return follow(path, new int[1]);
  }

  private Path follow(Path path, int[] linksFollowed) {
    Path reached = path.getRoot();
    for (Path step : path) {
      Path next = reached.resolve(step).normalize();
      reached =
          entry(next) instanceof Entry.Link(String target)
                  && linksFollowed[0]++ < MOST_LINKS_FOLLOWED
              ? follow(reached.resolve(target), linksFollowed)
              : next;
    }
    return reached;
  }

  Optional<byte[]> read(Path path) {
    return contents.computeIfAbsent(path, this::peek);
  }

  /** As {@link #read}, but the content is not kept. */
  Optional<byte[]> peek(Path path) {
    return target(path) instanceof Entry.File file
        ? Optional.of(file.content().get())
        : Optional.empty();
  }

  /** The files and links below a folder, in order, but not those in another repository. */
  List<Path> filesUnder(Path folder, Predicate<Path> passedOver) {
    List<Path> files = new ArrayList<>();
    if (target(folder) instanceof Entry.Folder found) {
      collect(folder, found, passedOver, files);
    }
    Collections.sort(files);
    return files;
  }

  private void collect(Path path, Entry.Folder folder, Predicate<Path> skip, List<Path> files) {
    Path real = real(path);
    for (String name : folder.names().get()) {
      if (name.equals(".git") || skip.test(real.resolve(name))) {
        continue;
      }
      if (!(entry(real.resolve(name)) instanceof Entry.Folder inner)) {
        files.add(path.resolve(name));
      } else if (!inner.isRepository()) {
        collect(path.resolve(name), inner, skip, files);
      }
    }
  }

  /** A folder as a config's source, which no import or link may leave. */
  SourceTree asSource(Path folder) {
    Path root = real(folder);
    return SourceTree.over(
        new Underlay() {
          @Override
          public Optional<String> linkAt(List<String> path) {
            return inside(root, String.join("/", path))
                .map(Snapshot.this::entry)
                .map(entry -> entry instanceof Entry.Link(String target) ? target : null);
          }

          @Override
          public Optional<byte[]> fileAt(List<String> path) {
            return inside(root, String.join("/", path)).flatMap(Snapshot.this::read);
          }

          @Override
          public boolean hasDirectory(List<String> path) {
            return inside(root, String.join("/", path))
                .filter(found -> entry(found) instanceof Entry.Folder)
                .isPresent();
          }
        });
  }

  /** These files for a Dhall file, with the variables and home folder of {@code system}. */
  Workspace asWorkspace(Path directory, Workspace system) {
    return new Workspace() {
      @Override
      public Optional<InputStream> open(String path) throws IOException {
        return path.startsWith("~/")
            ? system.open(path)
            : inside(directory, path).flatMap(Snapshot.this::read).map(ByteArrayInputStream::new);
      }

      @Override
      public Optional<EnvironmentValue> variable(String name) {
        return system.variable(name);
      }
    };
  }

  /** Nothing for a name that no file can have. */
  static Optional<Path> inside(Path folder, String path) {
    try {
      return Optional.of(folder.resolve(path).normalize());
    } catch (InvalidPathException _) {
      return Optional.empty();
    }
  }
}
