apiVersion: v1
items:
- apiVersion: v1
  data:
    value: "1"
  kind: ConfigMap
  metadata:
    annotations:
      dhall-operator.dev/prune: disabled
    creationTimestamp: "2026-12-24T17:35:54Z"
    managedFields:
    - apiVersion: v1
      fieldsType: FieldsV1
      fieldsV1:
        f:data:
          f:value: {}
        f:metadata:
          f:annotations:
            f:dhall-operator.dev/prune: {}
      manager: dhall-operator/released
      operation: Apply
      time: "2026-12-24T17:35:54Z"
    name: released
    namespace: stored
    resourceVersion: "361"
    uid: 23a35762-f1d7-4e98-8ee3-936c06884072
kind: List
metadata:
  resourceVersion: ""
