apiVersion: dhall-operator.dev/v1alpha1
kind: DhallConfig
metadata: { name: planned }
spec:
  mode: Plan
  expression: |
    { changed = { apiVersion = "v1", kind = "ConfigMap", metadata.name = "planned", data.value = "2" }
    , added = { apiVersion = "v1", kind = "ConfigMap", metadata.name = "planned-added", data.value = "1" }
    }
---
apiVersion: dhall-operator.dev/v1alpha1
kind: DhallConfig
metadata: { name: suspended }
spec:
  suspend: true
  expression: |
    { apiVersion = "v1", kind = "ConfigMap", metadata.name = "suspended", data.value = "2" }
---
# A type error, so the inventory stays that of the first generation.
apiVersion: dhall-operator.dev/v1alpha1
kind: DhallConfig
metadata: { name: failed }
spec:
  expression: |
    { apiVersion = "v1", kind = "ConfigMap", metadata.name = "failed", data.value = Natural/show "2" }
---
apiVersion: dhall-operator.dev/v1alpha1
kind: DhallConfig
metadata: { name: unpruned }
spec:
  prune: false
  expression: |
    { apiVersion = "v1", kind = "ConfigMap", metadata.name = "unpruned", data.value = "1" }
---
apiVersion: dhall-operator.dev/v1alpha1
kind: DhallConfig
metadata: { name: releasing }
spec:
  expression: |
    { apiVersion = "v1", kind = "ConfigMap", metadata.name = "releasing", data.value = "1" }
