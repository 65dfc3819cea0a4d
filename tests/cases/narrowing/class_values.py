# flags: --warn-redundant-casts --warn-unused-ignores --strict-equality
from typing import Any, Callable, Concatenate, cast
from typing_extensions import Required

def a_bare_type_may_be_cast(value: object, wrappers: tuple[type, ...]) -> None:
    if isinstance(value, type):
        cast(type[Any], value)
    Required in wrappers  # want: comparison-overlap

def on_response(callback: Callable[Concatenate[int, ...], Any]) -> None: ...

on_response(lambda response: response)  # type: ignore[misc]
