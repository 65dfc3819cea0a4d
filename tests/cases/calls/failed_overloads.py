from typing import Any, Callable, ParamSpec, Protocol, TypeVar, overload

P = ParamSpec("P")
T = TypeVar("T")


@overload
def attempt(error: type[T]) -> None: ...
@overload
def attempt(error: type[T], action: Callable[P, object], *args: P.args, **kwargs: P.kwargs) -> T: ...
def attempt(*args: Any, **kwargs: Any) -> Any: ...


def double(count: int, times: int = 2) -> None: ...


attempt(TypeError, double)  # want: call-overload
attempt(TypeError, double, "a")  # want: call-overload
attempt(TypeError, double, count="a")  # want: call-overload
attempt(TypeError, double, "a", times=1)  # want: arg-type


class Visitor(Protocol):
    def __call__(self, element: int, **options: Any) -> int: ...


@overload
def visit(tree: None, visitor: Visitor) -> None: ...
@overload
def visit(tree: int, visitor: Visitor) -> int: ...
def visit(tree: Any, visitor: Any) -> Any: ...


visit(1, double)  # want: call-overload
