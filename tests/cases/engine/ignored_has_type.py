# flags: --warn-unused-ignores
# Whether mypy needs "has-type" depends on its order of checking, so that code is never unused.
first = 1  # type: ignore[has-type]
second = 2  # type: ignore[has-type, misc]  # want: unused-ignore saying "type: ignore[misc]"
