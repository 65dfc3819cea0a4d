import { readFileSync } from "node:fs";
import { Graph } from "../../../daemon/graph/graph";
import { inProject } from "../../support/in-process";
import { marked, withProject } from "./asking";

const LIB = `"""Shop things."""
from dataclasses import dataclass
class Base:
    def total(self, tax: float = 0) -> int:
        """Adds up.

        With tax.
        """
        return 0
class Cart(Base):
    def __init__(self) -> None:
        self.items = ["a"]
@dataclass
class Item:
    price: int
    """In cents."""
`;

function answer(source, options) {
  const { text, at } = marked(source);
  return withProject({ "main.py": text, "lib.py": LIB }, (ask) => ask(`inspect ${at} --limit 1 ${options}`.trim()));
}

test.each([
  ["def f(x: int | None) -> None:\n    if x:\n        ‸x", '"int"'],
  ["def f(‸x: list[int]) -> None: ...", '"list[int]"'],
  ["def f(*‸xs: str) -> None: ...", '"tuple[str, ...]"'],
  ["def f(x: list[‸int]) -> None: ...", '"int"'],
  ["import lib\nx: 'list[lib.‸Cart]'", '"Cart"'],
  ["def ‸f(x: int) -> str: ...", '"Callable[[int], str]"'],
  ["def f(x: float = ‸1) -> None: ...", '"int"'],
  ["from lib import ‸Cart", '"type[Cart]"'],
  ["import ‸lib", "Module"],
  ["from lib import Cart\nCart().total(‸tax=1)", '"float"'],
  ["def f(x):\n    y = 'a'.split()\n    ‸y", '"list[str]"'],
  ["xs = [‸n for n in (1.0,)]", '"float"'],
  ["from typing import Callable\nf: Callable[[str], str] = lambda ‸s: s", '"str"'],
  ["try: pass\nexcept KeyError as ‸e: pass", '"KeyError"'],
  ["from typing import TypeVar\nT = TypeVar('T')\ndef f(x: list[‸T]) -> T: ...", '"T"'],
  ["from typing import ClassVar\nclass C:\n    x: ClassVar‸[int]", '"int"'],
  ["a‸, b = 1, ''", '"tuple[int, str]"'],
  ["d = {1: ''}\nd‸[1] = ''", '"str"'],
  ["def f(:\nx = 1\n‸x", '"int"'],
  ["é = 1\nif é:\n\t'😀', ‸é", '"int"'],
  ["‸zip", '"type[zip[_T_co]]"'],
  ["‸getattr", "overloaded function"],
])("the type in %j", async (source, type) => expect(await answer(source, "")).toEqual([type]));

test.each([
  ["from lib import Cart as C\n‸C", "lib.py:10:1:Cart"],
  ["from lib import Cart\nCart().‸total", "lib.py:4:5:total"],
  ["from lib import Cart\nCart().‸items", "lib.py:12:9:items"],
  ["from lib import Cart\nCart().total(‸tax=1)", "lib.py:4:21:tax"],
  ["from lib import Item\nItem(‸price=1)", "lib.py:15:5:price"],
  ["from ‸lib import Item", "lib.py:1:1:lib"],
  ["import lib\nclass C(lib.Base):\n    def total(self, tax=0):\n        super().‸total()", "lib.py:4:5:total"],
  ["[‸n for n in 'a']", "main.py:1:8:n"],
  ["def f[T](x: ‸T) -> T: ...", "main.py:1:7:T"],
  ["class A:\n    x = 1\nclass B:\n    x = 1\ndef f(o: A | B):\n    o.‸x", "main.py:2:5:x, main.py:4:5:x"],
])("the definition in %j", async (source, place) => expect(await answer(source, "--show definition")).toEqual([place]));

test("unreachable code has definitions but no types", async () => {
  const source = "def f(x: bytes) -> None:\n    return\n    ‸x";
  expect([await answer(source, ""), await answer(source, "--show definition")]).toEqual([1, ["main.py:1:7:x"]]);
});

test("a definition in typeshed is a file that can be opened and asked about", () =>
  withProject({ "main.py": "len" }, async (ask) => {
    const [place] = await ask("inspect main.py:1:1 --show definition");
    const [path, line] = place.split(":");
    expect(readFileSync(path, "utf8").split("\n")[line - 1]).toMatch(/^def len\(/);
    expect(await ask(`inspect ${path}:${line}:5`)).toEqual(['"Callable[[Sized], int]"']);
  }));

test.each([
  ["from lib import Cart\nCart().‸total", ["def total(self, tax: float = 0) -> int", "", "Adds up.", "", "With tax."]],
  ["from lib import Item\nItem(1).‸price", ["price: int", "", "In cents."]],
  ["import ‸lib", ["module lib", "", "Shop things."]],
  ["from lib import ‸Cart", ["class Cart(Base)"]],
])("the documentation in %j", async (source, lines) => expect(await answer(source, "--show doc")).toEqual(lines));

test("attributes go by class, and a union has those of all its members", async () => {
  const source =
    "from lib import Base, Cart\nclass Other:\n    items = 1\n    own = 1\ndef f(o: Cart | Other):\n    ‸o";
  expect(await answer(source, "--show attrs")).toEqual(['{"Cart": ["items"], "Other": ["items"]}']);
  expect(await answer(source, "--show attrs --union-attrs -v")).toEqual([
    '{"lib.Cart": ["__init__", "items"], "lib.Base": ["total"], "main.Other": ["items", "own"]}',
  ]);
  expect(JSON.parse((await answer("import ‸lib", "--show attrs"))[0])["<lib>"]).toContain("Cart");
});

test("positions, spans, and places with nothing", () =>
  withProject({ "main.py": "x = 'é'\nlen(x)  # note\n" }, async (ask) => {
    expect(await ask("inspect main.py:2:5 --include-span --include-kind")).toEqual([
      'NameExpr:2:5:2:5 -> "str"',
      'CallExpr:2:1:2:6 -> "int"',
    ]);
    expect(await ask("inspect main.py:1:5:1:8")).toEqual(['"str"']);
    expect(await ask("inspect main.py:1:0")).toEqual(['"str"']);
    expect(JSON.parse((await ask("inspect main.py:2:1:2:6 --output json"))[0])).toEqual([
      { kind: "CallExpr", line: 2, column: 1, end_line: 2, end_column: 6, type: "int" },
    ]);
    for (const place of ["2:1:2:5", "2:11", "2:99", "9:1"]) expect(await ask(`inspect main.py:${place}`)).toBe(1);
    for (const place of ["main.py", "main.py:2", "main.py:1:1:1", "main.py:a:b", "absent.py:1:1"]) {
      expect(await ask(`inspect ${place}`)).toBe(2);
    }
  }));

test("references follow aliases and subclasses, and pass over namesakes", () => {
  const main = `from lib import Cart as Basket
from again import Trolley
class Other:
    def total(self) -> int: ...
def untyped(x: "Basket", y):
    Other().total()
    return y.total() + x.total()
def unchecked():
    Trolley().total(tax=1)  # total
`;
  return withProject(
    { "main.py": main, "lib.py": LIB, "again.py": "from lib import Cart as Trolley\n" },
    async (ask) => {
      expect(await ask("inspect lib.py:4:9 --show references")).toEqual([
        "lib.py:4:9:total",
        "main.py:7:26:total",
        "main.py:9:15:total",
      ]);
      expect(await ask("inspect lib.py:4:21 --show references")).toEqual(["lib.py:4:21:tax", "main.py:9:21:tax"]);
      expect(await ask("inspect main.py:9:5 --show references")).toEqual([
        "again.py:1:17:Cart",
        "again.py:1:25:Trolley",
        "lib.py:10:7:Cart",
        "main.py:1:17:Cart",
        "main.py:1:25:Basket",
        "main.py:2:19:Trolley",
        "main.py:5:17:Basket",
        "main.py:9:5:Trolley",
      ]);
    },
  );
});

test.each(["cart.‸", "cart‸.", "‸cart.", "print(1, [Cart().‸", "if cart.‸\n        pass", "x = (cart).‸\n    y = 1"])(
  "%j in an unsaved buffer completes",
  (line) =>
    withProject({ "main.py": "", "lib.py": LIB }, async (ask) => {
      const { text, at } = marked(`from lib import Cart\ndef f(cart: Cart) -> None:\n    ${line}\n`);
      expect(await ask(`inspect ${at} --stdin --show attrs`, text)).toEqual([
        '{"Cart": ["__init__", "items"], "Base": ["total"]}',
      ]);
      expect(await ask(`inspect ${at}`)).toBe(1);
    }),
);

test("the latest save and files that are no targets are seen, and recheck stays as it was", () =>
  withProject({ "main.py": "def f() -> None:\n    x = 1\n", "other/main.py": "y = b''\nbad" }, async (ask, scratch) => {
    expect(await ask("inspect main.py:2:5")).toEqual(['"int"']);
    scratch.write({ "main.py": "\ndef f() -> None:\n    x = 1\n" });
    expect(await ask("inspect main.py:3:5")).toEqual(['"int"']);
    scratch.write({ "main.py": "\ndef f() -> None:\n    x = ''\n" });
    expect(await ask("inspect main.py:3:5")).toEqual(['"str"']);
    expect(await ask("inspect other/main.py:1:1")).toEqual(['"bytes"']);
    expect(await ask("recheck")).toEqual(["Success: no issues found in 1 source file"]);
  }));

test("a question is no edit to the graph", () =>
  withProject({ "main.py": "count = 1\n" }, async (ask) => {
    const changes = jest.spyOn(Graph.prototype, "noteChange");
    expect(await ask("inspect main.py:1:1")).toEqual(['"int"']);
    expect(changes).not.toHaveBeenCalled();
    changes.mockRestore();
  }));

test.each(["def f(s: Cart) -> None:\n    s‸.it", "class C(Cart):\n    def f(self) -> None:\n        super()‸."])(
  "%j lists the receiver's attributes",
  (source) =>
    withProject({ "main.py": "", "lib.py": LIB }, async (ask) => {
      const { text, at } = marked(`from lib import Cart\n${source}\n`);
      expect(await ask(`inspect ${at} --stdin --show attrs --limit 1`, text)).toEqual([
        '{"Cart": ["__init__", "items"], "Base": ["total"]}',
      ]);
    }),
);

test("a class that is called shows its constructor", async () =>
  expect(await answer("from lib import Item\n‸Item(1)", "--show doc")).toEqual(["class Item(price: int)"]));

test("the standard library's docstrings come from the interpreter's sources", () =>
  inProject({ "main.py": "import json\njson.JSONDecoder().decode\n" }, async (workspace) => {
    const { stdout } = await workspace.command(["inspect", "main.py:2:20", "--show", "doc"]);
    expect(stdout).toMatch(/^def decode\(.*\n\nReturn the Python representation/s);
  }));

test("references cover strings, overrides and files that are no targets", () =>
  withProject(
    {
      "main.py":
        'from typing import TypedDict, cast\n__all__ = ["R"]\nclass R(TypedDict):\n    a: int\ncast("R", R(a=1))["a"]\n',
      "lib.py": LIB,
      "other.py": "import lib\nclass C(lib.Base):\n    def total(self, tax=0): ...\nC().total()\n",
    },
    async (ask) => {
      const places = async (at) =>
        (await ask(`inspect ${at} --show references`)).map((line) => line.replace(/:\w+$/, ""));
      expect(await places("main.py:2:13")).toEqual(["main.py:2:13", "main.py:3:7", "main.py:5:7", "main.py:5:11"]);
      expect(await places("main.py:4:5")).toEqual(["main.py:4:5", "main.py:5:13", "main.py:5:20"]);
      expect(await places("lib.py:4:9")).toEqual(["lib.py:4:9", "other.py:3:9", "other.py:4:5"]);
    },
  ));
