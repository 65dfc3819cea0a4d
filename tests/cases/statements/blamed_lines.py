# flags: --warn-unreachable
def the_rest_of_a_chain(size: int, a: bool, b: bool) -> None:
    print(
        a  # want: unreachable
        and size is None
        and b
        and a
    )
    print(
        a
        and size is None
        and (b and a)  # want: unreachable
    )

def a_deletion(size: int) -> None:
    del (  # want: attr-defined
        size[0]
    )
