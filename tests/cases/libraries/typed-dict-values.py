from typing import Any, Final, Generic, Literal, NotRequired, TypedDict, TypeVar

T = TypeVar("T")
NAME: Final = "name"


class User(TypedDict):
    name: str
    age: NotRequired[int]


class Group(TypedDict):
    members: list[User]


class Boxed(TypedDict, Generic[T]):
    item: T


class Aged(TypedDict):
    age: int


ann: User = {NAME: "Ann"}
team: Group = {"members": [{"name": "Bo", "age": 3}, dict(name="Cy")]}
lacking: User = {"age": 3}  # want: typeddict-item
surplus: User = {"name": "Di", "city": "Rome"}  # want: typeddict-unknown-key
wrong: User = {"name": 1}  # want: typeddict-item
either: User | Group | None = {"members": []}
User(name="Eve", age="old")  # want: typeddict-item
User("Eve")  # want: misc
reveal_type(Boxed(item=1)["item"])  # want: reveals int


def unbox(box: Boxed[T]) -> T:
    return box["item"]


reveal_type(unbox({"item": "text"}))  # want: reveals str


def combine(aged: Aged, loose: dict[str, int], unknown: Any, key: str) -> None:
    merged: User = {**ann, **aged}
    nameless: User = {**aged}  # want: typeddict-item
    unclear: User = {**loose}  # want: typeddict-item
    unproven: User = {**unknown}  # want: typeddict-item
    computed: User = {key: "Fay"}  # want: misc


def items(user: User, key: str, known: Literal["name", "age"]) -> None:
    reveal_type(user[known])  # want: reveals str | int
    user["nmae"]  # want: typeddict-item saying did you mean "name"
    user[key]  # want: literal-required
    user["age"] = "old"  # want: typeddict-item
    user["city"] = "Rome"  # want: typeddict-unknown-key
    del user["age"]
    del user["name"]  # want: misc
