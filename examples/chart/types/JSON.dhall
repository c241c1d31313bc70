-- Written by `dhallctl schemas`, which will overwrite edits.
-- Any JSON value. The type is the Prelude's `JSON.Type`, so the two mix freely.
let Constructors =
      \(JSON : Type) ->
        { array : List JSON -> JSON
        , bool : Bool -> JSON
        , double : Double -> JSON
        , integer : Integer -> JSON
        , null : JSON
        , object : List { mapKey : Text, mapValue : JSON } -> JSON
        , string : Text -> JSON
        }

let Value = forall (JSON : Type) -> forall (json : Constructors JSON) -> JSON

let Member = \(JSON : Type) -> { mapKey : Text, mapValue : JSON }

let map =
      \(From : Type) ->
      \(To : Type) ->
      \(change : From -> To) ->
      \(items : List From) ->
        List/fold
          From
          items
          (List To)
          (\(item : From) -> \(rest : List To) -> [ change item ] # rest)
          ([] : List To)

let integer =
      \(value : Integer) ->
      \(JSON : Type) ->
      \(json : Constructors JSON) ->
        json.integer value

in  { Type = Value
    , null = \(JSON : Type) -> \(json : Constructors JSON) -> json.null
    , bool =
        \(value : Bool) ->
        \(JSON : Type) ->
        \(json : Constructors JSON) ->
          json.bool value
    , natural = \(value : Natural) -> integer (Natural/toInteger value)
    , integer
    , double =
        \(value : Double) ->
        \(JSON : Type) ->
        \(json : Constructors JSON) ->
          json.double value
    , string =
        \(value : Text) ->
        \(JSON : Type) ->
        \(json : Constructors JSON) ->
          json.string value
    , array =
        \(items : List Value) ->
        \(JSON : Type) ->
        \(json : Constructors JSON) ->
          json.array (map Value JSON (\(item : Value) -> item JSON json) items)
    , object =
        \(members : List (Member Value)) ->
        \(JSON : Type) ->
        \(json : Constructors JSON) ->
          json.object
            ( map
                (Member Value)
                (Member JSON)
                ( \(member : Member Value) ->
                    member // { mapValue = member.mapValue JSON json }
                )
                members
            )
    }
