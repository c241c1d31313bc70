package dev.dhalloperator.operator.reconcile;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dhalloperator.testing.Eventually;
import dev.dhalloperator.testing.TestCluster;
import java.util.List;
import java.util.stream.Stream;

/** A kind whose definition an administrator keeps, and changes under the operator. */
record WidgetKind(TestCluster cluster, String group) {
  /** Stores the definition with these of the versions v1 and v2 served, and waits for that. */
  WidgetKind serve(String... served) {
    String versions =
        Stream.of("v1", "v2")
            .map(
                version ->
                    """
                    { name: %s, served: %s, storage: %s, schema: { openAPIV3Schema:
                      { type: object, x-kubernetes-preserve-unknown-fields: true } } }
                    """
                        .formatted(
                            version, List.of(served).contains(version), version.equals("v1")))
            .collect(joining(", "));
    String definition =
        """
        apiVersion: apiextensions.k8s.io/v1
        kind: CustomResourceDefinition
        metadata: { name: widgets.%1$s }
        spec: { group: %1$s, scope: Namespaced, names: { kind: Widget, plural: widgets }, versions: [ %2$s ] }
        """
            .formatted(group, versions);
    cluster.controlPlane().kubectlWithInput(definition, "apply", "-f", "-").orThrow();
    Eventually.holds(
        () ->
            assertThat(Stream.of("v1", "v2").filter(version -> !all(version).isMissingNode()))
                .containsExactly(served));
    return this;
  }

  /** The list of every namespace's widgets, or a missing node if that version is not served. */
  JsonNode all(String version) {
    return OperatorFixture.read(cluster, "/apis/" + group + "/" + version + "/widgets");
  }
}
