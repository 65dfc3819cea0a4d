// Names of the standard library that mean more than their stubs say.

import type { PySymbol } from "../../modules/scope";

const SPECIAL_FORMS = new Set(
  [
    "Annotated",
    "Any",
    "Callable",
    "ClassVar",
    "Concatenate",
    "Final",
    "Generic",
    "Literal",
    "LiteralString",
    "Never",
    "NoReturn",
    "NotRequired",
    "Optional",
    "Protocol",
    "ReadOnly",
    "Required",
    "Self",
    "Tuple",
    "Type",
    "TypeAlias",
    "TypeForm",
    "TypeGuard",
    "TypeIs",
    "TypedDict",
    "Union",
    "Unpack",
  ].map((name) => `typing.${name}`),
);

/** The old spellings of generic classes. */
export const CLASS_ALIASES: ReadonlyMap<string, string> = new Map([
  ["typing.List", "builtins.list"],
  ["typing.Dict", "builtins.dict"],
  ["typing.Set", "builtins.set"],
  ["typing.FrozenSet", "builtins.frozenset"],
  ["typing.DefaultDict", "collections.defaultdict"],
  ["typing.Counter", "collections.Counter"],
  ["typing.Deque", "collections.deque"],
  ["typing.ChainMap", "collections.ChainMap"],
  ["typing.OrderedDict", "collections.OrderedDict"],
]);

export function isSpecialForm(fullName: string): boolean {
  return SPECIAL_FORMS.has(fullName);
}

/** Gives a backport the name of what it backports. */
export function canonicalName(symbol: PySymbol): string {
  const { scope, name } = symbol;
  if (scope.kind !== "module") return symbol.fullName;
  if (scope.name === "typing_extensions") return name === "deprecated" ? "warnings.deprecated" : `typing.${name}`;
  if (scope.name === "mypy_extensions" && (name === "TypedDict" || name === "NoReturn")) return `typing.${name}`;
  return symbol.fullName;
}
