-- Written by `dhallctl schemas`, which will overwrite edits.
let JSON = ./JSON.dhall

in  { -- The chart's values: `Values::{ … }`, and `Values.image::{ … }` for a part.
      Values = ./Values.dhall
    , -- No value is set, but `with image.?.tag = …` reaches every one.
      blank = ./blank.dhall
    , -- What is set, for `values` of a HelmRelease.
      toJSON = ./toJSON.dhall
    , -- Entries for a record's field `untyped`: `untyped (toMap { … })`.
      untyped = (./Untyped.dhall).of
    , -- Free-form values. This `null` is rendered, and so removes a default.
      JSON = JSON // { null = JSON.object (toMap { `$null` = JSON.null }) }
    , NatOrString = < Nat : Natural | String : Text >
    , IntOrString = < Int : Integer | String : Text >
    }
