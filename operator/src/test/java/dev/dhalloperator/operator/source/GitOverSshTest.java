package dev.dhalloperator.operator.source;

import static dev.dhalloperator.operator.source.Fetches.MAIN;
import static dev.dhalloperator.operator.source.Fetches.ROOMY;
import static dev.dhalloperator.operator.source.Fetches.allowing;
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
import java.nio.file.Path;
import java.security.KeyPairGenerator;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class GitOverSshTest {
  @TempDir Path root;

  private GitSshServer server;
  private TestRepository repository;
  private Sources sources;
  private String url;
  private final Map<String, String> secret = new HashMap<>();

  @BeforeEach
  void serve() throws Exception {
    server = new GitSshServer(root);
    repository = new TestRepository(root.resolve("shop"));
    repository.write("app.dhall", "1").commit();
    sources = allowing(ROOMY, server.origin());
    url = server.origin() + "/shop";
    secret.put("identity", server.authorizeNewKey("ecdsa-sha2-nistp256", 256, ""));
    secret.put("known_hosts", server.knownHosts());
  }

  @AfterEach
  void stop() throws IOException {
    server.close();
  }

  private FetchedSource fetch() {
    return git(sources, url, MAIN, secret);
  }

  @ParameterizedTest
  @CsvSource({"ssh-ed25519, 256", "ecdsa-sha2-nistp384, 384", "ssh-rsa, 2048"})
  void logsInWithEachKindOfKey(String type, int bits) throws Exception {
    secret.put("identity", server.authorizeNewKey(type, bits, "").replace("\n", "\r\n"));

    assertThat(text(fetch(), "app.dhall")).isEqualTo("1");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void followsABranchWithSubmodulesAndPollsWithOneCommand(boolean version2) throws Exception {
    server.speaksVersion2 = version2;
    var library = new TestRepository(root.resolve("library"));
    var pinned = library.write("data", noise(1, 1 << 20)).commit();
    library.write("data", "newer").commit();
    fetch();
    var tip = repository.submodule("library", "../library", pinned).commit();

    assertThat(Fetches.read(fetch(), "library/data")).contains(noise(1, 1 << 20));

    server.commands.clear();
    assertThat(fetch().revision()).isEqualTo("main@sha1:" + tip);
    assertThat(server.commands).containsExactly("git-upload-pack '/shop'");
  }

  @Test
  void opensAnEncryptedKeyWithThePassword() throws Exception {
    secret.put("identity", server.authorizeNewKey("ssh-ed25519", 256, "open sesame"));
    assertThat(faultOf(this::fetch)).hasMessageContaining("`password` does not open it");

    secret.put("password", "open sesame");
    assertThat(text(fetch(), "app.dhall")).isEqualTo("1");
  }

  @Test
  void refusesAHostWhoseKeyIsUnknownOrDifferent() throws Exception {
    secret.put("known_hosts", server.knownHosts().replaceFirst("\\S+", "git.example.invalid"));
    assertThat(faultOf(this::fetch)).hasMessageContaining("has no key for this host");

    var another = KeyPairGenerator.getInstance("EC").generateKeyPair().getPublic();
    secret.put("known_hosts", server.knownHosts(another));
    assertThat(faultOf(this::fetch)).hasMessageContaining("key differs");

    secret.remove("known_hosts");
    assertThat(faultOf(this::fetch)).hasMessageContaining("needs both");
    assertThat(server.commands).isEmpty();
  }

  @Test
  void explainsAKeyThatIsRefusedOrUnreadableWithoutQuotingIt() {
    server.revokeKeys();
    assertThat(faultOf(this::fetch)).hasMessageContaining("does not accept");

    secret.put("identity", "MARKER");
    assertThat(faultOf(this::fetch))
        .hasMessage("The Secret's `identity` is not a private key in PEM form.");
  }

  @Test
  void passesOnWhyTheServerHungUp() {
    url = server.origin() + "/absent";

    assertThat(faultOf(this::fetch)).hasMessageContaining("does not appear to be a git repository");
  }

  @Test
  void quotesThePathForTheRemoteShell() {
    url = server.origin() + "/a';b";

    faultOf(this::fetch);

    assertThat(server.commands).containsExactly("git-upload-pack '/a'\\'';b'");
  }

  @Test
  void refusesAnUnlistedOrigin() {
    sources = allowing(ROOMY);

    assertThat(faultOf(this::fetch)).hasMessageContaining(server.origin() + " is not allowed");
    assertThat(server.commands).isEmpty();
  }

  @Test
  void stopsAnOversizedDownload() throws Exception {
    sources = allowing(limits(1000, 10), server.origin());
    repository.write("data", noise(1, 4 << 20)).commit();

    assertThat(faultOf(this::fetch).isLimitExceeded()).isTrue();
  }
}
