# What the API server holds a custom resource's metadata to, in the form of a CRD's schema.
type: object
required: [name]
properties:
  name:
    type: string
    maxLength: 253
    pattern: ^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$
    description: A name has lower-case letters, digits, hyphens and dots.
  namespace:
    type: string
    maxLength: 63
    pattern: ^([a-z0-9]([-a-z0-9]*[a-z0-9])?)?$
    description: A namespace has lower-case letters, digits and hyphens.
  labels:
    type: object
    additionalProperties:
      type: string
      maxLength: 63
      pattern: ^([A-Za-z0-9]([-_.A-Za-z0-9]*[A-Za-z0-9])?)?$
      description: A label's value has letters, digits, hyphens, underscores and dots.
  annotations: { type: object, additionalProperties: { type: string } }
  finalizers: { type: array, items: { type: string } }
  ownerReferences: { type: array }
  generateName: { type: string }
  # The server sets the rest, so they are in what kubectl get prints.
  creationTimestamp: {}
  deletionGracePeriodSeconds: {}
  deletionTimestamp: {}
  generation: {}
  managedFields: {}
  resourceVersion: {}
  selfLink: {}
  uid: {}
