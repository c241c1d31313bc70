package dev.dhalloperator.dhall.internal.imports.cache;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import dev.dhalloperator.dhall.internal.imports.loaded.Numbered;
import dev.dhalloperator.dhall.internal.imports.loaded.Parsed;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Parsed and checked imports in memory. A lazy value can grow far past any estimate of its size, so
 * entries are also held softly, and the collector takes them before the heap runs out.
 */
public final class ResidentCache {
  private static final long ENTRY_OVERHEAD = 512;
  private static final long BYTES_PER_SOURCE_BYTE = 12;

  /** Each edit of a file leaves the entry of its old content behind. */
  private static final Duration FILE_LIFETIME = Duration.ofMinutes(30);

  private static final Duration PIN_LIFETIME = Duration.ofDays(30);

  private record Entry(Object value, long bytes, Duration lifetime) {}

  private final Cache<String, Entry> entries;

  ResidentCache(long maxBytes) {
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

  @Nullable Numbered pin(@Nullable String scope, String hash) {
    return (Numbered) get(pinKey(scope, hash));
  }

  /** Keeps a pin, and returns the one copy that everyone is to use. */
  Numbered keepPin(@Nullable String scope, String hash, Numbered checked, long encodedBytes) {
    return (Numbered) keep(pinKey(scope, hash), new Entry(checked, encodedBytes, PIN_LIFETIME));
  }

  public @Nullable Parsed parsed(String digest) {
    return (Parsed) get("parsed " + digest);
  }

  public Parsed keepParsed(String digest, Parsed parsed, long sourceBytes) {
    return (Parsed) keep("parsed " + digest, fileEntry(parsed, sourceBytes));
  }

  /** Files belong to no scope: to make a file's key, one must have all that went into it. */
  public @Nullable Numbered file(String key) {
    return (Numbered) get("file " + key);
  }

  public Numbered keepFile(String key, Numbered checked, long sourceBytes) {
    return (Numbered) keep("file " + key, fileEntry(checked, sourceBytes));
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
