{{- /*
A template, not a file in crds/, because Helm never upgrades those. A CRD that this release did not
install is left to whoever did.
*/}}
{{- if .Values.crds.install }}
{{- range $path, $_ := .Files.Glob "generated/*.{yaml,yml}" }}
{{- $crd := $.Files.Get $path | fromYaml }}
{{- if include "dhall-operator.mayInstall" (list $ $crd.apiVersion $crd.kind "" $crd.metadata.name) }}
{{- /* Deleting the CRD would delete every config. */}}
{{- $kept := dict "metadata" (dict "annotations" (dict "helm.sh/resource-policy" "keep")) }}
---
{{ mergeOverwrite $kept $crd | toYaml }}
{{- end }}
{{- end }}
{{- end }}
