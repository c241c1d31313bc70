apiVersion: v1
items:
- apiVersion: dhall-operator.dev/v1alpha1
  kind: DhallConfig
  metadata:
    creationTimestamp: "2026-12-24T17:35:53Z"
    finalizers:
    - dhall-operator.dev/finalizer
    generation: 1
    managedFields:
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:spec:
          f:expression: {}
      manager: kubectl
      operation: Apply
      time: "2026-12-24T17:35:53Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:metadata:
          f:finalizers:
            .: {}
            v:"dhall-operator.dev/finalizer": {}
      manager: dhall-operator
      operation: Update
      time: "2026-12-24T17:35:54Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:status:
          f:conditions: {}
          f:inventory: {}
          f:lastAppliedRevision: {}
          f:lastAttemptedRevision: {}
          f:objectCount: {}
          f:observedGeneration: {}
          f:shortRevision: {}
      manager: dhall-operator
      operation: Update
      subresource: status
      time: "2026-12-24T17:35:55Z"
    name: a-name-so-long-that-the-field-manager-cannot-hold-it-and-is-named-after-the-digest-in-the-owner-label-instead
    namespace: stored
    resourceVersion: "313"
    uid: 66c4f3fc-f5fb-427f-9c5a-f04e742df51d
  spec:
    adopt: false
    allowEmpty: false
    deletionPolicy: Delete
    expression: |
      { apiVersion = "v1", kind = "ConfigMap", metadata.name = "long-name", data.value = "1" }
    interval: 5m
    mode: Apply
    prune: true
    serviceAccountName: default
    suspend: false
    timeout: 5m
    wait: false
  status:
    conditions:
    - lastTransitionTime: "2026-12-24T17:35:55Z"
      message: Applied 1 object at sha256:3d808ba55c34085c9692a27d1e549e008d32ac85604caf4a828043cc0e088641
      observedGeneration: 1
      reason: Applied
      status: "True"
      type: Ready
    inventory:
    - group: ""
      kind: ConfigMap
      name: long-name
      namespace: stored
      version: v1
    lastAppliedRevision: sha256:3d808ba55c34085c9692a27d1e549e008d32ac85604caf4a828043cc0e088641
    lastAttemptedRevision: sha256:3d808ba55c34085c9692a27d1e549e008d32ac85604caf4a828043cc0e088641
    objectCount: 1
    observedGeneration: 1
    shortRevision: 3d808ba55c34
- apiVersion: dhall-operator.dev/v1alpha1
  kind: DhallConfig
  metadata:
    creationTimestamp: "2026-12-24T17:35:53Z"
    finalizers:
    - dhall-operator.dev/finalizer
    generation: 1
    managedFields:
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:spec:
          f:adopt: {}
          f:expression: {}
      manager: kubectl
      operation: Apply
      time: "2026-12-24T17:35:53Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:metadata:
          f:finalizers:
            .: {}
            v:"dhall-operator.dev/finalizer": {}
      manager: dhall-operator
      operation: Update
      time: "2026-12-24T17:35:54Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:status:
          f:conditions: {}
          f:inventory: {}
          f:lastAppliedRevision: {}
          f:lastAttemptedRevision: {}
          f:objectCount: {}
          f:observedGeneration: {}
          f:shortRevision: {}
      manager: dhall-operator
      operation: Update
      subresource: status
      time: "2026-12-24T17:35:55Z"
    name: adopting
    namespace: stored
    resourceVersion: "336"
    uid: 8c75ccc3-8b1b-48d5-b482-73b74e159c4e
  spec:
    adopt: true
    allowEmpty: false
    deletionPolicy: Delete
    expression: |
      { apiVersion = "v1", kind = "ConfigMap", metadata.name = "adopted", data.value = "1" }
    interval: 5m
    mode: Apply
    prune: true
    serviceAccountName: default
    suspend: false
    timeout: 5m
    wait: false
  status:
    conditions:
    - lastTransitionTime: "2026-12-24T17:35:55Z"
      message: Applied 1 object at sha256:6dd2de0b1b918e6d0ca0ff983b924b225e6ffc69fd38a78e25008c358eba8cea
      observedGeneration: 1
      reason: Applied
      status: "True"
      type: Ready
    inventory:
    - group: ""
      kind: ConfigMap
      name: adopted
      namespace: stored
      version: v1
    lastAppliedRevision: sha256:6dd2de0b1b918e6d0ca0ff983b924b225e6ffc69fd38a78e25008c358eba8cea
    lastAttemptedRevision: sha256:6dd2de0b1b918e6d0ca0ff983b924b225e6ffc69fd38a78e25008c358eba8cea
    objectCount: 1
    observedGeneration: 1
    shortRevision: 6dd2de0b1b91
- apiVersion: dhall-operator.dev/v1alpha1
  kind: DhallConfig
  metadata:
    creationTimestamp: "2026-12-24T17:35:53Z"
    finalizers:
    - dhall-operator.dev/finalizer
    generation: 1
    managedFields:
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:spec:
          f:expression: {}
      manager: kubectl
      operation: Apply
      time: "2026-12-24T17:35:53Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:metadata:
          f:finalizers:
            .: {}
            v:"dhall-operator.dev/finalizer": {}
      manager: dhall-operator
      operation: Update
      time: "2026-12-24T17:35:54Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:status:
          f:conditions: {}
          f:inventory: {}
          f:lastAppliedRevision: {}
          f:lastAttemptedRevision: {}
          f:objectCount: {}
          f:observedGeneration: {}
          f:shortRevision: {}
      manager: dhall-operator
      operation: Update
      subresource: status
      time: "2026-12-24T17:35:54Z"
    name: cluster-scoped
    namespace: stored
    resourceVersion: "277"
    uid: 636823ee-c03a-4cfc-bc88-f2f67a3a73fb
  spec:
    adopt: false
    allowEmpty: false
    deletionPolicy: Delete
    expression: |
      { apiVersion = "scheduling.k8s.io/v1", kind = "PriorityClass", metadata.name = "stored", value = 10 }
    interval: 5m
    mode: Apply
    prune: true
    serviceAccountName: default
    suspend: false
    timeout: 5m
    wait: false
  status:
    conditions:
    - lastTransitionTime: "2026-12-24T17:35:54Z"
      message: Applied 1 object at sha256:760514fdc9e78e10e29fe76d5efc5593fae748d45aa45d49df4b5ac393dfe73b
      observedGeneration: 1
      reason: Applied
      status: "True"
      type: Ready
    inventory:
    - group: scheduling.k8s.io
      kind: PriorityClass
      name: stored
      namespace: ""
      version: v1
    lastAppliedRevision: sha256:760514fdc9e78e10e29fe76d5efc5593fae748d45aa45d49df4b5ac393dfe73b
    lastAttemptedRevision: sha256:760514fdc9e78e10e29fe76d5efc5593fae748d45aa45d49df4b5ac393dfe73b
    objectCount: 1
    observedGeneration: 1
    shortRevision: 760514fdc9e7
- apiVersion: dhall-operator.dev/v1alpha1
  kind: DhallConfig
  metadata:
    creationTimestamp: "2026-12-24T17:35:53Z"
    finalizers:
    - dhall-operator.dev/finalizer
    generation: 2
    managedFields:
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:spec:
          f:expression: {}
      manager: kubectl
      operation: Apply
      time: "2026-12-24T17:36:00Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:metadata:
          f:finalizers:
            .: {}
            v:"dhall-operator.dev/finalizer": {}
      manager: dhall-operator
      operation: Update
      time: "2026-12-24T17:35:54Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:status:
          f:conditions: {}
          f:diagnostics: {}
          f:inventory: {}
          f:lastAppliedRevision: {}
          f:lastAttemptedRevision: {}
          f:objectCount: {}
          f:observedGeneration: {}
          f:shortRevision: {}
      manager: dhall-operator
      operation: Update
      subresource: status
      time: "2026-12-24T17:36:00Z"
    name: failed
    namespace: stored
    resourceVersion: "360"
    uid: 30001282-1f2f-4d8b-90da-503004c98878
  spec:
    adopt: false
    allowEmpty: false
    deletionPolicy: Delete
    expression: |
      { apiVersion = "v1", kind = "ConfigMap", metadata.name = "failed", data.value = Natural/show "2" }
    interval: 5m
    mode: Apply
    prune: true
    serviceAccountName: default
    suspend: false
    timeout: 5m
    wait: false
  status:
    conditions:
    - lastTransitionTime: "2026-12-24T17:36:00Z"
      message: |-
        spec.expression:1:94: TypeError: this argument has the wrong type
          1 | { apiVersion = "v1", kind = "ConfigMap", metadata.name = "failed", data.value = Natural/show "2" }
            |                                                                                              ^^^
          path:     data.value
          expected: Natural
          found:    Text
          hint:     write `2`
      observedGeneration: 2
      reason: TypeError
      status: "False"
      type: Ready
    - lastTransitionTime: "2026-12-24T17:36:00Z"
      message: 'spec.expression:1:94: TypeError: this argument has the wrong type'
      observedGeneration: 2
      reason: TypeError
      status: "True"
      type: Stalled
    diagnostics:
    - column: 94
      expected: Natural
      file: spec.expression
      found: Text
      hint: write `2`
      line: 1
      message: this argument has the wrong type
      path: data.value
      reason: TypeError
    inventory:
    - group: ""
      kind: ConfigMap
      name: failed
      namespace: stored
      version: v1
    - group: ""
      kind: ConfigMap
      name: failed-dropped
      namespace: stored
      version: v1
    lastAppliedRevision: sha256:364f4f99639df04eff4c24518b05179932946a3ee70bd093767347eeed742845
    lastAttemptedRevision: sha256:364f4f99639df04eff4c24518b05179932946a3ee70bd093767347eeed742845
    objectCount: 2
    observedGeneration: 2
    shortRevision: 364f4f99639d
- apiVersion: dhall-operator.dev/v1alpha1
  kind: DhallConfig
  metadata:
    creationTimestamp: "2026-12-24T17:35:53Z"
    finalizers:
    - dhall-operator.dev/finalizer
    generation: 1
    managedFields:
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:spec:
          f:env: {}
          f:expression: {}
          f:files:
            f:lib/settings.dhall: {}
      manager: kubectl
      operation: Apply
      time: "2026-12-24T17:35:53Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:metadata:
          f:finalizers:
            .: {}
            v:"dhall-operator.dev/finalizer": {}
      manager: dhall-operator
      operation: Update
      time: "2026-12-24T17:35:54Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:status:
          f:conditions: {}
          f:inventory: {}
          f:lastAppliedRevision: {}
          f:lastAttemptedRevision: {}
          f:objectCount: {}
          f:observedGeneration: {}
          f:shortRevision: {}
      manager: dhall-operator
      operation: Update
      subresource: status
      time: "2026-12-24T17:35:55Z"
    name: files
    namespace: stored
    resourceVersion: "323"
    uid: c82e2cd5-45e8-49e8-8d70-9235d6d82187
  spec:
    adopt: false
    allowEmpty: false
    deletionPolicy: Delete
    env:
    - name: WORKERS
      value: "3"
    - name: REGION
      valueFrom:
        configMapKeyRef:
          key: region
          name: sources
    expression: |
      ./lib/settings.dhall env:WORKERS (env:REGION as Text)
    files:
      lib/settings.dhall: |
        \(workers : Natural) -> \(region : Text) ->
          { apiVersion = "v1", kind = "ConfigMap", metadata.name = "files"
          , data = { workers = Natural/show workers, region }
          }
    interval: 5m
    mode: Apply
    prune: true
    serviceAccountName: default
    suspend: false
    timeout: 5m
    wait: false
  status:
    conditions:
    - lastTransitionTime: "2026-12-24T17:35:55Z"
      message: Applied 1 object at sha256:e6b9eaddf15bc637b5b834e960bbbb725c15d5626a10c6533b631acfa78c8c68
      observedGeneration: 1
      reason: Applied
      status: "True"
      type: Ready
    inventory:
    - group: ""
      kind: ConfigMap
      name: files
      namespace: stored
      version: v1
    lastAppliedRevision: sha256:e6b9eaddf15bc637b5b834e960bbbb725c15d5626a10c6533b631acfa78c8c68
    lastAttemptedRevision: sha256:e6b9eaddf15bc637b5b834e960bbbb725c15d5626a10c6533b631acfa78c8c68
    objectCount: 1
    observedGeneration: 1
    shortRevision: e6b9eaddf15b
- apiVersion: dhall-operator.dev/v1alpha1
  kind: DhallConfig
  metadata:
    creationTimestamp: "2026-12-24T17:35:53Z"
    finalizers:
    - dhall-operator.dev/finalizer
    generation: 1
    managedFields:
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:spec:
          f:dependsOn: {}
          f:expression: {}
          f:wait: {}
      manager: kubectl
      operation: Apply
      time: "2026-12-24T17:35:53Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:metadata:
          f:finalizers:
            .: {}
            v:"dhall-operator.dev/finalizer": {}
      manager: dhall-operator
      operation: Update
      time: "2026-12-24T17:35:55Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:status:
          f:conditions: {}
          f:inventory: {}
          f:lastAppliedRevision: {}
          f:lastAttemptedRevision: {}
          f:objectCount: {}
          f:observedGeneration: {}
          f:shortRevision: {}
      manager: dhall-operator
      operation: Update
      subresource: status
      time: "2026-12-24T17:35:55Z"
    name: healthy
    namespace: stored
    resourceVersion: "343"
    uid: 591d7167-7619-4a8d-b2a7-bb3b169d6bfd
  spec:
    adopt: false
    allowEmpty: false
    deletionPolicy: Delete
    dependsOn:
    - name: inline
    expression: |
      { apiVersion = "v1", kind = "ConfigMap", metadata.name = "healthy", data.value = "1" }
    interval: 5m
    mode: Apply
    prune: true
    serviceAccountName: default
    suspend: false
    timeout: 5m
    wait: true
  status:
    conditions:
    - lastTransitionTime: "2026-12-24T17:35:55Z"
      message: Applied 1 object at sha256:98deb5d874b68fcfb3ebdcafed147c43bc77c562c55fe7ad68e11a6391bcf17e
      observedGeneration: 1
      reason: Applied
      status: "True"
      type: Ready
    inventory:
    - group: ""
      kind: ConfigMap
      name: healthy
      namespace: stored
      version: v1
    lastAppliedRevision: sha256:98deb5d874b68fcfb3ebdcafed147c43bc77c562c55fe7ad68e11a6391bcf17e
    lastAttemptedRevision: sha256:98deb5d874b68fcfb3ebdcafed147c43bc77c562c55fe7ad68e11a6391bcf17e
    objectCount: 1
    observedGeneration: 1
    shortRevision: 98deb5d874b6
- apiVersion: dhall-operator.dev/v1alpha1
  kind: DhallConfig
  metadata:
    creationTimestamp: "2026-12-24T17:35:53Z"
    finalizers:
    - dhall-operator.dev/finalizer
    generation: 1
    managedFields:
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:spec:
          f:expression: {}
          f:ignore: {}
      manager: kubectl
      operation: Apply
      time: "2026-12-24T17:35:53Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:metadata:
          f:finalizers:
            .: {}
            v:"dhall-operator.dev/finalizer": {}
      manager: dhall-operator
      operation: Update
      time: "2026-12-24T17:35:54Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:status:
          f:conditions: {}
          f:inventory: {}
          f:lastAppliedRevision: {}
          f:lastAttemptedRevision: {}
          f:objectCount: {}
          f:observedGeneration: {}
          f:shortRevision: {}
      manager: dhall-operator
      operation: Update
      subresource: status
      time: "2026-12-24T17:35:54Z"
    name: ignoring
    namespace: stored
    resourceVersion: "278"
    uid: 3d811414-452d-466e-9d1b-165d618db3fc
  spec:
    adopt: false
    allowEmpty: false
    deletionPolicy: Delete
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
    ignore:
    - paths:
      - /spec/replicas
      target:
        kind: Deployment
    interval: 5m
    mode: Apply
    prune: true
    serviceAccountName: default
    suspend: false
    timeout: 5m
    wait: false
  status:
    conditions:
    - lastTransitionTime: "2026-12-24T17:35:54Z"
      message: Applied 1 object at sha256:b9a235ca850a54f46aaf8233254ecd8cc84221b1f619af1e5e10fd1dcfe29deb
      observedGeneration: 1
      reason: Applied
      status: "True"
      type: Ready
    inventory:
    - group: apps
      kind: Deployment
      name: scaled
      namespace: stored
      version: v1
    lastAppliedRevision: sha256:b9a235ca850a54f46aaf8233254ecd8cc84221b1f619af1e5e10fd1dcfe29deb
    lastAttemptedRevision: sha256:b9a235ca850a54f46aaf8233254ecd8cc84221b1f619af1e5e10fd1dcfe29deb
    objectCount: 1
    observedGeneration: 1
    shortRevision: b9a235ca850a
- apiVersion: dhall-operator.dev/v1alpha1
  kind: DhallConfig
  metadata:
    creationTimestamp: "2026-12-24T17:35:54Z"
    finalizers:
    - dhall-operator.dev/finalizer
    generation: 1
    managedFields:
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:spec:
          f:expression: {}
          f:files:
            f:imports.dhall: {}
      manager: kubectl
      operation: Apply
      time: "2026-12-24T17:35:54Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:metadata:
          f:finalizers:
            .: {}
            v:"dhall-operator.dev/finalizer": {}
      manager: dhall-operator
      operation: Update
      time: "2026-12-24T17:35:55Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:status:
          f:conditions: {}
          f:inventory: {}
          f:lastAppliedRevision: {}
          f:lastAttemptedRevision: {}
          f:objectCount: {}
          f:observedGeneration: {}
          f:shortRevision: {}
      manager: dhall-operator
      operation: Update
      subresource: status
      time: "2026-12-24T17:35:55Z"
    name: imports
    namespace: stored
    resourceVersion: "342"
    uid: e8238975-11d2-4761-80ff-1c33529f7699
  spec:
    adopt: false
    allowEmpty: false
    deletionPolicy: Delete
    expression: ./imports.dhall
    files:
      imports.dhall: |
        let objects =
              https://packages.example/objects.dhall
                sha256:b5b8038d9a0518e923d0d214361603541f0bcf939919ce0d1ec6e56491c13bae

        -- The query makes this one private, so the operator caches it for one namespace only.
        let team =
              https://packages.example/team.dhall?for=shop
                sha256:b7c66a1407923c68c7afc2206ef2f1f42585c4c9ee01d1f1bd6f04268ad5ac12

        in  objects.configMap "imported" team (objects.Size.Large 4)
    interval: 5m
    mode: Apply
    prune: true
    serviceAccountName: default
    suspend: false
    timeout: 5m
    wait: false
  status:
    conditions:
    - lastTransitionTime: "2026-12-24T17:35:55Z"
      message: Applied 1 object at sha256:0694227852418fc3343a25bdbe2300151a4c9368b6902b1a6e2f45dbc2345fac
      observedGeneration: 1
      reason: Applied
      status: "True"
      type: Ready
    inventory:
    - group: ""
      kind: ConfigMap
      name: imported
      namespace: stored
      version: v1
    lastAppliedRevision: sha256:0694227852418fc3343a25bdbe2300151a4c9368b6902b1a6e2f45dbc2345fac
    lastAttemptedRevision: sha256:0694227852418fc3343a25bdbe2300151a4c9368b6902b1a6e2f45dbc2345fac
    objectCount: 1
    observedGeneration: 1
    shortRevision: "069422785241"
- apiVersion: dhall-operator.dev/v1alpha1
  kind: DhallConfig
  metadata:
    creationTimestamp: "2026-12-24T17:35:53Z"
    finalizers:
    - dhall-operator.dev/finalizer
    generation: 1
    managedFields:
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:spec:
          f:expression: {}
      manager: kubectl
      operation: Apply
      time: "2026-12-24T17:35:53Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:metadata:
          f:finalizers:
            .: {}
            v:"dhall-operator.dev/finalizer": {}
      manager: dhall-operator
      operation: Update
      time: "2026-12-24T17:35:54Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:status:
          f:conditions: {}
          f:inventory: {}
          f:lastAppliedRevision: {}
          f:lastAttemptedRevision: {}
          f:objectCount: {}
          f:observedGeneration: {}
          f:shortRevision: {}
      manager: dhall-operator
      operation: Update
      subresource: status
      time: "2026-12-24T17:35:55Z"
    name: inline
    namespace: stored
    resourceVersion: "327"
    uid: 36028fd5-64e4-47c9-805b-8f3e1ffce5d3
  spec:
    adopt: false
    allowEmpty: false
    deletionPolicy: Delete
    expression: |
      { settings = { apiVersion = "v1", kind = "ConfigMap", metadata.name = "inline", data.value = "1" }
      , service =
        { apiVersion = "v1"
        , kind = "Service"
        , metadata.name = "inline"
        , spec = { clusterIP = "None", ports = [ { port = 80 } ] }
        }
      }
    interval: 5m
    mode: Apply
    prune: true
    serviceAccountName: default
    suspend: false
    timeout: 5m
    wait: false
  status:
    conditions:
    - lastTransitionTime: "2026-12-24T17:35:55Z"
      message: Applied 2 objects at sha256:28b759b86798a4f527c18d0fc7765934ee71585d5b13658433f944601d7f6da7
      observedGeneration: 1
      reason: Applied
      status: "True"
      type: Ready
    inventory:
    - group: ""
      kind: ConfigMap
      name: inline
      namespace: stored
      version: v1
    - group: ""
      kind: Service
      name: inline
      namespace: stored
      version: v1
    lastAppliedRevision: sha256:28b759b86798a4f527c18d0fc7765934ee71585d5b13658433f944601d7f6da7
    lastAttemptedRevision: sha256:28b759b86798a4f527c18d0fc7765934ee71585d5b13658433f944601d7f6da7
    objectCount: 2
    observedGeneration: 1
    shortRevision: 28b759b86798
- apiVersion: dhall-operator.dev/v1alpha1
  kind: DhallConfig
  metadata:
    creationTimestamp: "2026-12-24T17:35:53Z"
    finalizers:
    - dhall-operator.dev/finalizer
    generation: 2
    managedFields:
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:spec:
          f:expression: {}
          f:mode: {}
      manager: kubectl
      operation: Apply
      time: "2026-12-24T17:36:00Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:metadata:
          f:finalizers:
            .: {}
            v:"dhall-operator.dev/finalizer": {}
      manager: dhall-operator
      operation: Update
      time: "2026-12-24T17:35:54Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:status:
          f:conditions: {}
          f:inventory: {}
          f:lastAppliedRevision: {}
          f:lastAttemptedRevision: {}
          f:objectCount: {}
          f:observedGeneration: {}
          f:plan: {}
          f:shortRevision: {}
      manager: dhall-operator
      operation: Update
      subresource: status
      time: "2026-12-24T17:36:00Z"
    name: planned
    namespace: stored
    resourceVersion: "359"
    uid: 35d39402-70e6-4701-8498-f8cababfc944
  spec:
    adopt: false
    allowEmpty: false
    deletionPolicy: Delete
    expression: |
      { changed = { apiVersion = "v1", kind = "ConfigMap", metadata.name = "planned", data.value = "2" }
      , added = { apiVersion = "v1", kind = "ConfigMap", metadata.name = "planned-added", data.value = "1" }
      }
    interval: 5m
    mode: Plan
    prune: true
    serviceAccountName: default
    suspend: false
    timeout: 5m
    wait: false
  status:
    conditions:
    - lastTransitionTime: "2026-12-24T17:35:55Z"
      message: Applying would create 1, update 1, prune 1
      observedGeneration: 2
      reason: Planned
      status: "True"
      type: Ready
    inventory:
    - group: ""
      kind: ConfigMap
      name: planned
      namespace: stored
      version: v1
    - group: ""
      kind: ConfigMap
      name: planned-dropped
      namespace: stored
      version: v1
    lastAppliedRevision: sha256:d100a62e6ee535d00828f6b07a4ff0f6bcf5e7f2255bf9851e43c99d0db6f14f
    lastAttemptedRevision: sha256:553f0f6d968e38d41a82a00624192719b0a21b88b9ed46c46d7b6cca824976fc
    objectCount: 2
    observedGeneration: 2
    plan:
    - action: Prune
      group: ""
      kind: ConfigMap
      name: planned-dropped
      namespace: stored
    - action: Create
      group: ""
      kind: ConfigMap
      name: planned-added
      namespace: stored
    - action: Update
      fields:
      - data.value
      group: ""
      kind: ConfigMap
      name: planned
      namespace: stored
    shortRevision: d100a62e6ee5
- apiVersion: dhall-operator.dev/v1alpha1
  kind: DhallConfig
  metadata:
    creationTimestamp: "2026-12-24T17:35:53Z"
    finalizers:
    - dhall-operator.dev/finalizer
    generation: 2
    managedFields:
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:spec:
          f:expression: {}
      manager: kubectl
      operation: Apply
      time: "2026-12-24T17:36:00Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:metadata:
          f:finalizers:
            .: {}
            v:"dhall-operator.dev/finalizer": {}
      manager: dhall-operator
      operation: Update
      time: "2026-12-24T17:35:54Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:status:
          f:conditions: {}
          f:inventory: {}
          f:lastAppliedRevision: {}
          f:lastAttemptedRevision: {}
          f:objectCount: {}
          f:observedGeneration: {}
          f:shortRevision: {}
      manager: dhall-operator
      operation: Update
      subresource: status
      time: "2026-12-24T17:36:00Z"
    name: releasing
    namespace: stored
    resourceVersion: "364"
    uid: cbe01057-3b62-4b5c-8457-98244d9bd279
  spec:
    adopt: false
    allowEmpty: false
    deletionPolicy: Delete
    expression: |
      { apiVersion = "v1", kind = "ConfigMap", metadata.name = "releasing", data.value = "1" }
    interval: 5m
    mode: Apply
    prune: true
    serviceAccountName: default
    suspend: false
    timeout: 5m
    wait: false
  status:
    conditions:
    - lastTransitionTime: "2026-12-24T17:35:55Z"
      message: Applied 1 object at sha256:d5202cbe0ed82261391cc0e5c99ca4ee66004977ea150d8004e9f1a30e286b3c
      observedGeneration: 2
      reason: Applied
      status: "True"
      type: Ready
    inventory:
    - group: ""
      kind: ConfigMap
      name: releasing
      namespace: stored
      version: v1
    lastAppliedRevision: sha256:d5202cbe0ed82261391cc0e5c99ca4ee66004977ea150d8004e9f1a30e286b3c
    lastAttemptedRevision: sha256:d5202cbe0ed82261391cc0e5c99ca4ee66004977ea150d8004e9f1a30e286b3c
    objectCount: 1
    observedGeneration: 2
    shortRevision: d5202cbe0ed8
- apiVersion: dhall-operator.dev/v1alpha1
  kind: DhallConfig
  metadata:
    creationTimestamp: "2026-12-24T17:35:53Z"
    finalizers:
    - dhall-operator.dev/finalizer
    generation: 1
    managedFields:
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:spec:
          f:env: {}
          f:expression: {}
      manager: kubectl
      operation: Apply
      time: "2026-12-24T17:35:53Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:metadata:
          f:finalizers:
            .: {}
            v:"dhall-operator.dev/finalizer": {}
      manager: dhall-operator
      operation: Update
      time: "2026-12-24T17:35:54Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:status:
          f:conditions: {}
          f:inventory: {}
          f:lastAppliedRevision: {}
          f:lastAttemptedRevision: {}
          f:objectCount: {}
          f:observedGeneration: {}
          f:shortRevision: {}
      manager: dhall-operator
      operation: Update
      subresource: status
      time: "2026-12-24T17:35:54Z"
    name: secret-env
    namespace: stored
    resourceVersion: "303"
    uid: a4f69b0e-8ad4-445e-8fae-3f02259c3682
  spec:
    adopt: false
    allowEmpty: false
    deletionPolicy: Delete
    env:
    - name: TOKEN
      valueFrom:
        secretKeyRef:
          key: token
          name: login
    expression: |
      { apiVersion = "v1", kind = "Secret", metadata.name = "derived", stringData.token = env:TOKEN as Text }
    interval: 5m
    mode: Apply
    prune: true
    serviceAccountName: default
    suspend: false
    timeout: 5m
    wait: false
  status:
    conditions:
    - lastTransitionTime: "2026-12-24T17:35:54Z"
      message: Applied 1 object at sha256:0ca3bc208cea4b88dedd25550d779035c89c54995c58b5b05d0527a8102d4180
      observedGeneration: 1
      reason: Applied
      status: "True"
      type: Ready
    inventory:
    - group: ""
      kind: Secret
      name: derived
      namespace: stored
      version: v1
    lastAppliedRevision: sha256:0ca3bc208cea4b88dedd25550d779035c89c54995c58b5b05d0527a8102d4180
    lastAttemptedRevision: sha256:0ca3bc208cea4b88dedd25550d779035c89c54995c58b5b05d0527a8102d4180
    objectCount: 1
    observedGeneration: 1
    shortRevision: 0ca3bc208cea
- apiVersion: dhall-operator.dev/v1alpha1
  kind: DhallConfig
  metadata:
    creationTimestamp: "2026-12-24T17:35:53Z"
    finalizers:
    - dhall-operator.dev/finalizer
    generation: 1
    managedFields:
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:spec:
          f:expression: {}
          f:source:
            f:configMap:
              f:name: {}
      manager: kubectl
      operation: Apply
      time: "2026-12-24T17:35:53Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:metadata:
          f:finalizers:
            .: {}
            v:"dhall-operator.dev/finalizer": {}
      manager: dhall-operator
      operation: Update
      time: "2026-12-24T17:35:54Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:status:
          f:conditions: {}
          f:inventory: {}
          f:lastAppliedRevision: {}
          f:lastAttemptedRevision: {}
          f:objectCount: {}
          f:observedGeneration: {}
          f:shortRevision: {}
          f:sourceRevision: {}
      manager: dhall-operator
      operation: Update
      subresource: status
      time: "2026-12-24T17:35:54Z"
    name: source
    namespace: stored
    resourceVersion: "276"
    uid: b71b1a66-9851-4fb8-8550-5bf58ebe2e06
  spec:
    adopt: false
    allowEmpty: false
    deletionPolicy: Delete
    expression: |
      ./app.dhall
    interval: 5m
    mode: Apply
    prune: true
    serviceAccountName: default
    source:
      configMap:
        name: sources
    suspend: false
    timeout: 5m
    wait: false
  status:
    conditions:
    - lastTransitionTime: "2026-12-24T17:35:54Z"
      message: Applied 1 object at sha256:e3eb62b4123418b55c0e2f82dbaf85fa7856fbc31a897af9d7051b8712be49e5
      observedGeneration: 1
      reason: Applied
      status: "True"
      type: Ready
    inventory:
    - group: ""
      kind: ConfigMap
      name: from-source
      namespace: stored
      version: v1
    lastAppliedRevision: sha256:e3eb62b4123418b55c0e2f82dbaf85fa7856fbc31a897af9d7051b8712be49e5
    lastAttemptedRevision: sha256:e3eb62b4123418b55c0e2f82dbaf85fa7856fbc31a897af9d7051b8712be49e5
    objectCount: 1
    observedGeneration: 1
    shortRevision: e3eb62b41234
    sourceRevision: sha256:f1e9180ea17a4d7b7ed7dabb552ee7fc622dd1297616045d578645da9cf58f64
- apiVersion: dhall-operator.dev/v1alpha1
  kind: DhallConfig
  metadata:
    creationTimestamp: "2026-12-24T17:35:53Z"
    finalizers:
    - dhall-operator.dev/finalizer
    generation: 2
    managedFields:
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:spec:
          f:expression: {}
          f:suspend: {}
      manager: kubectl
      operation: Apply
      time: "2026-12-24T17:36:00Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:metadata:
          f:finalizers:
            .: {}
            v:"dhall-operator.dev/finalizer": {}
      manager: dhall-operator
      operation: Update
      time: "2026-12-24T17:35:54Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:status:
          f:conditions: {}
          f:inventory: {}
          f:lastAppliedRevision: {}
          f:lastAttemptedRevision: {}
          f:objectCount: {}
          f:observedGeneration: {}
          f:shortRevision: {}
      manager: dhall-operator
      operation: Update
      subresource: status
      time: "2026-12-24T17:36:00Z"
    name: suspended
    namespace: stored
    resourceVersion: "355"
    uid: f15be622-4977-47b5-acb2-f7a3e3458fb6
  spec:
    adopt: false
    allowEmpty: false
    deletionPolicy: Delete
    expression: |
      { apiVersion = "v1", kind = "ConfigMap", metadata.name = "suspended", data.value = "2" }
    interval: 5m
    mode: Apply
    prune: true
    serviceAccountName: default
    suspend: true
    timeout: 5m
    wait: false
  status:
    conditions:
    - lastTransitionTime: "2026-12-24T17:36:00Z"
      message: spec.suspend is set
      observedGeneration: 2
      reason: Suspended
      status: "False"
      type: Ready
    inventory:
    - group: ""
      kind: ConfigMap
      name: suspended
      namespace: stored
      version: v1
    lastAppliedRevision: sha256:e270dc405883afbb224db1284c8ea4712c1d4daf936de4139b48319a1ea375a0
    lastAttemptedRevision: sha256:e270dc405883afbb224db1284c8ea4712c1d4daf936de4139b48319a1ea375a0
    objectCount: 1
    observedGeneration: 2
    shortRevision: e270dc405883
- apiVersion: dhall-operator.dev/v1alpha1
  kind: DhallConfig
  metadata:
    creationTimestamp: "2026-12-24T17:35:53Z"
    finalizers:
    - dhall-operator.dev/finalizer
    generation: 1
    managedFields:
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:spec:
          f:expression: {}
          f:timeout: {}
          f:wait: {}
      manager: kubectl
      operation: Apply
      time: "2026-12-24T17:35:53Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:metadata:
          f:finalizers:
            .: {}
            v:"dhall-operator.dev/finalizer": {}
      manager: dhall-operator
      operation: Update
      time: "2026-12-24T17:35:54Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:status:
          f:conditions: {}
          f:diagnostics: {}
          f:inventory: {}
          f:lastAppliedRevision: {}
          f:lastAttemptedRevision: {}
          f:objectCount: {}
          f:observedGeneration: {}
          f:shortRevision: {}
      manager: dhall-operator
      operation: Update
      subresource: status
      time: "2026-12-24T17:35:59Z"
    name: unhealthy
    namespace: stored
    resourceVersion: "348"
    uid: 405471e7-b761-4e2d-8adf-9929f3057b9e
  spec:
    adopt: false
    allowEmpty: false
    deletionPolicy: Delete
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
    interval: 5m
    mode: Apply
    prune: true
    serviceAccountName: default
    suspend: false
    timeout: 5s
    wait: true
  status:
    conditions:
    - lastTransitionTime: "2026-12-24T17:35:54Z"
      message: 'not healthy after 5s: Deployment.apps stored/unhealthy: its controller
        has not seen it yet'
      observedGeneration: 1
      reason: Unhealthy
      status: "False"
      type: Ready
    - lastTransitionTime: "2026-12-24T17:35:54Z"
      message: 'not healthy after 5s: Deployment.apps stored/unhealthy: its controller
        has not seen it yet'
      observedGeneration: 1
      reason: Unhealthy
      status: "True"
      type: Reconciling
    diagnostics:
    - message: 'not healthy after 5s: Deployment.apps stored/unhealthy: its controller
        has not seen it yet'
      reason: Unhealthy
    inventory:
    - group: apps
      kind: Deployment
      name: unhealthy
      namespace: stored
      version: v1
    lastAppliedRevision: sha256:4674ba607e9a4ff9b48b666602ddc9a6bc3f3e309768e16f3201f662c6888234
    lastAttemptedRevision: sha256:4674ba607e9a4ff9b48b666602ddc9a6bc3f3e309768e16f3201f662c6888234
    objectCount: 1
    observedGeneration: 1
    shortRevision: 4674ba607e9a
- apiVersion: dhall-operator.dev/v1alpha1
  kind: DhallConfig
  metadata:
    creationTimestamp: "2026-12-24T17:35:53Z"
    finalizers:
    - dhall-operator.dev/finalizer
    generation: 2
    managedFields:
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:spec:
          f:expression: {}
          f:prune: {}
      manager: kubectl
      operation: Apply
      time: "2026-12-24T17:36:00Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:metadata:
          f:finalizers:
            .: {}
            v:"dhall-operator.dev/finalizer": {}
      manager: dhall-operator
      operation: Update
      time: "2026-12-24T17:35:54Z"
    - apiVersion: dhall-operator.dev/v1alpha1
      fieldsType: FieldsV1
      fieldsV1:
        f:status:
          f:conditions: {}
          f:inventory: {}
          f:lastAppliedRevision: {}
          f:lastAttemptedRevision: {}
          f:objectCount: {}
          f:observedGeneration: {}
          f:shortRevision: {}
      manager: dhall-operator
      operation: Update
      subresource: status
      time: "2026-12-24T17:36:00Z"
    name: unpruned
    namespace: stored
    resourceVersion: "358"
    uid: 6e311c57-2d8b-46cb-9073-981bfa62f055
  spec:
    adopt: false
    allowEmpty: false
    deletionPolicy: Delete
    expression: |
      { apiVersion = "v1", kind = "ConfigMap", metadata.name = "unpruned", data.value = "1" }
    interval: 5m
    mode: Apply
    prune: false
    serviceAccountName: default
    suspend: false
    timeout: 5m
    wait: false
  status:
    conditions:
    - lastTransitionTime: "2026-12-24T17:35:55Z"
      message: Applied 1 object at sha256:761cdd96211d081bab541ce408035d98faaeb4ac4261f3ad26aeb733a6558f3e
      observedGeneration: 2
      reason: Applied
      status: "True"
      type: Ready
    inventory:
    - group: ""
      kind: ConfigMap
      name: unpruned
      namespace: stored
      version: v1
    - group: ""
      kind: ConfigMap
      name: unpruned-dropped
      namespace: stored
      version: v1
    lastAppliedRevision: sha256:761cdd96211d081bab541ce408035d98faaeb4ac4261f3ad26aeb733a6558f3e
    lastAttemptedRevision: sha256:761cdd96211d081bab541ce408035d98faaeb4ac4261f3ad26aeb733a6558f3e
    objectCount: 2
    observedGeneration: 2
    shortRevision: 761cdd96211d
kind: List
metadata:
  resourceVersion: ""
