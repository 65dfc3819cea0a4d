// The few places where mypy's copy of typeshed differs in ways that its users can see.

import { NATIVE_INTEGER_IMPORTS, nativeIntegerClass } from "./native-integers";

export interface Override {
  readonly file: string;
  readonly find: RegExp;
  readonly replacement: string;
  /** How many places it must change, if more than one. */
  readonly times?: number;
}

/** An iterator that names `Iterator` as a base joins with other iterators to `Iterator`, and not to `object`. */
function iteratorBase(file: string, ...classes: string[]): Override {
  return {
    file,
    find: new RegExp(`^( *class (?:${classes.join("|")}))\\(Generic\\[(\\w+)\\]\\):`, "m"),
    replacement: "$1(Iterator[$2]):",
    times: classes.length,
  };
}

function importIterator(file: string): Override {
  return { file, find: /^from collections\.abc import (?!.*\bIterator\b)/m, replacement: "$&Iterator, " };
}

const OVERRIDES: readonly Override[] = [
  { file: "builtins.pyi", find: /(def sum\(iterable: Iterable\[bool) \| _LiteralInteger\]/, replacement: "$1]" },
  iteratorBase("builtins.pyi", "filter", "map", "reversed", "zip"),
  { file: "builtins.pyi", find: /^class enumerate\(/m, replacement: "$&Iterator[tuple[int, _T]], " },
  { ...iteratorBase("itertools.pyi", "\\w+"), times: 18 },
  {
    file: "itertools.pyi",
    find: /^class groupby\(/m,
    replacement: "$&Iterator[tuple[_T_co, Iterator[_S_co]]], ",
  },
  {
    file: "builtins.pyi",
    find: /^( +)def (__r?or__)\(self, value: dict\[_T1, _T2\], \/\) -> dict\[_KT \| _T1, _VT \| _T2\]: \.\.\.$(?<!@overload\n.*)/m,
    replacement: "$1@overload\n$1def $2(self, value: dict[_KT, _VT], /) -> dict[_KT, _VT]: ...\n$1@overload\n$&",
    times: 2,
  },
  {
    file: "collections/__init__.pyi",
    find: /@overload(?=\n +def __or__\(self, value: dict\[_KT, _VT\], \/\) -> Self: \.\.\.\n.*\n.*OrderedDict)/,
    replacement: "$&  # type: ignore[override]",
  },
  { file: "typing.pyi", find: /^(class Container\(Protocol\[)_ContainerT_contra/m, replacement: "$1_T_co" },
  { file: "typing.pyi", find: /(def __contains__\(self, x: )_ContainerT_contra/, replacement: "$1object" },
  {
    file: "typing.pyi",
    find: /^(class Collection\(.*Container\[)Any(.*\n)(?: +#.*Container\[Any.*\n)?/m,
    replacement: "$1_T_co$2",
  },
  {
    file: "_operator.pyi",
    find: /^@overload\ndef (add|sub|mul|mod)\(.*\n@overload\n.*$/m,
    replacement: "def $1(a: Any, b: Any, /) -> Any: ...",
    times: 4,
  },
  { file: "_operator.pyi", find: /^(def \w+)\(a, b, \/\):/m, replacement: "$1(a: Any, b: Any, /) -> Any:", times: 23 },
  {
    file: "contextlib.pyi",
    find: /^@overload\ndef (?:async)?contextmanager\(.*\n@overload\n@deprecated\([\s\S]*?^\)\n/m,
    replacement: "",
    times: 2,
  },
  { file: "fnmatch.pyi", find: /^from typing import/m, replacement: "from os import PathLike\n$&" },
  {
    file: "fnmatch.pyi",
    find: /(def (?:fnmatch|filter|filterfalse)\(names?: (?:Iterable\[)?AnyStr)(\]?, pat: AnyStr)/,
    replacement: "$1 | PathLike[AnyStr]$2 | PathLike[AnyStr]",
    times: 3,
  },
  {
    file: "types.pyi",
    find: /(def __r?or__\(self, value: Any, \/\) -> UnionType): /,
    replacement: "$1 | GenericAlias: ",
    times: 2,
  },
  { file: "argparse.pyi", find: /^SUPPRESS: Final = .*/m, replacement: "SUPPRESS: str" },
  { file: "_asyncio.pyi", find: /^from collections\.abc import /m, replacement: "$&Iterable, " },
  { file: "_asyncio.pyi", find: /^class Future\(Awaitable\[_T\]/m, replacement: "$&, Iterable[_T]" },
  { file: "sqlite3/__init__.pyi", find: /^class Cursor(?=:)/m, replacement: "$&(Iterator[Any])" },
  { file: "typing_extensions.pyi", find: /^# PEP 661\n/m, replacement: "$&sentinel = Sentinel\n\n" },
  importIterator("csv.pyi"),
  { file: "csv.pyi", find: /^class DictReader\(/m, replacement: "$&Iterator[dict[_T | Any, str | Any]], " },
  importIterator("fileinput.pyi"),
  iteratorBase("fileinput.pyi", "FileInput"),
  importIterator("multiprocessing/pool.pyi"),
  iteratorBase("multiprocessing/pool.pyi", "IMapIterator"),
  { file: "mypy_extensions.pyi", find: /^import abc\n/m, replacement: `$&${NATIVE_INTEGER_IMPORTS}` },
  { file: "mypy_extensions.pyi", find: /^(i64|i32|i16|u8) = int$/m, replacement: nativeIntegerClass("$1"), times: 4 },
];

export function applyOverrides(file: string, original: string): string {
  return OVERRIDES.filter((override) => override.file === file).reduce(applyOverride, original);
}

/** Throws unless it changes exactly the places that it was written for, so that a new typeshed cannot drop one unnoticed. */
export function applyOverride(text: string, { file, find, replacement, times = 1 }: Override): string {
  const everywhere = new RegExp(find, `${find.flags}g`);
  const found = text.match(everywhere)?.length ?? 0;
  if (found !== times) throw new Error(`the override ${find} matches ${found} places in ${file}, not ${times}`);
  return text.replace(everywhere, replacement);
}
