{{- $name := include "dhall-operator.name" . }}
{{- $webhook := .Values.webhook }}
{{- $certManager := and $webhook.enabled $webhook.certManager.enabled }}
{{- $ca := dig "network" "ca" dict .Values.AsMap }}
{{- range $shard := prepend .Values.shards "" }}
{{- $workload := list $name $shard | compact | join "-" }}
{{- $component := printf "app.kubernetes.io/component: %s" (list "operator" $shard | compact | join "-") }}
{{- with $ }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ $workload }}
  {{- include "dhall-operator.metadata" . | nindent 2 }}
spec:
  replicas: {{ .Values.replicas }}
  selector:
    matchLabels:
      {{- include "dhall-operator.selector" . | nindent 6 }}
      {{ $component }}
  template:
    metadata:
      labels:
        {{- include "dhall-operator.labels" . | nindent 8 }}
        {{ $component }}
        {{- with .Values.podLabels }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
      {{- $annotations := deepCopy (.Values.podAnnotations | default dict) }}
      {{- /* The file is read at start-up, so a new one needs new pods. */}}
      {{- with $ca.pem }}{{ $_ := set $annotations "dhall-operator.dev/ca-checksum" (sha256sum .) }}{{ end }}
      {{- with $annotations }}
      annotations: {{ toJson . }}
      {{- end }}
    spec:
      serviceAccountName: {{ $name }}
      # A Service named dhall-webhook would otherwise set DHALL_WEBHOOK_PORT.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 45
      {{- $restricted := dict "runAsNonRoot" true "runAsUser" 65532 "runAsGroup" 65532 "fsGroup" 65532 "seccompProfile" (dict "type" "RuntimeDefault") }}
      securityContext: {{ mergeOverwrite $restricted .Values.podSecurityContext | toJson }}
      containers:
        - name: operator
          {{- $version := .Values.image.tag | default .Chart.AppVersion | printf ":%s" }}
          {{- with .Values.image.digest }}{{ $version = printf "@%s" . }}{{ end }}
          image: {{ print .Values.image.repository $version | quote }}
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          env:
            {{- include "dhall-operator.env" (dict "root" . "shard" $shard) | trim | nindent 12 }}
          ports:
            - { name: http, containerPort: 8080 }
            {{- if $webhook.enabled }}
            - { name: webhook, containerPort: {{ $webhook.port }} }
            {{- end }}
          startupProbe:
            httpGet: { path: /q/health/started, port: http }
            periodSeconds: 2
            failureThreshold: 150
          readinessProbe:
            httpGet: { path: /q/health/ready, port: http }
            timeoutSeconds: 5
          livenessProbe:
            httpGet: { path: /q/health/live, port: http }
            periodSeconds: 20
            timeoutSeconds: 10
          {{- if $webhook.enabled }}
          lifecycle:
            # The API server goes on calling a pod until it hears that the pod has left the Service.
            preStop: { sleep: { seconds: 5 } }
          {{- end }}
          resources: {{ toJson .Values.resources }}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: tmp, mountPath: /tmp }
            - { name: cache, mountPath: /var/cache/dhall, readOnly: {{ .Values.cache.readOnly }} }
            {{- if $certManager }}
            - { name: certificate, mountPath: /etc/dhall-operator/tls, readOnly: true }
            {{- end }}
            {{- if or $ca.pem $ca.configMapName }}
            - { name: authorities, mountPath: /etc/dhall-operator/ca, readOnly: true }
            {{- end }}
            {{- range .Values.extraVolumeMounts }}
            - {{ toJson . }}
            {{- end }}
      volumes:
        - { name: tmp, emptyDir: {} }
        - {{ .Values.cache.volume | default (dict "emptyDir" dict) | merge (dict "name" "cache") | toJson }}
        {{- if $certManager }}
        - { name: certificate, secret: { secretName: {{ $name }}-webhook-tls } }
        {{- end }}
        {{- if $ca.pem }}
        - { name: authorities, configMap: { name: {{ $name }}-ca } }
        {{- else if $ca.configMapName }}
        - name: authorities
          configMap:
            name: {{ toJson $ca.configMapName }}
            items: [{ key: {{ $ca.key | default "ca.crt" | toJson }}, path: ca.crt }]
        {{- end }}
        {{- range .Values.extraVolumes }}
        - {{ toJson . }}
        {{- end }}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              {{- include "dhall-operator.selector" . | nindent 14 }}
              {{ $component }}
      {{- with .Values.image.pullSecrets }}
      imagePullSecrets: {{ toJson . }}
      {{- end }}
      {{- range $field, $value := pick .Values "nodeSelector" "tolerations" "affinity" "priorityClassName" }}
      {{- with $value }}
      {{ $field }}: {{ toJson . }}
      {{- end }}
      {{- end }}
{{- if .Values.podDisruptionBudget.enabled }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: {{ $workload }}
  {{- include "dhall-operator.metadata" . | nindent 2 }}
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      {{- include "dhall-operator.selector" . | nindent 6 }}
      {{ $component }}
{{- end }}
{{- end }}
{{- end }}
