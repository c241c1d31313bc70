package dev.dhalloperator.operator.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import dev.dhalloperator.manifests.config.ConfigSpec;
import io.fabric8.kubernetes.api.model.Namespaced;
import io.fabric8.kubernetes.client.CustomResource;
import io.fabric8.kubernetes.model.annotation.Group;
import io.fabric8.kubernetes.model.annotation.ShortNames;
import io.fabric8.kubernetes.model.annotation.Version;
import java.util.Optional;

/** A Dhall expression whose value the operator keeps applied to the cluster. */
@Group(DhallConfig.GROUP)
@Version(DhallConfig.VERSION)
@ShortNames("dhall")
@JsonClassDescription(
    "A Dhall expression whose value is a set of Kubernetes objects. The operator applies them,"
        + " repairs drift, and prunes those that the expression no longer has.")
@JsonIgnoreProperties(ignoreUnknown = true)
public final class DhallConfig extends CustomResource<DhallConfigSpec, DhallConfigStatus>
    implements Namespaced {
  /** The API group, which also prefixes the operator's labels and annotations. */
  public static final String GROUP = "dhall-operator.dev";

  /** The API version that the operator reads and writes. */
  public static final String VERSION = "v1alpha1";

  /** Holds a config back from deletion until its objects are deleted or orphaned. */
  public static final String FINALIZER = GROUP + "/finalizer";

  /** Any new value of this annotation asks for a full reconcile. */
  public static final String RECONCILE_AT = GROUP + "/reconcile-at";

  /** Has the value {@code orphan} on a config that was deleted with {@code --cascade=orphan}. */
  public static final String CASCADE = GROUP + "/cascade";

  private static final long serialVersionUID = 1L;

  /** The namespace and name. */
  public ConfigKey key() {
    return new ConfigKey(getMetadata().getNamespace(), getMetadata().getName());
  }

  /** The status, which is empty rather than null before the first reconcile. */
  public DhallConfigStatus statusOrEmpty() {
    return requireNonNullElse(getStatus(), DhallConfigStatus.EMPTY);
  }

  /** Where namespaced objects that name no namespace go. */
  public String targetNamespace() {
    return requireNonNullElse(getSpec().targetNamespace(), getMetadata().getNamespace());
  }

  /** What decides the config's objects, in the model that dhallctl reads a manifest into too. */
  public ConfigSpec toModel() {
    DhallConfigSpec spec = getSpec();
    Optional<Source> source = Optional.ofNullable(spec.source());
    return new ConfigSpec(
        spec.expression(),
        spec.files(),
        source.filter(Source::namesAnOrigin).isPresent(),
        source.map(Source::directory).orElse(""),
        spec.env().stream().map(EnvVariable::toModel).toList(),
        Optional.ofNullable(spec.importHeadersSecretRef()).map(LocalReference::name),
        Optional.ofNullable(spec.decryption()).map(keys -> keys.secretRef().name()),
        targetNamespace(),
        spec.allowEmpty());
  }
}
