package dev.dhalloperator.operator.source;

import static dev.dhalloperator.operator.source.Fetches.MAIN;
import static dev.dhalloperator.operator.source.Fetches.ROOMY;
import static dev.dhalloperator.operator.source.Fetches.allowing;
import static dev.dhalloperator.operator.source.Fetches.faultOf;
import static dev.dhalloperator.operator.source.Fetches.git;
import static dev.dhalloperator.operator.source.Fetches.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.testing.Loopback;
import dev.dhalloperator.testing.Programs;
import dev.dhalloperator.testing.Slow;
import dev.dhalloperator.testing.TestRepository;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Against the real sshd, with the real {@code ssh} as the judge. */
@Slow
class OpenSshTest {
  @TempDir static Path keys;
  @AutoClose private static OpenSshServer server;
  private static Path shop;

  @BeforeAll
  static void serve() throws Exception {
    OpenSshServer.makeKeys(keys);
    shop = keys.resolve("my team/shop");
    new TestRepository(shop).write("app.dhall", "1").commit();
    server =
        new OpenSshServer(
            keys, "AcceptEnv GIT_PROTOCOL", "HostCertificate " + keys.resolve("host-cert.pub"));
  }

  private static String read(OpenSshServer from, Map<String, String> secret) throws Exception {
    return text(git(allowing(ROOMY, from.origin()), from.url(shop), MAIN, secret), "app.dhall");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          NAME {host}                                        |
          NAME {rsa}                                         |
          * {host}                                           |
          [127.0.0.?]:* {host}                               |
          git.example,[127.*]:PORT {host} a comment          |
          127.0.0.1 {host}                                   |
          NAME {other}; NAME {host}                          |
          nonsense; # NAME {other}; NAME ssh-rsa ?; NAME {host} |
          @revoked * {other}; NAME {host}                    |
          @revoked * {other}; NAME {rsa}                     |
          @revoked git.example {host}; NAME {host}           |
          @cert-authority * {ca}                             |
          @cert-authority 127.0.0.1 {ca}                     |
          @cert-authority * {other}; NAME {host}             |
          @cert-authority * {other}; 127.0.0.1 {host}        |
          @revoked * {host}; NAME {host}                     | revoked
          NAME {host}; @revoked [127.*]:* {host}             | revoked
          NAME {rsa}; @revoked * {rsa}                       | revoked
          127.0.0.1 {host}; @revoked 127.0.0.1 {host}        | revoked
          @cert-authority * {ca}; @revoked * {host}          | revoked
          @cert-authority * {ca}; @revoked * {ca}            | revoked
          @revoked * {ca}; NAME {host}                       | revoked
          @cert-authority * {ca}; @revoked * {ca}; NAME {host} | revoked
          @cert-authority * {other}                          | no certificate
          @cert-authority git.example {ca}                   | has no key
          @cert-authority * {host}                           | has no key
          @unheard-of NAME {host}                            | has no key
          *,!*127.0.0.1* {host}                              | has no key
          [127.0.0.1]:1 {host}                               | has no key
          * {other}                                          | differs
          """)
  void trustsAHostExactlyWhenSshDoes(String lines, String refusal) throws Exception {
    var knownHosts =
        lines
            .replace("NAME", "[127.0.0.1]:PORT")
            .replace("PORT", "" + server.port())
            .replace("; ", "\n");
    for (var key : List.of("host", "rsa", "other", "ca")) {
      knownHosts = knownHosts.replace("{" + key + "}", server.publicKey(key));
    }
    var secret = server.secret(knownHosts);

    assertThat(server.gitReads(server.url(shop), secret))
        .as("ssh's verdict")
        .isEqualTo(refusal == null);
    if (refusal == null) {
      assertThat(read(server, secret)).isEqualTo("1");
    } else {
      assertThat(faultOf(() -> read(server, secret))).hasMessageContaining(refusal);
    }
  }

  @Test
  void aKeyForThePortOutranksOneForTheHost() throws Exception {
    try (var plain = new OpenSshServer(keys)) {
      var secret =
          plain.secret(
              "[127.0.0.1]:%d %s\n127.0.0.1 %s"
                  .formatted(plain.port(), plain.publicKey("other"), plain.publicKey("host")));

      assertThat(plain.gitReads(plain.url(shop), secret)).isFalse();
      assertThat(faultOf(() -> read(plain, secret))).hasMessageContaining("differs");
    }
  }

  @Test
  void readsHashedNames() throws Exception {
    var file = Files.writeString(keys.resolve("hashed"), server.secret().get("known_hosts") + "\n");
    OpenSshServer.run(keys, "ssh-keygen", "-H", "-f", "hashed");
    var hashed = Files.readString(file);

    assertThat(hashed).startsWith("|1|");
    assertThat(read(server, server.secret(hashed))).isEqualTo("1");
    assertThat(faultOf(() -> read(server, server.secret(hashed + "@revoked " + hashed))))
        .hasMessageContaining("revoked");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Ciphers chacha20-poly1305@openssh.com",
        "KexAlgorithms sntrup761x25519-sha512@openssh.com",
        "HostKeyAlgorithms rsa-sha2-256",
        "MACs umac-128-etm@openssh.com"
      })
  void agreesWithAServerThatOffersOneChoice(String setting) throws Exception {
    try (var strict = new OpenSshServer(keys, setting)) {
      var secret =
          strict.secret("* " + strict.publicKey("host") + "\n* " + strict.publicKey("rsa"));

      assertThat(strict.gitReads(strict.url(shop), secret)).isTrue();
      assertThat(read(strict, secret)).isEqualTo("1");
    }
  }

  @Test
  void findsAnOlderCommitOnAServerWithOneSessionAtATime() throws Exception {
    var busy = new TestRepository(shop.resolveSibling("busy"));
    var older = busy.write("app.dhall", "older").commit();
    for (int number = 0; number < 5; number++) {
      busy.write("app.dhall", "" + number).commit();
    }
    try (var single = new OpenSshServer(keys, "MaxSessions 1")) {
      var url = single.url(shop.resolveSibling("busy"));
      var fetched =
          git(allowing(ROOMY, single.origin()), url, Fetches.commit(older), single.secret());

      assertThat(text(fetched, "app.dhall")).isEqualTo("older");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "aes128-cbc, hmac-sha2-256, only aes128-cbc",
    "aes128-ctr, umac-64@openssh.com, only umac-64"
  })
  void namesTheAlgorithmsThatItLacks(String cipher, String mac, String words) throws Exception {
    try (var old = new OpenSshServer(keys, "Ciphers " + cipher, "MACs " + mac)) {
      assertThat(faultOf(() -> read(old, old.secret()))).hasMessageContaining(words);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ecparam -name prime256v1 -genkey", "genpkey -algorithm RSA"})
  void logsInWithAKeyThatOpensslWrote(String command) throws Exception {
    var _ = Programs.find("openssl", "openssl");
    OpenSshServer.run(
        keys,
        "sh",
        "-c",
        "umask 77; openssl " + command + " >made && ssh-keygen -y -f made >>authorized");
    var secret = new HashMap<>(server.secret());
    secret.put("identity", Files.readString(keys.resolve("made")));

    assertThat(server.gitReads(server.url(shop), secret)).isTrue();
    assertThat(read(server, secret)).isEqualTo("1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"git_lab.test", "gitea.3scale", "git.test."})
  void reachesAnyHostThatDnsAllows(String host) throws Exception {
    var sources = allowing(ROOMY, server.origin().replace(Loopback.HOST, host));
    var secret =
        server.secret("[%s]:%d %s".formatted(host, server.port(), server.publicKey("host")));

    var fetched = git(sources, server.url(shop).replace(Loopback.HOST, host), MAIN, secret);

    assertThat(text(fetched, "app.dhall")).isEqualTo("1");
  }

  @Test
  void takesTheUserUpToTheLastAtSign() throws Exception {
    var url = server.url(shop).replace(OpenSshServer.USER + "@", "me@example.com@");

    assertThat(faultOf(() -> git(allowing(ROOMY, server.origin()), url, MAIN, server.secret())))
        .hasMessageContaining("does not accept");
    assertThat(server.log()).contains("Invalid user me@example.com ");
  }

  @Test
  void fetchesLateFilesAndARelativeSubmoduleUnderAPathWithASpace() throws Exception {
    var library = new TestRepository(shop.resolveSibling("the library")).allowFilter();
    var pinned = library.write("package.dhall", "pinned").commit();
    var outer = shop.resolveSibling("outer");
    new TestRepository(outer)
        .allowFilter()
        .submodule("library", "../the%20library", pinned)
        .commit();

    var fetched = git(allowing(ROOMY, server.origin()), server.url(outer), MAIN, server.secret());

    assertThat(text(fetched, "library/package.dhall")).isEqualTo("pinned");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "echo Token expired >&2; exit 1 | Token expired",
        "echo Welcome to the build host | not Git's protocol: Welcome to the build host"
      })
  void passesOnWhatTheServerSays(String command, String shown) throws Exception {
    try (var talkative = new OpenSshServer(keys, "ForceCommand " + command)) {
      assertThat(faultOf(() -> read(talkative, talkative.secret()))).hasMessageContaining(shown);
    }
  }

  @Test
  void passesOnTheBannerOfAServerThatRefusesTheKey() throws Exception {
    var banner = Files.writeString(keys.resolve("banner"), "Keys expire after a year\n");
    try (var strict = new OpenSshServer(keys, "Banner " + banner, "AuthorizedKeysFile none")) {
      assertThat(faultOf(() -> read(strict, strict.secret())))
          .hasMessageEndingWith("it says \"Keys expire after a year\".");
    }
  }
}
