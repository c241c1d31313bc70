apiVersion: dhall-operator.dev/v1alpha1
kind: DhallConfig
metadata: { name: inline }
spec:
  expression: |
    { settings = { apiVersion = "v1", kind = "ConfigMap", metadata.name = "inline", data.value = "1" }
    , service =
      { apiVersion = "v1"
      , kind = "Service"
      , metadata.name = "inline"
      , spec = { clusterIP = "None", ports = [ { port = 80 } ] }
      }
    }
---
apiVersion: dhall-operator.dev/v1alpha1
kind: DhallConfig
metadata: { name: files }
spec:
  env:
    - { name: WORKERS, value: "3" }
    - { name: REGION, valueFrom: { configMapKeyRef: { name: sources, key: region } } }
  files:
    lib/settings.dhall: |
      \(workers : Natural) -> \(region : Text) ->
        { apiVersion = "v1", kind = "ConfigMap", metadata.name = "files"
        , data = { workers = Natural/show workers, region }
        }
  expression: |
    ./lib/settings.dhall env:WORKERS (env:REGION as Text)
---
apiVersion: dhall-operator.dev/v1alpha1
kind: DhallConfig
metadata: { name: secret-env }
spec:
  env:
    - { name: TOKEN, valueFrom: { secretKeyRef: { name: login, key: token } } }
  expression: |
    { apiVersion = "v1", kind = "Secret", metadata.name = "derived", stringData.token = env:TOKEN as Text }
---
apiVersion: dhall-operator.dev/v1alpha1
kind: DhallConfig
metadata: { name: source }
spec:
  source: { configMap: { name: sources } }
  expression: |
    ./app.dhall
---
apiVersion: dhall-operator.dev/v1alpha1
kind: DhallConfig
metadata: { name: ignoring }
spec:
  ignore:
    - { target: { kind: Deployment }, paths: [ /spec/replicas ] }
  expression: |
    { apiVersion = "apps/v1"
    , kind = "Deployment"
    , metadata.name = "scaled"
    , spec =
      { replicas = 1
      , selector.matchLabels.app = "scaled"
      , template =
        { metadata.labels.app = "scaled"
        , spec.containers = [ { name = "app", image = "app:1", resources.requests.cpu = "0.5" } ]
        }
      }
    }
---
apiVersion: dhall-operator.dev/v1alpha1
kind: DhallConfig
metadata: { name: cluster-scoped }
spec:
  expression: |
    { apiVersion = "scheduling.k8s.io/v1", kind = "PriorityClass", metadata.name = "stored", value = 10 }
---
apiVersion: dhall-operator.dev/v1alpha1
kind: DhallConfig
metadata: { name: adopting }
spec:
  adopt: true
  expression: |
    { apiVersion = "v1", kind = "ConfigMap", metadata.name = "adopted", data.value = "1" }
---
apiVersion: dhall-operator.dev/v1alpha1
kind: DhallConfig
metadata: { name: healthy }
spec:
  wait: true
  dependsOn: [ { name: inline } ]
  expression: |
    { apiVersion = "v1", kind = "ConfigMap", metadata.name = "healthy", data.value = "1" }
---
# No pod starts on the test cluster, so this one runs out of time.
apiVersion: dhall-operator.dev/v1alpha1
kind: DhallConfig
metadata: { name: unhealthy }
spec:
  wait: true
  timeout: 5s
  expression: |
    { apiVersion = "apps/v1"
    , kind = "Deployment"
    , metadata.name = "unhealthy"
    , spec =
      { replicas = 1
      , selector.matchLabels.app = "unhealthy"
      , template =
        { metadata.labels.app = "unhealthy"
        , spec.containers = [ { name = "app", image = "app:1", resources.requests.cpu = "0.5" } ]
        }
      }
    }
---
apiVersion: dhall-operator.dev/v1alpha1
kind: DhallConfig
metadata:
  name: "a-name-so-long-that-the-field-manager-cannot-hold-it-and-is-named-afte\
    r-the-digest-in-the-owner-label-instead"
spec:
  expression: |
    { apiVersion = "v1", kind = "ConfigMap", metadata.name = "long-name", data.value = "1" }
---
# edits.yaml changes this config and those below.
apiVersion: dhall-operator.dev/v1alpha1
kind: DhallConfig
metadata: { name: planned }
spec:
  expression: |
    { changed = { apiVersion = "v1", kind = "ConfigMap", metadata.name = "planned", data.value = "1" }
    , dropped = { apiVersion = "v1", kind = "ConfigMap", metadata.name = "planned-dropped", data.value = "1" }
    }
---
apiVersion: dhall-operator.dev/v1alpha1
kind: DhallConfig
metadata: { name: suspended }
spec:
  expression: |
    { apiVersion = "v1", kind = "ConfigMap", metadata.name = "suspended", data.value = "1" }
---
apiVersion: dhall-operator.dev/v1alpha1
kind: DhallConfig
metadata: { name: failed }
spec:
  expression: |
    { kept = { apiVersion = "v1", kind = "ConfigMap", metadata.name = "failed", data.value = "1" }
    , dropped = { apiVersion = "v1", kind = "ConfigMap", metadata.name = "failed-dropped", data.value = "1" }
    }
---
apiVersion: dhall-operator.dev/v1alpha1
kind: DhallConfig
metadata: { name: unpruned }
spec:
  expression: |
    { kept = { apiVersion = "v1", kind = "ConfigMap", metadata.name = "unpruned", data.value = "1" }
    , dropped = { apiVersion = "v1", kind = "ConfigMap", metadata.name = "unpruned-dropped", data.value = "1" }
    }
---
apiVersion: dhall-operator.dev/v1alpha1
kind: DhallConfig
metadata: { name: releasing }
spec:
  expression: |
    { kept = { apiVersion = "v1", kind = "ConfigMap", metadata.name = "releasing", data.value = "1" }
    , released = { apiVersion = "v1", kind = "ConfigMap", metadata.name = "released", data.value = "1" }
        with metadata.annotations.`dhall-operator.dev/prune` = "disabled"
    }
