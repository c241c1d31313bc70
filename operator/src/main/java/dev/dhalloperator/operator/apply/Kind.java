package dev.dhalloperator.operator.apply;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.cluster.ResourceType;
import java.util.regex.Pattern;

/** The kinds that applying treats specially. */
record Kind(String group, String name) {
  static final String ADMISSION = "admissionregistration.k8s.io";
  static final String RBAC = "rbac.authorization.k8s.io";

  static final Kind CLUSTER_ROLE = new Kind(RBAC, "ClusterRole");
  static final Kind CONFIG_MAP = new Kind("", "ConfigMap");
  static final Kind DEFINITION = new Kind("apiextensions.k8s.io", "CustomResourceDefinition");
  static final Kind JOB = new Kind("batch", "Job");
  static final Kind LIMIT_RANGE = new Kind("", "LimitRange");
  static final Kind NAMESPACE = new Kind("", "Namespace");
  static final Kind POD = new Kind("", "Pod");
  static final Kind PRIORITY_CLASS = new Kind("scheduling.k8s.io", "PriorityClass");
  static final Kind QUOTA = new Kind("", "ResourceQuota");
  static final Kind ROLE = new Kind(RBAC, "Role");
  static final Kind RUNTIME_CLASS = new Kind("node.k8s.io", "RuntimeClass");
  static final Kind SECRET = new Kind("", "Secret");
  static final Kind SERVICE = new Kind("", "Service");
  static final Kind SERVICE_ACCOUNT = new Kind("", "ServiceAccount");
  static final Kind STORAGE_CLASS = new Kind("storage.k8s.io", "StorageClass");
  static final Kind VOLUME_CLAIM = new Kind("", "PersistentVolumeClaim");

  private static final Pattern BUILT_IN_GROUP =
      Pattern.compile(
          "[a-z]*|(admissionregistration|apiextensions|apiregistration|certificates|coordination"
              + "|discovery|events|flowcontrol\\.apiserver|networking|node|rbac\\.authorization"
              + "|resource|scheduling|storage)\\.k8s\\.io");

  static Kind of(ObjectId id) {
    return new Kind(id.group(), id.kind());
  }

  /** The definition that a type has, if it is a custom one. */
  static ObjectId definitionOf(ResourceType type) {
    return DEFINITION.named("", type.resourceName());
  }

  boolean matches(ObjectId id) {
    return id.kind().equals(name) && id.group().equals(group);
  }

  boolean isBuiltIn() {
    return BUILT_IN_GROUP.matcher(group).matches();
  }

  ObjectId named(String namespace, String objectName) {
    return new ObjectId(group, name, namespace, objectName);
  }
}
