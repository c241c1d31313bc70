package dev.dhalloperator.operator.source.tree;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.function.Predicate;

/** Requests that were costly and would fail in the same way, so that no retry repeats them. */
public final class Refusals {
  private final Cache<Record, SourceException> faults =
      Caffeine.newBuilder().maximumSize(10_000).expireAfterAccess(Duration.ofHours(1)).build();

  /** A download, which may fail as {@code E}. */
  public interface Attempt<T, E extends Exception> {
    T run() throws E;
  }

  /** Runs a download, unless the same request has been over a limit before. */
  public <T, E extends Exception> T unlessTooLarge(Record request, Attempt<T, E> download)
      throws E {
    return unless(SourceException::isLimitExceeded, request, download);
  }

  /** Runs a download, unless the same request has ended in a fault that {@code lasts}. */
  public <T, E extends Exception> T unless(
      Predicate<SourceException> lasts, Record request, Attempt<T, E> download) throws E {
    SourceException known = faults.getIfPresent(request);
    if (known != null) {
      throw known;
    }
    try {
      return download.run();
    } catch (SourceException fault) {
      if (lasts.test(fault)) {
        faults.put(request, fault);
      }
      throw fault;
    }
  }
}
