package dev.dhalloperator.cli.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.manifests.KubernetesObject;
import dev.dhalloperator.manifests.Rendering;
import dev.dhalloperator.manifests.SourceTree;
import dev.dhalloperator.manifests.config.ConfigInputs;
import dev.dhalloperator.manifests.config.ConfigManifest;
import dev.dhalloperator.manifests.config.ConfigRenderer;
import dev.dhalloperator.manifests.config.ConfigSpec;
import dev.dhalloperator.manifests.config.Variable;
import dev.dhalloperator.manifests.sops.DecryptionKeys;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Renders a DhallConfig with the user's word for what only a cluster holds. What is left open is
 * {@link Reason#UNDECIDED}.
 *
 * @param source stands in for {@code spec.source}
 * @param variables stand in for the values that {@code valueFrom} would read
 * @param headers stands in for {@code spec.importHeadersSecretRef}
 * @param keys stand in for the Secret of {@code spec.decryption}
 */
public record LocalRenderer(
    ConfigRenderer renderer,
    Optional<SourceTree> source,
    Map<String, String> variables,
    Optional<String> headers,
    DecryptionKeys keys) {

  /**
   * Gives the objects in their namespaces, fit to be applied. Every variable that is not optional
   * must have a value, and every encrypted document its key.
   */
  public List<KubernetesObject> render(ConfigManifest config) {
    var given = new Given(required(config), LocalKeys.required(keys));
    return placed(config, render(config, given).objects());
  }

  /** Gives the objects for a diff, with masks for what is encrypted. That needs no key. */
  public List<KubernetesObject> masked(ConfigManifest config) {
    return masked(config, required(config));
  }

  /** The same, where {@code otherwise} answers for the variables that have no value. */
  public List<KubernetesObject> masked(
      ConfigManifest config, Function<Variable.Referenced, Optional<EnvironmentValue>> otherwise) {
    return placed(config, render(config, new Given(otherwise, keys)).encrypted().masked());
  }

  private static List<KubernetesObject> placed(
      ConfigManifest config, List<KubernetesObject> objects) {
    return DefaultNamespace.fillIn(config.spec().targetNamespace(), objects);
  }

  private static Function<Variable.Referenced, Optional<EnvironmentValue>> required(
      ConfigManifest config) {
    ConfigSpec spec = config.spec();
    return variable -> {
      if (variable.optional()) {
        return Optional.empty();
      }
      throw undecided(
          config,
          ConfigSpec.ENV.item(spec.env().indexOf(variable)).field("valueFrom"),
          "the value of " + variable.name() + " is in the cluster",
          "Give one with --env " + variable.name() + "=VALUE.");
    };
  }

  public LocalRenderer withSource(Optional<SourceTree> files) {
    return new LocalRenderer(renderer, files, variables, headers, keys);
  }

  public LocalRenderer withVariables(Map<String, String> values) {
    return new LocalRenderer(renderer, source, values, headers, keys);
  }

  /** One that keeps the local files that it pins in a part of the cache that is its own. */
  public LocalRenderer scopedTo(String scope) {
    var scoped =
        new ConfigRenderer(
            renderer.renderer(), renderer.treeLimits(), renderer.cache().scopedTo(scope));
    return new LocalRenderer(scoped, source, variables, headers, keys);
  }

  /** Renders with unknown texts for the variables that have no value, and if there is no key. */
  public Rendering check(ConfigManifest config) {
    return render(config, new Given(ConfigInputs.Reader.UNKNOWN::variable, keys));
  }

  private Rendering render(ConfigManifest config, Given given) {
    ConfigSpec spec = config.spec();
    var inputs = ConfigInputs.read(spec, given).withSource(sourceOf(config, spec));
    Rendering rendering = renderer.render(spec, inputs, config);
    Optional<Diagnostic> empty = spec.emptyRender(rendering.objects().size());
    if (empty.isPresent()) {
      throw new DhallException(config.atField(ConfigSpec.EXPRESSION, empty.get()));
    }
    return rendering;
  }

  private SourceTree sourceOf(ConfigManifest config, ConfigSpec spec) {
    if (!spec.fetchesSource()) {
      return SourceTree.EMPTY;
    }
    return source.orElseThrow(
        () ->
            undecided(
                config,
                ConfigSpec.SOURCE,
                "only the operator fetches this source",
                "Give a folder that holds its files with --source DIR."));
  }

  private static DhallException undecided(
      ConfigManifest config, ValuePath field, String message, String hint) {
    return new DhallException(
        config.atField(field, Diagnostic.of(Reason.UNDECIDED, message).withHint(hint)));
  }

  /** The values that the user has given. */
  private final class Given implements ConfigInputs.Reader {
    private final Function<Variable.Referenced, Optional<EnvironmentValue>> otherwise;
    private final DecryptionKeys decryptionKeys;

    Given(
        Function<Variable.Referenced, Optional<EnvironmentValue>> otherwise,
        DecryptionKeys decryptionKeys) {
      this.otherwise = otherwise;
      this.decryptionKeys = decryptionKeys;
    }

    @Override
    public Optional<EnvironmentValue> variable(Variable.Referenced variable) {
      return Optional.ofNullable(variables.get(variable.name()))
          .map(text -> variable.holding(text.getBytes(UTF_8)))
          .or(() -> otherwise.apply(variable));
    }

    @Override
    public EnvironmentValue importHeaders(String secret) {
      return headers.map(EnvironmentValue::secret).orElse(EnvironmentValue.unknown());
    }

    @Override
    public DecryptionKeys decryptionKeys(String secret) {
      return decryptionKeys;
    }
  }
}
