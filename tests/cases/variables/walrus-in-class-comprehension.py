class Table:
    width = (half := 4) * 2
    squares = [(last := n) * n for n in range(3)]  # want: syntax

    def method(self) -> list[int]:
        return [(last := n) * n for n in range(3)]
