from typing import AnyStr, TypeVar

from typing_extensions import TypeIs

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)


def defaults(size: int = "big", name: str = None) -> None:  # want: assignment assignment
    print(size, name)


def stars(*args: int, **options: str) -> None:
    reveal_type(args)  # want: reveals tuple[int, ...]
    reveal_type(options)  # want: reveals dict[str, str]


def conjure() -> T:  # want: type-var
    raise ValueError


def consume(item: T_co) -> None: ...  # want: misc


def is_text(value: int) -> TypeIs[str]:  # want: narrowed-type-not-subtype
    return False


def each_value(text: AnyStr) -> AnyStr:
    copy: AnyStr = text
    return copy + "!"  # want: operator


class Methods:
    def __init__(self) -> int:  # want: misc
        return 1

    def lonely() -> None: ...  # want: misc

    def foreign(self: int) -> None: ...  # want: misc

    def __getattr__(self, name: int) -> int:  # want: misc
        return name

    def __exit__(self, *details: object) -> bool:  # want: exit-return
        return False


def unchecked(value):
    value = 1 + ""

    def checked() -> int:
        return ""  # want: return-value
