package dev.dhalloperator.manifests;

import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.dhall.ImportCache;
import dev.dhalloperator.manifests.sops.DecryptionKeys;
import java.util.Map;
import java.util.Optional;

/**
 * All that one rendering can see.
 *
 * @param expression Dhall, as if typed in {@code directory}
 * @param directory a path from the tree's root; empty for the root
 * @param environment all that {@code env:} imports can see
 * @param importHeaders the headers to send to each origin, in the form of {@code DHALL_HEADERS}
 * @param cache the tenant's view of the cache: {@link ImportCache#scopedTo}, or {@link
 *     ImportCache#sharedOnly} for a caller that does not act with the tenant's rights
 * @param defaultNamespace where objects that name no namespace will go, or empty if that is not
 *     known. It serves to find duplicates. Only a cluster knows which kinds have a namespace, so
 *     the objects are returned as they were written.
 * @param keys open the documents that SOPS has encrypted
 */
public record RenderRequest(
    String expression,
    SourceTree tree,
    String directory,
    Map<String, EnvironmentValue> environment,
    Optional<EnvironmentValue> importHeaders,
    ImportCache cache,
    String defaultNamespace,
    DecryptionKeys keys) {

  public RenderRequest {
    environment = Map.copyOf(environment);
  }

  /** A request that has no keys. */
  public RenderRequest(
      String expression,
      SourceTree tree,
      String directory,
      Map<String, EnvironmentValue> environment,
      Optional<EnvironmentValue> importHeaders,
      ImportCache cache,
      String defaultNamespace) {
    this(
        expression,
        tree,
        directory,
        environment,
        importHeaders,
        cache,
        defaultNamespace,
        DecryptionKeys.NONE);
  }

  RenderRequest with(Map<String, EnvironmentValue> variables) {
    return new RenderRequest(
        expression, tree, directory, variables, importHeaders, cache, defaultNamespace, keys);
  }
}
