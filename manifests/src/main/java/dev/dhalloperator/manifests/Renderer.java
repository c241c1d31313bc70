package dev.dhalloperator.manifests;

import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.DhallValue;
import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonOptions;
import dev.dhalloperator.dhall.Meter;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.manifests.diff.Decoys;
import dev.dhalloperator.manifests.sops.DecryptionKeys;
import dev.dhalloperator.manifests.sops.SopsDecryptor;
import dev.dhalloperator.manifests.sops.SopsDecryptor.View;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The one pipeline from Dhall to Kubernetes objects. It is immutable and safe to share between
 * threads. Every fault in the input is a {@link DhallException}; its reason is {@link
 * Reason#UNDECIDED} only when an unknown value or a shared-only cache leaves the outcome open.
 */
public final class Renderer {
  /** How many objects one rendering may have, unless the limit is changed. */
  public static final int DEFAULT_OBJECTS = 5_000;

  /** What diagnostics call the request's expression. */
  public static final String EXPRESSION = "spec.expression";

  static final JsonOptions RULES = JsonOptions.defaults().withStrict(true).withPlaceholders(true);

  private final Dhall dhall;
  private final int mostObjects;

  /**
   * Makes a renderer.
   *
   * @param dhall gives the import policy and the limits; each request brings the rest
   */
  public Renderer(Dhall dhall, int mostObjects) {
    this.dhall = dhall;
    this.mostObjects = mostObjects;
  }

  /** Evaluates a config in its own tree and environment, and finds its objects. */
  public Rendering render(RenderRequest request) {
    DhallValue value = evaluate(request);
    Json json = value.toJson(RULES);
    SecretTexts secrets = secrets(request, value);
    var collecting = new Collecting(value, json, request);
    try {
      return collecting.render(secrets);
    } catch (DhallException fault) {
      if (!value.usesSecrets()) {
        throw fault;
      }
      // The same fault again, now that it is known which keys its paths must not show.
      Json decoy = withDecoys(request).orElseThrow(() -> fault);
      return collecting.render(secrets.withKeysOf(json, decoy));
    }
  }

  private Optional<Json> withDecoys(RenderRequest request) {
    try {
      return Optional.of(evaluate(request.with(Decoys.in(request.environment()))).toJson(RULES));
    } catch (DhallException needsTheRealSecrets) {
      return Optional.empty();
    }
  }

  /**
   * Finds where parts of a rendering's objects were written. It evaluates again, so it is for after
   * a fault.
   *
   * @param revision of the rendering; if the request gives another by now, nothing is found
   */
  public Map<ObjectPart, PartPlace> locate(
      RenderRequest request, String revision, Collection<ObjectPart> parts) {
    DhallValue value = evaluate(request);
    Json json = value.toJson(RULES);
    Rendering rendering;
    try {
      // These paths are followed and never shown, so no key in them is hidden.
      rendering = new Collecting(value, json, request).render(SecretTexts.NONE);
    } catch (DhallException notThatRendering) {
      return Map.of();
    }
    return Revision.of(rendering.encrypted().blanked(), secrets(request, value)).equals(revision)
        ? new PartLocator(value, rendering.objects()).locate(parts)
        : Map.of();
  }

  private DhallValue evaluate(RenderRequest request) {
    Dhall.Builder confined =
        dhall.toBuilder().workspace(new RequestWorkspace(request)).cache(request.cache());
    request.importHeaders().ifPresent(confined::headers);
    return confined.build().evaluate(EXPRESSION, request.expression());
  }

  /** Finds the objects in a value that was evaluated without secrets, as a local file is. */
  public Rendering render(DhallValue value, DecryptionKeys keys) {
    return new Collecting(value, value.toJson(RULES), "", keys, false).render(SecretTexts.NONE);
  }

  /** The same, for a value in which nothing is encrypted. */
  public Rendering render(DhallValue value) {
    return render(value, DecryptionKeys.NONE);
  }

  /** The steps from one value to its rendering. */
  private final class Collecting {
    private final DhallValue value;
    private final Json json;
    private final String defaultNamespace;
    private final SopsDecryptor decryptor;
    private final boolean namesKeys;

    Collecting(DhallValue value, Json json, RenderRequest request) {
      this(
          value,
          json,
          request.defaultNamespace(),
          request.keys(),
          !request.keys().equals(DecryptionKeys.NONE));
    }

    Collecting(
        DhallValue value,
        Json json,
        String defaultNamespace,
        DecryptionKeys keys,
        boolean namesKeys) {
      this.value = value;
      this.json = json;
      this.defaultNamespace = defaultNamespace;
      this.decryptor = new SopsDecryptor(keys);
      this.namesKeys = namesKeys;
    }

    /**
     * The objects are collected with masks first, and again only if something was decrypted. So
     * wherever a patch has put a secret, neither the revision nor a diff has to search for it.
     */
    Rendering render(SecretTexts secrets) {
      List<KubernetesObject> masked = collect(secrets, View.MASKED);
      List<String> decrypted = decryptor.secrets();
      var encrypted = new Rendering.Encrypted(masked, decrypted, decryptor.lackedKeys());
      return new Rendering(
          decrypted.isEmpty() ? masked : collect(secrets.withDecrypted(), View.PLAIN),
          Revision.of(encrypted.blanked(), secrets),
          value.usesSecrets() || !decrypted.isEmpty(),
          encrypted);
    }

    private List<KubernetesObject> collect(SecretTexts secrets, View view) {
      var decryption = new Decryption(decryptor, view, namesKeys);
      try {
        List<KubernetesObject> objects =
            new ObjectCollector(secrets, decryption, defaultNamespace, mostObjects)
                .collect(value, json);
        return objects.stream().allMatch(object -> decryption.filesIn(object).isEmpty())
            ? objects
            : value.metered(meter -> withFilesOpened(objects, decryption, secrets, meter));
      } catch (DhallException fault) {
        throw fault.map(value::locate);
      }
    }

    private List<KubernetesObject> withFilesOpened(
        List<KubernetesObject> objects, Decryption decryption, SecretTexts secrets, Meter meter) {
      var faults = new RenderFaults();
      var reading = new ObjectReading(value, meter, secrets, new SourcePlaces(value), faults);
      List<KubernetesObject> opened =
          objects.stream().map(object -> decryption.withFilesOpened(object, reading)).toList();
      faults.throwIfAny();
      return opened;
    }
  }

  private static SecretTexts secrets(RenderRequest request, DhallValue evaluated) {
    if (!evaluated.usesSecrets()) {
      return SecretTexts.NONE;
    }
    List<String> texts = new ArrayList<>();
    for (EnvironmentValue value : request.environment().values()) {
      if (value.isSecret()) {
        value.content().ifPresent(bytes -> texts.add(new String(bytes, StandardCharsets.UTF_8)));
      }
    }
    // Longest first, so that a secret inside another is blanked the same way on every run.
    texts.sort(
        (one, other) ->
            one.length() == other.length() ? one.compareTo(other) : other.length() - one.length());
    return new SecretTexts(texts, Set.of(), false);
  }
}
