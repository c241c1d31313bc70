package dev.dhalloperator.operator.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dhalloperator.net.RetryAfterHeader;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads how long a server has asked to be left alone. */
final class RetryAfter {
  private static final Duration UNSTATED = Duration.ofSeconds(1);

  /** A tenant's webhook can name any time, and a mistaken one must not last for good. */
  static final Duration LONGEST = Duration.ofMinutes(5);

  private RetryAfter() {}

  /** The pause, or zero if the answer asks for none. A 429 always does. */
  static Duration of(int code, @Nullable String header, JsonNode status) {
    if (code != 429 && code < 500) {
      return Duration.ZERO;
    }
    Duration stated =
        header == null
            ? Duration.ofSeconds(status.at("/details/retryAfterSeconds").asInt())
            : RetryAfterHeader.parse(header);
    if (stated.isPositive()) {
      return Collections.min(List.of(stated, LONGEST));
    }
    return code == 429 ? UNSTATED : Duration.ZERO;
  }
}
