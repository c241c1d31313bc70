{{/* Short enough that "-webhook" and the like still fit in a Service's name. */}}
{{- define "dhall-operator.name" -}}
{{- $derived := contains .Chart.Name .Release.Name | ternary .Release.Name (printf "%s-%s" .Release.Name .Chart.Name) -}}
{{- .Values.fullnameOverride | default $derived | trunc 54 | trimSuffix "-" -}}
{{- end -}}

{{- define "dhall-operator.selector" -}}
app.kubernetes.io/name: {{ .Chart.Name }}
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end -}}

{{- define "dhall-operator.labels" -}}
{{ include "dhall-operator.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
{{- end -}}

{{/* The namespace and labels of an object that lives beside the operator. */}}
{{- define "dhall-operator.metadata" -}}
namespace: {{ .Release.Namespace | quote }}
labels:
  {{- include "dhall-operator.labels" . | nindent 2 }}
{{- end -}}

{{- define "dhall-operator.subjects" -}}
subjects:
  - kind: ServiceAccount
    name: {{ include "dhall-operator.name" . }}
    namespace: {{ .Release.Namespace | quote }}
{{- end -}}

{{/*
Not empty unless this object exists and is not this release's, in which case Helm would refuse to
install. It takes the root, and the object's apiVersion, kind, namespace and name.
*/}}
{{- define "dhall-operator.mayInstall" -}}
{{- $release := (index . 0).Release -}}
{{- $stored := lookup (index . 1) (index . 2) (index . 3) (index . 4) -}}
{{- $name := dig "metadata" "annotations" "meta.helm.sh/release-name" "" $stored -}}
{{- $namespace := dig "metadata" "annotations" "meta.helm.sh/release-namespace" "" $stored -}}
{{- if or (not $stored) (and (eq $name $release.Name) (eq $namespace $release.Namespace)) }}yes{{ end -}}
{{- end -}}

{{/* What the operator may do wherever it serves configs. docs/security.md gives the reasons. */}}
{{- define "dhall-operator.tenantRules" -}}
rules:
  - apiGroups: [dhall-operator.dev]
    resources: [dhallconfigs]
    verbs: [get, list, watch, patch]
  - apiGroups: [dhall-operator.dev]
    resources: [dhallplans]
    verbs: [get, list, watch, delete]
  - apiGroups: [dhall-operator.dev]
    resources: [dhallconfigs/status, dhallplans/status]
    verbs: [patch]
  - apiGroups: [""]
    resources: [events]
    verbs: [create, patch]
  - apiGroups: [""]
    resources: [serviceaccounts]
    verbs: [get, impersonate]
  # To notice drift in any kind. Only metadata is asked for, but RBAC cannot say so.
  - apiGroups: ["*"]
    resources: ["*"]
    verbs: [list, watch]
{{- end -}}

{{- define "dhall-operator.plannerRules" -}}
rules:
  - apiGroups: [dhall-operator.dev]
    resources: [dhallplans]
    verbs: [create, get, list, watch, delete]
  - apiGroups: [dhall-operator.dev]
    resources: [dhallconfigs]
    verbs: [get, list, watch]
{{- end -}}
