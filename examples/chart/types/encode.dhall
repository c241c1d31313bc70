-- Written by `dhallctl schemas`, which will overwrite edits.
-- The parts that toJSON is made of.
let JSON = ./JSON.dhall

let Entry = \(Value : Type) -> { mapKey : Text, mapValue : Value }

let Entries = List (Entry JSON.Type)

let each =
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

let ifSet =
      \(Value : Type) ->
      \(entries : Value -> Entries) ->
      \(value : Optional Value) ->
        merge { None = [] : Entries, Some = entries } value

let field =
      \(Value : Type) ->
      \(encode : Value -> JSON.Type) ->
      \(mapKey : Text) ->
        ifSet
          Value
          (\(value : Value) -> [ { mapKey, mapValue = encode value } ])

-- This names its argument once, or the normal form would double at each level.
let unlessEmpty =
      \(entries : Entries) ->
        List/fold
          (Entry JSON.Type)
          entries
          (Optional Entries)
          ( \(entry : Entry JSON.Type) ->
            \(rest : Optional Entries) ->
              Some ([ entry ] # ifSet Entries (\(all : Entries) -> all) rest)
          )
          (None Entries)

in  { field
    , -- A field that holds a record, and is left out if nothing in that is set.
      section =
        \(Record : Type) ->
        \(entries : Record -> Entries) ->
        \(key : Text) ->
        \(record : Optional Record) ->
          field
            Entries
            JSON.object
            key
            (unlessEmpty (ifSet Record entries record))
    , record =
        \(Record : Type) ->
        \(entries : Record -> Entries) ->
        \(record : Record) ->
          JSON.object (entries record)
    , list =
        \(Item : Type) ->
        \(encode : Item -> JSON.Type) ->
        \(items : List Item) ->
          JSON.array (each Item JSON.Type encode items)
    , map =
        \(Value : Type) ->
        \(encode : Value -> JSON.Type) ->
        \(entries : List (Entry Value)) ->
          JSON.object
            ( each
                (Entry Value)
                (Entry JSON.Type)
                ( \(entry : Entry Value) ->
                    entry // { mapValue = encode entry.mapValue }
                )
                entries
            )
    , natOrString =
        \(value : < Nat : Natural | String : Text >) ->
          merge { Nat = JSON.natural, String = JSON.string } value
    , intOrString =
        \(value : < Int : Integer | String : Text >) ->
          merge { Int = JSON.integer, String = JSON.string } value
    , json = \(value : JSON.Type) -> value
    }
