package dev.dhalloperator.net;

import java.time.Duration;
import java.time.Instant;
import org.apache.hc.client5.http.utils.DateUtils;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpResponse;

/** Reads the {@code Retry-After} header. */
public final class RetryAfterHeader {
  private RetryAfterHeader() {}

  /** How long the header asks to wait. It is zero for a malformed one, and for a time now past. */
  public static Duration parse(String header) {
    String text = header.strip();
    if (text.matches("[0-9]{1,18}")) {
      return Duration.ofSeconds(Long.parseLong(text));
    }
    Instant date = DateUtils.parseStandardDate(text);
    Duration left = date == null ? Duration.ZERO : Duration.between(Instant.now(), date);
    return left.isNegative() ? Duration.ZERO : left;
  }

  /** How long an answer asks to wait. Any error may: GitHub sends the header with a 403. */
  public static Duration of(HttpResponse response) {
    Header header = response.getFirstHeader("Retry-After");
    return header == null || response.getCode() < 400 ? Duration.ZERO : parse(header.getValue());
  }
}
