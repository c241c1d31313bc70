let values = { image = Some { tag = "1" } }

in  values
  with imgae.?.tag = "2"
