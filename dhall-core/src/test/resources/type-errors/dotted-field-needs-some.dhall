{ image.tag = "2" } : { image : Optional { tag : Text } }
