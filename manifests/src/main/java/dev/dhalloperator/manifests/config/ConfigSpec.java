package dev.dhalloperator.manifests.config;

import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.ValuePath;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The part of a DhallConfig that decides what its objects are. The operator makes one from a stored
 * config, and dhallctl from a {@link ConfigManifest}.
 *
 * @param files inline files by path, laid over the source
 * @param fetchesSource whether files come from Git, Flux or a ConfigMap
 * @param directory where in the tree the expression is read; empty for the root
 * @param importHeadersSecret the name of the Secret with headers for remote imports
 * @param decryptionSecret the name of the Secret with the keys for encrypted documents
 * @param targetNamespace where objects that name no namespace go; empty if a manifest leaves that
 *     to kubectl
 */
public record ConfigSpec(
    String expression,
    Map<String, String> files,
    boolean fetchesSource,
    String directory,
    List<Variable> env,
    Optional<String> importHeadersSecret,
    Optional<String> decryptionSecret,
    String targetNamespace,
    boolean allowEmpty) {

  private static final ValuePath SPEC = ValuePath.ROOT.field("spec");
  public static final ValuePath EXPRESSION = SPEC.field("expression");
  public static final ValuePath FILES = SPEC.field("files");
  public static final ValuePath SOURCE = SPEC.field("source");
  public static final ValuePath DIRECTORY = SOURCE.field("directory");
  public static final ValuePath ENV = SPEC.field("env");

  public ConfigSpec {
    files = Map.copyOf(files);
    env = List.copyOf(env);
  }

  /**
   * The fault, if the config has rendered no objects and may not. It is no fault of the rendering,
   * which still has a revision: the reconciler stops at it, and the webhook only warns.
   */
  public Optional<Diagnostic> emptyRender(int objects) {
    return objects > 0 || allowEmpty
        ? Optional.empty()
        : Optional.of(
            Diagnostic.of(Reason.RENDER_ERROR, "the expression has no objects")
                .withHint(
                    "EmptyRender guards against pruning everything by mistake. If that is meant,"
                        + " set spec.allowEmpty: true."));
  }

  /** Whether the same inputs would give both the same objects, or the same fault. */
  public boolean rendersLike(ConfigSpec other) {
    return allowingEmpty().equals(other.allowingEmpty());
  }

  private ConfigSpec allowingEmpty() {
    return new ConfigSpec(
        expression,
        files,
        fetchesSource,
        directory,
        env,
        importHeadersSecret,
        decryptionSecret,
        targetNamespace,
        true);
  }
}
