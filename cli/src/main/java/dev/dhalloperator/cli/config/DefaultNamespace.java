package dev.dhalloperator.cli.config;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.KubernetesObject;
import dev.dhalloperator.manifests.schema.text.JsonPaths;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Puts objects in a config's target namespace. The operator asks the cluster which kinds have a
 * namespace; here the built-in kinds and the CRDs among the objects must do. A wrong guess for any
 * other kind is harmless, since the API server drops a namespace that a kind cannot have.
 */
final class DefaultNamespace {
  private static final Set<String> CLUSTER_SCOPED =
      Set.of(
          "/Namespace",
          "/Node",
          "/PersistentVolume",
          "admissionregistration.k8s.io/MutatingAdmissionPolicy",
          "admissionregistration.k8s.io/MutatingAdmissionPolicyBinding",
          "admissionregistration.k8s.io/MutatingWebhookConfiguration",
          "admissionregistration.k8s.io/ValidatingAdmissionPolicy",
          "admissionregistration.k8s.io/ValidatingAdmissionPolicyBinding",
          "admissionregistration.k8s.io/ValidatingWebhookConfiguration",
          "apiextensions.k8s.io/CustomResourceDefinition",
          "apiregistration.k8s.io/APIService",
          "certificates.k8s.io/CertificateSigningRequest",
          "flowcontrol.apiserver.k8s.io/FlowSchema",
          "flowcontrol.apiserver.k8s.io/PriorityLevelConfiguration",
          "networking.k8s.io/IngressClass",
          "networking.k8s.io/ServiceCIDR",
          "node.k8s.io/RuntimeClass",
          "rbac.authorization.k8s.io/ClusterRole",
          "rbac.authorization.k8s.io/ClusterRoleBinding",
          "resource.k8s.io/DeviceClass",
          "scheduling.k8s.io/PriorityClass",
          "storage.k8s.io/CSIDriver",
          "storage.k8s.io/StorageClass",
          "storage.k8s.io/VolumeAttributesClass");

  private DefaultNamespace() {}

  static List<KubernetesObject> fillIn(String target, List<KubernetesObject> objects) {
    Set<String> clusterScoped = new HashSet<>(CLUSTER_SCOPED);
    for (KubernetesObject object : objects) {
      Json spec = JsonPaths.at(object.body(), "spec");
      if (object.id().kind().equals("CustomResourceDefinition")
          && JsonPaths.text(spec, "scope").equals("Cluster")) {
        clusterScoped.add(
            JsonPaths.text(spec, "group") + "/" + JsonPaths.text(spec, "names", "kind"));
      }
    }
    return objects.stream()
        .map(
            object ->
                object.id().namespace().isEmpty()
                        && !clusterScoped.contains(object.id().group() + "/" + object.id().kind())
                    ? object.withNamespace(target)
                    : object)
        .toList();
  }
}
