from typing import Literal

dash: Literal["–"] = "\N{EN DASH}"
lower: Literal["a→b"] = "a\N{rightwards arrow}b"
alias: Literal["\n"] = "\N{LINE FEED}"
astral: Literal["🐍"] = "\N{SNAKE}"
wrong: Literal["-"] = "\N{EN DASH}"  # want: assignment
raw: Literal["–"] = r"\N{EN DASH}"  # want: assignment
