class Limits(list[int]):
    size = 1
