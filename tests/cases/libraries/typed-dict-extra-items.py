from typing import NotRequired
from typing_extensions import ReadOnly, TypedDict


class Sealed(TypedDict, closed=True):
    name: str


class Scores(TypedDict, extra_items=int):
    total: NotRequired[int]


class Notes(TypedDict, extra_items=ReadOnly[object]):
    pass


class Grown(Sealed):
    age: int  # want: misc


class Reopened(Sealed, closed=False):  # want: misc
    pass


class Named(Scores):
    name: NotRequired[str]  # want: misc


class Texts(Notes, extra_items=str):
    title: bytes


scores: Scores = {"chess": 3}
mistaken: Scores = {"chess": "won"}  # want: typeddict-item


def use(sealed: Sealed, scores: Scores, notes: Notes, key: str) -> None:
    reveal_type(sealed.get("age"))  # want: reveals None
    reveal_type(list(sealed.values()))  # want: reveals list[str]
    reveal_type(scores["go"])  # want: reveals int
    scores[key] = 1
    del scores[key]
    notes["any"] = 1  # want: typeddict-readonly-mutated
