from typing import Any

def find() -> int | None: return None

def in_a_test(size: int | None) -> None:
    size = None
    if (size := 1) > 0:
        pass
    reveal_type(size)  # want: reveals int

def a_test_of_the_target_ends_with_the_statement(size: int | None) -> None:
    size = 1
    if size := find():
        pass
    reveal_type(size)  # want: reveals int

def a_right_operand_narrows_by_its_outcomes(size: int | None, skip: bool) -> None:
    size = None
    if skip or (size := find()) is None:
        return
    reveal_type(size)  # want: reveals int

def and_not_by_its_assignment(size: int | None, go: bool) -> None:
    size = 1
    print(go and (size := find()))
    reveal_type(size)  # want: reveals int

def after_a_loop(size: int | None) -> None:
    size = None
    while (size := 1) > 0:
        reveal_type(size)  # want: reveals int
    reveal_type(size)  # want: reveals int | None

def around_a_length(items: tuple[int, ...]) -> None:
    if (count := len(items)) == 2:
        reveal_type(items)  # want: reveals tuple[int, int]

def a_loop_test_alone_changes_nothing_at_the_head(anything: Any) -> None:
    size = anything
    size = find()
    while isinstance(size, int):
        pass
    reveal_type(size)  # want: reveals None
