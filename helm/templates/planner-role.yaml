{{- /*
For a pipeline that may plan and not apply. It grants nothing until it is bound, and
docs/security.md says what its holder can learn.
*/}}
{{- if or .Values.rbac.aggregate (not .Values.namespaces) }}
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: {{ include "dhall-operator.name" . }}-planner
  labels:
    {{- include "dhall-operator.labels" . | nindent 4 }}
    {{- if .Values.rbac.aggregate }}
    # `edit` can write configs, so plans show it nothing new. Their diffs are not for `view`.
    rbac.authorization.k8s.io/aggregate-to-edit: "true"
    {{- end }}
{{ include "dhall-operator.plannerRules" . }}
{{- else }}
{{- /* Whoever installs a confined operator without aggregation may have no right to a ClusterRole. */}}
{{- range .Values.namespaces }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: {{ include "dhall-operator.name" $ }}-planner
  namespace: {{ quote . }}
  labels:
    {{- include "dhall-operator.labels" $ | nindent 4 }}
{{ include "dhall-operator.plannerRules" $ }}
{{- end }}
{{- end }}
