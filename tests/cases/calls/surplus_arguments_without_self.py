# flags: --warn-unused-ignores
# mypy 2.3.1 needs the ignore comments that are not wanted as unused.
class Policy:
    def odd(this, port: int) -> None: ...
    def usual(self, port: int) -> None: ...


Policy().odd(1, 2)  # type: ignore[call-arg, misc]
Policy().odd(1, 2)  # type: ignore[call-arg]
Policy().odd()  # type: ignore[call-arg, misc]  # want: unused-ignore
Policy().usual(1, 2)  # type: ignore[call-arg, misc]  # want: unused-ignore
