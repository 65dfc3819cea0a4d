# flags: --warn-unreachable
class Frame:
    size: int | None
    is_last: bool

def read() -> Frame: raise NotImplementedError

def later_branches_lose_the_path(frame: Frame, retry: bool) -> None:
    if frame.size is None:
        return
    if retry:
        frame = read()
        return
    reveal_type(frame.size)  # want: reveals int | None

def earlier_branches_keep_it(frame: Frame, a: bool, b: bool) -> None:
    if a:
        frame.size = 1
    elif b:
        frame = read()
        return
    else:
        frame.size = 2
    reveal_type(frame.size)  # want: reveals int

def a_loop_is_not_repeated_for_the_loss(frame: Frame) -> None:
    frame.size = 1
    for _ in range(3):
        reveal_type(frame.size)  # want: reveals int
        frame = read()
    reveal_type(frame.size)  # want: reveals int | None

def so_its_test_keeps_its_first_outcome(frame: Frame) -> None:
    if frame.is_last:
        return
    while not frame.is_last:
        frame = read()
    print(frame)  # want: unreachable

def a_misfit_resets_an_attribute_but_not_a_name(frame: Frame, size: int | None) -> None:
    frame.size = size = 1
    frame.size = "large"  # want: assignment
    size = "large"  # want: assignment
    reveal_type(frame.size)  # want: reveals int | None
    reveal_type(size)  # want: reveals int
