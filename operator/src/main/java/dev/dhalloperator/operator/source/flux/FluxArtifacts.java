package dev.dhalloperator.operator.source.flux;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dhalloperator.dhall.ImportPolicy;
import dev.dhalloperator.operator.source.transfer.HttpSession;
import dev.dhalloperator.operator.source.transfer.RationedStream;
import dev.dhalloperator.operator.source.transfer.Transfer;
import dev.dhalloperator.operator.source.tree.DownloadCache;
import dev.dhalloperator.operator.source.tree.FetchedSource;
import dev.dhalloperator.operator.source.tree.ForeignText;
import dev.dhalloperator.operator.source.tree.Refusals;
import dev.dhalloperator.operator.source.tree.Snapshot;
import dev.dhalloperator.operator.source.tree.SourceException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;

/** Fetches the artifact that a Flux source names in its status. */
public final class FluxArtifacts {
  private static final int CHUNK = 64 * 1024;

  private static final String LISTING_HINT =
      "If this is the controller of that source, an administrator can add it to"
          + " DHALL_IMPORTS_FLUX_ORIGINS, which is the chart's imports.fluxOrigins.";
  private static final String LEFT_OUT =
      "Flux leaves every symbolic link out of its artifacts. It also leaves out what .sourceignore"
          + " and the source's spec.ignore name, and by default images, archives and CI files.";
  private static final Pattern FILE_NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._:+-]*");

  private final DownloadCache downloads;
  private final Refusals refusals = new Refusals();
  private final ImportPolicy policy;

  /**
   * All of it is the cache's key, or a digest would open another namespace's artifact.
   *
   * @param own whether the URL is where source-controller keeps this very source's artifacts
   */
  private record Artifact(URI url, String digest, boolean own) {}

  /**
   * Keeps what it downloads in {@code downloads}.
   *
   * @param policy for a source's own artifact; any other URL is held to the transfer's
   */
  public FluxArtifacts(DownloadCache downloads, ImportPolicy policy) {
    this.downloads = downloads;
    this.policy = policy;
  }

  /**
   * The tree of a Flux source. A source that is failing still serves its last artifact, as it does
   * to Flux's own controllers.
   *
   * @param name what messages call the source
   */
  public FetchedSource fetch(String name, JsonNode source, Transfer transfer) {
    var status = source.path("status").path("artifact");
    if (!status.hasNonNull("url")) {
      throw new SourceException(name + " has no artifact yet" + whyNotReady(source) + ".");
    }
    if (status.path("size").asLong() > transfer.limits().packedBytes()) {
      throw transfer.limits().tooLarge();
    }
    try {
      URI url = url(status);
      var artifact = new Artifact(url, status.path("digest").asText(), isOwn(url, source));
      if (artifact.own()) {
        transfer.exempt(url, policy, LISTING_HINT);
      }
      var tree =
          downloads
              .get(
                  artifact,
                  Snapshot.class,
                  () -> refusals.unlessTooLarge(artifact, () -> download(artifact, transfer)))
              .tree();
      return new FetchedSource(
          tree.withHintForMissing(LEFT_OUT),
          ForeignText.printable(status.path("revision").asText()));
    } catch (SourceException fault) {
      throw fault.within(name);
    }
  }

  /**
   * Source-controller serves every namespace's artifacts to anyone, each under the kind, namespace
   * and name of its source. A tenant may be able to write a source's status, but not those.
   */
  private static boolean isOwn(URI url, JsonNode source) {
    String folder =
        "/%s/%s/%s/"
            .formatted(
                source.path("kind").asText().toLowerCase(Locale.ROOT),
                source.at("/metadata/namespace").asText(),
                source.at("/metadata/name").asText());
    String path = Objects.requireNonNullElse(url.getRawPath(), "");
    return url.getRawQuery() == null
        && path.startsWith(folder)
        && FILE_NAME.matcher(path.substring(folder.length())).matches();
  }

  private static String whyNotReady(JsonNode source) {
    for (var condition : source.path("status").path("conditions")) {
      if (condition.path("type").asText().equals("Ready") && condition.hasNonNull("message")) {
        return "; Flux says " + ForeignText.quote(condition.path("message").asText());
      }
    }
    return "";
  }

  private static URI url(JsonNode status) {
    try {
      return new URI(status.path("url").asText());
    } catch (URISyntaxException _) {
      throw new SourceException("The artifact's URL is malformed.");
    }
  }

  private static Snapshot download(Artifact artifact, Transfer transfer) {
    var digest = digestFor(artifact.digest());
    try (var http = new HttpSession(transfer)) {
      var response = http.get(artifact.url(), Map.of());
      if (response.status() != 200) {
        throw new IOException(response.describe());
      }
      var archive = readWhole(response.body(), digest, transfer);
      var found = HexFormat.of().formatHex(digest.digest());
      if (!artifact.digest().endsWith(":" + found)) {
        throw new SourceException(
            "The artifact's digest is %s, but its status promises %s."
                .formatted(found, ForeignText.printable(artifact.digest())));
      }
      return Tarball.unpack(archive, transfer);
    } catch (IOException failure) {
      throw transfer.explain("the artifact", failure, UnaryOperator.identity());
    }
  }

  /** Nothing is unpacked before the digest is verified, so the archive waits in memory. */
  private static InputStream readWhole(InputStream body, MessageDigest digest, Transfer transfer)
      throws IOException {
    var limits = transfer.limits();
    var rationed = new RationedStream(body, limits.packedBytes(), limits::tooLarge);
    var chunks = new ArrayList<InputStream>();
    for (var next = rationed.readNBytes(CHUNK);
        next.length > 0;
        next = rationed.readNBytes(CHUNK)) {
      transfer.hold(next.length);
      digest.update(next);
      chunks.add(new ByteArrayInputStream(next));
    }
    return new SequenceInputStream(Collections.enumeration(chunks));
  }

  private static MessageDigest digestFor(String promised) {
    return switch (promised.substring(0, promised.indexOf(':') + 1)) {
      case "sha256:" -> DigestUtils.getSha256Digest();
      case "sha384:" -> DigestUtils.getSha384Digest();
      case "sha512:" -> DigestUtils.getSha512Digest();
      default ->
          throw new SourceException(
              "The artifact has no sha256, sha384 or sha512 digest to verify it by.",
              "Set source-controller's --artifact-digest-algo to one of these.");
    };
  }
}
