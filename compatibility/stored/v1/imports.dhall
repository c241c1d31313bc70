let objects =
      https://packages.example/objects.dhall
        sha256:b5b8038d9a0518e923d0d214361603541f0bcf939919ce0d1ec6e56491c13bae

-- The query makes this one private, so the operator caches it for one namespace only.
let team =
      https://packages.example/team.dhall?for=shop
        sha256:b7c66a1407923c68c7afc2206ef2f1f42585c4c9ee01d1f1bd6f04268ad5ac12

in  objects.configMap "imported" team (objects.Size.Large 4)
