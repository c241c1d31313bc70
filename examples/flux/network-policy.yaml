# Flux's own policies let only its namespace download artifacts. This lets the operator in too.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: allow-dhall-operator
  namespace: flux-system
spec:
  podSelector:
    matchExpressions:
      - { key: app, operator: In, values: [source-controller, source-watcher] }
  ingress:
    - from:
        - namespaceSelector:
            matchLabels:
              kubernetes.io/metadata.name: dhall-operator
      ports:
        - port: 9090
