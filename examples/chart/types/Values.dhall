-- Written by `dhallctl schemas`, which will overwrite edits.
let JSON = ./JSON.dhall

let Untyped = ./Untyped.dhall

let NatOrString = < Nat : Natural | String : Text >

let IntOrString = < Int : Integer | String : Text >

let Values/extraEnv =
      { Type =
          { name : Optional Text
          , untyped : Optional Untyped.Type
          , value : Optional Text
          }
      , default =
        { name = None Text, untyped = None Untyped.Type, value = None Text }
      }

let Values/image/pullPolicy = < Always | IfNotPresent | Never >

let Values/image =
      { Type =
          { -- The chart's default is "IfNotPresent".
            pullPolicy : Optional Values/image/pullPolicy
          , -- The chart's default is "nginx".
            repository : Optional Text
          , -- A tag of the repository.
            -- The chart's default is "1.27".
            tag : Optional Text
          , untyped : Optional Untyped.Type
          }
      , default =
        { pullPolicy = None Values/image/pullPolicy
        , repository = None Text
        , tag = None Text
        , untyped = None Untyped.Type
        }
      , pullPolicy = Values/image/pullPolicy
      }

let Values/podSecurityContext =
      { Type =
          { -- The chart's default is 101.
            fsGroup : Optional Natural
          , untyped : Optional Untyped.Type
          }
      , default = { fsGroup = None Natural, untyped = None Untyped.Type }
      }

let Values/resources =
      { Type =
          { limits : Optional (List { mapKey : Text, mapValue : Text })
          , requests : Optional (List { mapKey : Text, mapValue : Text })
          , untyped : Optional Untyped.Type
          }
      , default =
        { limits = None (List { mapKey : Text, mapValue : Text })
        , requests = None (List { mapKey : Text, mapValue : Text })
        , untyped = None Untyped.Type
        }
      }

let Values/service =
      { Type =
          { -- The chart's default is 80.
            port : Optional Natural
          , untyped : Optional Untyped.Type
          }
      , default = { port = None Natural, untyped = None Untyped.Type }
      }

let Values =
      { Type =
          { -- More variables for the container.
            extraEnv : Optional (List Values/extraEnv.Type)
          , image : Optional Values/image.Type
          , -- Annotations for each pod.
            --  prometheus.io/scrape: "true"
            podAnnotations : Optional (List { mapKey : Text, mapValue : Text })
          , -- Remove this where the cluster chooses the group of volumes.
            podSecurityContext : Optional Values/podSecurityContext.Type
          , -- How many pods to run.
            -- The chart's default is 1.
            replicaCount : Optional Natural
          , resources : Optional Values/resources.Type
          , service : Optional Values/service.Type
          , untyped : Optional Untyped.Type
          }
      , default =
        { extraEnv = None (List Values/extraEnv.Type)
        , image = None Values/image.Type
        , podAnnotations = None (List { mapKey : Text, mapValue : Text })
        , podSecurityContext = None Values/podSecurityContext.Type
        , replicaCount = None Natural
        , resources = None Values/resources.Type
        , service = None Values/service.Type
        , untyped = None Untyped.Type
        }
      , extraEnv = Values/extraEnv
      , image = Values/image
      , podSecurityContext = Values/podSecurityContext
      , resources = Values/resources
      , service = Values/service
      }

in  Values
