-- Entries that a record's type does not describe, which toJSON puts beside its
-- fields. They wait in a function, so that to render them without toJSON is an
-- error, and never a key called `untyped`.
let JSON = ./JSON.dhall

let Entries = List { mapKey : Text, mapValue : JSON.Type }

let Key = < `Pass all the values to the chart's toJSON` >

let Untyped = Key -> Entries

in  { Type = Untyped
    , Entries
    , of = \(entries : Entries) -> Some (\(toJSON : Key) -> entries)
    , entries =
        \(untyped : Optional Untyped) ->
          merge
            { None = [] : Entries
            , Some =
                \(open : Untyped) ->
                  open Key.`Pass all the values to the chart's toJSON`
            }
            untyped
    }
