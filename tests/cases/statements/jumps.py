# flags: --python-version 3.13
def leaves_a_star_handler():
    for _ in range(3):
        try:
            pass
        except* ValueError:
            while True:
                break
            continue  # want: misc
        except* KeyError:
            return  # want: misc


def redirections() -> None:
    count = 0

    def inner() -> None:
        nonlocal count, missing  # want: misc
