package dev.dhalloperator.operator.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dhalloperator.dhall.ImportPolicy;
import dev.dhalloperator.manifests.SourceTree;
import dev.dhalloperator.net.Egress;
import dev.dhalloperator.operator.api.LocalReference;
import dev.dhalloperator.operator.api.Source;
import dev.dhalloperator.operator.source.flux.FluxArtifacts;
import dev.dhalloperator.operator.source.git.GitRepositories;
import dev.dhalloperator.operator.source.git.access.GitCredentials;
import dev.dhalloperator.operator.source.transfer.Network;
import dev.dhalloperator.operator.source.transfer.Transfers;
import dev.dhalloperator.operator.source.tree.DownloadCache;
import dev.dhalloperator.operator.source.tree.FetchedSource;
import dev.dhalloperator.operator.source.tree.SnapshotBuilder;
import dev.dhalloperator.operator.source.tree.SourceException;
import dev.dhalloperator.operator.source.tree.SourceLimits;
import dev.dhalloperator.operator.source.tree.Unfetched;
import java.util.Base64;
import java.util.HexFormat;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.codec.digest.DigestUtils;

/** Fetches the sources of all configs, sharing what they have in common. Safe across threads. */
public final class Sources {
  private static final String FLUX_GROUP = "source.toolkit.fluxcd.io";

  private final SourceLimits limits;
  private final Network network;
  private final GitRepositories git;
  private final FluxArtifacts flux;

  /** Git URLs and Flux artifacts must pass the origin check of {@code policy}, as imports do. */
  public Sources(ImportPolicy policy, SourceLimits limits) {
    this(policy, policy, Egress.DIRECT, limits);
  }

  /**
   * The same, but a Flux source's own artifact is held to {@code artifactPolicy} instead.
   *
   * @param egress has the proxy that both policies have
   */
  public Sources(
      ImportPolicy policy, ImportPolicy artifactPolicy, Egress egress, SourceLimits limits) {
    var downloads =
        new DownloadCache(Math.max(limits.packedBytes(), Runtime.getRuntime().maxMemory() / 8));
    this.limits = limits;
    this.network = new Network(policy, egress, limits);
    this.git = new GitRepositories(downloads);
    this.flux = new FluxArtifacts(downloads, artifactPolicy);
  }

  /**
   * The tree of a source as it is now; {@code source.directory} is left to the caller. A Git tree
   * serves one render, and throws {@link Unfetched} for what it has yet to download.
   *
   * @throws SourceException if it cannot be had, here or when the tree is read
   */
  public FetchedSource fetch(Source source, ReferencedObjects objects) {
    var transfers = network.transfersFor(objects.namespace());
    if (source.git() != null) {
      return fromGit(source.git(), objects, transfers);
    }
    if (source.flux() != null) {
      return fromFlux(source.flux(), objects, transfers);
    }
    if (source.configMap() != null) {
      return fromConfigMap(source.configMap(), objects);
    }
    return new FetchedSource(SourceTree.EMPTY, "");
  }

  private FetchedSource fromGit(Source.Git source, ReferencedObjects objects, Transfers transfers) {
    var credentials =
        source.secretRef() == null
            ? GitCredentials.NONE
            : GitCredentials.of(
                decode(require("Secret", source.secretRef(), objects).path("data")));
    return git.fetch(source, credentials, transfers);
  }

  private FetchedSource fromFlux(
      Source.Flux source, ReferencedObjects objects, Transfers transfers) {
    var name = source.kind() + " \"" + source.name() + "\"";
    var object =
        objects
            .read(FLUX_GROUP, source.kind().name(), source.name())
            .orElseThrow(
                () ->
                    new SourceException(
                        "There is no " + name + " in this namespace.",
                        "Create it here, after installing Flux's source-controller if need be."));
    return transfers.run(transfer -> flux.fetch(name, object, transfer));
  }

  /** The revision is a digest of the files, so it ignores an edit to the ConfigMap's labels. */
  private FetchedSource fromConfigMap(LocalReference reference, ReferencedObjects objects) {
    var configMap = require("ConfigMap", reference, objects);
    var files = decode(configMap.path("binaryData"));
    configMap
        .path("data")
        .forEachEntry((key, text) -> files.put(key, text.asText().getBytes(UTF_8)));
    var snapshot = new SnapshotBuilder(limits);
    var digest = DigestUtils.getSha256Digest();
    files.forEach(
        (key, content) -> {
          snapshot.file(key, content);
          digest.update((key + "\0" + content.length + "\0").getBytes(UTF_8));
          digest.update(content);
        });
    return new FetchedSource(
        snapshot.build().tree(), "sha256:" + HexFormat.of().formatHex(digest.digest()));
  }

  private static JsonNode require(String kind, LocalReference name, ReferencedObjects objects) {
    return objects
        .read("", kind, name.name())
        .orElseThrow(
            () ->
                new SourceException(
                    "There is no " + kind + " \"" + name.name() + "\" in this namespace."));
  }

  private static SortedMap<String, byte[]> decode(JsonNode base64ByKey) {
    var decoded = new TreeMap<String, byte[]>();
    base64ByKey.forEachEntry(
        (key, value) -> decoded.put(key, Base64.getDecoder().decode(value.asText(""))));
    return decoded;
  }
}
