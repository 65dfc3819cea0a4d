import sys

size = len("builtin until it is rebound")
len = 3
reveal_type(size)  # want: reveals int

if sys.version_info < (3, 9):
    legacy = 1
print(legacy)  # want: name-defined


class Shelf:
    def before(self) -> list[int]:
        return []

    def list(self) -> None:
        def remember() -> None:
            self.listed = True

    def quoted(self) -> "list[int]":
        return []

    def after(self) -> list[int]:  # want: valid-type
        return []

    depth = 2

    def measure(self) -> int:
        return depth  # want: name-defined


reveal_type(Shelf().listed)  # want: reveals bool
