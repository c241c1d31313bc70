package dev.dhalloperator.operator.source;

import static dev.dhalloperator.operator.source.Fetches.MAIN;
import static dev.dhalloperator.operator.source.Fetches.ROOMY;
import static dev.dhalloperator.operator.source.Fetches.faultOf;
import static dev.dhalloperator.operator.source.Fetches.git;
import static dev.dhalloperator.operator.source.Fetches.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.ImportCache;
import dev.dhalloperator.dhall.ImportPolicy;
import dev.dhalloperator.net.Authorities;
import dev.dhalloperator.net.Egress;
import dev.dhalloperator.net.HttpProxy;
import dev.dhalloperator.net.Proxies;
import dev.dhalloperator.testing.Loopback;
import dev.dhalloperator.testing.TestRepository;
import dev.dhalloperator.testing.TinyProxy;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Git and imports through the real Tinyproxy. */
class ProxyTest extends GitServerFixture {
  private static final String LOGIN = "deployer:MARKER";

  @AutoClose private TinyProxy proxy;
  @AutoClose private TlsServer tls;
  private final List<String> listed = new ArrayList<>();
  private String authorities;

  @BeforeEach
  void startProxy() throws Exception {
    tls = new TlsServer(Loopback.HOST, this::answer);
    // Only the proxy knows where this name leads.
    var hidden =
        "Upstream http %s \"hidden.invalid\"".formatted(web.origin().substring("http://".length()));
    proxy = new TinyProxy(root, "BasicAuth deployer MARKER", hidden);
    listed.addAll(List.of(web.origin(), tls.origin(), "http://hidden.invalid"));
    authorities = tls.authority();
  }

  private void answer(HttpExchange exchange) throws IOException {
    if (exchange.getRequestURI().getPath().endsWith(".dhall")) {
      exchange.sendResponseHeaders(200, 1);
      exchange
          .getResponseBody()
          .write(exchange.getRequestHeaders().containsKey("Proxy-Authorization") ? '0' : '1');
      exchange.close();
    } else {
      backend.handle(exchange);
    }
  }

  private ImportPolicy policy(String proxyUrl, String... exceptions) {
    return ImportPolicy.untrusted()
        .withUnpinnedAllowed(true)
        .withAllowedOrigins(listed)
        .withProxy(proxyUrl, List.of(exceptions))
        .withCertificateAuthorities(authorities);
  }

  private Sources through(String proxyUrl, String... exceptions) {
    var policy = policy(proxyUrl, exceptions);
    var proxies = Proxies.of(HttpProxy.parse(proxyUrl), List.of(exceptions));
    return new Sources(
        policy, policy, new Egress(proxies, Authorities.STANDARD.and(authorities)), ROOMY);
  }

  private static String evaluate(ImportPolicy policy, String expression) {
    return Dhall.builder()
        .importPolicy(policy)
        .cache(ImportCache.none())
        .build()
        .evaluate(expression)
        .normalForm()
        .strip();
  }

  /** Git and an import fail alike, and the import takes no fallback. */
  private void assertBothFail(String proxyUrl, String origin, String words) {
    assertThat(faultOf(() -> git(through(proxyUrl), origin + "/shop", MAIN)))
        .hasMessageContaining(words)
        .hasMessageNotContaining("MARKER");
    assertThatThrownBy(() -> evaluate(policy(proxyUrl), origin + "/a.dhall ? 2"))
        .hasMessageContaining(words)
        .hasMessageNotContaining("MARKER");
  }

  @Test
  void reachesHttpsInATunnelAndHttpByNameWithTheAdministratorsAuthority() throws Exception {
    var plain = web.serve(this::answer).replace(web.origin(), "http://hidden.invalid");
    for (var origin : List.of(tls.origin(), plain)) {
      assertThat(
              TestRepository.gitReads(
                  origin + "/shop", "http.proxy=" + proxy.url(LOGIN), "http.sslVerify=false"))
          .isTrue();
      int before = proxy.requests().size();

      assertThat(text(git(through(proxy.url(LOGIN)), origin + "/shop", MAIN), "app.dhall"))
          .isEqualTo("1");
      assertThat(proxy.requests()).hasSizeGreaterThan(before);
      before = proxy.requests().size();
      assertThat(evaluate(policy(proxy.url(LOGIN)), origin + "/a.dhall")).isEqualTo("1");
      assertThat(proxy.requests()).hasSizeGreaterThan(before);
    }
  }

  @Test
  void tunnelsSsh() throws Exception {
    try (var ssh = new GitSshServer(root)) {
      listed.add(ssh.origin());
      var secret =
          Map.of(
              "identity",
              ssh.authorizeNewKey("ssh-ed25519", 256, ""),
              "known_hosts",
              ssh.knownHosts());
      var shop = ssh.origin() + "/shop";

      assertThat(text(git(through(proxy.url(LOGIN)), shop, MAIN, secret), "app.dhall"))
          .isEqualTo("1");
      assertThat(proxy.requests()).isNotEmpty().allMatch(line -> line.startsWith("CONNECT"));
      assertThat(faultOf(() -> git(through(proxy.url()), shop, MAIN, secret)))
          .hasMessageContaining("asks for a user name and password");
    }
  }

  @Test
  void speaksTlsToAnHttpsProxy() throws Exception {
    var certificate = TestCertificate.of(Loopback.HOST, "EC");
    try (var front = new TlsFront(certificate, proxy.port())) {
      var secure = "https://" + LOGIN + "@" + Loopback.HOST + ":" + front.port();
      assertBothFail(secure, tls.origin(), "TLS with the proxy");

      authorities += certificate.pem();

      assertThat(text(git(through(secure), tls.origin() + "/shop", MAIN), "app.dhall"))
          .isEqualTo("1");
      assertThat(evaluate(policy(secure), tls.origin() + "/a.dhall")).isEqualTo("1");
    }
  }

  @Test
  void goesDirectlyToAnException() throws Exception {
    assertThat(text(git(through(proxy.url(), "127.0.0.0/8"), url, MAIN), "app.dhall"))
        .isEqualTo("1");
    assertThat(evaluate(policy(proxy.url(), "127.0.0.0/8"), tls.origin() + "/a.dhall"))
        .isEqualTo("1");
    assertThat(proxy.requests()).isEmpty();
  }

  @Test
  void blamesTheProxyForItsOwnFaults() throws Exception {
    var dead = "http://" + Loopback.HOST + ":" + Loopback.freePort();
    var closed = "https://" + Loopback.HOST + ":" + Loopback.freePort();
    listed.add(closed);
    for (var origin : List.of(tls.origin(), server)) {
      assertBothFail(
          dead.replace("://", "://" + LOGIN + "@"),
          origin,
          "could not connect to the proxy " + dead);
      assertBothFail("http://proxy.invalid", origin, "the host of the proxy http://proxy.invalid");
      assertBothFail(proxy.url(), origin, "asks for a user name and password");
      assertBothFail(proxy.url("deployer:MARKER2"), origin, "the proxy " + proxy.url());
    }
    assertBothFail(
        proxy.url(LOGIN), closed, "the proxy " + proxy.url() + " could not connect there");
    try (var strict = new TinyProxy(root, "ConnectPort 443")) {
      assertBothFail(strict.url(), tls.origin(), "refuses to connect there (HTTP 403)");
    }
  }

  @Test
  void stillRefusesWhatItKnowsToBePrivate() {
    listed.clear();

    for (var host : List.of(Loopback.HOST, "localhost", "git.test", "2130706433")) {
      assertBothFail(proxy.url(LOGIN), "https://" + host + ":" + tls.port(), "is not allowed");
    }

    assertThat(proxy.requests()).isEmpty();
  }

  @Test
  void anUntrustedCertificateNamesTheSetting() {
    authorities = "";

    assertThat(
            faultOf(() -> git(through(proxy.url(LOGIN)), tls.origin() + "/shop", MAIN))
                .hint()
                .orElseThrow())
        .contains("DHALL_NETWORK_CA_FILE");
    assertThatThrownBy(() -> evaluate(policy(proxy.url(LOGIN)), tls.origin() + "/a.dhall"))
        .hasMessageContaining("DHALL_NETWORK_CA_FILE");
  }
}
