-- Many kinds of expression in little space, so that the cache entry has many kinds of CBOR in it.
let Size = < Small | Large : Natural >

let workers = \(size : Size) -> merge { Small = 1, Large = \(n : Natural) -> n * 2 } size

let configMap =
      \(name : Text) ->
      \(team : Optional Text) ->
      \(size : Size) ->
        { apiVersion = "v1"
        , kind = "ConfigMap"
        , metadata.name = name
        , data = toMap
            { team = merge { None = "nobody", Some = \(team : Text) -> "team ${team}" } team
            , workers = Natural/show (workers size)
            , constants = "${Double/show 0.5} ${Integer/show -3} größer"
            }
        }

in  { Size, configMap, ports = [ 80, 443 ], since = 2024-02-29, large = 18446744073709551616 }
