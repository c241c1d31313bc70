package dev.dhalloperator.operator.source;

import static dev.dhalloperator.operator.source.Fetches.allowing;
import static dev.dhalloperator.operator.source.Fetches.commit;
import static dev.dhalloperator.operator.source.Fetches.faultOf;
import static dev.dhalloperator.operator.source.Fetches.git;
import static dev.dhalloperator.operator.source.Fetches.limits;
import static dev.dhalloperator.operator.source.Fetches.noise;
import static dev.dhalloperator.operator.source.Fetches.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.operator.source.tree.FetchedSource;
import dev.dhalloperator.testing.Slow;
import dev.dhalloperator.testing.TestRepository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Older commits, from an sshd that passes on no wish for protocol version 2. */
@Slow
class GitVersion0Test {
  private static final int MIB = 1 << 20;

  @TempDir static Path keys;
  @AutoClose private static OpenSshServer server;
  private static Path sent;

  @TempDir Path folder;
  private TestRepository repository;
  private Sources small;

  @BeforeAll
  static void serve() throws Exception {
    OpenSshServer.makeKeys(keys);
    sent = keys.resolve("sent");
    server =
        new OpenSshServer(keys, "ForceCommand eval \"$SSH_ORIGINAL_COMMAND\" | tee -a " + sent);
  }

  @BeforeEach
  void startWithALargePast() throws Exception {
    small = allowing(limits(MIB, 50), server.origin());
    repository = new TestRepository(folder);
    repository.write("data", noise(1, 3 * MIB)).commit();
    repository.write("data", "small").commit();
    Files.write(sent, new byte[0]);
  }

  private FetchedSource fetch(String hash) throws IOException {
    return git(small, server.url(folder), commit(hash), server.secret());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 11})
  void downloadsNoFurtherBackThanTheCommitAndNoOtherBranch(int behind) throws Exception {
    var wanted = repository.write("app.dhall", "wanted").commit();
    for (int step = 0; step < behind; step++) {
      repository.write("app.dhall", "later " + step).commit();
    }
    repository.git("switch", "--quiet", "--orphan", "assets");
    repository.write("film", noise(2, 3 * MIB)).commit();

    assertThat(text(fetch(wanted), "app.dhall")).isEqualTo("wanted");
    assertThat(Files.size(sent)).isLessThan(20_000);
  }

  @Test
  void findsACommitThatOnlyAnAnnotatedTagLeadsTo() throws Exception {
    repository.git("switch", "--quiet", "--detach");
    var wanted = repository.write("app.dhall", "wanted").commit();
    var tagged = repository.write("app.dhall", "tagged").commit();
    repository.git("tag", "--annotate", "--message=release", "v1");
    repository.git("switch", "--quiet", "main");

    assertThat(text(fetch(wanted), "app.dhall")).isEqualTo("wanted");
    assertThat(text(fetch(tagged), "app.dhall")).isEqualTo("tagged");
  }

  @Test
  void aMistypedCommitCostsNoDownload() throws Exception {
    var mistyped = "1".repeat(40);

    assertThat(faultOf(() -> fetch(mistyped)))
        .hasMessageEndingWith("has no commit " + mistyped + ".");
    assertThat(Files.size(sent)).isLessThan(2_000);
  }

  @Test
  void saysWhenItIsTheWayThereThatIsTooLargeAndTakesATagAtOnce() throws Exception {
    var wanted = repository.write("app.dhall", "wanted").commit();
    repository.write("film", noise(2, 3 * MIB)).commit();

    var fault = faultOf(() -> fetch(wanted));
    assertThat(fault.isLimitExceeded()).isTrue();
    assertThat(fault.hint().orElseThrow()).contains("the commits on the way", "Put a tag");

    repository.git("tag", "v1", wanted);
    assertThat(text(fetch(wanted), "app.dhall")).isEqualTo("wanted");
  }
}
