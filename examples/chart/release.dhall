-- After a change to the chart, write its types again:
--   dhallctl schemas --chart greeter --output types
let chart = ./types/package.dhall

let values =
      chart.blank
      with replicaCount = Some 2
      with image.?.tag = Some "1.28"
      with image.?.pullPolicy = Some chart.Values.image.pullPolicy.Always
      with resources.?.limits = Some (toMap { memory = "64Mi" })
      with podAnnotations = Some (toMap { `prometheus.io/scrape` = "true" })
      with extraEnv = Some
        [ chart.Values.extraEnv::{ name = Some "TZ", value = Some "UTC" } ]
      with untyped =
          chart.untyped (toMap { podSecurityContext = chart.JSON.null })

in  { apiVersion = "helm.toolkit.fluxcd.io/v2"
    , kind = "HelmRelease"
    , metadata.name = "greeter"
    , spec =
      { interval = "10m"
      , chart.spec.chart = "./greeter"
      , chart.spec.sourceRef = { kind = "GitRepository", name = "shop" }
      , values = chart.toJSON values
      }
    }
