from typing import Generator, Iterator


async def fetch() -> bytes:
    return b""


async def waits(count: int) -> None:
    reveal_type(await fetch())  # want: reveals bytes
    await count  # want: misc


def not_async() -> None:
    await fetch()  # want: await-not-async


def inner() -> Generator[int, str, bytes]:
    reveal_type((yield 1))  # want: reveals str
    yield "two"  # want: misc
    yield  # want: misc
    return b""


def outer() -> Iterator[int]:
    reveal_type((yield from inner()))  # want: reveals bytes
    yield from ["a"]  # want: misc
    yield from 3  # want: misc
