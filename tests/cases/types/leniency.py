# flags: --warn-unused-ignores
# mypy 2.3.1 needs the ignore comments that are not wanted as unused.
from typing import Any, Generic, Hashable, ParamSpec

P = ParamSpec("P")


class Meta(type): ...
class Plain: ...
class WithMeta(metaclass=Meta): ...
class Task(Generic[P]): ...


def key(value: Hashable) -> None: ...
def meta(value: Meta) -> None: ...
def pair(value: tuple[int, str]) -> None: ...


def classes(plain: type[Plain], declared: type[WithMeta], unknown: type[Any], items: tuple[int, *tuple[Any, ...]]) -> None:
    key(plain)  # type: ignore[arg-type]
    key(Plain)  # type: ignore[arg-type]  # want: unused-ignore
    key(declared)  # type: ignore[arg-type]  # want: unused-ignore
    meta(unknown)  # type: ignore[arg-type]
    pair(items)  # type: ignore[arg-type]


def tasks(own: Task[P], loose: Task[...]) -> None:
    def run(task: Task[P]) -> None: ...
    run(loose)  # type: ignore[arg-type]
    same: Task[P] = loose  # type: ignore[assignment]
