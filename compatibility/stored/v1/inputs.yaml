apiVersion: v1
items:
- apiVersion: v1
  kind: Namespace
  metadata:
    annotations:
      kubectl.kubernetes.io/last-applied-configuration: |
        {"apiVersion":"v1","kind":"Namespace","metadata":{"annotations":{},"labels":{"input":"true"},"name":"stored"}}
    creationTimestamp: "2026-12-24T17:35:53Z"
    labels:
      input: "true"
      kubernetes.io/metadata.name: stored
    managedFields:
    - apiVersion: v1
      fieldsType: FieldsV1
      fieldsV1:
        f:metadata:
          f:annotations:
            .: {}
            f:kubectl.kubernetes.io/last-applied-configuration: {}
          f:labels:
            .: {}
            f:input: {}
            f:kubernetes.io/metadata.name: {}
      manager: kubectl-client-side-apply
      operation: Update
      time: "2026-12-24T17:35:53Z"
    name: stored
    resourceVersion: "235"
    uid: d22a4db6-e03f-4c6a-9c30-af0b38dc303f
  spec:
    finalizers:
    - kubernetes
  status:
    phase: Active
- apiVersion: rbac.authorization.k8s.io/v1
  kind: ClusterRoleBinding
  metadata:
    annotations:
      kubectl.kubernetes.io/last-applied-configuration: |
        {"apiVersion":"rbac.authorization.k8s.io/v1","kind":"ClusterRoleBinding","metadata":{"annotations":{},"labels":{"input":"true"},"name":"stored"},"roleRef":{"apiGroup":"rbac.authorization.k8s.io","kind":"ClusterRole","name":"cluster-admin"},"subjects":[{"kind":"ServiceAccount","name":"default","namespace":"stored"}]}
    creationTimestamp: "2026-12-24T17:35:53Z"
    labels:
      input: "true"
    managedFields:
    - apiVersion: rbac.authorization.k8s.io/v1
      fieldsType: FieldsV1
      fieldsV1:
        f:metadata:
          f:annotations:
            .: {}
            f:kubectl.kubernetes.io/last-applied-configuration: {}
          f:labels:
            .: {}
            f:input: {}
        f:roleRef: {}
        f:subjects: {}
      manager: kubectl-client-side-apply
      operation: Update
      time: "2026-12-24T17:35:53Z"
    name: stored
    resourceVersion: "237"
    uid: 26dfd8c7-0774-4e82-9b9f-62bfd0dcfa73
  roleRef:
    apiGroup: rbac.authorization.k8s.io
    kind: ClusterRole
    name: cluster-admin
  subjects:
  - kind: ServiceAccount
    name: default
    namespace: stored
- apiVersion: v1
  data:
    token: b25seS1hLWZpeHR1cmU=
  kind: Secret
  metadata:
    annotations:
      kubectl.kubernetes.io/last-applied-configuration: |
        {"apiVersion":"v1","kind":"Secret","metadata":{"annotations":{},"labels":{"input":"true"},"name":"login","namespace":"stored"},"stringData":{"token":"only-a-fixture"}}
    creationTimestamp: "2026-12-24T17:35:53Z"
    labels:
      input: "true"
    managedFields:
    - apiVersion: v1
      fieldsType: FieldsV1
      fieldsV1:
        f:data:
          .: {}
          f:token: {}
        f:metadata:
          f:annotations:
            .: {}
            f:kubectl.kubernetes.io/last-applied-configuration: {}
          f:labels:
            .: {}
            f:input: {}
        f:type: {}
      manager: kubectl-client-side-apply
      operation: Update
      time: "2026-12-24T17:35:53Z"
    name: login
    namespace: stored
    resourceVersion: "238"
    uid: a160b486-3c5c-49cd-ae65-5777eba4acea
  type: Opaque
- apiVersion: v1
  data:
    app.dhall: '{ apiVersion = "v1", kind = "ConfigMap", metadata.name = "from-source",
      data.value = "1" }'
    region: north
  kind: ConfigMap
  metadata:
    annotations:
      kubectl.kubernetes.io/last-applied-configuration: |
        {"apiVersion":"v1","data":{"app.dhall":"{ apiVersion = \"v1\", kind = \"ConfigMap\", metadata.name = \"from-source\", data.value = \"1\" }","region":"north"},"kind":"ConfigMap","metadata":{"annotations":{},"labels":{"input":"true"},"name":"sources","namespace":"stored"}}
    creationTimestamp: "2026-12-24T17:35:53Z"
    labels:
      input: "true"
    managedFields:
    - apiVersion: v1
      fieldsType: FieldsV1
      fieldsV1:
        f:data:
          .: {}
          f:app.dhall: {}
          f:region: {}
        f:metadata:
          f:annotations:
            .: {}
            f:kubectl.kubernetes.io/last-applied-configuration: {}
          f:labels:
            .: {}
            f:input: {}
      manager: kubectl-client-side-apply
      operation: Update
      time: "2026-12-24T17:35:53Z"
    name: sources
    namespace: stored
    resourceVersion: "239"
    uid: 6236d50d-7ea4-4d8c-a801-f29c334e1dc4
kind: List
metadata:
  resourceVersion: ""
