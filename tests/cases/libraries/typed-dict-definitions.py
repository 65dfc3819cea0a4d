from typing import ClassVar, Generic, NotRequired, ReadOnly, Required, Self, TypedDict, TypeVar

T = TypeVar("T")


class Track(TypedDict, total=False):
    """A docstring is fine."""

    title: Required[str]
    length: ReadOnly[float]


class Single(Track):
    length: NotRequired[ReadOnly[int]]
    side: str


class Boxed(TypedDict, Generic[T]):
    item: T


class BoxedText(Boxed[str]):
    label: str


Point = TypedDict("Point", {"x": int, "y-axis": NotRequired[int]})

single: Single
reveal_type(single)  # want: reveals TypedDict(main.Single, {'title': str, 'length'?=: int, 'side': str})
text: BoxedText
reveal_type(text["item"])  # want: reveals str
point: Point
reveal_type(point["y-axis"])  # want: reveals int


class Retyped(Track):
    title: bytes  # want: misc


class Loosened(Track):
    title: NotRequired[str]  # want: misc


class Other(TypedDict):
    title: int


class Merged(Track, Other):  # want: misc
    pass


class Plain:
    pass


class Mixed(TypedDict, Plain):  # want: misc
    pass


class Body(TypedDict):
    first: int = 0  # want: misc
    first: int  # want: misc
    shared: ClassVar[int]  # want: valid-type
    parent: Self  # want: misc

    def method(self) -> None: ...  # want: misc


def flag() -> bool:
    return True


class Unsure(TypedDict, total=flag()):  # want: literal-required
    pass


Misnamed = TypedDict("Named", {"x": int})  # want: name-match
Listed = TypedDict("Listed", [("x", int)])  # want: misc
