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
import java.util.Objects;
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

  private final String name;
  private final Function<Path, Entry> lookup;
  private final Map<Path, Entry> entries = new HashMap<>();
  private final Map<Path, Optional<byte[]>> contents = new HashMap<>();
  private final Map<Path, Path> realFolders = new HashMap<>();

  /** The name tells it from the other side, with which it shares a cache. */
  Snapshot(String name, Function<Path, Entry> lookup) {
    this.name = name;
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
    Path folder = path.getParent();
    if (folder == null) {
      return path;
    }
    Path reached = realFolders.get(folder);
    if (reached == null) {
      reached = real(folder);
      realFolders.put(folder, reached);
    }
    return follow(reached, path.getFileName(), new int[1]);
  }

  private Path follow(Path from, Path path, int[] linksFollowed) {
    Path reached = path.isAbsolute() ? path.getRoot() : from;
    for (Path step : path) {
      Path next = reached.resolve(step).normalize();
      reached =
          entry(next) instanceof Entry.Link(String target)
                  && linksFollowed[0]++ < MOST_LINKS_FOLLOWED
              ? follow(reached, Path.of(target), linksFollowed)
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
    for (String child : folder.names().get()) {
      if (child.equals(".git") || skip.test(real.resolve(child))) {
        continue;
      }
      if (!(entry(real.resolve(child)) instanceof Entry.Folder inner)) {
        files.add(path.resolve(child));
      } else if (!inner.isRepository()) {
        collect(path.resolve(child), inner, skip, files);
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

          @Override
          public Optional<String> snapshot() {
            return Optional.of("source " + name + " " + root);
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
      public Optional<String> snapshotAt(String folder) {
        return Optional.of(name + " " + directory.resolve(folder));
      }

      @Override
      public Optional<EnvironmentValue> variable(String name) {
        return system.variable(name);
      }
    };
  }

  /** The root is its own folder. */
  static Path folderOf(Path path) {
    return Objects.requireNonNullElse(path.getParent(), path);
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
