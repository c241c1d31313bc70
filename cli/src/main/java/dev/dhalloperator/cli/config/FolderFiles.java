package dev.dhalloperator.cli.config;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.manifests.SourceTree;
import dev.dhalloperator.manifests.TreeLimits;
import dev.dhalloperator.manifests.Underlay;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A folder as a source whose files are read when they are imported, as the operator reads a
 * repository. What else the folder holds costs nothing, and counts against no limit.
 */
public final class FolderFiles implements Underlay {
  private final Path folder;
  private final TreeLimits limits;

  private FolderFiles(Path folder, TreeLimits limits) {
    this.folder = folder;
    this.limits = limits;
  }

  public static SourceTree asSource(Path folder, TreeLimits limits) {
    if (!Files.isDirectory(folder)) {
      throw CommandException.fault(folder + " is not a folder");
    }
    return SourceTree.over(new FolderFiles(folder, limits));
  }

  @Override
  public Optional<String> linkAt(List<String> path) {
    Optional<Path> link = at(path).filter(Files::isSymbolicLink);
    try {
      return link.isEmpty()
          ? Optional.empty()
          : Optional.of(Files.readSymbolicLink(link.get()).toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Optional<byte[]> fileAt(List<String> path) {
    Optional<Path> file = at(path).filter(found -> Files.isRegularFile(found, NOFOLLOW_LINKS));
    if (file.isEmpty()) {
      return Optional.empty();
    }
    try {
      SourceTree.builder(limits).requireRoom(Files.size(file.get()));
      return Optional.of(Files.readAllBytes(file.get()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public boolean hasDirectory(List<String> path) {
    return at(path).filter(Files::isDirectory).isPresent();
  }

  /** Git's own folder is in no source, and can hold a token. Some file systems ignore case. */
  private Optional<Path> at(List<String> path) {
    try {
      return path.stream().anyMatch(".git"::equalsIgnoreCase)
          ? Optional.empty()
          : Optional.of(folder.resolve(String.join("/", path)));
    } catch (InvalidPathException _) {
      return Optional.empty();
    }
  }
}
