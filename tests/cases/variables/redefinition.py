# flags: --allow-redefinition
if int():
    setting = 1
else:
    setting = "one"


def read() -> None:
    reveal_type(setting)  # want: reveals int | str


def branches(flag: bool) -> None:
    value = 1
    value = "one"
    reveal_type(value)  # want: reveals str
    if flag:
        value = None
    reveal_type(value)  # want: reveals str | None


def parameter(lines: list[str]) -> None:
    lines = [line.split() for line in lines]
    reveal_type(lines)  # want: reveals list[list[str]]


def annotated() -> None:
    size: int = 1
    size = "big"  # want: assignment


def other_scope() -> None:
    global setting
    setting = 1.5  # want: assignment
