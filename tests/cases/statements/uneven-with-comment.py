with open("a") as first, open("b") as second, open("c") as third:  # type: int, int  # want: misc
    first.read()
