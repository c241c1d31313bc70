package dev.dhalloperator.dhall.internal.imports.cache;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.internal.binary.Decoder;
import dev.dhalloperator.dhall.internal.binary.SemanticHash;
import dev.dhalloperator.dhall.internal.imports.loaded.LoadedExpression;
import dev.dhalloperator.dhall.internal.imports.loaded.NumberedImport;
import dev.dhalloperator.dhall.internal.imports.loaded.Provenance;
import dev.dhalloperator.dhall.internal.imports.location.ImportLocations;
import dev.dhalloperator.dhall.internal.imports.policy.ReadAllowance;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import dev.dhalloperator.dhall.internal.typecheck.TypeChecker;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One evaluation's dealings with pins: finding them in the cache, verifying and storing them. */
public final class PinnedImports {
  private final CacheView view;
  private final @Nullable DiskCache disk;
  private final @Nullable MemoryCache memory;
  private final ReadAllowance allowance;

  /** Holds what this evaluation has used, whatever the cache evicts meanwhile. */
  private final Map<String, LoadedExpression> used = new HashMap<>();

  public PinnedImports(CacheView view, ReadAllowance allowance) {
    this.view = view;
    this.disk = view.store().disk();
    this.memory = view.store().memory();
    this.allowance = allowance;
  }

  /** A guess that reads no entry. */
  public boolean contains(String hash) {
    return used.containsKey(hash)
        || contains(null, hash)
        || (view.scope() != null && contains(view.scope(), hash));
  }

  /** Returns the cached value, or else what {@code load} gives, which must call {@link #verify}. */
  public LoadedExpression get(String hash, ImportTarget location, Supplier<LoadedExpression> load) {
    LoadedExpression known = used.containsKey(hash) ? used.get(hash) : inMemory(hash);
    if (known != null) {
      return known;
    }
    if (memory == null) {
      return orLoad(onDisk(hash, location), load);
    }
    // Each look in memory below finds what the evaluation before this one in the queue has left.
    PinLoadLocks locks = view.store().locks();
    try (var _ = locks.enter(hash)) {
      known = inMemory(hash);
      known = known != null ? known : onDisk(hash, location);
    }
    if (known != null) {
      return known;
    }
    // The location is in the key so that a slow server delays only those who asked that server.
    String owner = location instanceof ImportTarget.Remote ? "" : " " + view.scope();
    try (var _ = locks.enter(hash + " " + ImportLocations.text(location) + owner)) {
      return orLoad(inMemory(hash), load);
    }
  }

  private LoadedExpression orLoad(
      @Nullable LoadedExpression found, Supplier<LoadedExpression> load) {
    if (found != null) {
      return found;
    }
    view.counters().misses.incrementAndGet();
    return load.get();
  }

  /** The hash of a value, and the value to use: if it has the hash asked for, the cached copy. */
  public record Verdict(String hash, LoadedExpression loaded) {}

  /** Hashes a value, and caches it if that is the hash expected, or if none is. */
  public Verdict verify(@Nullable String expected, LoadedExpression loaded) {
    if (!view.keepsAnything() || !loaded.provenance().isCacheable()) {
      return new Verdict(SemanticHash.of(loaded.checked()), loaded);
    }
    var entry = new BoundedBuffer(disk == null ? 0 : allowance.largestCacheEntry());
    String actual = SemanticHash.write(loaded.checked(), entry);
    boolean matches = expected == null || expected.equals(actual);
    return new Verdict(actual, matches ? store(actual, loaded, entry) : loaded);
  }

  private LoadedExpression store(String hash, LoadedExpression loaded, BoundedBuffer entry) {
    LoadedExpression kept = loaded;
    boolean restricted = loaded.provenance().is(Provenance.RESTRICTED);
    if (!(restricted && view.isSharedOnly())) {
      String scope = restricted ? view.scope() : null;
      if (disk != null && entry.isWhole()) {
        disk.write(scope, hash, entry.toByteArray());
      }
      if (memory != null) {
        NumberedImport one = memory.keepPin(scope, hash, loaded.numbered(), entry.written());
        kept = new LoadedExpression(one, loaded.provenance(), loaded.dependencies());
      }
    }
    used.put(hash, kept);
    return kept;
  }

  private boolean contains(@Nullable String scope, String hash) {
    return (memory != null && memory.pin(scope, hash) != null)
        || (disk != null && disk.contains(scope, hash));
  }

  private @Nullable LoadedExpression inMemory(String hash) {
    LoadedExpression shared = inMemory(null, hash);
    return shared != null || view.scope() == null ? shared : inMemory(view.scope(), hash);
  }

  private @Nullable LoadedExpression inMemory(@Nullable String scope, String hash) {
    NumberedImport found = memory == null ? null : memory.pin(scope, hash);
    if (found == null) {
      return null;
    }
    view.counters().memoryHits.incrementAndGet();
    if (disk != null) {
      disk.touch(scope, hash);
    }
    return use(scope, hash, found);
  }

  private @Nullable LoadedExpression onDisk(String hash, ImportTarget location) {
    LoadedExpression shared = onDisk(null, hash, location);
    return shared != null || view.scope() == null ? shared : onDisk(view.scope(), hash, location);
  }

  private @Nullable LoadedExpression onDisk(
      @Nullable String scope, String hash, ImportTarget location) {
    byte[] entry = disk == null ? null : disk.read(scope, hash, allowance.largestCacheEntry());
    if (entry == null) {
      return null;
    }
    NumberedImport decoded;
    try {
      decoded =
          NumberedImport.of(
              TypeChecker.check(Decoder.decodeShared(entry, name(scope, hash, location)), false));
    } catch (DhallException fault) {
      if (fault.reason() == Reason.LIMIT_EXCEEDED) {
        throw fault;
      }
      // It has its hash but is no Dhall of this standard, so the import itself must answer.
      return null;
    }
    view.counters().diskHits.incrementAndGet();
    return use(
        scope, hash, memory == null ? decoded : memory.keepPin(scope, hash, decoded, entry.length));
  }

  /** What diagnostics call an entry's types. Other tenants will see a shared entry's name. */
  private String name(@Nullable String scope, String hash, ImportTarget location) {
    boolean nameless =
        location instanceof ImportTarget.Missing
            || (scope == null && view.scope() != null && !isPlainUrl(location));
    return nameless ? "sha256:" + hash : ImportLocations.sourceName(location);
  }

  private static boolean isPlainUrl(ImportTarget location) {
    return location instanceof ImportTarget.Remote url && url.query() == null;
  }

  private LoadedExpression use(@Nullable String scope, String hash, NumberedImport found) {
    var loaded =
        new LoadedExpression(
            found, scope == null ? Provenance.PUBLIC : Provenance.RESTRICTED, List.of());
    used.put(hash, loaded);
    return loaded;
  }
}
