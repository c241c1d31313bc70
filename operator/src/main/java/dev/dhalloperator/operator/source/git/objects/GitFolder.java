package dev.dhalloperator.operator.source.git.objects;

import dev.dhalloperator.operator.source.tree.SourceException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.treewalk.CanonicalTreeParser;

/** A tree object, with its entries by name in Git's order. */
public record GitFolder(ObjectId id, Map<String, Entry> entries) {
  public enum Kind {
    FILE,
    LINK,
    FOLDER,
    SUBMODULE
  }

  public record Entry(String name, Kind kind, ObjectId id) {}

  public static GitFolder parse(ObjectId id, byte[] content) {
    var entries = new LinkedHashMap<String, Entry>();
    try {
      var parser = new CanonicalTreeParser();
      for (parser.reset(content); !parser.eof(); parser.next(1)) {
        String name = parser.getEntryPathString();
        entries.putIfAbsent(
            name, new Entry(name, kindOf(parser.getEntryRawMode()), parser.getEntryObjectId()));
      }
    } catch (IndexOutOfBoundsException | IllegalArgumentException corrupt) {
      throw new SourceException("The folder " + id.name() + " is corrupt.");
    }
    return new GitFolder(id, entries);
  }

  private static Kind kindOf(int mode) {
    return switch (mode & FileMode.TYPE_MASK) {
      case FileMode.TYPE_TREE -> Kind.FOLDER;
      case FileMode.TYPE_GITLINK -> Kind.SUBMODULE;
      case FileMode.TYPE_SYMLINK -> Kind.LINK;
      default -> Kind.FILE;
    };
  }
}
