package dev.dhalloperator.operator.source;

import static dev.dhalloperator.operator.source.Fetches.ROOMY;
import static dev.dhalloperator.operator.source.Fetches.allowing;
import static dev.dhalloperator.operator.source.Fetches.faultOf;
import static dev.dhalloperator.operator.source.Fetches.limits;
import static dev.dhalloperator.operator.source.Fetches.noise;
import static dev.dhalloperator.operator.source.Fetches.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.operator.api.Source;
import dev.dhalloperator.operator.source.tree.FetchedSource;
import dev.dhalloperator.testing.FolderServer;
import dev.dhalloperator.testing.Slow;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class FluxArtifactsTest {
  private static final Source BUCKET =
      new Source(null, new Source.Flux(Source.FluxKind.Bucket, "shop"), null, null);

  private final FolderServer web = new FolderServer();
  private Sources sources = allowing(limits(100_000, 10), web.origin());

  @AfterEach
  void stop() {
    web.close();
  }

  private ObjectNode serve(TestArtifact artifact) throws IOException {
    return TestArtifact.serve(web, artifact.finish(), "sha256:abc");
  }

  private FetchedSource fetch(JsonNode artifact) {
    var bucket = new ObjectMapper().createObjectNode();
    bucket.putObject("status").set("artifact", artifact);
    return sources.fetch(BUCKET, (_, _, _) -> Optional.of(bucket));
  }

  @Test
  void unpacksAnArtifactAndDownloadsItOnce() throws Exception {
    var longName = "é/".repeat(80) + "labels.dhall";
    var artifact =
        serve(
            new TestArtifact()
                .special("./", TarConstants.LF_DIR, "")
                .file("./app.dhall", "1")
                .file("data", noise(1, 90_001))
                .file(longName, "2"));

    fetch(artifact);
    var fetched = fetch(artifact);

    assertThat(fetched.revision()).isEqualTo("sha256:abc");
    assertThat(text(fetched, "app.dhall")).isEqualTo("1");
    assertThat(text(fetched, longName)).isEqualTo("2");
    assertThat(fetched.tree().read("data")).contains(noise(1, 90_001));
    assertThat(web.requestsUnder(web.origin())).hasSize(1);
  }

  @Test
  void refusesAnArtifactThatDoesNotMatchItsDigest() throws Exception {
    var genuine = serve(new TestArtifact().file("app.dhall", "1"));
    var swapped = serve(new TestArtifact().file("app.dhall", "2"));
    var actual = swapped.get("digest").asText();
    fetch(genuine);

    assertThat(faultOf(() -> fetch(swapped.set("digest", genuine.get("digest")))))
        .hasMessageContainingAll(actual.substring(7), genuine.get("digest").asText());
    assertThat(faultOf(() -> fetch(swapped.without("digest")))).hasMessageContaining("no sha256");
  }

  @ParameterizedTest
  @ValueSource(strings = {"../escape", "/etc/escape", "a/../../escape"})
  void refusesAnEntryOutsideTheTree(String path) throws Exception {
    var artifact = serve(new TestArtifact().file(path, "x"));

    assertThat(faultOf(() -> fetch(artifact))).hasMessageContaining("not a path inside");
  }

  @Test
  void followsLinksOnlyInsideTheTree() throws Exception {
    var fetched =
        fetch(
            serve(
                new TestArtifact()
                    .file("app.dhall", "1")
                    .special("inside", TarConstants.LF_SYMLINK, "app.dhall")
                    .special("outside", TarConstants.LF_SYMLINK, "..")));

    assertThat(text(fetched, "inside")).isEqualTo("1");
    assertThatThrownBy(() -> text(fetched, "outside/x")).isInstanceOf(AccessDeniedException.class);
  }

  @ParameterizedTest
  @ValueSource(bytes = {TarConstants.LF_LINK, TarConstants.LF_CHR, TarConstants.LF_FIFO})
  void refusesSpecialFiles(byte type) throws Exception {
    var artifact = serve(new TestArtifact().special("odd", type, ""));

    assertThat(faultOf(() -> fetch(artifact))).hasMessageContaining("\"odd\" is not a file");
  }

  @Test
  void enforcesTheLimitsWhateverTheStatusClaims() throws Exception {
    var inflating = serve(new TestArtifact().file("zeros", new byte[4 << 20]));
    var understated = serve(new TestArtifact().file("data", noise(1, 2 << 20))).put("size", 1);
    var crowded = new TestArtifact();
    for (int number = 0; number <= 10; number++) {
      crowded.file("file" + number, "");
    }
    var longHeader = serve(new TestArtifact().file("a".repeat(40_000), ""));

    assertThat(faultOf(() -> fetch(inflating))).hasMessageContaining("source tree size");
    assertThat(faultOf(() -> fetch(understated))).hasMessageContaining("source tree size");
    assertThat(faultOf(() -> fetch(serve(crowded)))).hasMessageContaining("source tree files");
    assertThat(faultOf(() -> fetch(longHeader))).hasMessageContaining("header of over 32 KiB");
  }

  @Test
  void doesNotDownloadWhatIsDeclaredTooLargeOrHasAnUnlistedOrigin() throws Exception {
    var artifact = serve(new TestArtifact().file("app.dhall", "1"));

    assertThat(faultOf(() -> fetch(artifact.deepCopy().put("size", 1L << 40))).isLimitExceeded())
        .isTrue();
    sources = allowing(ROOMY);
    assertThat(faultOf(() -> fetch(artifact))).hasMessageContaining("is not allowed");
    assertThat(web.requestsUnder(web.origin())).isEmpty();
  }

  @Test
  void explainsAnArtifactThatIsGoneOrBroken() throws Exception {
    var whole = new TestArtifact().file("data", noise(1, 9000)).finish();
    var cut = TestArtifact.serve(web, Arrays.copyOf(whole, 4000), "");
    var plain = TestArtifact.serve(web, "text".getBytes(UTF_8), "");

    assertThat(faultOf(() -> fetch(cut))).hasMessageContaining("not a whole .tar.gz");
    assertThat(faultOf(() -> fetch(plain))).hasMessageContaining("not a whole .tar.gz");
    assertThat(faultOf(() -> fetch(plain.put("url", web.origin() + "/gone"))))
        .hasMessage("Bucket \"shop\": Cannot fetch the artifact: the server answered HTTP 404.");
    assertThat(faultOf(() -> fetch(plain.put("url", "file:///artifact.tar.gz"))))
        .hasMessageContaining("not plain HTTP or HTTPS");
  }

  @Test
  void passesOnWhyFluxHasNoArtifact() throws Exception {
    var bucket =
        new ObjectMapper()
            .readTree(
                """
                {"status": {"conditions": [{"type": "Ready", "message": "access\\ndenied"}]}}
                """);

    assertThat(faultOf(() -> sources.fetch(BUCKET, (_, _, _) -> Optional.of(bucket))))
        .hasMessage("Bucket \"shop\" has no artifact yet; Flux says \"access denied\".");
  }
}
