package dev.dhalloperator.dhall.internal.imports.cache;

import dev.dhalloperator.dhall.internal.imports.workspace.SystemFiles;
import dev.dhalloperator.dhall.internal.imports.workspace.VariableSource;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A cache as one tenant sees it: what all share, and what is in the tenant's scope. */
public final class CacheView {
  /** What all views of one cache have in common. */
  record Store(
      @Nullable DiskCache disk,
      @Nullable MemoryCache memory,
      PinLoadLocks locks,
      CacheCounters counters) {}

  private final Store store;
  private final @Nullable String scope;
  private final boolean sharedOnly;

  private CacheView(Store store, @Nullable String scope, boolean sharedOnly) {
    this.store = store;
    this.scope = scope;
    this.sharedOnly = sharedOnly;
  }

  public static CacheView of(@Nullable Path directory, long diskBytes, long memoryBytes) {
    var store =
        new Store(
            directory == null ? null : new DiskCache(directory, diskBytes),
            memoryBytes == 0 ? null : new MemoryCache(memoryBytes),
            new PinLoadLocks(),
            new CacheCounters());
    return new CacheView(store, null, false);
  }

  /** The user's cache directory, where the standard says that it is. */
  public static CacheView standard() {
    VariableSource variables = VariableSource.ofProcess();
    String base = variables.directory("XDG_CACHE_HOME");
    if (base == null) {
      base = variables.directory("LOCALAPPDATA");
    }
    if (base == null) {
      String home = variables.directory("HOME");
      base = home == null ? null : home + "/.cache";
    }
    return of(
        base == null ? null : SystemFiles.resolve(Path.of(""), base + "/dhall"), Long.MAX_VALUE, 0);
  }

  public CacheView scopedTo(String name) {
    return new CacheView(store, name, false);
  }

  public CacheView sharedOnly() {
    return new CacheView(store, null, true);
  }

  public CacheCounters counters() {
    return store.counters();
  }

  public @Nullable MemoryCache memory() {
    return store.memory();
  }

  Store store() {
    return store;
  }

  public @Nullable String scope() {
    return scope;
  }

  public boolean isSharedOnly() {
    return sharedOnly;
  }

  public boolean keepsAnything() {
    return store.disk() != null || store.memory() != null;
  }
}
