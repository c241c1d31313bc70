{{- with dig "network" "ca" "pem" "" .Values.AsMap }}
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ include "dhall-operator.name" $ }}-ca
  {{- include "dhall-operator.metadata" $ | nindent 2 }}
data:
  ca.crt: {{ toJson . }}
{{- end }}
