# flags: --warn-unused-ignores
# mypy 2.3.1 needs the ignore comments that are not wanted as unused.
import os


class Tool: ...


def untyped(value):
    if Tool:  # type: ignore
        pass
    if value and os.getcwd:  # type: ignore[truthy-function]
        pass
    assert untyped  # type: ignore[truthy-function]
    first = 1 if untyped else 2  # type: ignore[truthy-function]
    second = untyped or value  # type: ignore[truthy-function]
    third = value or untyped  # type: ignore  # want: unused-ignore
    if value:  # type: ignore  # want: unused-ignore
        pass
