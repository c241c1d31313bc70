package dev.dhalloperator.manifests;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The files that a config can import: immutable, bounded and kept in memory, so that no path or
 * link can lead to a file of this machine.
 */
public final class SourceTree {
  public static final SourceTree EMPTY = builder(TreeLimits.DEFAULTS).build();

  private static final int MOST_LINKS_FOLLOWED = 40;
  private static final int LONGEST_PATH = 4096;

  private sealed interface Entry {
    long size();
  }

  @SuppressWarnings("ArrayRecordComponent") // Entries are never compared, and never handed out.
  private record File(byte[] content) implements Entry {
    @Override
    public long size() {
      return content.length;
    }
  }

  private record Link(String target) implements Entry {
    @Override
    public long size() {
      return target.length();
    }
  }

  private final NavigableMap<String, Entry> entries;
  private final long bytes;
  private final @Nullable Underlay below;
  private final @Nullable String hintForMissing;

  private SourceTree(
      NavigableMap<String, Entry> entries,
      long bytes,
      @Nullable Underlay below,
      @Nullable String hintForMissing) {
    this.entries = entries;
    this.bytes = bytes;
    this.below = below;
    this.hintForMissing = hintForMissing;
  }

  public static Builder builder(TreeLimits limits) {
    return new Builder(limits, new TreeMap<>(), 0);
  }

  /** A tree whose files are fetched as they are read. The underlay keeps to the limits itself. */
  public static SourceTree over(Underlay files) {
    return new SourceTree(new TreeMap<>(), 0, files, null);
  }

  /** This tree, from a source that is known to leave files out. */
  public SourceTree withHintForMissing(String hint) {
    return new SourceTree(entries, bytes, below, hint);
  }

  /** Why a file or directory may be missing, although its author has it. */
  public Optional<String> hintForMissing() {
    return Optional.ofNullable(hintForMissing);
  }

  /** This tree with texts laid over it, each under its path from the root. */
  public SourceTree overlay(Map<String, String> files, TreeLimits limits) {
    if (files.isEmpty()) {
      return this;
    }
    Builder builder = new Builder(limits, new TreeMap<>(entries), bytes);
    // In a fixed order, so that of two spellings of one path the same one wins on every run.
    new TreeMap<>(files)
        .forEach(
            (path, text) -> builder.file(landing(path), text.getBytes(StandardCharsets.UTF_8)));
    return new SourceTree(builder.entries, builder.bytes, below, hintForMissing);
  }

  /** A file in a linked directory goes where the link leads, or no import would ever find it. */
  private String landing(String path) {
    String file = Builder.safe(path);
    int name = file.lastIndexOf('/') + 1;
    try {
      return "./" + key(resolve(file.substring(0, name))) + "/" + file.substring(name);
    } catch (AccessDeniedException _) {
      throw Builder.unsafe(path);
    }
  }

  /** The size of all files together, but for those of an underlay. */
  public long bytes() {
    return bytes;
  }

  /** Whether a path from the root leads to a directory of the tree. The root always is one. */
  public boolean hasDirectory(String path) {
    try {
      List<String> directory = resolve(path);
      String prefix = key(directory) + "/";
      String next = entries.ceilingKey(prefix);
      return directory.isEmpty()
          || (next != null && next.startsWith(prefix))
          || (below != null && below.hasDirectory(directory));
    } catch (AccessDeniedException _) {
      return false;
    }
  }

  /**
   * Reads the file at a path from the root, following links. The caller must not change the bytes.
   *
   * @throws AccessDeniedException if the path, or a link on it, leads out of the tree
   */
  public Optional<byte[]> read(String path) throws AccessDeniedException {
    List<String> reached = resolve(path);
    if (entries.get(key(reached)) instanceof File file) {
      return Optional.of(file.content());
    }
    return below == null ? Optional.empty() : below.fileAt(reached);
  }

  /** Names the files as they are seen from a directory, if they are all of a named underlay. */
  Optional<String> snapshotAt(String directory) {
    Optional<String> name =
        below == null || !entries.isEmpty() ? Optional.empty() : below.snapshot();
    try {
      return name.isEmpty() ? name : Optional.of(name.get() + "\0" + key(resolve(directory)));
    } catch (AccessDeniedException _) {
      return Optional.empty();
    }
  }

  private Optional<String> linkAt(List<String> path) {
    return switch (entries.get(key(path))) {
      case Link(String target) -> Optional.of(target);
      case File _ -> Optional.empty();
      case null -> below == null ? Optional.empty() : below.linkAt(path);
    };
  }

  private static String key(List<String> path) {
    return String.join("/", path);
  }

  private List<String> resolve(String path) throws AccessDeniedException {
    Deque<String> ahead = new ArrayDeque<>(components(path));
    List<String> reached = new ArrayList<>();
    int links = 0;
    while (!ahead.isEmpty()) {
      String component = ahead.removeFirst();
      if (component.equals("..")) {
        if (reached.isEmpty()) {
          throw refusal(path, links == 0 ? "it is above the root of" : "a link leads out of");
        }
        reached.removeLast();
        continue;
      }
      reached.add(component);
      String target = linkAt(reached).orElse(null);
      if (target != null) {
        if (target.startsWith("/")) {
          throw refusal(path, "a link leads out of");
        }
        if (++links > MOST_LINKS_FOLLOWED) {
          throw refusal(path, "links form a loop in");
        }
        reached.removeLast();
        components(target).reversed().forEach(ahead::addFirst);
      }
    }
    return reached;
  }

  private static AccessDeniedException refusal(String path, String problem) {
    return new AccessDeniedException(path, null, problem + " the source tree");
  }

  private static List<String> components(String path) {
    List<String> components = new ArrayList<>();
    for (String component : path.split("/", -1)) {
      if (!component.isEmpty() && !component.equals(".")) {
        components.add(component);
      }
    }
    return components;
  }

  /**
   * Collects a tree. A later entry replaces an earlier one with the same path. An unsafe path is
   * {@link Reason#IMPORT_REFUSED}, and passing a limit is {@link Reason#LIMIT_EXCEEDED}.
   */
  public static final class Builder {
    private final TreeLimits limits;
    private final NavigableMap<String, Entry> entries;
    private long bytes;

    private Builder(TreeLimits limits, NavigableMap<String, Entry> entries, long bytes) {
      this.limits = limits;
      this.entries = entries;
      this.bytes = bytes;
    }

    /** Fails unless this many more bytes fit. Call it before reading a file of known size. */
    public void requireRoom(long size) {
      if (size > limits.bytes() - bytes) {
        throw exceeded("size", "is larger than " + limits.bytes() + " bytes");
      }
    }

    /** Adds a file. Its bytes are not copied, and must not change. */
    public Builder file(String path, byte[] content) {
      return add(path, new File(content));
    }

    /** Adds a symbolic link. Where it leads matters only once an import follows it. */
    public Builder link(String path, String target) {
      return add(path, new Link(target));
    }

    public SourceTree build() {
      return new SourceTree(new TreeMap<>(entries), bytes, null, null);
    }

    private Builder add(String path, Entry entry) {
      String key = safe(path);
      Entry replaced = entries.get(key);
      long growth = entry.size() - (replaced == null ? 0 : replaced.size());
      requireRoom(growth);
      if (replaced == null && entries.size() >= limits.files()) {
        throw exceeded("files", "has more than " + limits.files() + " files");
      }
      entries.put(key, entry);
      bytes += growth;
      return this;
    }

    private static String safe(String path) {
      if (path.length() > LONGEST_PATH) {
        throw exceeded("path length", "has a path of more than " + LONGEST_PATH + " characters");
      }
      List<String> components = components(path);
      if (path.startsWith("/") || components.isEmpty() || components.contains("..")) {
        throw unsafe(path);
      }
      return String.join("/", components);
    }

    private static DhallException unsafe(String path) {
      return new DhallException(
          Diagnostic.of(
                  Reason.IMPORT_REFUSED, "\"" + path + "\" is not a path inside the source tree")
              .withHint("Name a file from the tree's root and without .., as in lib/app.dhall."));
    }

    private static DhallException exceeded(String limit, String what) {
      return new DhallException(
          Diagnostic.of(
                  Reason.LIMIT_EXCEEDED,
                  "the source tree " + what + " (limit: source tree " + limit + ")")
              .withHint("Keep the Dhall files in a smaller source, or have the limit raised."));
    }
  }
}
