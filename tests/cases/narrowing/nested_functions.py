def an_operator_keeps_the_narrowing(budget: int | None) -> None:
    if budget is None:
        return
    def spend() -> None:
        nonlocal budget
        budget -= 1

def an_assignment_ends_it(budget: int | None) -> None:
    if budget is None:
        return
    def spend() -> None:
        nonlocal budget
        reveal_type(budget)  # want: reveals int | None
        budget = None
