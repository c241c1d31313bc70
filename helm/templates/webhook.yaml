{{- if .Values.webhook.enabled }}
{{- $name := include "dhall-operator.name" . }}
{{- $certManager := .Values.webhook.certManager }}
apiVersion: v1
kind: Service
metadata:
  name: {{ $name }}-webhook
  {{- include "dhall-operator.metadata" . | nindent 2 }}
spec:
  selector:
    {{- include "dhall-operator.selector" . | nindent 4 }}
  ports:
    - { name: webhook, port: {{ .Values.webhook.port }}, targetPort: webhook }
---
apiVersion: admissionregistration.k8s.io/v1
kind: ValidatingWebhookConfiguration
metadata:
  name: {{ $name }}
  labels:
    {{- include "dhall-operator.labels" . | nindent 4 }}
  {{- if $certManager.enabled }}
  annotations:
    cert-manager.io/inject-ca-from: {{ .Release.Namespace }}/{{ $name }}-webhook
  {{- end }}
webhooks:
  - name: validate.dhall-operator.dev
    admissionReviewVersions: [v1]
    sideEffects: None
    failurePolicy: {{ .Values.webhook.failurePolicy }}
    timeoutSeconds: {{ .Values.webhook.timeoutSeconds }}
    # The operator, or cert-manager, adds the caBundle.
    clientConfig:
      service:
        name: {{ $name }}-webhook
        namespace: {{ .Release.Namespace | quote }}
        port: {{ .Values.webhook.port }}
    rules:
      - apiGroups: [dhall-operator.dev]
        apiVersions: [v1alpha1]
        resources: [dhallconfigs]
        operations: [CREATE, UPDATE]
        scope: Namespaced
    # Judged inside the API server, so finalizers and labels can change while the webhook is down.
    matchConditions:
      - name: spec-is-new
        expression: "oldObject == null || (!has(object.metadata.deletionTimestamp) && object.?spec != oldObject.?spec)"
    {{- with .Values.namespaces }}
    namespaceSelector:
      matchExpressions:
        - { key: kubernetes.io/metadata.name, operator: In, values: {{ toJson . }} }
    {{- end }}
{{- if $certManager.enabled }}
---
apiVersion: cert-manager.io/v1
kind: Certificate
metadata:
  name: {{ $name }}-webhook
  {{- include "dhall-operator.metadata" . | nindent 2 }}
spec:
  secretName: {{ $name }}-webhook-tls
  dnsNames: [{{ $name }}-webhook.{{ .Release.Namespace }}.svc]
  issuerRef: {{ $certManager.issuerRef | default (dict "kind" "Issuer" "name" $name) | toJson }}
{{- if not $certManager.issuerRef }}
---
apiVersion: cert-manager.io/v1
kind: Issuer
metadata:
  name: {{ $name }}
  {{- include "dhall-operator.metadata" . | nindent 2 }}
spec:
  selfSigned: {}
{{- end }}
{{- else if include "dhall-operator.mayInstall" (list . "v1" "Secret" .Release.Namespace (print $name "-webhook")) }}
---
# The operator fills it. It is here so that uninstalling removes the keys.
apiVersion: v1
kind: Secret
metadata:
  name: {{ $name }}-webhook
  {{- include "dhall-operator.metadata" . | nindent 2 }}
{{- end }}
{{- end }}
