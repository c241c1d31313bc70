apiVersion: v1
items:
- apiVersion: scheduling.k8s.io/v1
  kind: PriorityClass
  metadata:
    annotations:
      dhall-operator.dev/config: stored/cluster-scoped
    creationTimestamp: "2026-12-24T17:35:54Z"
    generation: 1
    labels:
      dhall-operator.dev/owner: 59bd66fd4396a75aff12b8038862c938b6073176
    managedFields:
    - apiVersion: scheduling.k8s.io/v1
      fieldsType: FieldsV1
      fieldsV1:
        f:metadata:
          f:annotations:
            f:dhall-operator.dev/config: {}
          f:labels:
            f:dhall-operator.dev/owner: {}
        f:value: {}
      manager: dhall-operator/stored/cluster-scoped
      operation: Apply
      time: "2026-12-24T17:35:54Z"
    name: stored
    resourceVersion: "272"
    uid: 10d41d81-a424-4de9-8309-db67b8f908ca
  preemptionPolicy: PreemptLowerPriority
  value: 10
- apiVersion: v1
  data:
    token: b25seS1hLWZpeHR1cmU=
  kind: Secret
  metadata:
    annotations:
      dhall-operator.dev/config: stored/secret-env
    creationTimestamp: "2026-12-24T17:35:54Z"
    labels:
      dhall-operator.dev/owner: 7f9500363d0ae2af243ead66276c48e34cdd175e
    managedFields:
    - apiVersion: v1
      fieldsType: FieldsV1
      fieldsV1:
        f:data:
          f:token: {}
        f:metadata:
          f:annotations:
            f:dhall-operator.dev/config: {}
          f:labels:
            f:dhall-operator.dev/owner: {}
      manager: dhall-operator/stored/secret-env
      operation: Apply
      time: "2026-12-24T17:35:54Z"
    name: derived
    namespace: stored
    resourceVersion: "297"
    uid: 431fd08f-37cb-409d-8b3b-d73fb1dad8ca
  type: Opaque
- apiVersion: v1
  data:
    value: "1"
  kind: ConfigMap
  metadata:
    annotations:
      dhall-operator.dev/config: stored/adopting
    creationTimestamp: "2026-12-24T17:35:53Z"
    labels:
      dhall-operator.dev/owner: 01813af3624158695972fb1bd641dc08310f6ee5
    managedFields:
    - apiVersion: v1
      fieldsType: FieldsV1
      fieldsV1:
        f:data:
          f:value: {}
        f:metadata:
          f:annotations:
            f:dhall-operator.dev/config: {}
          f:labels:
            f:dhall-operator.dev/owner: {}
      manager: dhall-operator/stored/adopting
      operation: Apply
      time: "2026-12-24T17:35:55Z"
    name: adopted
    namespace: stored
    resourceVersion: "330"
    uid: 7243b5bc-695c-4e58-b98f-8f5296d26e77
- apiVersion: v1
  data:
    value: "1"
  kind: ConfigMap
  metadata:
    annotations:
      dhall-operator.dev/config: stored/failed
    creationTimestamp: "2026-12-24T17:35:54Z"
    labels:
      dhall-operator.dev/owner: 75c8637e1017ab8920071823ee60ee470b3ee6ed
    managedFields:
    - apiVersion: v1
      fieldsType: FieldsV1
      fieldsV1:
        f:data:
          f:value: {}
        f:metadata:
          f:annotations:
            f:dhall-operator.dev/config: {}
          f:labels:
            f:dhall-operator.dev/owner: {}
      manager: dhall-operator/stored/failed
      operation: Apply
      time: "2026-12-24T17:35:54Z"
    name: failed
    namespace: stored
    resourceVersion: "304"
    uid: 0d261272-99b1-4b09-9e86-c98fa29e1778
- apiVersion: v1
  data:
    value: "1"
  kind: ConfigMap
  metadata:
    annotations:
      dhall-operator.dev/config: stored/failed
    creationTimestamp: "2026-12-24T17:35:55Z"
    labels:
      dhall-operator.dev/owner: 75c8637e1017ab8920071823ee60ee470b3ee6ed
    managedFields:
    - apiVersion: v1
      fieldsType: FieldsV1
      fieldsV1:
        f:data:
          f:value: {}
        f:metadata:
          f:annotations:
            f:dhall-operator.dev/config: {}
          f:labels:
            f:dhall-operator.dev/owner: {}
      manager: dhall-operator/stored/failed
      operation: Apply
      time: "2026-12-24T17:35:55Z"
    name: failed-dropped
    namespace: stored
    resourceVersion: "309"
    uid: 570a645b-13f3-4c80-a305-e162ff9814da
- apiVersion: v1
  data:
    region: north
    workers: "3"
  kind: ConfigMap
  metadata:
    annotations:
      dhall-operator.dev/config: stored/files
    creationTimestamp: "2026-12-24T17:35:55Z"
    labels:
      dhall-operator.dev/owner: ffad8d458efb5d5a6ec412256965911296d651e1
    managedFields:
    - apiVersion: v1
      fieldsType: FieldsV1
      fieldsV1:
        f:data:
          f:region: {}
          f:workers: {}
        f:metadata:
          f:annotations:
            f:dhall-operator.dev/config: {}
          f:labels:
            f:dhall-operator.dev/owner: {}
      manager: dhall-operator/stored/files
      operation: Apply
      time: "2026-12-24T17:35:55Z"
    name: files
    namespace: stored
    resourceVersion: "310"
    uid: a07fd02f-4215-43ff-a508-b3049d6fc8c8
- apiVersion: v1
  data:
    value: "1"
  kind: ConfigMap
  metadata:
    annotations:
      dhall-operator.dev/config: stored/source
    creationTimestamp: "2026-12-24T17:35:54Z"
    labels:
      dhall-operator.dev/owner: 471d4c425b7a5fd2be5db87db902bbb077f42bd6
    managedFields:
    - apiVersion: v1
      fieldsType: FieldsV1
      fieldsV1:
        f:data:
          f:value: {}
        f:metadata:
          f:annotations:
            f:dhall-operator.dev/config: {}
          f:labels:
            f:dhall-operator.dev/owner: {}
      manager: dhall-operator/stored/source
      operation: Apply
      time: "2026-12-24T17:35:54Z"
    name: from-source
    namespace: stored
    resourceVersion: "268"
    uid: d2e28960-e9bc-444a-83b3-98066b2d443c
- apiVersion: v1
  data:
    value: "1"
  kind: ConfigMap
  metadata:
    annotations:
      dhall-operator.dev/config: stored/healthy
    creationTimestamp: "2026-12-24T17:35:55Z"
    labels:
      dhall-operator.dev/owner: 890729b50519666599a0ec65c7784839af728c9a
    managedFields:
    - apiVersion: v1
      fieldsType: FieldsV1
      fieldsV1:
        f:data:
          f:value: {}
        f:metadata:
          f:annotations:
            f:dhall-operator.dev/config: {}
          f:labels:
            f:dhall-operator.dev/owner: {}
      manager: dhall-operator/stored/healthy
      operation: Apply
      time: "2026-12-24T17:35:55Z"
    name: healthy
    namespace: stored
    resourceVersion: "341"
    uid: d3e9eb3a-47c9-4f16-a3b4-932037d70b48
- apiVersion: v1
  data:
    constants: 0.5 -3 größer
    team: team shop
    workers: "8"
  kind: ConfigMap
  metadata:
    annotations:
      dhall-operator.dev/config: stored/imports
    creationTimestamp: "2026-12-24T17:35:55Z"
    labels:
      dhall-operator.dev/owner: 0f607981a4d61168cd213035f8b8c7c0c7b687d4
    managedFields:
    - apiVersion: v1
      fieldsType: FieldsV1
      fieldsV1:
        f:data:
          f:constants: {}
          f:team: {}
          f:workers: {}
        f:metadata:
          f:annotations:
            f:dhall-operator.dev/config: {}
          f:labels:
            f:dhall-operator.dev/owner: {}
      manager: dhall-operator/stored/imports
      operation: Apply
      time: "2026-12-24T17:35:55Z"
    name: imported
    namespace: stored
    resourceVersion: "340"
    uid: 9b20d421-4757-4604-a228-459ad7f83db8
- apiVersion: v1
  data:
    value: "1"
  kind: ConfigMap
  metadata:
    annotations:
      dhall-operator.dev/config: stored/inline
    creationTimestamp: "2026-12-24T17:35:55Z"
    labels:
      dhall-operator.dev/owner: 25f928c331fe677232fdc2987189d338b4054180
    managedFields:
    - apiVersion: v1
      fieldsType: FieldsV1
      fieldsV1:
        f:data:
          f:value: {}
        f:metadata:
          f:annotations:
            f:dhall-operator.dev/config: {}
          f:labels:
            f:dhall-operator.dev/owner: {}
      manager: dhall-operator/stored/inline
      operation: Apply
      time: "2026-12-24T17:35:55Z"
    name: inline
    namespace: stored
    resourceVersion: "316"
    uid: 28b0bbc2-83e5-4359-8fa9-923394f6f971
- apiVersion: v1
  data:
    value: "1"
  kind: ConfigMap
  metadata:
    annotations:
      dhall-operator.dev/config: stored/a-name-so-long-that-the-field-manager-cannot-hold-it-and-is-named-after-the-digest-in-the-owner-label-instead
    creationTimestamp: "2026-12-24T17:35:55Z"
    labels:
      dhall-operator.dev/owner: 8e1ea3c9ba631aed981f00adb6631dc74708b2e3
    managedFields:
    - apiVersion: v1
      fieldsType: FieldsV1
      fieldsV1:
        f:data:
          f:value: {}
        f:metadata:
          f:annotations:
            f:dhall-operator.dev/config: {}
          f:labels:
            f:dhall-operator.dev/owner: {}
      manager: dhall-operator/8e1ea3c9ba631aed981f00adb6631dc74708b2e3
      operation: Apply
      time: "2026-12-24T17:35:55Z"
    name: long-name
    namespace: stored
    resourceVersion: "311"
    uid: fd4c393f-7547-4b7f-ba63-98d4d1ca48f0
- apiVersion: v1
  data:
    value: "1"
  kind: ConfigMap
  metadata:
    annotations:
      dhall-operator.dev/config: stored/planned
    creationTimestamp: "2026-12-24T17:35:54Z"
    labels:
      dhall-operator.dev/owner: 7db02d7b937bb343b295c01370a92bc3fae483e9
    managedFields:
    - apiVersion: v1
      fieldsType: FieldsV1
      fieldsV1:
        f:data:
          f:value: {}
        f:metadata:
          f:annotations:
            f:dhall-operator.dev/config: {}
          f:labels:
            f:dhall-operator.dev/owner: {}
      manager: dhall-operator/stored/planned
      operation: Apply
      time: "2026-12-24T17:35:54Z"
    name: planned
    namespace: stored
    resourceVersion: "302"
    uid: 1e70e01e-e1be-4af3-83de-f029ba7b4ff3
- apiVersion: v1
  data:
    value: "1"
  kind: ConfigMap
  metadata:
    annotations:
      dhall-operator.dev/config: stored/planned
    creationTimestamp: "2026-12-24T17:35:54Z"
    labels:
      dhall-operator.dev/owner: 7db02d7b937bb343b295c01370a92bc3fae483e9
    managedFields:
    - apiVersion: v1
      fieldsType: FieldsV1
      fieldsV1:
        f:data:
          f:value: {}
        f:metadata:
          f:annotations:
            f:dhall-operator.dev/config: {}
          f:labels:
            f:dhall-operator.dev/owner: {}
      manager: dhall-operator/stored/planned
      operation: Apply
      time: "2026-12-24T17:35:54Z"
    name: planned-dropped
    namespace: stored
    resourceVersion: "301"
    uid: 25c643b7-6264-42f4-9798-fbed7cefbe86
- apiVersion: v1
  data:
    value: "1"
  kind: ConfigMap
  metadata:
    annotations:
      dhall-operator.dev/config: stored/releasing
    creationTimestamp: "2026-12-24T17:35:55Z"
    labels:
      dhall-operator.dev/owner: db4e8f259f6b79abbab3637b069b963c27ef9543
    managedFields:
    - apiVersion: v1
      fieldsType: FieldsV1
      fieldsV1:
        f:data:
          f:value: {}
        f:metadata:
          f:annotations:
            f:dhall-operator.dev/config: {}
          f:labels:
            f:dhall-operator.dev/owner: {}
      manager: dhall-operator/stored/releasing
      operation: Apply
      time: "2026-12-24T17:35:55Z"
    name: releasing
    namespace: stored
    resourceVersion: "307"
    uid: df56f17f-c3a3-4ef0-b884-37e7ee1c010b
- apiVersion: v1
  data:
    value: "1"
  kind: ConfigMap
  metadata:
    annotations:
      dhall-operator.dev/config: stored/suspended
    creationTimestamp: "2026-12-24T17:35:54Z"
    labels:
      dhall-operator.dev/owner: be1d40743be66a60c8f3cd961fa85742611e2645
    managedFields:
    - apiVersion: v1
      fieldsType: FieldsV1
      fieldsV1:
        f:data:
          f:value: {}
        f:metadata:
          f:annotations:
            f:dhall-operator.dev/config: {}
          f:labels:
            f:dhall-operator.dev/owner: {}
      manager: dhall-operator/stored/suspended
      operation: Apply
      time: "2026-12-24T17:35:54Z"
    name: suspended
    namespace: stored
    resourceVersion: "271"
    uid: 9acf2275-e6a5-4920-ad92-3157072e4534
- apiVersion: v1
  data:
    value: "1"
  kind: ConfigMap
  metadata:
    annotations:
      dhall-operator.dev/config: stored/unpruned
    creationTimestamp: "2026-12-24T17:35:55Z"
    labels:
      dhall-operator.dev/owner: 57f56a86b39109adb94de203f3106df31ff576ce
    managedFields:
    - apiVersion: v1
      fieldsType: FieldsV1
      fieldsV1:
        f:data:
          f:value: {}
        f:metadata:
          f:annotations:
            f:dhall-operator.dev/config: {}
          f:labels:
            f:dhall-operator.dev/owner: {}
      manager: dhall-operator/stored/unpruned
      operation: Apply
      time: "2026-12-24T17:35:55Z"
    name: unpruned
    namespace: stored
    resourceVersion: "321"
    uid: b43547df-fc7c-4533-a29d-253595d6b29f
- apiVersion: v1
  data:
    value: "1"
  kind: ConfigMap
  metadata:
    annotations:
      dhall-operator.dev/config: stored/unpruned
    creationTimestamp: "2026-12-24T17:35:55Z"
    labels:
      dhall-operator.dev/owner: 57f56a86b39109adb94de203f3106df31ff576ce
    managedFields:
    - apiVersion: v1
      fieldsType: FieldsV1
      fieldsV1:
        f:data:
          f:value: {}
        f:metadata:
          f:annotations:
            f:dhall-operator.dev/config: {}
          f:labels:
            f:dhall-operator.dev/owner: {}
      manager: dhall-operator/stored/unpruned
      operation: Apply
      time: "2026-12-24T17:35:55Z"
    name: unpruned-dropped
    namespace: stored
    resourceVersion: "317"
    uid: 693bf8b3-bebc-4511-b7e9-70da8ccc7b4a
- apiVersion: v1
  kind: Service
  metadata:
    annotations:
      dhall-operator.dev/config: stored/inline
    creationTimestamp: "2026-12-24T17:35:55Z"
    labels:
      dhall-operator.dev/owner: 25f928c331fe677232fdc2987189d338b4054180
    managedFields:
    - apiVersion: v1
      fieldsType: FieldsV1
      fieldsV1:
        f:metadata:
          f:annotations:
            f:dhall-operator.dev/config: {}
          f:labels:
            f:dhall-operator.dev/owner: {}
        f:spec:
          f:clusterIP: {}
          f:ports:
            k:{"port":80,"protocol":"TCP"}:
              .: {}
              f:port: {}
      manager: dhall-operator/stored/inline
      operation: Apply
      time: "2026-12-24T17:35:55Z"
    name: inline
    namespace: stored
    resourceVersion: "314"
    uid: 4621000d-1d68-4af3-9ac3-f9e1510ec25f
  spec:
    clusterIP: None
    clusterIPs:
    - None
    internalTrafficPolicy: Cluster
    ipFamilies:
    - IPv4
    - IPv6
    ipFamilyPolicy: RequireDualStack
    ports:
    - port: 80
      protocol: TCP
      targetPort: 80
    sessionAffinity: None
    type: ClusterIP
  status:
    loadBalancer: {}
- apiVersion: apps/v1
  kind: Deployment
  metadata:
    annotations:
      dhall-operator.dev/config: stored/ignoring
    creationTimestamp: "2026-12-24T17:35:54Z"
    generation: 2
    labels:
      dhall-operator.dev/owner: af2eb584f468ea3d9b1f72e2aa3147bbfd526778
    managedFields:
    - apiVersion: apps/v1
      fieldsType: FieldsV1
      fieldsV1:
        f:metadata:
          f:annotations:
            f:dhall-operator.dev/config: {}
          f:labels:
            f:dhall-operator.dev/owner: {}
        f:spec:
          f:selector: {}
          f:template:
            f:metadata:
              f:labels:
                f:app: {}
            f:spec:
              f:containers:
                k:{"name":"app"}:
                  .: {}
                  f:image: {}
                  f:name: {}
                  f:resources:
                    f:requests:
                      f:cpu: {}
      manager: dhall-operator/stored/ignoring
      operation: Apply
      time: "2026-12-24T17:35:54Z"
    - apiVersion: apps/v1
      fieldsType: FieldsV1
      fieldsV1:
        f:spec:
          f:replicas: {}
      manager: kubectl
      operation: Update
      subresource: scale
    name: scaled
    namespace: stored
    resourceVersion: "350"
    uid: f4ee6fe1-7c35-41c5-9b5d-7845faef5745
  spec:
    progressDeadlineSeconds: 600
    replicas: 5
    revisionHistoryLimit: 10
    selector:
      matchLabels:
        app: scaled
    strategy:
      rollingUpdate:
        maxSurge: 25%
        maxUnavailable: 25%
      type: RollingUpdate
    template:
      metadata:
        labels:
          app: scaled
      spec:
        containers:
        - image: app:1
          imagePullPolicy: IfNotPresent
          name: app
          resources:
            requests:
              cpu: 500m
          terminationMessagePath: /dev/termination-log
          terminationMessagePolicy: File
        dnsPolicy: ClusterFirst
        restartPolicy: Always
        schedulerName: default-scheduler
        securityContext: {}
        terminationGracePeriodSeconds: 30
  status: {}
- apiVersion: apps/v1
  kind: Deployment
  metadata:
    annotations:
      dhall-operator.dev/config: stored/unhealthy
    creationTimestamp: "2026-12-24T17:35:54Z"
    generation: 1
    labels:
      dhall-operator.dev/owner: d76058244bb569d8f12dd6d938bdfcf53dd74f05
    managedFields:
    - apiVersion: apps/v1
      fieldsType: FieldsV1
      fieldsV1:
        f:metadata:
          f:annotations:
            f:dhall-operator.dev/config: {}
          f:labels:
            f:dhall-operator.dev/owner: {}
        f:spec:
          f:replicas: {}
          f:selector: {}
          f:template:
            f:metadata:
              f:labels:
                f:app: {}
            f:spec:
              f:containers:
                k:{"name":"app"}:
                  .: {}
                  f:image: {}
                  f:name: {}
                  f:resources:
                    f:requests:
                      f:cpu: {}
      manager: dhall-operator/stored/unhealthy
      operation: Apply
      time: "2026-12-24T17:35:54Z"
    name: unhealthy
    namespace: stored
    resourceVersion: "270"
    uid: 96649a76-98b9-495a-ab5d-faacf678c4f6
  spec:
    progressDeadlineSeconds: 600
    replicas: 1
    revisionHistoryLimit: 10
    selector:
      matchLabels:
        app: unhealthy
    strategy:
      rollingUpdate:
        maxSurge: 25%
        maxUnavailable: 25%
      type: RollingUpdate
    template:
      metadata:
        labels:
          app: unhealthy
      spec:
        containers:
        - image: app:1
          imagePullPolicy: IfNotPresent
          name: app
          resources:
            requests:
              cpu: 500m
          terminationMessagePath: /dev/termination-log
          terminationMessagePolicy: File
        dnsPolicy: ClusterFirst
        restartPolicy: Always
        schedulerName: default-scheduler
        securityContext: {}
        terminationGracePeriodSeconds: 30
  status: {}
kind: List
metadata:
  resourceVersion: ""
