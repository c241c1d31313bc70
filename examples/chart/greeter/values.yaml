# How many pods to run.
replicaCount: 1

image:
  repository: nginx
  tag: "1.27" # A tag of the repository.
  pullPolicy: IfNotPresent

service:
  port: 80

# Annotations for each pod.
podAnnotations: {}
#  prometheus.io/scrape: "true"

resources:
  requests:
    cpu: 10m

# Remove this where the cluster chooses the group of volumes.
podSecurityContext:
  fsGroup: 101

# More variables for the container.
extraEnv: []
