package dev.dhalloperator.cli.command;

import static dev.dhalloperator.manifests.schema.text.JsonPaths.members;

import dev.dhalloperator.cli.cluster.Cluster;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.manifests.yaml.YamlReader;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;

/** Downloads a cluster's OpenAPI v3 documents through the user's own kubectl and credentials. */
final class ClusterSchemas {
  private static final String INDEX = "/openapi/v3";
  private static final int PARALLEL_DOWNLOADS = 4;
  private static final Pattern GROUP_VERSION = Pattern.compile("(api|apis/[\\w.-]+)/[\\w-]+");

  private final Invocation call;
  private final Cluster cluster;

  ClusterSchemas(Invocation call, Cluster cluster) {
    this.call = call;
    this.cluster = cluster;
  }

  /** Each group and version's document, by its path. */
  SortedMap<String, byte[]> download() {
    var paths =
        YamlReader.KUBECTL.read(INDEX, cluster.raw(INDEX)).stream()
            .flatMap(index -> members(index.value(), "paths").keySet().stream())
            .filter(GROUP_VERSION.asMatchPredicate())
            .map(path -> INDEX + "/" + path)
            .toList();
    var pending = new TreeMap<String, CompletableFuture<byte[]>>();
    try (var threads = Executors.newFixedThreadPool(PARALLEL_DOWNLOADS)) {
      paths.forEach(
          path ->
              pending.put(path, CompletableFuture.supplyAsync(() -> cluster.raw(path), threads)));
    }
    var documents = new TreeMap<String, byte[]>();
    pending.forEach(
        (path, download) -> {
          if (download.isCompletedExceptionally()) {
            // One aggregated API that is down should not withhold the types of all the others.
            call.fail(
                "the types of %s are left out: %s"
                    .formatted(path, download.exceptionNow().getMessage()));
          } else {
            documents.put(path, download.resultNow());
          }
        });
    return documents;
  }
}
