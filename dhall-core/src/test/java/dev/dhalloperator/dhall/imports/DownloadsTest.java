package dev.dhalloperator.dhall.imports;

import static dev.dhalloperator.dhall.imports.Fixtures.WRONG_PIN;
import static dev.dhalloperator.dhall.imports.Fixtures.fault;
import static dev.dhalloperator.dhall.imports.Fixtures.pin;
import static dev.dhalloperator.dhall.imports.Fixtures.value;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.ImportCache;
import dev.dhalloperator.dhall.Limits;
import dev.dhalloperator.dhall.Reason;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class DownloadsTest {
  private static final long PATIENCE_SECONDS = 60;

  private final Site site = new Site();

  @AfterEach
  void stop() {
    site.close();
  }

  private static String sum(String prefix, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> "./" + prefix + i)
        .collect(Collectors.joining(" + "));
  }

  @Test
  void grandchildrenAreFetchedSideBySideAndEachUrlOnce() {
    // No leaf is answered until all have been asked for, which one request at a time never does.
    var allAsked = new CountDownLatch(8);
    for (int i = 0; i < 8; i++) {
      site.file("branch" + i, "./leaf" + i + " + ./common");
      site.page(
          "leaf" + i,
          exchange -> {
            allAsked.countDown();
            Site.send(exchange, allAsked.await(15, TimeUnit.SECONDS) ? "1" : "0");
          });
    }
    site.file("common", "10");
    List<String> progress = new ArrayList<>();
    var dhall =
        site.trusted().progress((finished, requested) -> progress.add(finished + "/" + requested));
    assertThat(value(dhall, site.file("package", sum("branch", 8)))).isEqualTo("88");
    assertThat(site.requests()).hasSize(18).doesNotHaveDuplicates();
    assertThat(progress).hasSize(18).endsWith("18/18");
  }

  @Test
  void manyFilesShareABoundedNumberOfConnections() {
    site.otherwise(
        exchange -> {
          Thread.sleep(5);
          Site.send(exchange, "1");
        });
    assertThat(value(site.trusted(), site.file("package", sum("file", 300)))).isEqualTo("300");
    assertThat(site.connections()).isLessThanOrEqualTo(34);
  }

  @Test
  void aFallbackThatIsNotNeededIsNotFetched() {
    assertThat(value(site.trusted(), site.file("a", "1") + " ? " + site.file("b", "2")))
        .isEqualTo("1");
    assertThat(site.requests()).containsExactly(site.url("a"));
  }

  @Test
  void tenAskingAtOnceForAColdPinCauseOneFetch() throws Exception {
    site.file("b", "2");
    String url =
        site.page(
            "a",
            exchange -> {
              Thread.sleep(200);
              Site.send(exchange, "./b + 1");
            });
    ImportCache cache = ImportCache.builder().memoryBytes(1 << 20).build();
    String expression = url + pin("3");
    List<Callable<String>> tenants =
        IntStream.range(0, 10)
            .<Callable<String>>mapToObj(
                i -> () -> value(site.untrusted().cache(cache.scopedTo("team-" + i)), expression))
            .toList();
    try (ExecutorService threads = Executors.newCachedThreadPool()) {
      assertThat(threads.invokeAll(tenants)).map(Future::get).containsOnly("3");
    }
    assertThat(site.requests()).containsExactly(url, site.url("b"));
    assertThat(cache.statistics()).isEqualTo(new ImportCache.Statistics(9, 0, 1, 2));
  }

  @Test
  void evaluationsWhosePinsWaitForEachOtherDoNotHang() throws Exception {
    var bothBegun = new CountDownLatch(2);
    Map.of("a", "./b" + pin("2"), "b", "./a" + pin("1"))
        .forEach(
            (name, content) ->
                site.page(
                    name,
                    exchange -> {
                      bothBegun.countDown();
                      Site.send(exchange, bothBegun.await(15, TimeUnit.SECONDS) ? content : "0");
                    }));
    ImportCache cache = ImportCache.builder().memoryBytes(1 << 20).build();
    Limits limits = Limits.defaults().withTime(Duration.ofSeconds(PATIENCE_SECONDS));
    List<Callable<DhallException>> both =
        Stream.of(site.url("a") + pin("1"), site.url("b") + pin("2"))
            .<Callable<DhallException>>map(
                expression -> () -> fault(site.untrusted().cache(cache).limits(limits), expression))
            .toList();
    try (ExecutorService threads = Executors.newCachedThreadPool()) {
      assertThat(threads.invokeAll(both))
          .map(Future::get)
          .allSatisfy(fault -> assertThat(fault).hasMessageContaining("cycle"));
    }
  }

  @Test
  void aDrippingServerIsHungUpOnAndPicksNoFallback() throws InterruptedException {
    value(site.trusted(), site.file("warm-up", "1"));
    var hungUp = new CountDownLatch(1);
    var dhall = site.untrusted().limits(Limits.defaults().withTime(Duration.ofSeconds(2)));
    DhallException fault =
        fault(dhall, site.page("drip", drip(new CountDownLatch(1), hungUp)) + WRONG_PIN + " ? 2");
    assertThat(fault.reason()).isEqualTo(Reason.LIMIT_EXCEEDED);
    assertThat(fault).hasMessageContaining(site.url("drip"));
    assertThat(fault.retryable()).isTrue();
    assertThat(hungUp.await(PATIENCE_SECONDS, TimeUnit.SECONDS)).isTrue();
  }

  @Test
  void interruptingTheCallerStopsItsDownloads() throws InterruptedException {
    var begun = new CountDownLatch(1);
    var hungUp = new CountDownLatch(1);
    String url = site.page("drip", drip(begun, hungUp));
    try (ExecutorService threads = Executors.newCachedThreadPool()) {
      Future<String> evaluation = threads.submit(() -> value(site.trusted(), url));
      assertThat(begun.await(PATIENCE_SECONDS, TimeUnit.SECONDS)).isTrue();
      evaluation.cancel(true);
    }
    assertThat(hungUp.await(PATIENCE_SECONDS, TimeUnit.SECONDS)).isTrue();
  }

  private static Site.Page drip(CountDownLatch begun, CountDownLatch hungUp) {
    return exchange -> {
      exchange.sendResponseHeaders(200, 0);
      begun.countDown();
      try {
        for (int i = 0; i < 6000; i++) {
          exchange.getResponseBody().write(' ');
          exchange.getResponseBody().flush();
          Thread.sleep(20);
        }
      } catch (IOException closed) {
        hungUp.countDown();
      }
    };
  }

  @Test
  void anEndlessChainEndsAtALimit() {
    site.otherwise(
        exchange -> Site.send(exchange, "./" + (Integer.parseInt(Site.name(exchange)) + 1)));
    DhallException fault = fault(site.untrusted(), site.url("0") + WRONG_PIN + " ? 2");
    assertThat(fault.reason()).isEqualTo(Reason.LIMIT_EXCEEDED);
    assertThat(fault.getMessage()).contains("the chain of imports").hasSizeLessThan(2000);
    assertThat(site.requests()).hasSizeLessThanOrEqualTo(1000);
  }

  @Test
  void anEndlessTreeEndsAtTheLimitOfImports() {
    site.otherwise(exchange -> Site.send(exchange, sum(Site.name(exchange) + "-", 5)));
    var dhall = site.untrusted().limits(Limits.defaults().withImports(100));
    assertThat(fault(dhall, site.url("0") + WRONG_PIN)).hasMessageContaining("limit: imports");
    assertThat(site.requests()).hasSizeLessThanOrEqualTo(100);
  }

  @Test
  void theSizeLimitCountsBytesAfterDecompression() {
    String url =
        site.page(
            "zipped",
            exchange -> {
              exchange.getResponseHeaders().add("Content-Encoding", "gzip");
              exchange.sendResponseHeaders(200, 0);
              try (var zipped = new GZIPOutputStream(exchange.getResponseBody())) {
                zipped.write((" ".repeat(100_000) + "1").getBytes(StandardCharsets.UTF_8));
              }
            });
    assertThat(value(site.trusted(), url)).isEqualTo("1");
    assertThat(fault(site.trusted().limits(Limits.defaults().withImportSize(10_000)), url + " ? 2"))
        .hasMessageContaining("limit: import size");
  }

  @Test
  void untrustedDownloadsHaveABoundInAll() {
    site.otherwise(exchange -> Site.send(exchange, " ".repeat(900) + "1"));
    var dhall = site.untrusted().limits(Limits.defaults().withImportSize(1000));
    assertThat(fault(dhall, site.file("package", sum("file", 5)) + pin("5")))
        .hasMessageContaining("downloads add up to");
  }

  @Test
  void aReplyThatBreaksOffIsNotTakenForTheWholeFile() {
    String url =
        site.page(
            "cut",
            exchange -> {
              exchange.sendResponseHeaders(200, 4);
              exchange.getResponseBody().write('1');
              exchange.getResponseBody().flush();
            });
    DhallException fault = fault(site.trusted(), url);
    assertThat(fault).hasMessageContaining("broke off");
    assertThat(fault.retryable()).isTrue();
  }

  @Test
  void aRedirectMayGiveOnlyAQueryOrHoldASpace() {
    site.page(
        "q.dhall",
        exchange -> {
          if (exchange.getRequestURI().getQuery() == null) {
            exchange.getResponseHeaders().add("Location", "?token=1");
          } else {
            exchange.getResponseHeaders().add("Location", "my file.dhall");
          }
          exchange.sendResponseHeaders(302, -1);
        });
    site.file("my file.dhall", "1");
    assertThat(value(site.trusted(), site.url("q.dhall"))).isEqualTo("1");
  }
}
