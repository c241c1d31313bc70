{{- /*
`kubectl delete --cascade=orphan` leaves no sign but a finalizer, which the garbage collector takes
off at once. This keeps it on until the operator has acted on it, however long the operator is away.
Like the CRD, it serves every release and outlasts them.
*/}}
{{- $name := "orphan.dhall-operator.dev" }}
{{- $api := "admissionregistration.k8s.io/v1" }}
{{- if .Values.crds.install }}
{{- if include "dhall-operator.mayInstall" (list . $api "ValidatingAdmissionPolicy" "" $name) }}
apiVersion: {{ $api }}
kind: ValidatingAdmissionPolicy
metadata:
  name: {{ $name }}
  annotations: { helm.sh/resource-policy: keep }
spec:
  failurePolicy: Ignore
  matchConstraints:
    resourceRules:
      - apiGroups: [dhall-operator.dev]
        apiVersions: ["*"]
        resources: [dhallconfigs]
        operations: [UPDATE]
  matchConditions:
    - name: deleted-with-orphan
      expression: "has(oldObject.metadata.deletionTimestamp) && 'orphan' in oldObject.metadata.?finalizers.orValue([])"
  variables:
    - name: finalizers
      expression: "object.metadata.?finalizers.orValue([])"
  validations:
    - expression: "'orphan' in variables.finalizers || !('dhall-operator.dev/finalizer' in variables.finalizers)"
      message: the finalizer orphan stays until dhall-operator has released this config's objects
{{- end }}
{{- if include "dhall-operator.mayInstall" (list . $api "ValidatingAdmissionPolicyBinding" "" $name) }}
---
apiVersion: {{ $api }}
kind: ValidatingAdmissionPolicyBinding
metadata:
  name: {{ $name }}
  annotations: { helm.sh/resource-policy: keep }
spec:
  policyName: {{ $name }}
  validationActions: [Deny]
{{- end }}
{{- end }}
