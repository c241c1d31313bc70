---
apiVersion: v1
data:
  constants: "0.5 -3 größer"
  team: team shop
  workers: "8"
kind: ConfigMap
metadata:
  name: imported
