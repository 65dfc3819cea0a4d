from typing import Any, Callable, overload

Scope = dict[str, Any]


def use(scope: Scope) -> None:
    # An Any written in an alias does not make overloads ambiguous, but one that was solved from it does.
    reveal_type(scope.get("a", scope["b"]))  # want: reveals Any | None
    copied = dict(scope)
    reveal_type(copied.get("a", copied["b"]))  # want: reveals Any


def unknown_values(value: object, scope: Scope) -> None:
    if hasattr(value, "key"):
        reveal_type(scope.get("a", value.key))  # want: reveals Any
    reveal_type(lambda default: scope.get("a", default))  # want: reveals def (default: Any) -> Any | None


@overload
def mark(function: Callable[[], int]) -> int: ...
@overload
def mark(function: object) -> object: ...
def mark(function: object) -> object: ...


def bounded[F: Callable[..., Any], G: Callable[[], int]](loose: F, exact: G) -> None:
    reveal_type(mark(loose))  # want: reveals Any
    reveal_type(mark(exact))  # want: reveals int
