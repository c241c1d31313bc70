package dev.dhalloperator.operator.source.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.manifests.Underlay;
import dev.dhalloperator.operator.source.git.access.GitUrl;
import dev.dhalloperator.operator.source.git.access.RepositoryAccess;
import dev.dhalloperator.operator.source.git.objects.GitFolder;
import dev.dhalloperator.operator.source.git.objects.GitModules;
import dev.dhalloperator.operator.source.git.objects.HeldObjects;
import dev.dhalloperator.operator.source.tree.ForeignText;
import dev.dhalloperator.operator.source.tree.SourceException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** The files of a commit, for one render. A submodule is fetched when a path first enters it. */
final class GitFiles implements Underlay {
  /** Nested ones included, so this also ends a path through a repository that contains itself. */
  private static final int MOST_SUBMODULES = 100;

  private static final int LONGEST_LINK = 1024;

  private final ObjectSupply supply;
  private final RepositoryAccess access;
  private final HeldObjects holdings;
  private final Checkout root;
  private int submodules;

  /** An entry, and the folder and repository that it is in. */
  private record Found(Checkout checkout, GitFolder folder, GitFolder.Entry entry) {
    byte[] content() {
      return checkout.here(() -> checkout.objects.content(folder, entry));
    }
  }

  GitFiles(ObjectSupply supply, RepositoryAccess access, ObjectId commit) {
    this.supply = supply;
    this.access = access;
    holdings = new HeldObjects(supply.limits());
    root = new Checkout(access, commit, List.of());
  }

  @Override
  public synchronized Optional<String> linkAt(List<String> path) {
    Optional<byte[]> target = supply.withoutWaiting(() -> contentAt(path, GitFolder.Kind.LINK));
    if (target.isPresent() && target.get().length > LONGEST_LINK) {
      throw new SourceException(
          "The link %s leads to a path of over %d bytes.".formatted(quoted(path), LONGEST_LINK));
    }
    return target.map(bytes -> new String(bytes, UTF_8));
  }

  @Override
  public synchronized Optional<byte[]> fileAt(List<String> path) {
    return supply.withoutWaiting(() -> contentAt(path, GitFolder.Kind.FILE));
  }

  @Override
  public synchronized boolean hasDirectory(List<String> path) {
    return supply.withoutWaiting(() -> isDirectory(path));
  }

  private boolean isDirectory(List<String> path) {
    return root.find(path)
        .filter(
            found ->
                switch (found.entry.kind()) {
                  case FOLDER -> true;
                  case SUBMODULE -> found.checkout.submodule(path, found.entry).isPresent();
                  case FILE, LINK -> false;
                })
        .isPresent();
  }

  private Optional<byte[]> contentAt(List<String> path, GitFolder.Kind kind) {
    return root.find(path).filter(found -> found.entry.kind() == kind).map(Found::content);
  }

  private static String quoted(List<String> path) {
    return ForeignText.quote(String.join("/", path));
  }

  private static <T> T within(List<String> submodule, Supplier<T> step) {
    try {
      return step.get();
    } catch (SourceException fault) {
      throw submodule.isEmpty() ? fault : fault.within("In submodule " + quoted(submodule));
    }
  }

  /** One repository's part of the tree. Every path here runs from the root of the whole. */
  private final class Checkout {
    private final GitUrl url;
    private final List<String> place;
    private final PartialCommit objects;
    private final Map<List<String>, Checkout> entered = new HashMap<>();
    private @Nullable Map<String, String> submoduleUrls;

    Checkout(RepositoryAccess access, ObjectId commit, List<String> place) {
      this.url = access.url();
      this.place = place;
      objects = new PartialCommit(supply, access, commit, holdings);
    }

    Optional<Found> find(List<String> path) {
      GitFolder folder = here(objects::root);
      for (int depth = place.size(); depth < path.size(); depth++) {
        GitFolder.Entry entry = folder.entries().get(path.get(depth));
        if (entry == null) {
          break;
        }
        if (depth == path.size() - 1) {
          return Optional.of(new Found(this, folder, entry));
        }
        if (entry.kind() == GitFolder.Kind.SUBMODULE) {
          return submodule(path.subList(0, depth + 1), entry).flatMap(inner -> inner.find(path));
        }
        if (entry.kind() != GitFolder.Kind.FOLDER) {
          break;
        }
        folder = here(() -> objects.folder(entry.id()));
      }
      return Optional.empty();
    }

    Optional<Checkout> submodule(List<String> path, GitFolder.Entry entry) {
      String inside = String.join("/", path.subList(place.size(), path.size()));
      return Optional.ofNullable(submoduleUrls().get(inside))
          .map(
              written ->
                  entered.computeIfAbsent(List.copyOf(path), at -> enter(at, written, entry.id())));
    }

    private Checkout enter(List<String> path, String written, ObjectId commit) {
      if (submodules == MOST_SUBMODULES) {
        throw new SourceException("The config reads over " + MOST_SUBMODULES + " submodules.");
      }
      var inner = within(path, () -> new Checkout(access.to(url.resolve(written)), commit, path));
      submodules++;
      return inner;
    }

    private Map<String, String> submoduleUrls() {
      if (submoduleUrls == null) {
        var file = Stream.concat(place.stream(), Stream.of(Constants.DOT_GIT_MODULES)).toList();
        byte[] content = contentAt(file, GitFolder.Kind.FILE).orElse(new byte[0]);
        submoduleUrls = here(() -> GitModules.urlsIn(content));
      }
      return submoduleUrls;
    }

    <T> T here(Supplier<T> step) {
      return within(place, step);
    }
  }
}
