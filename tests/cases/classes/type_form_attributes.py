from typing_extensions import TypeForm


def describe(unknown: TypeForm, number: TypeForm[int]) -> None:
    reveal_type(unknown.__args__)  # want: reveals Any
    reveal_type(number.__name__)  # want: reveals str
    number.missing  # want: attr-defined
    unknown | None
