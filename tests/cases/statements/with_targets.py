from contextlib import nullcontext

def each_statement_has_its_own() -> None:
    with nullcontext((1, 2)) as (first, second):
        reveal_type(first)  # want: reveals int
    with nullcontext(("a", "b")) as (first, second):
        reveal_type(first)  # want: reveals str

def but_not_within_another() -> None:
    with nullcontext(1) as value:
        with nullcontext("a") as value:  # want: assignment
            reveal_type(value)  # want: reveals int
