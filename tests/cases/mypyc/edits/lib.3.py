class Cache:
    __deletable__ = ["size"]
    size = 1
