class Base:
    def start(self) -> None:
        print()

    def size(self) -> int:
        return 1

    def double(self) -> int:
        return 2 * self.size()
