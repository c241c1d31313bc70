package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.configMap;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.operator.source.TlsServer;
import dev.dhalloperator.testing.GitHttpBackend;
import dev.dhalloperator.testing.Loopback;
import dev.dhalloperator.testing.TestRepository;
import dev.dhalloperator.testing.TinyProxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An operator whose way out is the real Tinyproxy, to servers with a private authority. */
class BehindProxyIT extends OperatorFixture {
  @TempDir static Path root;
  @AutoClose private static TinyProxy proxy;
  @AutoClose private static TlsServer git;
  @AutoClose private static TlsServer packages;
  private static Path authorities;

  @BeforeAll
  static void startServers() throws Exception {
    proxy = new TinyProxy(root, "BasicAuth deployer MARKER");
    git = new TlsServer(Loopback.HOST, new GitHttpBackend(root));
    packages =
        new TlsServer(
            Loopback.HOST,
            exchange -> {
              try (exchange) {
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody().write("imported".getBytes(UTF_8));
              }
            });
    authorities = Files.writeString(root.resolve("ca.pem"), git.authority() + packages.authority());
  }

  @Override
  Map<String, String> settings() {
    return Map.of(
        "DHALL_IMPORTS_ALLOWED_ORIGINS",
        git.origin() + "," + packages.origin(),
        "DHALL_IMPORTS_ALLOW_UNPINNED",
        "true",
        "DHALL_NETWORK_PROXY",
        proxy.url(),
        "DHALL_NETWORK_PROXY_USERNAME",
        "deployer",
        "DHALL_NETWORK_PROXY_PASSWORD",
        "MARKER",
        "DHALL_NETWORK_CA_FILE",
        authorities.toString());
  }

  @Test
  void fetchesASourceAndItsImport() throws Exception {
    new TestRepository(root.resolve("shop"))
        .allowFilter()
        .write("app.dhall", configMap("made", "${" + packages.origin() + "/value as Text}"))
        .commit();

    config("app")
        .expression("./app.dhall")
        .set("source", Map.of("git", Map.of("url", git.origin() + "/shop")))
        .apply()
        .await("Applied");

    assertThat(value("made")).isEqualTo("imported");
    assertThat(proxy.requests()).contains(tunnelTo(git), tunnelTo(packages));
    assertThat(operator.log()).doesNotContain("MARKER");
  }

  private static String tunnelTo(TlsServer server) {
    return "CONNECT " + Loopback.HOST + ":" + server.port() + " HTTP/1.1";
  }
}
