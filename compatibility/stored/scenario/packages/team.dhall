Some "shop"
