package dev.dhalloperator.operator.source;

import static dev.dhalloperator.operator.source.Fetches.MAIN;
import static dev.dhalloperator.operator.source.Fetches.ROOMY;
import static dev.dhalloperator.operator.source.Fetches.allowing;
import static dev.dhalloperator.operator.source.Fetches.base64;
import static dev.dhalloperator.operator.source.Fetches.faultOf;
import static dev.dhalloperator.operator.source.Fetches.git;
import static dev.dhalloperator.operator.source.Fetches.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.testing.Daemon;
import dev.dhalloperator.testing.Loopback;
import dev.dhalloperator.testing.Programs;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each key of the Secret means what it means to Flux. */
class GitSecretTest extends GitServerFixture {
  private String read(Sources from, String address, Map<String, String> secret) throws Exception {
    return text(git(from, address, MAIN, secret), "app.dhall");
  }

  @ParameterizedTest
  @CsvSource({
    "org@, deployer, token, deployer:token",
    "org@, '', token, org:token",
    "'', token, '', token:",
    "org@, token, '', token:",
    "token@, '', '', token:"
  })
  void logsInAsTheSecretsUserOrElseTheUrls(
      String inUrl, String username, String password, String sent) throws Exception {
    backend.requiredAuthorization = "Basic " + base64(sent);
    var secret = Map.of("username", username, "password", password);

    assertThat(read(sources, url.replace("://", "://" + inUrl), secret)).isEqualTo("1");
  }

  @Test
  void aUserInThePublicUrlIsNoLogin() throws Exception {
    assertThat(read(sources, url.replace("://", "://org@"), Map.of())).isEqualTo("1");
    assertThat(backend.requests).allMatch(request -> request.authorization().isEmpty());
  }

  @Test
  void anEmptyCaCrtLeavesCaFileInForce() throws Exception {
    try (var tls = new TlsServer(Loopback.HOST, backend)) {
      var secret = Map.of("ca.crt", "", "caFile", "# Our own\n" + tls.authority());

      assertThat(read(allowing(ROOMY, tls.origin()), tls.origin() + "/shop", secret))
          .isEqualTo("1");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"EC", "RSA"})
  void showsItsCertificateToAServerThatAsks(String algorithm) throws Exception {
    var client = TestCertificate.of("deployer", algorithm);
    var stranger = TestCertificate.of("stranger", algorithm);
    try (var tls = new TlsServer(Loopback.HOST, backend, List.of(client))) {
      var secure = allowing(ROOMY, tls.origin());
      var shop = tls.origin() + "/shop";
      var ca = tls.authority();

      assertThat(
              read(
                  secure,
                  shop,
                  Map.of("ca.crt", ca, "tls.crt", client.pem(), "tls.key", client.keyPem())))
          .isEqualTo("1");
      assertThat(faultOf(() -> read(secure, shop, Map.of("ca.crt", ca))))
          .hasMessageContaining("asks for a client certificate");
      assertThat(
              faultOf(
                  () ->
                      read(
                          secure,
                          shop,
                          Map.of(
                              "ca.crt",
                              ca,
                              "tls.crt",
                              stranger.pem(),
                              "tls.key",
                              stranger.keyPem()))))
          .hasMessageContaining("may not accept the Secret's `tls.crt`");
      assertThat(faultOf(() -> read(secure, shop, Map.of("tls.crt", client.pem()))))
          .hasMessageContaining("needs both");
      assertThat(
              faultOf(
                  () -> read(secure, shop, Map.of("tls.crt", client.pem(), "tls.key", "MARKER"))))
          .hasMessage("The Secret's `tls.key` is not an unencrypted private key in PEM form.");
    }
  }

  @Test
  void showsItsCertificateToNoOtherOrigin() throws Exception {
    var client = TestCertificate.of("deployer", "EC");
    try (var tls = new TlsServer(Loopback.HOST, backend, List.of(client))) {
      var redirecting =
          web.serve(
              exchange -> {
                exchange
                    .getResponseHeaders()
                    .add("Location", tls.origin() + "/shop/info/refs?service=git-upload-pack");
                exchange.sendResponseHeaders(302, -1);
              });
      var secret =
          Map.of("ca.crt", tls.authority(), "tls.crt", client.pem(), "tls.key", client.keyPem());

      faultOf(
          () -> read(allowing(ROOMY, web.origin(), tls.origin()), redirecting + "/shop", secret));

      assertThat(backend.requests).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"gitea.3scale, gitea.3scale", "git.test., git.test"})
  void verifiesAnyHostThatDnsAllows(String host, String certified) throws Exception {
    try (var tls = new TlsServer(certified, backend);
        var other = new TlsServer("other.test", backend)) {
      var origin = "https://" + host + ":" + tls.port();
      var wrong = "https://" + host + ":" + other.port();
      var secure = allowing(ROOMY, origin, wrong);

      assertThat(read(secure, origin + "/shop", Map.of("ca.crt", tls.authority()))).isEqualTo("1");
      assertThat(faultOf(() -> read(secure, wrong + "/shop", Map.of("ca.crt", other.authority()))))
          .hasMessageContaining("subject alternative names");
    }
  }

  /** The JDK's own server refuses such a name. This one has no Git, and two sites. */
  @Test
  void asksForTheSiteOfAHostWithAnUnderscore() throws Exception {
    var wanted = TestCertificate.of("git_lab.test", "EC");
    var other = TestCertificate.of("other.test", "EC");
    var first = Files.writeString(root.resolve("first.pem"), other.pem() + other.keyPem());
    var second = Files.writeString(root.resolve("second.pem"), wanted.pem() + wanted.keyPem());
    int port = Loopback.freePort();
    var command =
        "%s s_server -www -accept %s:%d -cert %s -servername git_lab.test -cert2 %s -key2 %5$s"
            .formatted(Programs.find("openssl", "openssl"), Loopback.HOST, port, first, second);
    var origin = "https://git_lab.test:" + port;
    try (var _ = new Daemon(List.of(command.split(" ", -1)), port, root.resolve("openssl.log"))) {
      var secret = Map.of("ca.crt", wanted.pem());

      assertThat(faultOf(() -> read(allowing(ROOMY, origin), origin + "/shop", secret)))
          .hasMessageContaining("does not answer in Git's smart HTTP protocol");
    }
  }
}
