-- Written by `dhallctl schemas`, which will overwrite edits.
let JSON = ./JSON.dhall

let Untyped = ./Untyped.dhall

let encode = ./encode.dhall

let Values = ./Values.dhall

let NatOrString = < Nat : Natural | String : Text >

let IntOrString = < Int : Integer | String : Text >

let entries/Values/extraEnv =
      \(set : Values.extraEnv.Type) ->
          encode.field Text JSON.string "name" set.name
        # encode.field Text JSON.string "value" set.value
        # Untyped.entries set.untyped

let entries/Values/image =
      \(set : Values.image.Type) ->
          encode.field
            Values.image.pullPolicy
            ( \(choice : Values.image.pullPolicy) ->
                JSON.string (showConstructor choice)
            )
            "pullPolicy"
            set.pullPolicy
        # encode.field Text JSON.string "repository" set.repository
        # encode.field Text JSON.string "tag" set.tag
        # Untyped.entries set.untyped

let entries/Values/podSecurityContext =
      \(set : Values.podSecurityContext.Type) ->
          encode.field Natural JSON.natural "fsGroup" set.fsGroup
        # Untyped.entries set.untyped

let entries/Values/resources =
      \(set : Values.resources.Type) ->
          encode.field
            (List { mapKey : Text, mapValue : Text })
            (encode.map Text JSON.string)
            "limits"
            set.limits
        # encode.field
            (List { mapKey : Text, mapValue : Text })
            (encode.map Text JSON.string)
            "requests"
            set.requests
        # Untyped.entries set.untyped

let entries/Values/service =
      \(set : Values.service.Type) ->
          encode.field Natural JSON.natural "port" set.port
        # Untyped.entries set.untyped

let entries/Values =
      \(set : Values.Type) ->
          encode.field
            (List Values.extraEnv.Type)
            ( encode.list
                Values.extraEnv.Type
                (encode.record Values.extraEnv.Type entries/Values/extraEnv)
            )
            "extraEnv"
            set.extraEnv
        # encode.section
            Values.image.Type
            entries/Values/image
            "image"
            set.image
        # encode.field
            (List { mapKey : Text, mapValue : Text })
            (encode.map Text JSON.string)
            "podAnnotations"
            set.podAnnotations
        # encode.section
            Values.podSecurityContext.Type
            entries/Values/podSecurityContext
            "podSecurityContext"
            set.podSecurityContext
        # encode.field Natural JSON.natural "replicaCount" set.replicaCount
        # encode.section
            Values.resources.Type
            entries/Values/resources
            "resources"
            set.resources
        # encode.section
            Values.service.Type
            entries/Values/service
            "service"
            set.service
        # Untyped.entries set.untyped

in  encode.record Values.Type entries/Values
