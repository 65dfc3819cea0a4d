import { inlayHints } from "../../../daemon/inspect/hints/inlay-hints";
import { semanticTokens } from "../../../daemon/inspect/tokens/semantic-tokens";
import { tracerFor } from "../../../daemon/workspace/debugging";
import { PLAIN_FLAGS } from "../../support/findings";
import { Project } from "../workspace/project";

function open(text: string) {
  const project = new Project({ "main.py": text });
  const { session, location } = project.workspace.openFile("main.py", project.request(...PLAIN_FLAGS, "main.py"));
  return { session, module: session.program.module(location), pathOf: ({ path }) => path };
}

const lines = (first: number, last: number) => ({
  start: { line: first, column: 0 },
  end: { line: last, column: 999 },
});

/** A hint stands in «», or in ‹› where it cannot be written into the code. */
function withHints(text: string, range = lines(1, 999)) {
  const rows = text.split("\n");
  for (const { at, text: label, canBeWritten } of inlayHints(open(text), range).reverse()) {
    const row = rows[at.line - 1];
    rows[at.line - 1] = row.slice(0, at.column) + (canBeWritten ? `«${label}»` : `‹${label}›`) + row.slice(at.column);
  }
  return rows.join("\n");
}

const withoutHints = (text: string) => text.replace(/«.*?»|‹.*?›/g, "");

test.each([
  [
    "a variable's first assignment",
    `words«: list[str]» = "é😀".split()
words = []
first‹: str›, *rest‹: list[str]› = words
for index‹: int›, _ in enumerate(«iterable=»words): pass
if (size‹: int› := len(words)): pass
with open(file) as stream‹: TextIOWrapper[_WrappedBuffer]›: pass`,
  ],
  [
    "what later statements complete",
    `def f() -> None:
    items«: list[int]» = []
    items.append(1)
    best«: int | None» = None
    best = items[0]`,
  ],
  [
    "attributes, also of unannotated methods",
    `class Cart:
    limits‹: list[int]› = [1]
    def __init__(self, anything):
        self.sizes«: list[int]» = [1]
        self.other = anything
        me«: Cart» = Cart(«anything=»1).copy()
    def copy(self) -> "Cart": ...
cart‹: Cart› = Cart(«anything=»0).copy()`,
  ],
  [
    "no type that the line says",
    `import enum, typing
class Colour(enum.Enum):
    RED = len("")
a = -1; b = f""; c = None; d = object(); e = Colour.RED; f = list[int]()
g: float = len("")
h: typing.Final = len("")
T = typing.TypeVar("T"); Alias = list[int]; module = enum
unknown = nowhere`,
  ],
  [
    "parameter names",
    `def move(x: int, /, step: int, name: str = "", *more: int, _hidden: int = 0) -> None: ...
class Box:
    def put(self, item: object, count: int = 1) -> None: ...
user_name = ""
move(1, ‹step=›2, user_name, 3)
move(1, «step=»(2), name="")
Box().put(  # why (not)
    ‹item=›(1), «count=»2)
Box.put(‹self=›Box(), «item=»1)
Box().put(‹item=›1, *[2])
Box().put(‹item=›x for x in "")`,
  ],
  [
    "the overload that fits, and what a union agrees on",
    `from typing import overload
@overload
def f(number: int) -> None: ...
@overload
def f(text: str) -> None: ...
def f(*args: object) -> None: ...
class A:
    def m(self, same: int, a: int) -> None: ...
class B:
    def m(self, same: int, b: int) -> None: ...
def g(either: A | B) -> None:
    f(«text=»"")
    either.m(‹same=›1, 2)`,
  ],
])("hints: %s", (_, marked) => {
  expect(withHints(withoutHints(marked))).toBe(marked);
});

test("hints keep to the range, and survive broken code", () => {
  expect(withHints("a = [1]\nb = [1]\nc = [1]\nd = (", lines(2, 2))).toBe(
    "a = [1]\nb«: list[int]» = [1]\nc = [1]\nd = (",
  );
});

/** For each line, its tokens as `name:type.modifier`. */
function tokensOf(text: string, range = null) {
  const rows = text.split("\n");
  const found = rows.map(() => []);
  for (const { start, end, type, modifiers } of semanticTokens(open(text), range))
    found[start.line - 1].push(
      [`${rows[start.line - 1].slice(start.column, end.column)}:${type}`, ...modifiers].join("."),
    );
  return found.map((row) => row.join(" "));
}

test("tokens say what each name refers to", () => {
  const wanted = [
    [
      "import abc, os.path, missing",
      "abc:namespace.defaultLibrary os:namespace.defaultLibrary path:namespace.defaultLibrary",
    ],
    ["from enum import Enum as E", "enum:namespace.defaultLibrary Enum:enum.defaultLibrary E:enum.defaultLibrary"],
    ["from typing import ClassVar", "typing:namespace.defaultLibrary ClassVar:type.defaultLibrary"],
    ["from warnings import deprecated", "warnings:namespace.defaultLibrary deprecated:class.defaultLibrary"],
    ["class Colour(E): RED = 1", "Colour:enum.declaration E:enum.defaultLibrary RED:enumMember.declaration"],
    ["type Pair[T] = T | None", "Pair:type.declaration T:typeParameter.declaration T:typeParameter"],
    ["class Cart:", "Cart:class.declaration"],
    ["    count: ClassVar = 0", "count:property.declaration.static ClassVar:type.defaultLibrary"],
    ["    @property", "property:decorator.defaultLibrary"],
    [
      "    def size(self): return self.count",
      "size:property.declaration self:selfParameter.declaration self:selfParameter count:property.static",
    ],
    ["    @classmethod", "classmethod:decorator.defaultLibrary"],
    ["    @abc.abstractmethod", "abc:namespace.defaultLibrary abstractmethod:decorator.defaultLibrary"],
    [
      "    async def make(cls, n): ...",
      "make:method.declaration.abstract.static.async cls:clsParameter.declaration n:parameter.declaration",
    ],
    ["@deprecated('')", "deprecated:decorator.defaultLibrary"],
    ["def old(cart: 'Cart'):", "old:function.declaration.deprecated cart:parameter.declaration Cart:class"],
    [
      "    cart.make(n=LIMIT).what",
      "cart:parameter make:method.abstract.static.async n:parameter LIMIT:variable.readonly",
    ],
    [
      "LIMIT = [lambda a: a + b for b in nowhere]",
      "LIMIT:variable.declaration.readonly a:parameter.declaration a:parameter b:variable b:variable.declaration",
    ],
    ["'😀', Colour.RED", "Colour:enum RED:enumMember"],
  ];
  expect(tokensOf(wanted.map(([line]) => line).join("\n"))).toEqual(wanted.map(([, tokens]) => tokens));
});

test("tokens keep to the range", () => {
  expect(tokensOf("a = 1\nb = a\nc = b", lines(2, 2))).toEqual(["", "b:variable.declaration a:variable", ""]);
});

test("an edit works out the tokens of its own function again, and those of a definition's readers", () => {
  const text = "class A:\n    n = 1\ndef f(a: A) -> None:\n    a.n\ndef g(a: A) -> None:\n    print(a)\n";
  const file = open(text);
  const computed = [];
  const step = (edited: string) =>
    file.session.withText(file.module.location.path, edited, () => {
      computed.length = 0;
      const tokens = semanticTokens(file, null);
      expect(tokens).toEqual(semanticTokens(open(edited), null));
      return [...computed];
    });
  step(text);
  file.module.graph.tracer = tracerFor({ SIMMER_TRACE: "^semantic tokens" }, (line) =>
    computed.push(/main[\w.]*/.exec(line)[0]),
  );
  expect(step(`# Moved\n${text.replace("print(a)", "print(a.n)")}`)).toEqual(["main.g"]);
  expect(step(text.replace("n = 1", "def n(self): ..."))).toContain("main.f");
});
