package dev.dhalloperator.dhall;

import dev.dhalloperator.dhall.internal.imports.cache.CacheView;
import dev.dhalloperator.dhall.internal.imports.http.SharedDownloads;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Keeps checked imports between evaluations: on disk in the standard's format, in memory, or both.
 * It is safe to share between threads.
 *
 * <p>A cache answers by hash alone, so whoever knows a hash can read its entry. Give each tenant
 * its own {@linkplain #scopedTo scope}.
 */
public final class ImportCache {
  private final CacheView view;
  private final SharedDownloads downloads;

  private ImportCache(CacheView view, SharedDownloads downloads) {
    this.view = view;
    this.downloads = downloads;
  }

  /** The user's cache directory, {@code $XDG_CACHE_HOME/dhall} or {@code ~/.cache/dhall}. */
  public static ImportCache standard() {
    return new ImportCache(CacheView.standard(), new SharedDownloads());
  }

  /** Keeps nothing: every evaluation reads every import. */
  public static ImportCache none() {
    return builder().build();
  }

  /** Returns a builder that starts with no directory and no memory. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Returns a view of this cache for one tenant. Anonymous remote imports, and the entries put in
   * the directory by others, are shared by all scopes. Any other entry is seen only in the scope
   * that made it.
   */
  public ImportCache scopedTo(String scope) {
    return new ImportCache(view.scopedTo(scope), downloads);
  }

  /**
   * Returns a view of this cache that reads and writes only what all scopes share, for judging an
   * expression on a tenant's behalf. What an entry of that tenant's scope might settle is {@link
   * Reason#UNDECIDED}.
   */
  public ImportCache sharedOnly() {
    return new ImportCache(view.sharedOnly(), downloads);
  }

  /** Returns the counts of this cache and all its views since it was built. */
  public Statistics statistics() {
    var counters = view.counters();
    return new Statistics(
        counters.memoryHits(), counters.diskHits(), counters.misses(), downloads.started());
  }

  CacheView view() {
    return view;
  }

  SharedDownloads downloads() {
    return downloads;
  }

  /**
   * How a cache has fared.
   *
   * @param memoryHits pinned imports found in memory
   * @param diskHits pinned imports read from the directory
   * @param misses pinned imports found in neither
   * @param downloads URLs requested
   */
  public record Statistics(long memoryHits, long diskHits, long misses, long downloads) {}

  /** Collects the settings of an {@link ImportCache}. */
  public static final class Builder {
    private @Nullable Path directory;
    private long diskBytes = Long.MAX_VALUE;
    private long memoryBytes;

    private Builder() {}

    /**
     * Sets the directory of {@code 1220...} files. It is made when first needed. If it cannot be
     * written, it is only read.
     */
    public Builder directory(Path directory) {
      this.directory = directory;
      return this;
    }

    /**
     * Bounds what this cache writes to the directory; the entries least recently used go first.
     * Entries put there by others are neither counted nor removed. There is no bound by default.
     */
    public Builder diskBytes(long bytes) {
      this.diskBytes = requireSize(bytes);
      return this;
    }

    /**
     * Keeps checked imports in memory, up to about this size: pins by their hash, and files by
     * their content and their own imports. Entries also give way when the heap runs short.
     */
    public Builder memoryBytes(long bytes) {
      this.memoryBytes = requireSize(bytes);
      return this;
    }

    /** Returns a new cache, which shares no memory with any other. */
    public ImportCache build() {
      return new ImportCache(
          CacheView.of(directory, diskBytes, memoryBytes), new SharedDownloads());
    }

    private static long requireSize(long bytes) {
      if (bytes < 0) {
        throw new IllegalArgumentException("A cache size cannot be negative: " + bytes);
      }
      return bytes;
    }
  }
}
