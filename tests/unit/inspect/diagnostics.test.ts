import { InEditor } from "../../support/in-editor";

function textOf(source, { start, end }) {
  const lines = source.split("\n").slice(start.line - 1, end.line);
  lines.push(lines.pop().slice(0, end.column));
  return lines.join("\n").slice(start.column);
}

async function tagged(source, flags = []) {
  const found = await new InEditor({ "main.py": source }, flags).ask("fileDiagnostics", "main.py");
  return found.filter(({ tag }) => tag).map((one) => [one.tag, one.severity, textOf(source, one)]);
}

test("code that cannot run is marked to the end of its block", async () => {
  const source = `import sys
from typing import AnyStr, assert_never
def generic(text: AnyStr) -> None:
    if isinstance(text, bytes):
        print("for one value only")
def typed(count: int) -> int:
    last = None
    for item in range(count):
        if last is not None:
            print("in a later round")
        last = item
    if count is None:
        print(1)
        print(2)
    if isinstance(count, int):
        return 1
    elif count > 2:
        return 3
    assert_never(count)
def untyped(value):
    other = 1
    if other is None:
        print("unsure")
    return value
    print(3)
if sys.version_info < (3, 5):
    def old() -> None:
        print(4)
`;
  expect(await tagged(source)).toEqual([
    ["unreachable", "mark", "print(1)\n        print(2)"],
    ["unreachable", "mark", "elif count > 2:\n        return 3"],
    ["unreachable", "mark", "print(3)"],
    ["unreachable", "mark", "def old() -> None:\n        print(4)"],
  ]);
});

test("the error of --warn-unreachable is tagged too", async () => {
  expect(await tagged("def f() -> None:\n    return\n    print(1)\n    print(2)\n", ["--warn-unreachable"])).toEqual([
    ["unreachable", "error", "print(1)"],
    ["unreachable", "mark", "print(1)\n    print(2)"],
  ]);
});

const DEPRECATED = `from warnings import deprecated
@deprecated("use new")
def old() -> None: ...
class Cart:
    @deprecated("use total")
    def sum(self) -> int: return 0
def typed(cart: Cart) -> None:
    cart.sum()
def untyped():
    old()
`;

test("a deprecated name is marked, or tags its error where that is on", async () => {
  expect(await tagged(DEPRECATED)).toEqual([
    ["deprecated", "mark", "cart.sum"],
    ["deprecated", "mark", "old"],
  ]);
  expect(await tagged(DEPRECATED, ["--enable-error-code=deprecated"])).toEqual([
    ["deprecated", "error", "cart.sum"],
    ["deprecated", "mark", "old"],
  ]);
});

const LIB = `from dataclasses import dataclass
def total(items: list[int], count: int) -> int: return count
class Base:
    size: int = 0
    def price(self) -> int: return 0
@dataclass
class Item:
    name: str
`;
const MAIN = `from lib import Base, Item, total
class Sale(Base):
    size = "large"
    def price(self) -> str: return ""
def use(base: Base) -> str:
    total([], "3")
    total([])
    Item(name=1)
    base.size = ""
    count = 1
    count = ""
    here: int = ""
    return 1
def use() -> None: ...
`;

async function relatives(editor) {
  const found = await editor.ask("fileDiagnostics", "main.py");
  return found.map(({ start, code, related = [] }) => [
    `${start.line} ${code}`,
    ...related.map((place) => `${place.path.split("/").pop()}:${place.start.line} ${place.message}`),
  ]);
}

test("an error points to the definition that it is at odds with, wherever that moves", async () => {
  const editor = new InEditor({ "lib.py": LIB, "main.py": MAIN });
  expect(await relatives(editor)).toEqual([
    ["3 assignment", 'lib.py:4 "size" is defined here in "Base"'],
    ["4 override", 'lib.py:5 "price" is defined here in "Base"'],
    ["6 arg-type", 'lib.py:2 the parameter "count" is declared here'],
    ["7 call-arg", 'lib.py:2 "total" is defined here'],
    ["8 arg-type", 'lib.py:8 "name" is declared here'],
    ["9 assignment", 'lib.py:4 "size" gets its type here'],
    ["11 assignment", 'main.py:10 "count" gets its type here'],
    ["12 assignment"],
    ["13 return-value", "main.py:5 the return type is declared here"],
    ["14 no-redef", 'main.py:5 "use" is first defined here'],
  ]);
  const before = editor.service.workspace.statistics().totalUnitsChecked;
  editor.type("lib.py", `\n\n${LIB}`);
  editor.type("main.py", `\n${MAIN}`);
  expect(await relatives(editor)).toContainEqual(["7 arg-type", 'lib.py:4 the parameter "count" is declared here']);
  expect(editor.service.workspace.statistics().totalUnitsChecked).toBe(before);
});

test("an open file that the check leaves out is checked, and one whose name is taken does not displace a target", async () => {
  const editor = new InEditor({
    "mypy.ini": "[mypy]\nfiles = src\n",
    "src/tool.py": "count = 1\n",
    "src/main.py": "import tool\nsize: int = tool.count\n",
    "tool.py": 'count = ""\ncount = 1\n',
    "scripts/run.py": "import helper\nhelper.missing\n",
    "scripts/helper.py": "",
  });
  for (const name of ["tool.py", "scripts/run.py"]) editor.type(name, editor.read(name));
  const codes = async (name) => (await editor.ask("fileDiagnostics", name)).map(({ code }) => code);
  expect(await codes("tool.py")).toEqual(["assignment"]);
  expect(await codes("scripts/run.py")).toEqual(["attr-defined"]);
  expect(await editor.ask("closedDiagnostics", null, {})).toEqual([]);
});

test("the diagnostics of a closed file are sent again only where they have changed", async () => {
  const editor = new InEditor({ "a.py": "from c import n\nx: str = n\n", "b.py": "y: str = 1\n", "c.py": "n = 1\n" });
  const first = await editor.ask("closedDiagnostics", null, {});
  editor.type("c.py", "n = 1.0\n");
  const known = Object.fromEntries(first.map(({ path, digest }) => [path, digest]));
  expect(await editor.ask("closedDiagnostics", null, known)).toMatchObject([
    { path: editor.path("a.py"), isUnchanged: false, diagnostics: [{ message: expect.stringContaining("float") }] },
    { path: editor.path("b.py"), isUnchanged: true, diagnostics: [] },
  ]);
});
