# What a user sets up before the first config. The label has the recording keep these too.
apiVersion: v1
kind: Namespace
metadata: { name: stored, labels: { input: "true" } }
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRoleBinding
metadata: { name: stored, labels: { input: "true" } }
roleRef: { apiGroup: rbac.authorization.k8s.io, kind: ClusterRole, name: cluster-admin }
subjects: [ { kind: ServiceAccount, namespace: stored, name: default } ]
---
apiVersion: v1
kind: Secret
metadata: { namespace: stored, name: login, labels: { input: "true" } }
stringData: { token: only-a-fixture }
---
apiVersion: v1
kind: ConfigMap
metadata: { namespace: stored, name: sources, labels: { input: "true" } }
data:
  region: north
  app.dhall: '{ apiVersion = "v1", kind = "ConfigMap", metadata.name = "from-source", data.value = "1" }'
---
# The config `adopting` takes this over.
apiVersion: v1
kind: ConfigMap
metadata: { namespace: stored, name: adopted }
data: { value: by hand }
