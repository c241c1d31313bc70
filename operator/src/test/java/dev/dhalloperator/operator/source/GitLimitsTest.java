package dev.dhalloperator.operator.source;

import static dev.dhalloperator.operator.source.Fetches.MAIN;
import static dev.dhalloperator.operator.source.Fetches.allowing;
import static dev.dhalloperator.operator.source.Fetches.faultOf;
import static dev.dhalloperator.operator.source.Fetches.git;
import static dev.dhalloperator.operator.source.Fetches.limits;
import static dev.dhalloperator.operator.source.Fetches.noise;
import static dev.dhalloperator.operator.source.Fetches.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.dhalloperator.manifests.TreeLimits;
import dev.dhalloperator.operator.source.tree.SourceLimits;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class GitLimitsTest extends GitServerFixture {
  private static final int MIB = 1 << 20;

  private final Sources small = allowing(limits(MIB, 50), web.origin());

  @Test
  void acceptsATreeExactlyAtTheLimits() throws Exception {
    for (int number = 0; number < 48; number++) {
      repository.write("folder" + number + "/letter", new byte[] {(byte) ('A' + number)});
    }
    repository.write("data", noise(1, MIB - 49)).commit();

    assertThat(Fetches.read(git(small, url, MAIN), "data")).contains(noise(1, MIB - 49));

    repository.write("app.dhall", "10").commit();
    assertThat(faultOf(() -> git(small, url, MAIN))).hasMessageContaining("source tree size");
    repository.write("app.dhall", "1").write("one-more", "").commit();
    var fault = faultOf(() -> git(small, url, MAIN));
    assertThat(fault).hasMessageContaining("source tree files");
    assertThat(fault.hint().orElseThrow()).contains("uploadpack.allowFilter");
  }

  @Test
  void countsEqualFilesOnce() throws Exception {
    for (int version = 0; version < 100; version++) {
      repository.write("v" + version + "/data", noise(1, MIB / 2));
    }
    repository.commit();

    assertThat(Fetches.read(git(small, url, MAIN), "v99/data")).contains(noise(1, MIB / 2));
  }

  @Test
  void stopsAnOversizedDownloadEarlyAndDoesNotRepeatIt() throws Exception {
    repository.git("config", "core.compression", "0");
    repository.write("data", noise(1, 40 * MIB)).commit();

    assertThat(faultOf(() -> git(small, url, MAIN)).isLimitExceeded()).isTrue();
    assertThat(faultOf(() -> git(small, url, MAIN)).isLimitExceeded()).isTrue();

    assertThat(backend.downloads()).isOne();
    assertThat(backend.bytesSent.get()).as("socket buffers at most").isLessThan(20 * MIB);
  }

  @Test
  void countsAFileAtItsInflatedSize() throws Exception {
    repository.write("zeros", new byte[8 * MIB]).commit();

    assertThat(faultOf(() -> git(small, url, MAIN))).hasMessageContaining("source tree size");
  }

  @Test
  void historyDoesNotCount() throws Exception {
    repository.write("data", noise(1, 3 * MIB)).commit();
    repository.write("data", "small").commit();

    assertThat(text(git(small, url, MAIN), "data")).isEqualTo("small");
  }

  @Test
  void neverUnfoldsAFewObjectsThatDescribeABillionFolders() throws Exception {
    var tree = repository.git("mktree");
    for (int level = 0; level < 30; level++) {
      tree =
          repository.gitWithInput(
              "040000 tree %s\ta\n040000 tree %1$s\tb\n".formatted(tree), "mktree");
    }
    repository.git(
        "update-ref", "refs/heads/main", repository.git("commit-tree", "-m", "deep", tree));

    var files = git(sources, url, MAIN).tree();

    assertThat(files.hasDirectory("a/b/".repeat(15))).isTrue();
    assertThat(files.read("a/b/absent")).isEmpty();
  }

  @Test
  void hangsUpOnAServerThatDripsBytes() {
    var dripping =
        web.serve(
            exchange -> {
              exchange
                  .getResponseHeaders()
                  .add("Content-Type", "application/x-git-upload-pack-advertisement");
              exchange.sendResponseHeaders(200, 0);
              try (exchange) {
                for (int sent = 0; sent < 4000; sent++) {
                  exchange.getResponseBody().write('f');
                  exchange.getResponseBody().flush();
                  LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
                }
              }
            });
    var hasty =
        allowing(new SourceLimits(TreeLimits.DEFAULTS, Duration.ofSeconds(1)), web.origin());

    assertTimeoutPreemptively(
        Duration.ofMinutes(1),
        () ->
            assertThat(faultOf(() -> git(hasty, dripping + "/shop", MAIN)))
                .hasMessageEndingWith("it took longer than 1 s."));
  }
}
