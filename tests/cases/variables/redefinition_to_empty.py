# flags: --allow-redefinition
def empty() -> None:
    items = 1  # want: var-annotated
    items = []
    items.append(1)
    names = ["a"]
    names = []
    reveal_type(names)  # want: reveals list[str]


class Holder:
    value = None

    def fill(self) -> None:
        self.value = 1  # want: assignment
