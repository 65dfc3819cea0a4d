# flags: --allow-redefinition
def read() -> None:
    while (line := input()) != "":
        line = len(line)
    reveal_type(line)  # want: reveals str | int
