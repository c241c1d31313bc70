apiVersion: dhall-operator.dev/v1alpha1
kind: DhallConfig
metadata: { name: settings, namespace: team }
spec:
  source:
    git:
      url: https://git.example.com/team/settings.git
  env:
    - { name: TOKEN, valueFrom: { secretKeyRef: { name: settings, key: token } } }
  expression: |
    { apiVersion = "v1", kind = "ConfigMap", metadata.name = (./library.dhall).slug "settings"
    , data = { level = "info", token = env:TOKEN as Text }
    }
