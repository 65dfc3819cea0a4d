# flags: --ignore-missing-imports
from missing import Left, Right

Either = Left | Right
table = None


def use(value: Either) -> None:  # want: valid-type
    if isinstance(value, Left):
        value.verify()
    table.get(1)  # want: attr-defined


def load():
    global table
    table = {}
