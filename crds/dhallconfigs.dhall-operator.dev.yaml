# Generated from dev.dhalloperator.operator.api. To update it, run: make crds
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  name: dhallconfigs.dhall-operator.dev
spec:
  group: dhall-operator.dev
  names:
    kind: DhallConfig
    plural: dhallconfigs
    shortNames:
    - dhall
    singular: dhallconfig
  scope: Namespaced
  versions:
  - name: v1alpha1
    schema:
      openAPIV3Schema:
        properties:
          spec:
            properties:
              adopt:
                default: false
                description: Take over existing objects that no DhallConfig owns.
                type: boolean
              allowEmpty:
                default: false
                description: "Accept a value with no objects, and so prune everything."
                type: boolean
              decryption:
                description: The keys for documents of Manifests that SOPS has encrypted.
                properties:
                  provider:
                    description: What encrypted the documents.
                    enum:
                    - sops
                    type: string
                  secretRef:
                    description: "A Secret that holds age keys, in entries whose names end in .agekey."
                    properties:
                      name:
                        description: "The object's name, in the config's namespace."
                        maxLength: 253
                        pattern: "^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$"
                        type: string
                    required:
                    - name
                    type: object
                required:
                - provider
                - secretRef
                type: object
              deletionPolicy:
                default: Delete
                description: "What deleting this config does to its objects: Delete them, or Orphan them."
                enum:
                - Delete
                - Orphan
                type: string
              dependsOn:
                description: DhallConfigs in this namespace that must be Ready first.
                items:
                  properties:
                    name:
                      description: "The object's name, in the config's namespace."
                      maxLength: 253
                      pattern: "^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$"
                      type: string
                  required:
                  - name
                  type: object
                maxItems: 100
                type: array
              env:
                description: "All that env: imports can see. Of equal names the last counts."
                items:
                  properties:
                    name:
                      description: "The name, as in env:NAME."
                      minLength: 1
                      type: string
                    value:
                      description: "The value: Dhall for env:NAME, any text for env:NAME as Text. By default, empty."
                      type: string
                    valueFrom:
                      description: Reads the value from an object. A change to it renders again.
                      properties:
                        configMapKeyRef:
                          description: A key of a ConfigMap.
                          properties:
                            key:
                              description: The key.
                              maxLength: 253
                              minLength: 1
                              type: string
                            name:
                              description: "The object's name, in the config's namespace."
                              maxLength: 253
                              pattern: "^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$"
                              type: string
                            optional:
                              description: Leave the variable unset if the object or the key is absent.
                              type: boolean
                          required:
                          - key
                          - name
                          type: object
                        secretKeyRef:
                          description: A key of a Secret. Its value is kept out of every report.
                          properties:
                            key:
                              description: The key.
                              maxLength: 253
                              minLength: 1
                              type: string
                            name:
                              description: "The object's name, in the config's namespace."
                              maxLength: 253
                              pattern: "^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$"
                              type: string
                            optional:
                              description: Leave the variable unset if the object or the key is absent.
                              type: boolean
                          required:
                          - key
                          - name
                          type: object
                      type: object
                      x-kubernetes-validations:
                      - message: set exactly one of configMapKeyRef and secretKeyRef
                        rule: has(self.configMapKeyRef) != has(self.secretKeyRef)
                  required:
                  - name
                  type: object
                  x-kubernetes-validations:
                  - message: set at most one of value and valueFrom
                    rule: '!(has(self.value) && has(self.valueFrom))'
                maxItems: 1000
                type: array
              expression:
                description: "The Dhall expression, read as if typed in source.directory. Its value is one object, or any nesting of records, lists, unions and Optionals of objects."
                minLength: 1
                type: string
              files:
                additionalProperties:
                  type: string
                description: "Inline files by relative path, laid over the source. The expression imports them as ./path."
                type: object
                nullable: true
              healthCheckExprs:
                description: "Rules in CEL that say when objects are healthy, for wait and for waves."
                items:
                  properties:
                    apiVersion:
                      description: The objects' group and version. Only the group is compared.
                      maxLength: 317
                      minLength: 1
                      type: string
                    current:
                      description: True once the object is healthy. It is evaluated last.
                      maxLength: 10000
                      minLength: 1
                      type: string
                    failed:
                      description: True if the object has failed.
                      maxLength: 10000
                      type: string
                    inProgress:
                      description: True while the object is on its way. It is evaluated first.
                      maxLength: 10000
                      type: string
                    kind:
                      description: "The objects' kind. By default, all of the group."
                      maxLength: 63
                      type: string
                  required:
                  - apiVersion
                  - current
                  type: object
                maxItems: 100
                type: array
              ignore:
                description: Fields that are set on creation and then left to others.
                items:
                  properties:
                    paths:
                      description: "JSON Pointers, such as /spec/replicas. Within a key, write / as ~1 and ~ as ~0."
                      items:
                        type: string
                        pattern: "^(/([^/~]|~[01])+)+$"
                        maxLength: 1024
                      minItems: 1
                      type: array
                    target:
                      description: "The objects that the rule is for. By default, all."
                      properties:
                        group:
                          description: The API group; the core group is "".
                          type: string
                        kind:
                          description: The kind.
                          type: string
                        name:
                          description: The name.
                          type: string
                        namespace:
                          description: The namespace.
                          type: string
                      type: object
                  required:
                  - paths
                  type: object
                type: array
              importHeadersSecretRef:
                description: "A Secret that holds HTTP headers for remote imports, by origin, in the form of the standard's DHALL_HEADERS: under the key headers.dhall, or as its only key."
                properties:
                  name:
                    description: "The object's name, in the config's namespace."
                    maxLength: 253
                    pattern: "^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$"
                    type: string
                required:
                - name
                type: object
              interval:
                default: 5m
                description: How often the source is polled and every object is checked. Edits and drift do not wait for it.
                maxLength: 48
                pattern: "^([0-9]{1,5}(\\.[0-9]{1,3})?(ms|s|m|h)){1,4}$"
                type: string
                x-kubernetes-validations:
                - message: must be at least 1s
                  rule: duration(self) >= duration('1s')
              mode:
                default: Apply
                description: "Apply changes the cluster. Plan writes no object, and reports in status.plan what Apply would do."
                enum:
                - Apply
                - Plan
                type: string
              prune:
                default: true
                description: Delete the objects that the expression no longer has.
                type: boolean
              serviceAccountName:
                default: default
                description: "The service account, in this namespace, with whose rights the objects are applied and pruned, and the Secrets, ConfigMaps and sources that this config names are read."
                maxLength: 253
                pattern: "^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$"
                type: string
              source:
                description: Where the other files that the expression imports come from.
                properties:
                  configMap:
                    description: "A ConfigMap in this namespace, each key of which is a file."
                    properties:
                      name:
                        description: "The object's name, in the config's namespace."
                        maxLength: 253
                        pattern: "^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$"
                        type: string
                    required:
                    - name
                    type: object
                  directory:
                    description: "The directory of the tree in which the expression is read. By default, its root."
                    maxLength: 4096
                    type: string
                  flux:
                    description: The artifact of a Flux source in this namespace.
                    properties:
                      kind:
                        description: The kind of the Flux source.
                        enum:
                        - Bucket
                        - ExternalArtifact
                        - GitRepository
                        - OCIRepository
                        type: string
                      name:
                        description: "Its name, in the config's namespace."
                        maxLength: 253
                        pattern: "^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$"
                        type: string
                    required:
                    - kind
                    - name
                    type: object
                  git:
                    description: "A Git repository, polled at spec.interval."
                    properties:
                      ref:
                        description: "What to check out. By default, the repository's default branch."
                        properties:
                          branch:
                            description: A branch to follow.
                            maxLength: 255
                            minLength: 1
                            type: string
                          commit:
                            description: A commit's whole SHA-1.
                            pattern: "^[0-9a-f]{40}$"
                            type: string
                          tag:
                            description: A tag.
                            maxLength: 255
                            minLength: 1
                            type: string
                        type: object
                        x-kubernetes-validations:
                        - message: "set at most one of branch, tag and commit"
                          rule: "[has(self.branch), has(self.tag), has(self.commit)].filter(set, set).size() <= 1"
                      secretRef:
                        description: "A Secret with credentials, under the key names that Flux uses."
                        properties:
                          name:
                            description: "The object's name, in the config's namespace."
                            maxLength: 253
                            pattern: "^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$"
                            type: string
                        required:
                        - name
                        type: object
                      url:
                        description: The repository's HTTPS or SSH address.
                        maxLength: 2048
                        minLength: 1
                        type: string
                    required:
                    - url
                    type: object
                type: object
                x-kubernetes-validations:
                - message: "set at most one of git, flux and configMap"
                  rule: "[has(self.git), has(self.flux), has(self.configMap)].filter(set, set).size() <= 1"
              suspend:
                default: false
                description: "Stop applying, pruning and repairing. The objects stay."
                type: boolean
              targetNamespace:
                description: "The namespace of namespaced objects that name none. By default, the config's own."
                maxLength: 63
                pattern: "^[a-z0-9]([-a-z0-9]*[a-z0-9])?$"
                type: string
              timeout:
                default: 5m
                description: "How long to wait for health, and for the objects to go when this config is deleted. Such as 90s or 1h30m."
                maxLength: 48
                pattern: "^([0-9]{1,5}(\\.[0-9]{1,3})?(ms|s|m|h)){1,4}$"
                type: string
                x-kubernetes-validations:
                - message: must be at least 1s
                  rule: duration(self) >= duration('1s')
              wait:
                default: false
                description: "Become Ready, and prune, only once every object is healthy."
                type: boolean
            required:
            - expression
            type: object
            description: "What to render, and how to apply it."
          status:
            properties:
              conditions:
                description: "Ready, and Reconciling or Stalled while they hold."
                items:
                  properties:
                    lastTransitionTime:
                      description: When the status last changed.
                      type: string
                    message:
                      description: "The cause, for people."
                      type: string
                    observedGeneration:
                      description: The generation of the spec that this describes.
                      type: integer
                    reason:
                      description: "The cause, in one word."
                      type: string
                    status:
                      description: "True, False or Unknown."
                      type: string
                    type:
                      description: "Ready, Reconciling or Stalled."
                      type: string
                  required:
                  - lastTransitionTime
                  - message
                  - reason
                  - status
                  - type
                  type: object
                type: array
              diagnostics:
                description: "What is wrong, and where. Empty when all is well."
                items:
                  properties:
                    column:
                      description: "The column, from 1."
                      type: integer
                    expected:
                      description: What was expected there.
                      type: string
                    file:
                      description: The file or URL that has the fault.
                      type: string
                    found:
                      description: What was found there.
                      type: string
                    hint:
                      description: A likely fix.
                      type: string
                    line:
                      description: "The line, from 1."
                      type: integer
                    message:
                      description: What is wrong.
                      type: string
                    path:
                      description: The path of the field that has the fault.
                      type: string
                    reason:
                      description: One of the reasons of Ready.
                      type: string
                    sourceLine:
                      description: "The text of that line, or of a long line the part around the fault."
                      type: string
                    sourceMarker:
                      description: Spaces and carets that underline the fault in sourceLine.
                      type: string
                  required:
                  - message
                  - reason
                  type: object
                type: array
              history:
                description: "The last ten changes that were applied, newest first."
                items:
                  properties:
                    appliedAt:
                      description: "When the first of them was written, in RFC 3339."
                      type: string
                    created:
                      description: How many objects were created.
                      type: integer
                    pruned:
                      description: How many were deleted.
                      type: integer
                    revision:
                      description: The digest of the rendered objects.
                      type: string
                    sourceRevision:
                      description: The revision of the source that they came from.
                      type: string
                    updated:
                      description: "How many were updated, adopted or recreated."
                      type: integer
                  required:
                  - appliedAt
                  - revision
                  type: object
                type: array
              holdsSecrets:
                description: "Whether a value from a Secret may stand in the objects, so that plans must hide it."
                type: boolean
              inventory:
                description: Every object that this config may have created and has not seen deleted or released.
                items:
                  properties:
                    group:
                      description: The API group; empty for the core group.
                      type: string
                    job:
                      description: The latest run of a Job that must not be repeated once it is gone.
                      properties:
                        cause:
                          description: Why it failed.
                          type: string
                        definition:
                          description: "A digest of what the Job was to do, without Secret values."
                          type: string
                        expiresAt:
                          description: "When Kubernetes may delete the failed Job, in RFC 3339. If it goes sooner, it is run again."
                          type: string
                        outcome:
                          description: "Running, Complete or Failed."
                          type: string
                      required:
                      - outcome
                      type: object
                    kind:
                      description: The kind.
                      type: string
                    name:
                      description: The name.
                      type: string
                    namespace:
                      description: The namespace; empty for a cluster-scoped object.
                      type: string
                    version:
                      description: The API version last applied.
                      type: string
                    wave:
                      description: "The wave, which orders deletion. Absent for wave 0."
                      type: integer
                  required:
                  - kind
                  - name
                  - version
                  type: object
                type: array
                x-kubernetes-list-type: atomic
              lastAppliedRevision:
                description: "The digest of the last rendered objects that were all applied, without Secret values."
                type: string
              lastAttemptedRevision:
                description: "The same digest, of the last rendered objects."
                type: string
              lastHandledReconcileAt:
                description: "The value of the reconcile-at annotation that was last acted on, once one has started with await:."
                type: string
              objectCount:
                description: "The length of the inventory, for kubectl get."
                type: integer
              observedGeneration:
                description: The generation of the spec that the conditions describe.
                type: integer
              plan:
                description: "In Plan mode, what Apply would change."
                items:
                  properties:
                    action:
                      description: "Create, Update, Adopt, Recreate, Prune or Release."
                      type: string
                    fields:
                      description: "The paths of the fields that would change, never their values."
                      items:
                        type: string
                      type: array
                    group:
                      description: The API group; empty for the core group.
                      type: string
                    kind:
                      description: The kind.
                      type: string
                    name:
                      description: The name.
                      type: string
                    namespace:
                      description: The namespace; empty for a cluster-scoped object.
                      type: string
                    untried:
                      description: Why the API server could not try this change beforehand. Absent if it did.
                      type: string
                  required:
                  - action
                  - kind
                  - name
                  type: object
                type: array
              shortRevision:
                description: "The first digits of lastAppliedRevision, for kubectl get."
                type: string
              sourceRevision:
                description: The revision of the source that was last read.
                type: string
              wave:
                description: The wave that a change has reached. Absent once all of its waves have been applied.
                type: integer
            type: object
            description: What the operator last found and did.
            default:
              observedGeneration: -1
        type: object
        description: "A Dhall expression whose value is a set of Kubernetes objects. The operator applies them, repairs drift, and prunes those that the expression no longer has."
        required:
        - spec
    served: true
    storage: true
    subresources:
      status: {}
    additionalPrinterColumns:
    - name: Ready
      type: string
      jsonPath: ".status.conditions[?(@.type==\"Ready\")].status"
    - name: Reason
      type: string
      jsonPath: ".status.conditions[?(@.type==\"Ready\")].reason"
    - name: Objects
      type: integer
      jsonPath: .status.objectCount
    - name: Revision
      type: string
      jsonPath: .status.shortRevision
    - name: Age
      type: date
      jsonPath: .metadata.creationTimestamp
    - name: Message
      type: string
      jsonPath: ".status.conditions[?(@.type==\"Ready\")].message"
      priority: 1
