package dev.dhalloperator.cli.changes;

import dev.dhalloperator.cli.changes.ObjectStore.Item;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * The files of this machine as they would be after a checkout of the base. So what is outside the
 * repository, or is ignored by Git, is as it is now.
 */
final class BaseTree implements AutoCloseable {
  private static final String FOLDER = "40000";
  private static final String LINK = "120000";
  private static final String SUBMODULE = "160000";

  private record Tree(ObjectStore store, Map<String, Item> items) {}

  private final Repository repository;
  private final String commit;
  private final Snapshot now;
  private final List<ObjectStore> stores = new ArrayList<>();
  private final Map<Path, Optional<Tree>> trees = new HashMap<>();
  private final SortedSet<Path> unversioned = new TreeSet<>();

  BaseTree(Repository repository, String commit, Snapshot now) {
    this.repository = repository;
    this.commit = commit;
    this.now = now;
  }

  Entry at(Path path) {
    if (!path.startsWith(repository.root())) {
      return asItIsNow(path);
    }
    if (path.equals(repository.root())) {
      return folder(path, true);
    }
    Tree parent = tree(Snapshot.folderOf(path)).orElse(null);
    Item item = parent == null ? null : parent.items().get(path.getFileName().toString());
    if (parent == null || item == null) {
      return repository.ignores(path) ? asItIsNow(path) : Entry.ABSENT;
    }
    return switch (item.mode()) {
      case FOLDER -> folder(path, false);
      case SUBMODULE -> folder(path, true);
      case LINK -> new Entry.Link(parent.store().linkTarget(item.id(), path));
      default -> new Entry.File(() -> parent.store().file(item.id(), path, contentNow(path)));
    };
  }

  /** The files that have been read as they are now, since Git has no version of them. */
  SortedSet<Path> unversioned() {
    return unversioned;
  }

  private Entry asItIsNow(Path path) {
    Entry entry = now.entry(path);
    if (!(entry instanceof Entry.File file)) {
      return entry;
    }
    return new Entry.File(
        () -> {
          unversioned.add(path);
          return file.content().get();
        });
  }

  private Optional<byte[]> contentNow(Path path) {
    return now.entry(path) instanceof Entry.File file
        ? Optional.of(file.content().get())
        : Optional.empty();
  }

  private Entry folder(Path path, boolean isRepository) {
    return new Entry.Folder(() -> tree(path).orElseThrow().items().keySet(), isRepository);
  }

  private Optional<Tree> tree(Path folder) {
    Optional<Tree> known = trees.get(folder);
    if (known == null) {
      known =
          folder.equals(repository.root())
              ? Optional.of(top(repository.git(), commit))
              : tree(Snapshot.folderOf(folder)).flatMap(parent -> subtree(parent, folder));
      trees.put(folder, known);
    }
    return known;
  }

  private Optional<Tree> subtree(Tree parent, Path folder) {
    Item item = parent.items().getOrDefault(folder.getFileName().toString(), new Item("", ""));
    return switch (item.mode()) {
      case FOLDER -> Optional.of(new Tree(parent.store(), parent.store().tree(item.id(), folder)));
      case SUBMODULE -> Optional.of(top(submodule(folder), item.id()));
      default -> Optional.empty();
    };
  }

  private Git submodule(Path folder) {
    if (now.entry(folder) instanceof Entry.Folder checkedOut && checkedOut.isRepository()) {
      return repository.git().in(folder);
    }
    throw new DhallException(
        Diagnostic.of(Reason.IMPORT_ERROR, "the submodule " + folder + " is not checked out")
            .withHint("Run git submodule update --init."));
  }

  private Tree top(Git git, String id) {
    var store = new ObjectStore(git);
    stores.add(store);
    return new Tree(store, store.tree(id, git.folder()));
  }

  @Override
  public void close() {
    stores.forEach(ObjectStore::close);
  }
}
