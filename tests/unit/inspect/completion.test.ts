import { completionDetails, completions } from "../../../daemon/inspect/completion/completion";
import { applied, typingIn } from "./typing";

const SITE = ".venv/lib/python3.12/site-packages";
const type = typingIn({
  ".venv/pyvenv.cfg": "version = 3.12.1\n",
  [`${SITE}/untyped/__init__.py`]:
    "class Loader:\n    def __init__(self):\n        self.stream = ''\ndef load(text): ...\n",
  [`${SITE}/untyped/extras.py`]: "",
  "shop/__init__.py": "from .carts import Cart\n",
  "shop/prices.py": "import numbers as nums\ndef net_price(gross: float) -> float: ...\n",
  "shop/carts.py": `
import enum
from abc import abstractmethod
from dataclasses import dataclass
from typing import Literal, TypedDict

class Color(enum.Enum):
    RED = 1
    GREEN = 2

class Address(TypedDict):
    street: str
    kind: Literal["home", "work"]

@dataclass
class Item:
    title: str
    price: float
    count: int = 1

class Cart:
    """Holds items."""
    currency = "EUR"
    def __init__(self) -> None:
        self.items: list[Item] = []
        self.owner: str = ""
        self.__secret = 1
    def add(self, item: Item, *, gift: bool = False, wrap: Literal["paper", "box"] = "box") -> None:
        """Puts an item in."""
    def paint(self, color: Color) -> None: ...
    def ship(self, to: Address) -> None: ...
    @property
    def size(self) -> int: ...
    @abstractmethod
    async def pay(self, amount: float,  # in full
                  /, *rest: str) -> bool: ...
`,
});
const HEAD = "import os, sys\nfrom shop.carts import Address, Cart, Color, Item\ncart = Cart()\n";
const offered = (source: string, name?: string): string[] =>
  type(source, (file, cursor) => completions(file, cursor)?.items.map(({ label }) => label) ?? [], name);
const inFunction = (body: string): string =>
  `${HEAD}def run(item: Item, address: Address) -> None:\n${body.replace(/^/gm, "    ")}\n\ndef later(): ...\n`;

/** The text once the item of this label is accepted. */
const accepting = (label: string, source: string, name?: string): string =>
  type(
    source,
    (file, cursor, text) => {
      const { items, replaced } = completions(file, cursor);
      const item = items.find((one) => one.label === label);
      return applied(text, [...(item.edit ? [item.edit] : []), { ...replaced, text: item.text ?? label }]);
    },
    name,
  );

describe("half-typed code", () => {
  test.each([
    "item.‸",
    "item.ti‸",
    "item.‸tle.upper()",
    "if item.‸",
    "if item.‸:\n    pass",
    "if cart:\n    pass\nelif item.‸\n    pass",
    "if cart: print(item.‸",
    "while not (item.‸\n    pass",
    "for x in sorted(item.‸",
    "with open(item.‸",
    "try:\n    item.‸",
    "try:\n    pass\nexcept item.‸",
    "match item.‸",
    "match 1:\n    case item.‸",
    "match item:\n    case Item() as found if found.‸",
    "print(len([item.‸",
    "print(item.‸)",
    "print(\n    1,\n    item.‸\n    2,\n)",
    "print(\n    end=str(item.‸\n    sep='',\n)",
    "print(sep='', end=item.‸\nprint(2)",
    "print(sep='', item.‸",
    "x = item.‸\n    1,\n    2,\n)",
    "x = {1: 2, item.‸",
    "x = {1: item.‸",
    "x = 1 if item.‸",
    "x = [1 if item.‸\n     for y in 'ab']",
    "x = [one.‸ for one in cart.items]",
    "x = [one.‸ for one in cart.items",
    "x = [\n    one.‸\n    for one in cart.items\n]",
    "x = [1 for one in cart.items if one.‸",
    "cart.items.sort(key=lambda one: one.‸",
    "x = (item\n     .‸\n     .upper())",
    "x = 1 + \\\n    item.‸",
    "x = 1; item.‸",
    "item.‸ = 1",
    "del item.‸",
    "cart.items[0].‸",
    "print(f'{item.‸}')",
    "print(f'{item.‸')",
    "print(f'a {{ {item.‸",
    'print(f"{1:>{item.‸}} b")',
    'print(f"""\n{cart.add(item.‸\n""")',
    "x = = 3 + item.‸",
    "print(1 2, item.‸)",
    "broken = foo(1,\nitem.‸",
    "text = 'unclosed\nitem.‸",
    "@item.‸",
    "@item.‸\ndef inner(): ...",
    "def inner(a=item.‸",
    "def inner(a=1, b: item.‸",
    "class Inner(item.‸",
    "return\nitem.‸",
    "if not isinstance(item, Item):\n    item.‸",
    "if sys.platform == 'win32':\n    other = item\n    other.‸",
    "thing: object = item\nif isinstance(thing, Item) and thing.‸",
    "maybe = item if cart else None\nmaybe.‸",
    "é = '😀'; item.‸",
  ])("%j", (body) => {
    expect(offered(inFunction(body))).toContain("title");
  });

  test("a mended text is seen by no later question", () => {
    type(inFunction("if item.‸"), (file, cursor, text) => {
      completions(file, cursor);
      expect(file.module.outline.source.tree.text).toBe(text);
    });
  });

  test.each([
    "# item.‸",
    "x = 1.‸",
    "x = 1‸",
    "x = 'a'‸",
    "x = b'‸'",
    "'item.‸'",
    "f'item.‸'",
    '"""\nit‸\n"""',
    "for it‸",
    "def f(a, it‸",
    "class C‸",
    "with cart as it‸",
    "lambda it‸",
  ])("nothing in %j", (body) => expect(offered(inFunction(body))).toEqual([]));
});

describe("members", () => {
  test("public ones come before dunders, and mangled ones stay inside their class", () => {
    const labels = offered(`${HEAD}cart.‸`);
    expect(labels.slice(0, 8).sort()).toEqual(["add", "currency", "items", "owner", "paint", "pay", "ship", "size"]);
    expect(labels).toContain("__init__");
    expect(labels).not.toContain("__secret");
  });

  test.each([
    ["os.‸", "getcwd"],
    ["os.path.‸", "join"],
    ["import xml.dom\nxml.‸", "dom"],
    ["Color.‸", "RED"],
    ["class Big(Cart):\n    def f(self):\n        super().‸", "paint"],
    ["class Old:\n    def __init__(self):\n        self.cart = Cart()\n    def f(self):\n        self.cart.‸", "paint"],
    ["def f():\n    made = Cart()\n    made.‸", "paint"],
    ["def f(x: Cart | Item):\n    x.‸", "title"],
    ["def f(x: object):\n    if hasattr(x, 'extra'):\n        x.‸", "extra"],
    ["def f(x: 'os.Pa‸'): ...", "PathLike"],
    ["def f(x: 'os.‸'): ...", "PathLike"],
    ["if sys.platform == 'win32':\n    import ctypes\n    ctypes.windll.‸", "LoadLibrary"],
    ["import untyped\nuntyped.Loader().stream.‸", "upper"],
    ["def f(basket: Cart): ...\ndef g(basket):\n    basket.‸", "paint"],
    ["def f(x):\n    x.frobnicate()\n    x.‸", "frobnicate"],
  ])("%j offers %s", (source, label) => expect(offered(HEAD + source)).toContain(label));

  test("a stub's own helpers are left out", () => {
    expect(offered(`${HEAD}os.‸`)).not.toContain("_T");
    expect(offered(`${HEAD}os.‸`)).not.toContain("overload");
  });
});

describe("names and keywords", () => {
  test("what is in sight", () => {
    expect(offered(inFunction("local = 1\nprint(‸"))).toEqual(
      expect.arrayContaining(["local", "item", "cart", "os", "later", "len", "None", "lambda", "__name__", "end="]),
    );
    const inMethod = offered("class A[T]:\n    field = 1\n    def f(self):\n        print(‸");
    expect(inMethod).toEqual(expect.arrayContaining(["self", "T", "A"]));
    for (const label of ["field", "f", "return", "_T", "function"]) expect(inMethod).not.toContain(label);
  });

  test.each([
    ["def f():\n    ret‸", "return", true],
    ["ret‸", "return", false],
    ["for x in y:\n    bre‸", "break", true],
    ["bre‸", "break", false],
    ["if x:\n    pass\nel‸", "elif", true],
    ["x = 1\nel‸", "elif", false],
    ["try:\n    pass\nex‸", "except", true],
    ["match x:\n    ca‸", "case", true],
    ["match x:\n    case 1:\n        pass\n    ca‸", "case", true],
    ["x = a if b ‸", "else", true],
    ["for x ‸", "in", true],
    ["with x ‸", "as", true],
    ["x = a ‸", "len", false],
    ["async ‸", "def", true],
    ["from os ‸", "import", true],
    ["import os ‸", "as", true],
    ["counter = 1\ndef f():\n    global c‸", "counter", true],
    ["‸", "import", true],
  ])("%j, %s: %s", (source, label, isOffered) => expect(offered(source).includes(label)).toBe(isOffered));

  test("letters may be skipped", () => expect(offered("def f(max_line_width):\n    mlw‸")[0]).toBe("max_line_width"));
});

describe("arguments and values", () => {
  const of = (body: string, pattern: RegExp) => offered(inFunction(body)).filter((label) => pattern.test(label));

  test.each([
    ["cart.add(‸", ["gift=", "item=", "wrap="]],
    ["cart.add(item, ‸)", ["gift=", "wrap="]],
    ["cart.add(item, ‸, wrap='box')", ["gift="]],
    ["cart.add(item, gift=True, ‸", ["wrap="]],
    ["cart.add(item, gift=‸", []],
    ["Item('a', ‸", ["count=", "price="]],
    ["class A:\n    def __init_subclass__(cls, tag=''): ...\nclass B(A, ‸", ["metaclass=", "tag="]],
    ["Address(‸", ["kind=", "street="]],
    ["match item:\n    case Item(title='', ‸", ["count=", "price="]],
    ["match item:\n    case Item(‸):\n        pass", ["count=", "price=", "title="]],
  ])("keywords in %j", (body, labels) => expect(of(body, /=$/).sort()).toEqual(labels));

  test("only keywords follow a keyword", () =>
    expect(offered(inFunction("cart.add(item, gift=True, ‸)"))).toEqual(["wrap="]));

  test("an equals sign is not doubled", () => {
    expect(accepting("gift=", inFunction("cart.add(item, g‸=True)"))).toContain("cart.add(item, gift=True)");
  });

  test.each([
    ["address['‸']", ["street", "kind"]],
    ['address["k‸', ["kind"]],
    ['address["‸]', ["street", "kind"]],
    ["address.get('‸", ["street", "kind"]],
    ["cart.ship({'‸'})", ["street", "kind"]],
    ["cart.ship({'street': '', '‸", ["kind"]],
    ["cart.ship({'kind': '‸'})", ["home", "work"]],
    ["cart.add(item, wrap='‸')", ["paper", "box"]],
    ["if address['kind'] == 'w‸", ["work"]],
    ["if address['kind'] in ('‸',): pass", ["home", "work"]],
    ["match address['kind']:\n    case '‸", ["home", "work"]],
    ["os.environ['HOME']\nos.environ['‸']", ["HOME"]],
  ])("strings in %j", (body, labels) => expect(offered(inFunction(body)).sort()).toEqual(labels.sort()));

  test.each([
    ["address[‸", ['"kind"', '"street"']],
    ["cart.add(item, wrap=‸", ['"box"', '"paper"']],
    ["cart.paint(‸", ["Color.GREEN", "Color.RED"]],
    ["match Color.RED:\n    case ‸", ["Color.RED"]],
  ])("values lead in %j", (body, labels) =>
    expect(offered(inFunction(body)).slice(0, labels.length).sort()).toEqual(labels),
  );

  test("__all__", () => expect(offered("__all__ = ['a', '‸']\na = b = 1\n")).toEqual(["b"]));
});

describe("imports", () => {
  test.each([
    ["import ‸", ["os", "shop", "untyped"]],
    ["import os, xml.‸", ["dom", "etree"]],
    ["from shop.‸", ["carts", "prices"]],
    ["from shop import ‸", ["Cart", "prices"]],
    ["from shop.carts import (\n    Cart,\n    ‸\n", ["Item"]],
    ["from untyped import ‸", ["load", "extras"]],
    ["from __future__ import ‸", ["annotations"]],
    ["def f():\n    from collections.abc import It‸", ["Iterable"]],
  ])("%j", (source, labels) => expect(offered(source)).toEqual(expect.arrayContaining(labels)));

  test("relative", () => {
    expect(offered("from .‸", "shop/prices.py")).toEqual(["carts"]);
    expect(offered("from .carts import It‸", "shop/prices.py")[0]).toBe("Item");
    expect(offered("from . import ca‸", "shop/prices.py")).toContain("carts");
    expect(offered("from ...‸", "shop/prices.py")).toEqual([]);
  });

  test("neither what is listed already, nor what this version lacks", () => {
    expect(offered("from shop import Cart, ‸")).not.toContain("Cart");
    expect(offered("import ‸")).not.toContain("distutils");
  });

  test.each([
    ["net_price", "import os\n\nnet_p‸", "import os\n\nfrom shop.prices import net_price\n\nnet_price"],
    ["defaultdict", "x = defaultd‸", "from collections import defaultdict\n\nx = defaultdict"],
    ["Cart", "x: Car‸", "from shop import Cart\n\nx: Cart"],
    ["json", "import os\nif js‸", "import json\nimport os\nif json"],
    ["nums", "x = num‸", "import numbers as nums\n\nx = nums"],
  ])("%s is imported on accepting it", (label, source, result) => expect(accepting(label, source)).toBe(result));
});

describe("overrides", () => {
  const inClass = (body: string): string => `${HEAD}class Big(Cart):\n    def paint(self, color): ...\n    ${body}`;

  test("abstract methods first, and none that the class has", () => {
    const labels = offered(inClass("def ‸"));
    expect(labels[0]).toBe("pay");
    expect(labels).toEqual(expect.arrayContaining(["add", "size", "__init__", "__repr__"]));
    expect(labels).not.toContain("paint");
  });

  test.each([
    ["pay", "def p‸", "async def pay(self, amount: float, /, *rest: str) -> bool:"],
    ["size", "def s‸", "@property\n    def size(self) -> int:"],
    ["ship", "def s‸(self): ...", "def ship(self): ..."],
    ["currency", "cur‸", "currency"],
  ])("%s", (label, typed, result) => expect(accepting(label, inClass(typed))).toBe(inClass(result)));
});

describe("ranking", () => {
  test.each([
    ["the expected type", "def f(a: int, b: Item, c: str):\n    cart.add(‸", "b"],
    ["a member of the expected type", "def f(i: Item) -> str:\n    return i.‸", "title"],
    ["the keyword's own name", "def f(cost: float, price: float, rate: float):\n    Item(price=‸", "price"],
    ["the target's name", "def f(i):\n    i.a, i.width, i.z\n    width = i.‸", "width"],
    [
      "what followed the receiver",
      "def f(a: str, b: str):\n    a.strip()\n    b.lower()\ndef g(a: str):\n    a.‸",
      "strip",
    ],
    ["a parameter not yet used", "def f(size_a, size_b):\n    print(size_a)\n    print(1, s‸", "size_b"],
    ["the overridden method", "class Big(Cart):\n    def ship(self, to):\n        super().‸", "ship"],
    ["an exception after raise", "class Valve: ...\ndef f():\n    raise V‸", "ValueError"],
    ["a type in an annotation", "def cartel(): ...\ndef f(x: Ca‸", "Cart"],
  ])("%s", (_, source, first) => expect(offered(HEAD + source)[0]).toBe(first));
});

test.each([
  [
    "cart.‸",
    "add",
    {
      summary: "add(item: Item, *, gift: bool = False, wrap: Literal['paper', 'box'] = \"box\") -> None",
      documentation: "Puts an item in.",
    },
  ],
  ["cart.‸", "items", { summary: "list[Item]", documentation: undefined }],
  ["x = Ca‸", "Cart", { summary: "Cart() -> Cart", documentation: "Holds items." }],
  ["import sh‸", "shop", { summary: "module shop", documentation: undefined }],
])("the details in %j of %s", (source, label, details) => {
  expect(type(HEAD + source, (file, cursor) => completionDetails(file, { cursor, label }))).toEqual(details);
});
