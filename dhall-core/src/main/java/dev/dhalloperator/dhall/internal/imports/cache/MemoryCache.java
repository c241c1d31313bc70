package dev.dhalloperator.dhall.internal.imports.cache;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import dev.dhalloperator.dhall.internal.imports.loaded.LoadedExpression;
import dev.dhalloperator.dhall.internal.imports.loaded.NumberedImport;
import dev.dhalloperator.dhall.internal.imports.loaded.ParsedSource;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Parsed and checked imports in memory. A lazy value can grow far past any estimate of its size, so
 * entries are also held softly, and the collector takes them before the heap runs out.
 */
public final class MemoryCache {
  private static final long ENTRY_OVERHEAD = 512;
  private static final long BYTES_PER_SOURCE_BYTE = 12;

  /** Each edit of a file leaves the entry of its old content behind. */
  private static final Duration FILE_LIFETIME = Duration.ofMinutes(30);

  private static final Duration PIN_LIFETIME = Duration.ofDays(30);

  private record Entry(Object value, long bytes, Duration lifetime) {}

  private final Cache<String, Entry> entries;

  MemoryCache(long maxBytes) {
    entries =
        Caffeine.newBuilder()
            .executor(Runnable::run)
            .softValues()
            .maximumWeight(maxBytes)
            .<String, Entry>weigher(
                (key, entry) ->
                    Math.clamp(ENTRY_OVERHEAD + key.length() + entry.bytes(), 0, Integer.MAX_VALUE))
            .expireAfter(Expiry.<String, Entry>accessing((_, entry) -> entry.lifetime()))
            .build();
  }

  @Nullable NumberedImport pin(@Nullable String scope, String hash) {
    return (NumberedImport) get(pinKey(scope, hash));
  }

  /** Keeps a pin, and returns the one copy that everyone is to use. */
  NumberedImport keepPin(
      @Nullable String scope, String hash, NumberedImport checked, long encodedBytes) {
    return (NumberedImport)
        keep(pinKey(scope, hash), new Entry(checked, encodedBytes, PIN_LIFETIME));
  }

  public @Nullable ParsedSource parsed(String digest) {
    return (ParsedSource) get("parsed " + digest);
  }

  public ParsedSource keepParsed(String digest, ParsedSource parsed, long sourceBytes) {
    return (ParsedSource) keep("parsed " + digest, fileEntry(parsed, sourceBytes));
  }

  /** Files belong to no scope: to make a file's key, one must have all that went into it. */
  public @Nullable NumberedImport file(String key) {
    return (NumberedImport) get("file " + key);
  }

  public NumberedImport keepFile(String key, NumberedImport checked, long sourceBytes) {
    return (NumberedImport) keep("file " + key, fileEntry(checked, sourceBytes));
  }

  /** A file with all its imports resolved. Its key must name the snapshot that it is of. */
  public @Nullable LoadedExpression resolved(String key) {
    return (LoadedExpression) get("resolved " + key);
  }

  /** Its parts have entries of their own, which bear their weight. */
  public void keepResolved(String key, LoadedExpression resolved) {
    var _ = keep("resolved " + key, fileEntry(resolved, 0));
  }

  private static Entry fileEntry(Object value, long sourceBytes) {
    return new Entry(value, sourceBytes * BYTES_PER_SOURCE_BYTE, FILE_LIFETIME);
  }

  private @Nullable Object get(String key) {
    Entry entry = entries.getIfPresent(key);
    return entry == null ? null : entry.value();
  }

  private Object keep(String key, Entry entry) {
    Entry first = entries.asMap().putIfAbsent(key, entry);
    return (first == null ? entry : first).value();
  }

  private static String pinKey(@Nullable String scope, String hash) {
    return "pin " + hash + (scope == null ? "" : " " + scope);
  }
}
