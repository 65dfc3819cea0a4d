class Cart:
    def __init__(self) -> None:
        size = 1
        self.size = size
        self.name = "a"
