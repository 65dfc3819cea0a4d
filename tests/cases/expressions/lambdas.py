from typing import Callable


def lambdas(names: list[str]) -> None:
    reveal_type(lambda: names)  # want: reveals def () -> list[str]
    reveal_type(sorted(names, key=lambda name: name.lower()))  # want: reveals list[str]
    reveal_type((lambda items: items)(names))  # want: reveals list[str]
    empty: Callable[[], list[int]] = lambda: []
    size: Callable[[str], int] = lambda name: name.size  # want: attr-defined


class Job:
    owner: str | None


def defer(work: Callable[[], object]) -> None: ...


def narrowing(job: Job, name: str | None, later: str | None) -> None:
    if job.owner and name and later:
        defer(lambda: reveal_type(name))  # want: reveals str
        defer(lambda: reveal_type(job.owner))  # want: reveals str | None
        defer(lambda: reveal_type(later))  # want: reveals str | None
        reveal_type(job.owner)  # want: reveals str
    later = None
    reveal_type((lambda: (size := len("a")) and size)())  # want: reveals int
