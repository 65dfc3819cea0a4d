class Base:
    def start(self) -> None:
        self.fresh = 1

    def size(self) -> int:
        return 1

    def double(self) -> int:
        return 2 * self.size()

    def name(self) -> int:
        return 1
