# docs/install.md explains these values, and values.schema.json checks them.

fullnameOverride: ""

image:
  # No image is published. Build one with `make image`, push it, and name it here.
  repository: dhall-operator
  tag: ""  # default: the chart's appVersion
  digest: ""  # sha256:...; outranks the tag
  pullPolicy: IfNotPresent
  pullSecrets: []

# Of each shard. One leads, the others stand by, and all serve the webhook.
replicas: 2

# Confines the operator, and its rights, to these namespaces. Empty means the whole cluster.
namespaces: []

# Each name adds a Deployment for the configs labelled dhall-operator.dev/shard=<name>.
shards: []

crds:
  install: true

rbac:
  # Lets the built-in view role read configs, and edit and admin write them and plan.
  aggregate: true

imports:
  # Origins allowed beside public HTTPS ones. Every tenant can read all that they serve.
  allowedOrigins: []
  # Flux's artifact servers. A config gets nothing there but the artifact of its own source.
  fluxOrigins:
    - http://source-controller.flux-system.svc.cluster.local
    - http://source-watcher.flux-system.svc.cluster.local
  allowUnpinned: false
  offline: false

# The way to imports, Git servers and Flux artifacts. The API server is not affected.
network:
  proxy:
    url: ""  # http://proxy.example:3128
    # A Secret in the operator's namespace, with the proxy's `username` and `password`.
    secretName: ""
    # Domains, addresses and ranges to reach directly. Names of Services always are.
    noProxy: []
  # Certificate authorities to trust beside the public ones: as text, or from a ConfigMap of yours.
  ca:
    pem: ""
    configMapName: ""
    key: ca.crt

webhook:
  enabled: true
  port: 9443
  timeoutSeconds: 10
  # Ignore admits edits unchecked while no replica answers; Fail refuses them.
  failurePolicy: Ignore
  certManager:
    enabled: false
    issuerRef: {}  # default: a self-signed Issuer

cache:
  # Any volume source. Default: an emptyDir.
  volume: {}
  readOnly: false

logs:
  format: json  # or text
  level: INFO

resources:
  requests: { cpu: 100m, memory: 384Mi }
  limits: { memory: 1Gi }

# More environment variables, in a container's shape. docs/settings.md lists the settings.
env: []
# As in a Pod and its container.
extraVolumes: []
extraVolumeMounts: []

podDisruptionBudget:
  enabled: true

networkPolicy:
  enabled: false
  # NetworkPolicy peers. Empty admits any.
  webhookFrom: []
  metricsFrom: []
  # NetworkPolicy egress rules. Empty leaves egress open.
  egress: []

monitoring:
  serviceMonitor: false
  alerts: false
  dashboard: false
  # For the selectors of your Prometheus and Grafana.
  labels: {}

podAnnotations: {}
podLabels: {}
# Merged over the restricted defaults.
podSecurityContext: {}
nodeSelector: {}
tolerations: []
affinity: {}
priorityClassName: ""
