package dev.dhalloperator.operator.reconcile;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.testing.Eventually;
import dev.dhalloperator.testing.Tenant;

/** Admission policies in a tenant's namespace, in YAML. */
final class Policies {
  private Policies() {}

  static String onUpdates(Tenant tenant, String expression, String reason) {
    return validating(tenant, "", "configmaps", "UPDATE", expression, reason);
  }

  static String onJobs(Tenant tenant, String expression) {
    return validating(tenant, "batch", "jobs", "CREATE, UPDATE", expression, "Invalid");
  }

  private static String validating(
      Tenant tenant,
      String group,
      String resource,
      String operations,
      String expression,
      String reason) {
    return """
        apiVersion: admissionregistration.k8s.io/v1
        kind: ValidatingAdmissionPolicy
        metadata: { name: %1$s }
        spec:
          matchConstraints:
            namespaceSelector: { matchLabels: { kubernetes.io/metadata.name: %1$s } }
            resourceRules:
              - { apiGroups: [ "%2$s" ], apiVersions: [ v1 ], resources: [ %3$s ], operations: [ %4$s ] }
          validations: [ { expression: "%5$s", message: not so, reason: %6$s } ]
        """
        .formatted(tenant.namespace(), group, resource, operations, expression, reason);
  }

  static String binding(Tenant tenant) {
    return """
        apiVersion: admissionregistration.k8s.io/v1
        kind: ValidatingAdmissionPolicyBinding
        metadata: { name: %1$s }
        spec: { policyName: %1$s, validationActions: [ Deny ] }
        """
        .formatted(tenant.namespace());
  }

  /** A mutating policy and its binding, which add the value of an expression at a path. */
  static ObjectNode adding(
      Tenant tenant, String group, String resource, String path, String value) {
    return Yaml.tree(
        """
        apiVersion: v1
        kind: List
        items:
          - apiVersion: admissionregistration.k8s.io/v1
            kind: MutatingAdmissionPolicy
            metadata: { name: %1$s }
            spec:
              reinvocationPolicy: Never
              matchConstraints:
                namespaceSelector: { matchLabels: { kubernetes.io/metadata.name: %1$s } }
                resourceRules: [ { apiGroups: [ "%2$s" ], apiVersions: [ v1 ], resources: [ %3$s ], operations: [ UPDATE ] } ]
              mutations:
                - patchType: JSONPatch
                  jsonPatch: { expression: "[JSONPatch{op: 'add', path: '%4$s', value: %5$s}]" }
          - apiVersion: admissionregistration.k8s.io/v1
            kind: MutatingAdmissionPolicyBinding
            metadata: { name: %1$s }
            spec: { policyName: %1$s }
        """
            .formatted(tenant.namespace(), group, resource, path, value));
  }

  /** Waits until the policy is in force, as it is a moment after it is stored. */
  static void awaitRefusal(Tenant tenant, String configMap) {
    String edit = "{\"data\": {\"value\": \"probe\"}}";
    Eventually.holds(
        () ->
            assertThat(
                    tenant
                        .kubectl("patch", "configmap", configMap, "-p", edit, "--dry-run=server")
                        .stderr())
                .contains("not so"));
  }
}
