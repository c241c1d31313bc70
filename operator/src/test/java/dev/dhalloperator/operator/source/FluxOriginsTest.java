package dev.dhalloperator.operator.source;

import static dev.dhalloperator.operator.source.Fetches.faultOf;
import static dev.dhalloperator.operator.source.Fetches.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpServer;
import dev.dhalloperator.dhall.ImportPolicy;
import dev.dhalloperator.net.Egress;
import dev.dhalloperator.operator.api.Source;
import dev.dhalloperator.operator.source.tree.FetchedSource;
import dev.dhalloperator.testing.FolderServer;
import dev.dhalloperator.testing.Loopback;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An origin that is listed for Flux gives a source its own artifact, and nobody anything else. */
class FluxOriginsTest {
  private static final Source SHOP =
      new Source(null, new Source.Flux(Source.FluxKind.GitRepository, "shop"), null, null);

  private final HttpServer controller;
  private final String origin;
  private final List<String> served = new CopyOnWriteArrayList<>();
  private final FolderServer elsewhere = new FolderServer();
  private final byte[] archive = new TestArtifact().file("app.dhall", "1").finish();
  private final Sources sources;

  FluxOriginsTest() throws IOException {
    controller =
        HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral(Loopback.HOST), 0), 0);
    origin = "http://" + Loopback.HOST + ":" + controller.getAddress().getPort();
    controller.createContext(
        "/",
        exchange -> {
          try (exchange) {
            served.add(exchange.getRequestURI().toString());
            exchange.sendResponseHeaders(200, archive.length);
            exchange.getResponseBody().write(archive);
          }
        });
    controller.start();
    sources =
        new Sources(
            ImportPolicy.untrusted().withAllowedOrigins(List.of(elsewhere.origin())),
            ImportPolicy.untrusted().withAllowedOrigins(List.of(elsewhere.origin(), origin)),
            Egress.DIRECT,
            Fetches.ROOMY);
  }

  @AfterEach
  void stop() {
    controller.stop(0);
    elsewhere.close();
  }

  @Test
  void aSourceGetsItsOwnArtifactWhichTheCacheThenGivesToNoOther() throws Exception {
    String url = origin + "/gitrepository/team-a/shop/sha256:1f.tar.gz";

    assertThat(text(fetch("team-a", url), "app.dhall")).isEqualTo("1");

    assertThat(faultOf(() -> fetch("team-b", url))).hasMessageContaining(origin);
    assertThat(served).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/gitrepository/team-b/shop/1f.tar.gz",
        "/gitrepository/team-a/other/1f.tar.gz",
        "/bucket/team-a/shop/1f.tar.gz",
        "/gitrepository/team-a/shop/../../team-b/shop/1f.tar.gz",
        "/gitrepository/team-a/shop/..%2F..%2Fteam-b%2Fshop%2F1f.tar.gz",
        "/gitrepository/team-a/shop/.."
      })
  void aForgedStatusGetsNothing(String path) {
    assertThat(faultOf(() -> fetch("team-a", origin + path))).hasMessageContaining(origin);
    assertThat(served).isEmpty();
  }

  @Test
  void neitherARedirectNorAGitUrlLeadsThere() {
    String target = origin + "/gitrepository/team-b/shop/1f.tar.gz";
    String redirect =
        elsewhere.serve(
            exchange -> {
              exchange.getResponseHeaders().add("Location", target);
              exchange.sendResponseHeaders(302, -1);
            });

    assertThat(faultOf(() -> fetch("team-a", redirect + "/1f.tar.gz")))
        .hasMessageContaining(origin);
    assertThat(faultOf(() -> Fetches.git(sources, target, Fetches.MAIN)))
        .hasMessageContaining(origin);
    assertThat(served).isEmpty();
  }

  private FetchedSource fetch(String namespace, String url) {
    ObjectNode source = JsonNodeFactory.instance.objectNode().put("kind", "GitRepository");
    source.putObject("metadata").put("namespace", namespace).put("name", "shop");
    source
        .putObject("status")
        .putObject("artifact")
        .put("url", url)
        .put("digest", "sha256:" + DigestUtils.sha256Hex(archive));
    return sources.fetch(SHOP, (_, _, _) -> Optional.of(source));
  }
}
