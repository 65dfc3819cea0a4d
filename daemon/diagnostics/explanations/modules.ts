// Explanations of the codes for imports, names, ignore comments and whole files.
import type { Explanations } from "./explanation";

export const MODULE_EXPLANATIONS = {
  import: {
    summary: "An import has no types",
    advice: "It stands for both import-not-found and import-untyped in ignore comments and settings.",
    failing: "import jsno",
    fix: ["jsno", "json"],
  },
  "import-not-found": {
    summary: "An imported module is nowhere on the search path",
    advice:
      "Check the spelling, and that the package is installed in the environment that `simmer status -v` shows. Its names are Any until then.",
    failing: "import jsno",
    fix: ["jsno", "json"],
  },
  "import-untyped": {
    summary: "An imported package carries no type information",
    advice:
      "Install its stubs where the message names some. Otherwise ignore the import, or let simmer read the package with --follow-untyped-imports.",
    failing: "import yaml",
    fix: ["yaml", "yaml  # type: ignore[import-untyped]"],
  },
  "no-any-unimported": {
    summary: "A type became Any because its import failed",
    advice: "Whatever is declared with that type goes unchecked. Make the import resolvable.",
    failing: `from decimals import Decimal  # type: ignore[import-not-found]

def pay(amount: Decimal) -> None: ...`,
    fix: ["decimals import Decimal  # type: ignore[import-not-found]", "decimal import Decimal"],
    flag: "--disallow-any-unimported",
  },
  "name-defined": {
    summary: "A name is not defined",
    advice: "No enclosing scope, import or builtin has this name, so reading it raises NameError.",
    failing: `total = 1
print(totl)`,
    fix: ["totl", "total"],
  },
  "no-redef": {
    summary: "A name is defined twice in one scope",
    advice: "The first definition decides the name's type. Rename or remove one of them.",
    failing: `def load() -> int:
    return 1

def load() -> str:
    return ""`,
    fix: ["load() -> str", "load_text() -> str"],
  },
  "has-type": {
    summary: "A variable is read before its type can be inferred",
    advice: "Its value depends on itself, or on code further down. An annotation breaks the circle.",
    failing: `class Pair:
    def left(self) -> None:
        self.a = self.b

    def right(self) -> None:
        self.b = self.a`,
    fix: ["self.a = self.b", "self.a: int = self.b"],
  },
  deprecated: {
    summary: "Something marked @deprecated is used",
    advice: "The message repeats its author's reason. --report-deprecated-as-note makes it a note.",
    failing: `from typing_extensions import deprecated

@deprecated("use new")
def old() -> None: ...
def new() -> None: ...

old()`,
    fix: ["\nold()", "\nnew()"],
  },
  "unimported-reveal": {
    summary: "reveal_type is used without an import",
    advice: "The checker knows the name anyway, but Python raises NameError when the line runs.",
    failing: "reveal_type(1)",
    fix: ["reveal_type", "from typing import reveal_type\n\nreveal_type"],
  },
  "unused-ignore": {
    summary: "An ignore comment hides nothing",
    advice: "Remove it, or it will hide the next real error on its line.",
    failing: "count = 1  # type: ignore[assignment]",
    fix: ["  # type: ignore[assignment]", ""],
    flag: "--warn-unused-ignores",
  },
  "ignore-without-code": {
    summary: "An ignore comment names no error code",
    advice: "A bare comment hides every error on its line, later ones included.",
    failing: 'count: int = ""  # type: ignore',
    fix: ["ignore", "ignore[assignment]"],
  },
  syntax: {
    summary: "The file is not valid Python",
    advice: "The statement is skipped, and the rest of the file is still checked. The exit status is 2.",
    failing: "total = (1 + )",
    fix: ["+ )", "+ 2)"],
  },
  internal: {
    summary: "simmer itself failed on a function or module",
    advice:
      "This is a bug in simmer, not in your code. Everything else is still checked, and the exit status is 2. Please report it with the code at fault.",
  },
  misc: {
    summary: "An error with no code of its own",
    advice: "It covers many rare faults, so ignore it on single lines rather than disabling it.",
    failing: `from typing import Final

LIMIT: Final = 1
LIMIT = 2`,
    fix: ["LIMIT = 2", "other = 2"],
  },
} satisfies Explanations;
