import { openMarked, type Sources } from "./marks";

const SITE = ".venv/lib/python3.13/site-packages";
const VENV = { ".venv/pyvenv.cfg": "version = 3.13.0\n" };
const STUBBED = (stub: string, source: string) => ({
  "a.pyi": `def ${stub}(x: int) -> int: ...`,
  "a.py": `def ${source}(x): ...`,
  "main.py": "import a\na.‸f(1)",
});

/** The answer is the marked places. */
const JUMPS: [question: string, about: string, sources: Sources][] = [
  [
    "definition",
    "a re-export",
    { "a.py": "class «C»: ...", "b.py": "from a import C as D", "main.py": "from b import D\nD‸" },
  ],
  ["definition", "a module", { "a.py": "«»x = 1", "main.py": "import ‸a" }],
  ["definition", "an import that fails", "from absent import «thing»\n‸thing"],
  ["definition", "a keyword", "def f(«size»): ...\ndef g(**rest): f(**rest)\ng(‸size=1)"],
  ["definition", "a name in __all__", '__all__ = ["‸f"]\ndef «f»(): ...'],
  ["definition", "a key", 'from typing import TypedDict\nclass R(TypedDict):\n    «a»: int\nR(a=1)["‸a"]'],
  [
    "definition",
    "overloads",
    "from typing import overload\n@overload\ndef f(x: int): ...\n@overload\ndef f(x: str): ...\ndef «f»(x): ...\n‸f(1)",
  ],
  [
    "definition",
    "an attribute of an unannotated class",
    "class A:\n    «x» = 1\nclass B:\n    x = 1\n    def __init__(self): self.a = A()\n    def f(self): self.a.‸x",
  ],
  [
    "definition",
    "an unannotated result",
    "class A:\n    «x» = 1\nclass B:\n    x = 1\ndef make(): return A()\nmade = make()\nmade.‸x",
  ],
  [
    "definition",
    "unreachable code",
    "class A:\n    «x» = 1\nclass B:\n    x = 1\ndef f(o: object) -> None:\n    return\n    if isinstance(o, A): o.‸x",
  ],
  [
    "definition",
    "no_type_check",
    "import typing\nclass A:\n    «x» = 1\nclass B:\n    x = 1\n@typing.no_type_check\ndef f():\n    a = A()\n    a.‸x",
  ],
  [
    "definition",
    "another platform",
    "import sys\nif sys.platform == 'win32':\n    class A:\n        «x» = 1\n        def f(self): self.‸x",
  ],
  [
    "definition",
    "a value of unknown type",
    "class A:\n    «frob» = both = 1\nclass B:\n    frob = 1\ndef f(o): o.‸frob, o.both",
  ],
  ["definition", "a dynamic attribute", "class A:\n    def «__getattr__»(self, name): ...\nA().‸x"],
  ["definition", "an attribute set from outside", "def f(): ...\nf.«tally» = 0\nprint(f.‸tally)"],
  [
    "definition",
    "a package without types",
    { ...VENV, [`${SITE}/plain.py`]: "class C:\n    def «go»(self): ...", "main.py": "import plain\nplain.C().‸go()" },
  ],
  ["definition", "a stub", STUBBED("f", "«f»")],
  ["declaration", "a stub", STUBBED("«f»", "f")],
  ["typeDefinition", "a union", "class «A»: ...\nclass «B»: ...\ndef f(o: A | type[B] | None): ‸o"],
  ["implementations", "a class", "class ‸A: ...\nclass «B»(A): ...\nclass «C»(B): ...\nclass D: ..."],
  [
    "implementations",
    "a method",
    "class A:\n    def f(self): ...\nclass B(A):\n    def «f»(self): ...\nclass C:\n    def f(self): ...\nA().‸f",
  ],
  [
    "implementations",
    "a protocol",
    "from typing import Protocol\nclass ‸P(Protocol):\n    x: int\nclass «A»:\n    x = 1\nclass B:\n    x = ''",
  ],
  ["highlights", "a parameter", "def f(«x»):\n    return «‸x», lambda x: x\nf(«x»=1)"],
];

test.each(JUMPS)("%s for %s", async (question, _, sources) => {
  const { ask, cursor, expectMarked } = openMarked(sources);
  expectMarked(await ask(question, cursor));
});

test("references take in overrides and their uses, but not a sibling's", async () => {
  const source = (mark: (name: string) => string) => `
class Base:
    def ${mark("go")}(self): ...
class A(Base):
    def ${mark("‸go")}(self): ...
class Leaf(A):
    def ${mark("go")}(self): ...
class B(Base):
    def go(self): ...
Base().«go»(), Leaf().«go»(), B().go()`;
  for (const withDeclaration of [true, false]) {
    const { ask, cursor, expectMarked } = openMarked(source((name) => (withDeclaration ? `«${name}»` : name)));
    expectMarked(await ask("references", { cursor, withDeclaration }));
  }
});

test("highlights tell writes from reads", async () => {
  const { ask, cursor } = openMarked("‸x, y = 1, 2\nfor x in [x]: x += 1\nprint(x)");
  expect((await ask("highlights", cursor)).map(({ isWrite }) => isWrite)).toEqual([true, true, false, true, false]);
});

const SHOP = `import enum
LIMIT = 1
class Colour(enum.Enum):
    RED = 1
class Cart:
    def __init__(self):
        self.items = local = []
    @property
    def total(self): return self.add_item()
    def add_item(self):
        def helper(): ...
        helper(), helper(), len("")
if LIMIT:
    def main(): Cart().total
main()
`;

test("a document's symbols nest", async () => {
  const outline = (symbols) =>
    symbols
      .map(({ kind, name, children }) => `${kind} ${name}${children.length ? `(${outline(children)})` : ""}`)
      .join(", ");
  expect(outline(await openMarked(SHOP).ask("documentSymbols", null))).toBe(
    "constant LIMIT, enum Colour(enum member RED), class Cart(constructor __init__, property total, method add_item(function helper), field items), function main",
  );
});

test("workspace symbols match loosely, the closest first", async () => {
  const { editor } = openMarked({ "main.py": SHOP, "other.py": "def item(): ..." });
  const find = async (query) =>
    (await editor.ask("workspaceSymbols", null, { query })).map(({ container, name }) => `${container}.${name}`);
  expect(await find("Item")).toEqual(["other.item", "main.Cart.items", "main.Cart.add_item"]);
  expect(await find("cart.adit")).toEqual(["main.Cart.add_item"]);
  expect(await find("[(*")).toHaveLength(11);
});

test("the call hierarchy goes both ways", async () => {
  const { ask } = openMarked(SHOP);
  const calls = async (question, line, column) =>
    (await ask(question, { line, column })).map(({ item, places }) => `${item.kind} ${item.name} x${places.length}`);
  expect(await ask("callItems", { line: 9, column: 34 })).toMatchObject([
    { name: "add_item", container: "main.Cart", namePlace: { start: { line: 10 } } },
  ]);
  expect(await calls("incomingCalls", 10, 8)).toEqual(["property total x1"]);
  expect(await calls("incomingCalls", 9, 8)).toEqual(["function main x1"]);
  expect(await calls("incomingCalls", 6, 8)).toEqual(["function main x1"]);
  expect(await calls("incomingCalls", 14, 8)).toEqual(["module main x1"]);
  expect(await calls("outgoingCalls", 10, 8)).toEqual(["function helper x2", "function len x1"]);
  expect(await calls("outgoingCalls", 1, 0)).toEqual(["function main x1"]);
});
