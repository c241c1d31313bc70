{{/* The container's environment. An entry of .Values.env replaces ours of the same name. */}}
{{- define "dhall-operator.env" -}}
{{- $values := .root.Values -}}
{{- /* After `helm upgrade --reuse-values`, values that an older chart lacked have no default. */ -}}
{{- $proxy := dig "network" "proxy" dict $values.AsMap -}}
{{- $ca := dig "network" "ca" dict $values.AsMap -}}
{{- $login := dict "DHALL_NETWORK_PROXY_USERNAME" "username" "DHALL_NETWORK_PROXY_PASSWORD" "password" -}}
{{- $settings := dict
  "QUARKUS_HTTP_HOST" "0.0.0.0"
  "QUARKUS_LOG_LEVEL" $values.logs.level
  "QUARKUS_LOG_CONSOLE_JSON_ENABLED" (eq $values.logs.format "json")
  "DHALL_NAME" (include "dhall-operator.name" .root)
  "DHALL_NAMESPACES" (join "," $values.namespaces)
  "DHALL_SHARD" .shard
  "DHALL_LEADER_ELECTION" true
  "DHALL_CACHE_DIRECTORY" "/var/cache/dhall"
  "DHALL_IMPORTS_ALLOWED_ORIGINS" (join "," $values.imports.allowedOrigins)
  "DHALL_IMPORTS_FLUX_ORIGINS" (join "," $values.imports.fluxOrigins)
  "DHALL_IMPORTS_ALLOW_UNPINNED" $values.imports.allowUnpinned
  "DHALL_IMPORTS_OFFLINE" $values.imports.offline
  "DHALL_NETWORK_PROXY" ($proxy.url | default "" | replace "$" "$$")
  "DHALL_NETWORK_NO_PROXY" (join "," $proxy.noProxy)
  "DHALL_NETWORK_CA_FILE" (ternary "" "/etc/dhall-operator/ca/ca.crt" (empty (or $ca.pem $ca.configMapName)))
  "DHALL_WEBHOOK_ENABLED" $values.webhook.enabled
  "DHALL_WEBHOOK_PORT" $values.webhook.port
  "DHALL_WEBHOOK_HELM_RELEASE" .root.Release.Name
  "DHALL_WEBHOOK_CERTIFICATE_DIRECTORY" (ternary "/etc/dhall-operator/tls" "" $values.webhook.certManager.enabled)
-}}
{{- range $values.env }}
{{- $_ := unset $settings .name }}
{{- $_ := unset $login .name }}
{{- end }}
{{- range $setting, $value := $settings }}
{{- with toString $value }}
- { name: {{ $setting }}, value: {{ toJson . }} }
{{- end }}
{{- end }}
{{- with $proxy.secretName }}
{{- range $setting, $key := $login }}
- { name: {{ $setting }}, valueFrom: { secretKeyRef: { name: {{ toJson $proxy.secretName }}, key: {{ $key }} } } }
{{- end }}
{{- end }}
{{- range $values.env }}
- {{ toJson . }}
{{- end }}
{{- end -}}
