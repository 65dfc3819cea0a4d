def once() -> None: ...
def once() -> None: ...  # want: no-redef


if int():

    def variant(size: int) -> None: ...
    def other(size: int) -> None: ...
else:

    def variant(size: int) -> None: ...
    def other(size: str) -> None: ...  # want: misc


hook = None
if int():

    def hook() -> None: ...


def _(size: int) -> None: ...
def _(name: str) -> None: ...


size: int = 1
size: str = ""  # want: no-redef


class Shape: ...


Shape = len  # want: misc assignment
