package dev.dhalloperator.manifests.config;

import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.manifests.SourceTree;
import dev.dhalloperator.manifests.sops.DecryptionKeys;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * What a config refers to outside its own spec.
 *
 * @param source the tree before the inline files are laid over it
 */
public record ConfigInputs(
    SourceTree source,
    Map<String, EnvironmentValue> environment,
    Optional<EnvironmentValue> importHeaders,
    DecryptionKeys keys) {

  /** Reads what a spec names: from a cluster, or from whatever stands in for one. */
  public interface Reader {
    /** For a caller with no rights: every value is unknown. */
    Reader UNKNOWN =
        new Reader() {
          @Override
          public Optional<EnvironmentValue> variable(Variable.Referenced variable) {
            return Optional.of(variable.unknown());
          }

          @Override
          public EnvironmentValue importHeaders(String secret) {
            return EnvironmentValue.unknown();
          }

          @Override
          public DecryptionKeys decryptionKeys(String secret) {
            return DecryptionKeys.UNKNOWN;
          }
        };

    /** The variable's value, or nothing to leave it unset. */
    Optional<EnvironmentValue> variable(Variable.Referenced variable);

    /** The headers that the Secret of this name holds. */
    EnvironmentValue importHeaders(String secret);

    /** The keys that the Secret of this name holds. */
    DecryptionKeys decryptionKeys(String secret);
  }

  /**
   * Reads a spec's inputs, all but its source. Of two variables with one name the last that is set
   * counts, as in a Pod.
   */
  public static ConfigInputs read(ConfigSpec spec, Reader reader) {
    var environment = new HashMap<String, EnvironmentValue>();
    for (Variable variable : spec.env()) {
      Optional<EnvironmentValue> value =
          switch (variable) {
            case Variable.Literal literal -> Optional.of(EnvironmentValue.plain(literal.value()));
            case Variable.Referenced referenced -> reader.variable(referenced);
          };
      value.ifPresent(found -> environment.put(variable.name(), found));
    }
    return new ConfigInputs(
        SourceTree.EMPTY,
        environment,
        spec.importHeadersSecret().map(reader::importHeaders),
        spec.decryptionSecret().map(reader::decryptionKeys).orElse(DecryptionKeys.NONE));
  }

  /** These inputs, with the files of {@code spec.source}. */
  public ConfigInputs withSource(SourceTree files) {
    return new ConfigInputs(files, environment, importHeaders, keys);
  }

  public ConfigInputs withEnvironment(Map<String, EnvironmentValue> variables) {
    return new ConfigInputs(source, variables, importHeaders, keys);
  }
}
