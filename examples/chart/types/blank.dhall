-- Written by `dhallctl schemas`, which will overwrite edits.
let Untyped = ./Untyped.dhall

let Values = ./Values.dhall

in  Values::{
    , image = Some Values.image::{=}
    , podSecurityContext = Some Values.podSecurityContext::{=}
    , resources = Some Values.resources::{=}
    , service = Some Values.service::{=}
    }
  with untyped = Untyped.of ([] : Untyped.Entries)
