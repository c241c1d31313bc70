package dev.dhalloperator.operator.source;

import static dev.dhalloperator.operator.source.Fetches.MAIN;
import static dev.dhalloperator.operator.source.Fetches.commit;
import static dev.dhalloperator.operator.source.Fetches.faultOf;
import static dev.dhalloperator.operator.source.Fetches.git;
import static dev.dhalloperator.operator.source.Fetches.noise;
import static dev.dhalloperator.operator.source.Fetches.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.testing.TestRepository;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Servers that say less, or say it differently, and what we say of those that we cannot read. */
class GitDialectsTest extends GitServerFixture {
  @ParameterizedTest
  @CsvSource({
    "false, '(?<=git-upload-pack)\\n'",
    "false, '\\n'",
    "true, '\\n'",
    "false, ' shallow'",
    "true, 'shallow '",
    "false, ' side-band-64k'",
    "false, ' side-band(-64k)?'",
    "false, ' (multi_ack\\w*|ofs-delta|no-progress|symref=\\S+)'"
  })
  void readsWhatGitReads(boolean version2, String pattern) throws Exception {
    backend.speaksVersion2 = version2;
    backend.greetingLines = line -> line.replaceAll(pattern, "");
    repository.write("app.dhall", "2").commit();

    assertThat(TestRepository.gitReads(url)).isTrue();
    assertThat(text(git(sources, url, null), "app.dhall")).isEqualTo("2");
    assertThat(text(git(sources, url, commit(firstCommit)), "app.dhall")).isEqualTo("1");
    assertThat(backend.requests.stream().anyMatch(request -> request.body().contains("deepen")))
        .isEqualTo(!pattern.contains("shallow"));
  }

  @Test
  void withoutShallowAMistypedCommitDownloadsHistoryOnce() {
    backend.speaksVersion2 = false;
    backend.greetingLines = line -> line.replace(" shallow", "");
    var mistyped = commit("1".repeat(40));

    for (int attempt = 0; attempt < 3; attempt++) {
      assertThat(faultOf(() -> git(sources, url, mistyped))).hasMessageContaining("has no commit");
    }

    assertThat(backend.requests)
        .filteredOn(request -> request.body().contains(firstCommit))
        .hasSize(1);
  }

  @Test
  void overHttpAVersion0ServerGivesAnOlderCommitAlone() throws Exception {
    backend.speaksVersion2 = false;
    repository.write("film", noise(1, 1 << 20)).commit();

    assertThat(text(git(sources, url, commit(firstCommit)), "app.dhall")).isEqualTo("1");
    assertThat(backend.bytesSent.get()).isLessThan(2_000);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void namesSha256(boolean version2) throws Exception {
    backend.speaksVersion2 = version2;
    new TestRepository(root.resolve("modern"), "sha256").write("app.dhall", "1").commit();

    assertThat(faultOf(() -> git(sources, server + "/modern", MAIN)))
        .hasMessageContaining("SHA-256");
  }

  @Test
  void namesTheDumbProtocol() throws Exception {
    repository.git("update-server-info");
    var files = web.serve(root) + "/shop/.git";

    assertThat(TestRepository.gitReads(files)).isTrue();
    assertThat(faultOf(() -> git(sources, files, MAIN))).hasMessageContaining("dumb HTTP protocol");
  }

  @ParameterizedTest
  @CsvSource({"text/plain; charset=utf-8, ': \"Token [redacted] expired\".'", "text/html, ."})
  void showsAServersPlainTextWithoutTheToken(String type, String ending) {
    var refusing =
        web.serve(
            exchange -> {
              exchange.getResponseHeaders().add("Content-Type", type);
              exchange.sendResponseHeaders(403, 0);
              exchange.getResponseBody().write("Token s3cret\nexpired\n".getBytes(UTF_8));
            });

    assertThat(faultOf(() -> git(sources, refusing + "/shop", MAIN, Map.of("username", "s3cret"))))
        .hasMessageEndingWith("HTTP 403" + ending);
  }

  @Test
  void showsWhyTheServerCouldNotMakeAPack() throws Exception {
    var blob = repository.git("rev-parse", "HEAD:app.dhall");
    Files.delete(
        root.resolve("shop/.git/objects/" + blob.substring(0, 2) + "/" + blob.substring(2)));

    assertThat(faultOf(() -> git(sources, url, MAIN))).hasMessageContaining(blob);
  }

  @ParameterizedTest
  @ValueSource(ints = {429, 503})
  void leavesAServerAloneForAsLongAsItAsks(int status) {
    var busy =
        web.serve(
            exchange -> {
              exchange.getResponseHeaders().add("Retry-After", "120");
              exchange.getResponseHeaders().add("Content-Type", "text/plain");
              exchange.sendResponseHeaders(status, 0);
              exchange.getResponseBody().write("Quota used up\n".getBytes(UTF_8));
              exchange.close();
            });

    var first = faultOf(() -> git(sources, busy + "/shop", MAIN));
    var second = faultOf(() -> git(sources, busy + "/shop", MAIN));

    assertThat(first)
        .hasMessageContaining(status + " and asked for a pause until")
        .hasMessageEndingWith(": Quota used up.");
    assertThat(second).hasMessage(first.getMessage());
    assertThat(web.requestsUnder(busy)).hasSize(1);
    assertThat(git(sources, url, MAIN, Map.of("bearerToken", "another")).revision())
        .endsWith(firstCommit);
  }
}
