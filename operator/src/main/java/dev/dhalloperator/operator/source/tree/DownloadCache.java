package dev.dhalloperator.operator.source.tree;

import com.github.benmanes.caffeine.cache.AsyncCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Scheduler;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** Downloads, by a key that fixes their content. Callers who ask for one together share it. */
public final class DownloadCache {
  private static final int SMALLEST_WEIGHT = 4096;

  private final AsyncCache<Record, Outcome> outcomes;

  /** What one download gave. It never changes. */
  public interface Download {
    /** About how many bytes of heap it holds. */
    long weight();
  }

  private sealed interface Outcome {}

  private record Downloaded(Download download) implements Outcome {}

  private record Failed(SourceException fault) implements Outcome {}

  /** Holds about {@code bytes} at most. */
  public DownloadCache(long bytes) {
    outcomes =
        Caffeine.newBuilder()
            .maximumWeight(bytes)
            .weigher((Record _, Outcome outcome) -> weigh(outcome))
            .expireAfterAccess(Duration.ofHours(1))
            .scheduler(Scheduler.systemScheduler())
            .buildAsync();
  }

  /** The download for a key, if it can be had without waiting. */
  public <T extends Download> Optional<T> find(Record key, Class<T> type) {
    var known = outcomes.getIfPresent(key);
    return known != null
            && known.state() == Future.State.SUCCESS
            && known.resultNow() instanceof Downloaded(var download)
        ? Optional.of(type.cast(download))
        : Optional.empty();
  }

  /** The download for a key. If nobody has it or is getting it, this thread gets it. */
  public <T extends Download> T get(Record key, Class<T> type, Supplier<T> download) {
    var ours = new CompletableFuture<Outcome>();
    var isOurs = new AtomicBoolean();
    var shared =
        outcomes.get(
            key,
            (_, _) -> {
              isOurs.set(true);
              return ours;
            });
    if (isOurs.get()) {
      complete(key, ours, download);
    }
    try {
      return switch (shared.join()) {
        case Downloaded(var done) -> type.cast(done);
        case Failed(var fault) -> throw fault;
      };
    } catch (CompletionException bug) {
      throw new IllegalStateException("A source's download failed unexpectedly", bug.getCause());
    }
  }

  private void complete(
      Record key, CompletableFuture<Outcome> ours, Supplier<? extends Download> download) {
    try {
      ours.complete(new Downloaded(download.get()));
    } catch (SourceException fault) {
      outcomes.asMap().remove(key, ours);
      ours.complete(new Failed(fault));
    } catch (RuntimeException | Error bug) {
      ours.completeExceptionally(bug);
    }
  }

  private static int weigh(Outcome outcome) {
    long weight = outcome instanceof Downloaded(var download) ? download.weight() : 0;
    return Math.clamp(weight, SMALLEST_WEIGHT, Integer.MAX_VALUE);
  }
}
