package dev.dhalloperator.dhall.imports;

import static dev.dhalloperator.dhall.imports.Fixtures.fault;
import static dev.dhalloperator.dhall.imports.Fixtures.pin;
import static dev.dhalloperator.dhall.imports.Fixtures.value;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.ImportCache;
import dev.dhalloperator.testing.Slow;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What imports do when a server tells them to come back later. */
@Slow
class PausesTest {
  @AutoClose private final Site site = new Site();

  static Stream<String> twoMinutes() {
    var then = ZonedDateTime.now(ZoneOffset.UTC).plusMinutes(2);
    return Stream.of("120", DateTimeFormatter.RFC_1123_DATE_TIME.format(then));
  }

  private String busyOnce(int status, String retryAfter) {
    var busy = new AtomicBoolean(true);
    return site.page(
        "a",
        exchange -> {
          if (busy.getAndSet(false)) {
            exchange.getResponseHeaders().add("Retry-After", retryAfter);
            exchange.sendResponseHeaders(status, -1);
          } else {
            Site.send(exchange, "1");
          }
        });
  }

  @ParameterizedTest
  @CsvSource({"429, 1", "503, 1", "429, soon"})
  void aShortPauseIsSatOut(int status, String retryAfter) {
    assertThat(value(site.trusted(), busyOnce(status, retryAfter))).isEqualTo("1");
    assertThat(site.requests()).hasSize(2);
  }

  @ParameterizedTest
  @MethodSource("twoMinutes")
  void aLongPauseHoldsForTheWholeOriginAndForOneTenantOnly(String retryAfter) {
    var cache = ImportCache.builder().memoryBytes(1 << 20).build();
    var paused = site.untrusted().cache(cache.scopedTo("paused"));
    String first = busyOnce(429, retryAfter) + pin("1");

    for (String expression : List.of(first, first, site.file("b", "2") + pin("2") + " ? 3")) {
      DhallException fault = fault(paused, expression);
      assertThat(fault).hasMessageContaining("answered 429 and asked for a pause until 20");
      assertThat(fault.retryable()).isTrue();
    }

    assertThat(site.requests()).hasSize(1);
    assertThat(value(site.untrusted().cache(cache.scopedTo("other")), first)).isEqualTo("1");
  }
}
