// Small projects that the end-to-end tests share.

export const CLEAN = { "main.py": "count: int = 1\n" };
export const ONE_ERROR = { "main.py": 'count: int = "one"\n' };

export const TWO_MODULES = {
  "main.py": "from lib import size\n\ncount: int = size()\n",
  "lib.py": "def size() -> int:\n    return 1\n",
};
/** As long as the first `lib.py`, and it makes `main.py` wrong. */
export const LIB_RETURNING_STR = 'def size() -> str:\n   return ""\n';

export const SUCCESS = "Success: no issues found in 1 source file\n";

/** Takes the checker some seconds. */
export function largeProject(modules = 150): Record<string, string> {
  const body = (index: number) =>
    `def f${index}(items: list[int]) -> str:\n    return ", ".join(sorted(str(i + ${index}) for i in items if i))\n`;
  const source = Array.from({ length: 100 }, (_, index) => body(index)).join("\n");
  return Object.fromEntries(Array.from({ length: modules }, (_, index) => [`big/m${index}.py`, source]));
}
