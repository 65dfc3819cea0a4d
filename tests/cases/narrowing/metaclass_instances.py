# flags: --warn-unreachable
from abc import ABCMeta


def test(value: int | str, joined: ABCMeta, plain: type) -> None:
    if isinstance(value, joined):
        print(value)  # want: unreachable
    if type(value) is joined:
        print(value)  # want: unreachable
    if isinstance(value, plain):
        reveal_type(value)  # want: reveals int | str
