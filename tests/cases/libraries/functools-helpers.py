from functools import partial, singledispatch, total_ordering


def send(address: str, size: int, *, urgent: bool = False) -> bytes:
    return b""


def pair[T](first: T, second: T) -> list[T]:
    return [first, second]


to_home = partial(send, "home", urgent=True)
reveal_type(to_home)  # want: reveals functools.partial[bytes]
to_home(1, urgent=False)
to_home("big")  # want: arg-type
to_home()  # want: call-arg
partial(send, 1)  # want: arg-type
partial(send, colour=1)  # want: call-arg
reveal_type(partial(to_home, 1)())  # want: reveals bytes
reveal_type(partial(pair, 1)(2))  # want: reveals list[int]
reveal_type(partial(pair)("a", "b"))  # want: reveals list[str]


@singledispatch
def show(value: float, width: int) -> str:
    return ""


@show.register
def show_int(value: int, width: int) -> str:
    return ""


@show.register(str)
def show_text(value: str, width: int) -> str:  # want: misc
    return ""


show(1, "wide")  # want: arg-type
show_int(1.5, 1)  # want: arg-type


@total_ordering
class Rank:
    def __lt__(self, other: "Rank") -> bool:
        return True


reveal_type(Rank() >= Rank())  # want: reveals bool
Rank() <= 1  # want: operator


@total_ordering  # want: misc
class Unranked:
    pass
