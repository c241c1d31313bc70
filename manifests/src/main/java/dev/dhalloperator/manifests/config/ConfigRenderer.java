package dev.dhalloperator.manifests.config;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.ImportCache;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.manifests.ObjectPart;
import dev.dhalloperator.manifests.PartPlace;
import dev.dhalloperator.manifests.RenderRequest;
import dev.dhalloperator.manifests.Renderer;
import dev.dhalloperator.manifests.Rendering;
import dev.dhalloperator.manifests.SourceTree;
import dev.dhalloperator.manifests.TreeLimits;
import java.util.Collection;
import java.util.Map;

/**
 * The one way from a config to its objects, which the reconciler, the webhook and dhallctl all
 * take.
 *
 * @param cache the caller's view of the cache, as {@link RenderRequest} describes it
 */
public record ConfigRenderer(Renderer renderer, TreeLimits treeLimits, ImportCache cache) {
  /** Throws a {@link DhallException} for any fault but {@link ConfigSpec#emptyRender}. */
  public Rendering render(ConfigSpec spec, ConfigInputs inputs, FaultPlaces places) {
    RenderRequest request = request(spec, inputs, places);
    try {
      return renderer.render(request);
    } catch (DhallException e) {
      throw e.map(places::inExpression);
    }
  }

  /** As {@link Renderer#locate}, for what {@link #render} gave. */
  public Map<ObjectPart, PartPlace> locate(
      ConfigSpec spec, ConfigInputs inputs, String revision, Collection<ObjectPart> parts) {
    return renderer.locate(request(spec, inputs, FaultPlaces.BY_PATH), revision, parts);
  }

  private RenderRequest request(ConfigSpec spec, ConfigInputs inputs, FaultPlaces places) {
    return new RenderRequest(
        spec.expression(),
        tree(spec, inputs.source(), places),
        spec.directory(),
        inputs.environment(),
        inputs.importHeaders(),
        cache,
        spec.targetNamespace(),
        inputs.keys());
  }

  private SourceTree tree(ConfigSpec spec, SourceTree source, FaultPlaces places) {
    SourceTree tree;
    try {
      tree = source.overlay(spec.files(), treeLimits);
    } catch (DhallException e) {
      throw e.map(fault -> places.atField(ConfigSpec.FILES, fault));
    }
    if (!tree.hasDirectory(spec.directory())) {
      Diagnostic fault =
          Diagnostic.of(Reason.IMPORT_ERROR, "the source tree has no such directory")
              .withHint(tree.hintForMissing().orElse(null));
      throw new DhallException(places.atField(ConfigSpec.DIRECTORY, fault));
    }
    return tree;
  }
}
