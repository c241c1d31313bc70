package dev.dhalloperator.operator.source;

import static dev.dhalloperator.operator.source.Fetches.MAIN;
import static dev.dhalloperator.operator.source.Fetches.faultOf;
import static dev.dhalloperator.operator.source.Fetches.git;
import static dev.dhalloperator.operator.source.Fetches.noise;
import static dev.dhalloperator.operator.source.Fetches.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dhalloperator.operator.api.Source;
import dev.dhalloperator.operator.source.tree.FetchedSource;
import dev.dhalloperator.testing.TestRepository;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GitRefsTest extends GitServerFixture {
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void fetchesABranchATagACommitAndTheDefaultBranch(boolean version2) throws Exception {
    backend.speaksVersion2 = version2;
    var annotated = repository.write("app.dhall", "2").commit();
    repository.git("tag", "--annotate", "--message=release", "v2");
    var lightweight = repository.write("app.dhall", "3").commit();
    repository.git("tag", "v3");
    var tip = repository.write("app.dhall", "4").commit();
    repository.git("switch", "--quiet", "--create", "main-next/é");
    var other = repository.write("app.dhall", "5").commit();
    repository.git("switch", "--quiet", "main");

    expect(new Source.GitRef(null, null, firstCommit), "1", "sha1:" + firstCommit);
    expect(new Source.GitRef(null, "v2", null), "2", "v2@sha1:" + annotated);
    expect(new Source.GitRef(null, "v3", null), "3", "v3@sha1:" + lightweight);
    expect(MAIN, "4", "main@sha1:" + tip);
    expect(null, "4", "main@sha1:" + tip);
    expect(new Source.GitRef("main-next/é", null, null), "5", "main-next/é@sha1:" + other);
  }

  private void expect(Source.GitRef ref, String content, String revision) throws Exception {
    var fetched = git(sources, url, ref);
    assertThat(text(fetched, "app.dhall")).isEqualTo(content);
    assertThat(fetched.revision()).isEqualTo(revision);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void pollsAnUnchangedRefWithOneRequestThatDownloadsNothing(boolean version2) {
    backend.speaksVersion2 = version2;
    git(sources, url, MAIN);
    backend.requests.clear();

    git(sources, url, MAIN);

    assertThat(backend.requests).hasSize(1);
    assertThat(backend.downloads()).isZero();
  }

  @Test
  void aPollAsksOnlyForItsOwnRef() throws Exception {
    var tags = new StringBuilder();
    for (int number = 0; number < 200; number++) {
      tags.append("create refs/tags/v%d %s\n".formatted(number, firstCommit));
    }
    repository.gitWithInput(tags.toString(), "update-ref", "--stdin");
    git(sources, url, MAIN);
    backend.bytesSent.set(0);

    git(sources, url, MAIN);

    assertThat(backend.bytesSent.get()).isLessThan(200);
  }

  @Test
  void aCommitThatWasFetchedCostsNoRequest() {
    var commit = new Source.GitRef(null, null, firstCommit);
    git(sources, url, commit);
    backend.requests.clear();

    git(sources, url, commit);

    assertThat(backend.requests).isEmpty();
  }

  @Test
  void configsThatAskTogetherShareOneDownload() throws Exception {
    Callable<FetchedSource> fetch = () -> git(sources, url, MAIN);
    try (var threads = Executors.newFixedThreadPool(10)) {
      for (var result : threads.invokeAll(Collections.nCopies(10, fetch))) {
        assertThat(text(result.get(), "app.dhall")).isEqualTo("1");
      }
    }
    assertThat(backend.downloads()).isOne();
  }

  @Test
  void followsAForcePush() throws Exception {
    repository.write("gone.dhall", "2").commit();
    git(sources, url, MAIN);
    repository.git("reset", "--quiet", "--hard", firstCommit);
    var rewritten = repository.write("app.dhall", "3").commit("--amend");

    var fetched = git(sources, url, MAIN);

    assertThat(fetched.revision()).isEqualTo("main@sha1:" + rewritten);
    assertThat(text(fetched, "app.dhall")).isEqualTo("3");
    assertThat(Fetches.read(fetched, "gone.dhall")).isEmpty();
  }

  @Test
  void keepsContentExactThroughDeltasAndAttributes() throws Exception {
    var original = noise(1, 100_000);
    var edited = original.clone();
    edited[50_000]++;
    repository.write("a.bin", original).write("deep/er/b.bin", edited).write("empty", "");
    repository
        .write(".gitattributes", "app.dhall eol=crlf export-ignore")
        .write("app.dhall", "1\n");
    repository.commit();

    var fetched = git(sources, url, MAIN);

    assertThat(backend.bytesSent.get()).as("one file came as a delta").isLessThan(150_000);
    assertThat(Fetches.read(fetched, "a.bin")).contains(original);
    assertThat(Fetches.read(fetched, "deep/er/b.bin")).contains(edited);
    assertThat(text(fetched, "empty")).isEmpty();
    assertThat(text(fetched, "app.dhall")).isEqualTo("1\n");
  }

  @Test
  void followsLinksOnlyInsideTheTree() throws Exception {
    var outside = Files.writeString(root.resolve("outside"), "the operator's");
    repository.write("lib/v1/labels.dhall", "labels").link("current", "lib/v1");
    repository.link("absolute", outside.toString()).link("climbing", "../outside").commit();

    var fetched = git(sources, url, MAIN);

    assertThat(text(fetched, "current/labels.dhall")).isEqualTo("labels");
    assertThatThrownBy(() -> text(fetched, "absolute")).isInstanceOf(AccessDeniedException.class);
    assertThatThrownBy(() -> text(fetched, "climbing")).isInstanceOf(AccessDeniedException.class);
  }

  @Test
  void namesWhatIsMissing() throws Exception {
    new TestRepository(root.resolve("empty"));

    assertThat(faultOf(() -> git(sources, url, new Source.GitRef("mai", null, null))))
        .hasMessage(url + " has no branch \"mai\".");
    assertThat(faultOf(() -> git(sources, url, new Source.GitRef(null, "main", null))))
        .hasMessage(url + " has no tag \"main\".");
    assertThat(faultOf(() -> git(sources, server + "/empty", null)))
        .hasMessageEndingWith("has no default branch.");
    assertThat(faultOf(() -> git(sources, server + "/absent", MAIN))).hasMessageContaining("404");
    assertThat(faultOf(() -> git(sources, url, new Source.GitRef("a\nb", null, null))))
        .hasMessage("Git does not allow the name of the branch \"a b\".");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void namesAMissingCommit(boolean version2) {
    backend.speaksVersion2 = version2;
    var absent = "1".repeat(40);

    assertThat(faultOf(() -> git(sources, url, new Source.GitRef(null, null, absent))))
        .hasMessageContaining("has no commit " + absent);
  }

  @Test
  void recoversWhenTheRepositoryMoves() throws Exception {
    var moved = new AtomicBoolean();
    var old =
        web.serve(
            exchange -> {
              if (!moved.get()) {
                backend.handle(exchange);
                return;
              }
              exchange
                  .getResponseHeaders()
                  .add("Location", url + "/info/refs?service=git-upload-pack");
              exchange.sendResponseHeaders(301, -1);
              exchange.close();
            });
    git(sources, old + "/shop", MAIN);
    moved.set(true);
    repository.write("app.dhall", "2").commit();

    assertThat(text(git(sources, old + "/shop", MAIN), "app.dhall")).isEqualTo("2");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void forgetsARedirectOnceAnotherRepositoryHasTheOldName(boolean version2) throws Exception {
    backend.speaksVersion2 = version2;
    var renamed = new AtomicBoolean(true);
    var old =
        web.serve(
            exchange -> {
              if (renamed.get()) {
                exchange
                    .getResponseHeaders()
                    .add("Location", url + "/info/refs?service=git-upload-pack");
                exchange.sendResponseHeaders(301, -1);
              } else {
                backend.handle(exchange);
              }
            });
    assertThat(text(git(sources, old + "/team", MAIN), "app.dhall")).isEqualTo("1");

    new TestRepository(root.resolve("team")).write("app.dhall", "successor").commit();
    renamed.set(false);

    assertThat(text(git(sources, old + "/team", MAIN), "app.dhall")).isEqualTo("successor");
  }

  @Test
  void saysSoWhenTheUrlIsAWebPage() {
    var page =
        web.serve(
            exchange -> {
              exchange.getResponseHeaders().add("Content-Type", "text/html");
              exchange.sendResponseHeaders(200, 0);
              exchange.close();
            });

    assertThat(faultOf(() -> git(sources, page + "/shop", MAIN)).hint().orElseThrow())
        .contains("clone URL");
  }
}
