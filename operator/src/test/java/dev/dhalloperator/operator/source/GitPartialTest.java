package dev.dhalloperator.operator.source;

import static dev.dhalloperator.operator.source.Fetches.MAIN;
import static dev.dhalloperator.operator.source.Fetches.allowing;
import static dev.dhalloperator.operator.source.Fetches.faultOf;
import static dev.dhalloperator.operator.source.Fetches.git;
import static dev.dhalloperator.operator.source.Fetches.limits;
import static dev.dhalloperator.operator.source.Fetches.noise;
import static dev.dhalloperator.operator.source.Fetches.text;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.dhalloperator.operator.source.tree.Unfetched;
import java.io.ByteArrayInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A server that can leave files out gives only those that are read, and some beside them. */
class GitPartialTest extends GitServerFixture {
  private static final int MIB = 1 << 20;

  private final Sources small = allowing(limits(MIB, 50), web.origin());

  @BeforeEach
  void allowFilter() throws Exception {
    repository.allowFilter();
  }

  private void writePackage(String folder, int files) throws Exception {
    for (int number = 0; number < files; number++) {
      repository.write(folder + "/" + number + ".dhall", folder + number);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void readsAFewFilesOfARepositoryFarAboveTheLimits(boolean version2) throws Exception {
    backend.speaksVersion2 = version2;
    repository.git("config", "uploadpack.allowAnySHA1InWant", Boolean.toString(!version2));
    writePackage("others", 200);
    repository.write("prod/film", noise(1, 3 * MIB)).write("prod/app.dhall", "prod");
    repository.link("current", "prod").commit();

    var fetched = git(small, url, MAIN);

    assertThat(text(fetched, "current/app.dhall")).isEqualTo("prod");
    assertThat(Fetches.read(fetched, "prod/absent.dhall")).isEmpty();
    assertThat(backend.bytesSent.get()).isLessThan(20_000);
  }

  @Test
  void theSmallFilesOfAnOrdinaryRepositoryComeInOneRequestAndAreKept() throws Exception {
    for (int number = 0; number < 100; number++) {
      repository.write("services/" + number + "/config." + number, "service " + number);
    }
    repository.write("film", noise(1, 3 * MIB)).commit();

    for (int render = 0; render < 2; render++) {
      var fetched = git(sources, url, MAIN);
      for (int number = 0; number < 100; number++) {
        assertThat(text(fetched, "services/" + number + "/config." + number))
            .endsWith(" " + number);
      }
    }

    assertThat(backend.downloads()).isEqualTo(2);
    assertThat(backend.bytesSent.get()).isLessThan(50_000);
  }

  @Test
  void inALargeRepositoryAPackageComesInOneRequestAndIsKeptForTheNextCommit() throws Exception {
    var sources = allowing(limits(MIB, 250), web.origin());
    writePackage("others", 100);
    writePackage("k8s/types", 100);
    writePackage("k8s/defaults", 100);
    repository.write("k8s/package.dhall", "package").commit();

    var fetched = git(sources, url, MAIN);
    text(fetched, "k8s/package.dhall");
    for (int number = 0; number < 100; number++) {
      assertThat(text(fetched, "k8s/types/" + number + ".dhall")).isEqualTo("k8s/types" + number);
    }
    assertThat(backend.downloads()).isEqualTo(2);

    repository.write("app.dhall", "2").commit();
    assertThat(text(git(sources, url, MAIN), "k8s/package.dhall")).isEqualTo("package");
    assertThat(backend.downloads()).isEqualTo(3);
  }

  @Test
  void inALargeRepositoryFilesFromAllOverComeInAFewRequests() throws Exception {
    for (int number = 0; number < 40; number++) {
      repository.write("services/" + number + "/config.dhall", "service " + number);
      repository.write("services/" + number + "/main.go", "package " + number);
    }
    repository.commit();

    var fetched = git(small, url, MAIN);
    for (int number = 0; number < 40; number++) {
      assertThat(text(fetched, "services/" + number + "/config.dhall")).endsWith(" " + number);
    }

    assertThat(backend.downloads()).isEqualTo(5);
  }

  @Test
  void wrongGuessesStopAtTheSizeLimit() throws Exception {
    for (int number = 0; number < 200; number++) {
      repository.write(number / 10 + "/" + number + ".json", noise(number, MIB / 8));
      repository.write(number / 10 + "/version.json", "version " + number / 10);
    }
    repository.commit();

    var fetched = git(small, url, MAIN);
    for (int number = 0; number < 20; number++) {
      assertThat(text(fetched, number + "/version.json")).isEqualTo("version " + number);
    }

    assertThat(
            backend.requests.stream()
                .filter(request -> request.body().matches("(?s).*want .*want .*")))
        .hasSizeBetween(1, 4);
  }

  @Test
  void aReaderNeverWaitsAndTheTimeThatItLosesCounts() {
    var fetched = git(sources, url, MAIN);

    var needed = catchThrowableOfType(Unfetched.class, () -> fetched.tree().read("app.dhall"));

    assertThat(backend.downloads()).isEqualTo(1);
    assertThat(faultOf(() -> needed.fetch(Fetches.ROOMY.time())))
        .hasMessageContaining("took longer");
  }

  @Test
  void aServerMayRefuseTheFilterBySizeAlone() throws Exception {
    repository.git("config", "uploadpackfilter.blob:limit.allow", "false");
    repository.write("film", noise(1, 3 * MIB)).commit();

    assertThat(text(git(small, url, MAIN), "app.dhall")).isEqualTo("1");
  }

  @Test
  void onlyAFileThatIsReadCanBeTooLarge() throws Exception {
    repository.write("huge.dhall", noise(1, 3 * MIB)).commit();
    Runnable render =
        () -> {
          var fetched = git(small, url, MAIN);
          assertThatCode(() -> text(fetched, "app.dhall")).doesNotThrowAnyException();
          assertThat(faultOf(() -> text(fetched, "huge.dhall")).isLimitExceeded()).isTrue();
        };
    render.run();
    long downloads = backend.downloads();

    render.run();

    assertThat(backend.downloads()).isEqualTo(downloads);
  }

  @Test
  void countsTheFilesThatAreRead() throws Exception {
    writePackage("k8s", 60);
    repository.commit();
    var fetched = git(small, url, MAIN);

    for (int number = 0; number < 50; number++) {
      text(fetched, "k8s/" + number + ".dhall");
    }

    assertThat(faultOf(() -> text(fetched, "k8s/50.dhall")))
        .hasMessageContaining("source tree files");
  }

  @Test
  void fetchesFoldersOneByOneWhereEvenTheyAreTooMany() throws Exception {
    var file = repository.git("rev-parse", "HEAD:app.dhall");
    var listing = new StringBuilder();
    for (int number = 0; number < 20_000; number++) {
      listing.append("100644 blob %s\t%0200d\n".formatted(file, number));
    }
    var crowded = repository.gitWithInput(listing.toString(), "mktree");
    var top =
        repository.gitWithInput(
            "040000 tree %s\tcrowded\n040000 tree %s\tprod\n"
                .formatted(crowded, repository.git("rev-parse", "HEAD^{tree}")),
            "mktree");
    repository.git(
        "update-ref", "refs/heads/main", repository.git("commit-tree", "-m", "wide", top));

    assertThat(text(git(small, url, MAIN), "prod/app.dhall")).isEqualTo("1");
  }

  @Test
  void aLateDownloadThatFailsIsNoMissingFile() throws Exception {
    var fetched = git(sources, url, MAIN);
    backend.requiredAuthorization = "Bearer nobody's";

    assertThat(faultOf(() -> text(fetched, "app.dhall"))).hasMessageContaining("HTTP 401");

    backend.requiredAuthorization = "";
    assertThat(text(git(sources, url, MAIN), "app.dhall")).isEqualTo("1");
  }

  @Test
  void triesARepositoryThatWasTooLargeAgainOnceItsServerCanFilter() throws Exception {
    repository.git("config", "uploadpack.allowFilter", "false");
    repository.write("film", noise(1, 3 * MIB)).commit();
    assertThat(faultOf(() -> git(small, url, MAIN)).isLimitExceeded()).isTrue();

    repository.allowFilter();

    assertThat(text(git(small, url, MAIN), "app.dhall")).isEqualTo("1");
  }

  @Test
  void takesTheWholeCommitFromAServerThatRefusesTheFilter() throws Exception {
    repository.git("config", "uploadpackfilter.allow", "false");

    assertThat(text(git(sources, url, MAIN), "app.dhall")).isEqualTo("1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " allow-reachable-sha1-in-want"})
  void takesTheWholeCommitFromAServerThatGivesNoSingleFile(String boast) throws Exception {
    backend.speaksVersion2 = false;
    backend.greetingLines = line -> line.replace(" filter", " filter" + boast);
    var blob = repository.git("rev-parse", "HEAD:app.dhall");
    var tree = repository.git("rev-parse", "HEAD^{tree}");
    var picky =
        web.serve(
            exchange -> {
              var body = exchange.getRequestBody().readAllBytes();
              var asked =
                  new String(body, ISO_8859_1).replaceAll(blob + "|" + tree, "1".repeat(40));
              exchange.setStreams(new ByteArrayInputStream(asked.getBytes(ISO_8859_1)), null);
              backend.handle(exchange);
            });

    assertThat(text(git(sources, picky + "/shop", MAIN), "app.dhall")).isEqualTo("1");
  }
}
