import { openMarked, type Sources } from "./marks";

const SITE = ".venv/lib/python3.13/site-packages";
const VENV = { ".venv/pyvenv.cfg": "version = 3.13.0\n" };

/** Each marked place, and nothing else, becomes `fresh`. */
const FOLLOWED: Record<string, Sources> = {
  "locals, past shadowing scopes": `
def f(«‸x»):
    g = lambda x, y=«x»: x
    def inner():
        nonlocal «x»
        «x» += 1
    return [x for x in «x»], f"{«x»=} {«x»!r:{«x»}}"
x = 1`,
  "a comprehension's variable": "n = 1\nprint([«‸n» for «n» in range(n) if «n»])",
  "global, patterns and handlers": `
«‸x» = 1
def f(y):
    global «x»
    match y:
        case [«x», *_]: pass
    try: pass
    except OSError as «x»: del «x»
def g(x): return x`,
  "imports, re-exports, aliases and __all__": {
    "pkg/__init__.py": 'from .a import «Cart» as «Cart»\n__all__ = ["«Cart»"]\n__all__ += ["«Cart»"]',
    "pkg/a.py": "class «‸Cart»: ...",
    "pkg/b.py": "from .a import *\n«Cart»()",
    "main.py":
      "import pkg.b\nfrom pkg import «Cart» as C\nC(), pkg.«Cart», pkg.b.«Cart»\ndef f():\n    from pkg import «Cart»\n    «Cart»()",
    "other.py": "class Cart: ...",
  },
  "an alias alone": { "a.py": "def f(): ...", "main.py": "from a import f as «‸g»\n«g»()" },
  "a module's alias": "import os.path as «p»\n«‸p».join('a')",
  "quoted types": `
from typing import Annotated, Literal, NamedTuple, Optional, TypeAlias, TypeVar, cast
class «‸Row»: ...
T = TypeVar("T", bound="«Row»")
Maybe = Optional["«Row»"]
Rows: TypeAlias = "list[«Row»]"
Pair = NamedTuple("Pair", [("Row", "«Row»")])
class Table(list["«Row»"]): ...
def f(a: "list['«Row»']", b: Literal["Row"], c: Annotated["«Row»", "Row"], d: "Literal['Row']"):
    e = []  # type: list[«Row»]
    return cast("«Row»", a), {"Row": 1}["Row"]`,
  "the name that a call repeats": 'from typing import TypeVar\n«‸T» = TypeVar("«T»")\ndef f(x: «T») -> «T»: ...',
  "a type parameter": "def f[«‸T»](x: «T») -> '«T»': ...\ndef g[T](x: T): ...",
  "a dotted path in a string": {
    "a.py": "def «‸load»(): ...",
    "main.py": "from unittest import mock\nimport a\nmock.patch('a.«load»')\nmock.patch.object(a, '«load»')\n'b.load'",
  },
  "overrides both ways, siblings and mixins": `
class Base:
    def «go»(self) -> None: ...
class A(Base):
    def «‸go»(self) -> None:
        super().«go»()
class B(Base):
    «go» = Base.«go»
class Mixin:
    def «go»(self) -> None: ...
class Both(Mixin, A): ...
class Other:
    def go(self) -> None: ...
Other().go(), Both().«go»(), getattr(B(), "«go»")`,
  "a subclass behind an alias": {
    "a.py": "class Base:\n    def «‸go»(self): ...",
    "b.py": "from a import Base as Root",
    "c.py": "from b import Root\nclass Middle(Root): ...",
    "main.py": "from c import Middle\nclass Leaf(Middle):\n    def «go»(self): ...",
  },
  "a protocol and what fits it": `
from typing import Protocol
class Walker(Protocol):
    def «walk»(self) -> int: ...
class Dog:
    def «‸walk»(self) -> int: ...
class Cat:
    def «walk»(self) -> int: ...
class Tree:
    def walk(self, depth: int) -> str: ...`,
  "the members of a union":
    "class A:\n    «‸size» = 1\nclass B:\n    «size» = 1\ndef f(o: A | B | None):\n    o.«size»\nB.«size»",
  "a property, slots and patterns": `
class P:
    __slots__ = ("«x»", "y")
    __match_args__ = ("«x»",)
    def __init__(self, x):
        self.«‸x» = x
match P(x=1):
    case P(«x»=x): pass`,
  accessors:
    "class C:\n    @property\n    def «‸v»(self): ...\n    @«v».setter\n    def «v»(self, v): ...\nC().«v» = 1",
  "overloads and their parameters": `
from typing import overload
@overload
def f(«a»: int) -> int: ...
@overload
def f(«a»: str) -> str: ...
def f(«‸a»): return «a»
def g(a): f(«a»=a)`,
  "keywords across overrides": `
class A:
    def go(self, «‸fast»: bool) -> None: ...
class B(A):
    def go(self, «fast»: bool) -> None:
        super().go(«fast»=«fast»)
B().go(«fast»=True), dict(fast=1)`,
  "keywords that are passed on": `
from functools import partial
class A:
    def __init__(self, «‸size»=0): ...
class B(A):
    def __init__(self, **rest):
        super().__init__(**rest)
class C(A):
    def __init__(self, size):
        super().__init__(«size»=size)
B(«size»=1), partial(A, «size»=1), C(size=1)`,
  "a keyword of any subclass": `
class A:
    def __init__(self, «‸n»): ...
    @classmethod
    def make(cls): return cls(«n»=1)
class B(A):
    def __init__(self, «n»): ...`,
  "a function under an untyped decorator": "def wrap(f): return f\n@wrap\ndef f(«‸n»): ...\nf(«n»=1)",
  "a dataclass's field": `
from dataclasses import dataclass, replace
@dataclass(frozen=True)
class Item:
    «‸price»: int
@dataclass(frozen=True)
class Book(Item): ...
replace(Book(«price»=1), «price»=2).«price»`,
  "a named tuple's field":
    "from typing import NamedTuple\nclass P(NamedTuple):\n    «‸x»: int\nP(«x»=1)._replace(«x»=2).«x»",
  "a TypedDict's key": `
from typing import TypedDict, Unpack
class Row(TypedDict):
    «‸colour»: str
def f(**row: Unpack[Row]) -> Row:
    row["«colour»"], row.get("«colour»"), "«colour»" in row, {"colour": 1}
    return {"«colour»": ""}
f(«colour»=""), Row(«colour»="")`,
  "an enum's member": 'from enum import Enum\nclass C(Enum):\n    «‸RED» = "RED"\nC.«RED», C["«RED»"]',
  "a stub and its source": {
    "a.pyi": "class C:\n    def go(self, «fast»: bool) -> None: ...",
    "a.py": "class C:\n    def go(self, «fast»):\n        return «fast»",
    "main.py": "import a\na.C().go(«‸fast»=True)",
  },
  "code for other platforms, and code that cannot run": {
    "a.py": "import sys\nif sys.platform == 'win32':\n    def «f»(): ...\nelse:\n    def «‸f»(): ...",
    "main.py": "import sys\nassert sys.platform == 'win32'\nimport a\ndef g() -> None:\n    return\n    a.«f»()",
  },
  "an override for another platform": {
    "a.py": "class Base:\n    def «‸go»(self): ...",
    "main.py":
      "import sys\nassert sys.platform == 'win32'\nfrom a import Base\nclass Win(Base):\n    def «go»(self): ...\nWin().«go»()",
  },
  "files that are no targets": {
    "mypy.ini": "[mypy]\nfiles = a.py\nexclude = tests",
    "a.py": "def «‸f»(): ...",
    "tests/test_a.py": "from a import «f»",
  },
  "a table of lazy exports": {
    "pkg/__init__.py":
      'from typing import TYPE_CHECKING\nif TYPE_CHECKING:\n    from .a import «f»\nLAZY = {"«f»": "a"}\ndef __getattr__(name): return LAZY[name]',
    "pkg/a.py": "def «‸f»(): ...",
  },
  "a use of unknown type that nothing else explains":
    "class C:\n    def «‸frobnicate»(self): ...\ndef f(x):\n    x.«frobnicate»()",
  "uses of unknown type that their shape tells apart": `
class A:
    def «‸frob»(self): ...
    def first(self): ...
class B:
    def frob(self, n=0): ...
    def second(self): ...
def f(a, b, c):
    a.«frob»(), a.first(), b.frob(), b.second(), c.frob(1)`,
  "the strings by which a proxy passes a name on": `
class A:
    def «‸frob»(self): ...
class Proxy:
    inner: A
    def __getattr__(self, name):
        if name in ("«frob»", "other"): return getattr(self.inner, name)`,
  "values that come from unannotated functions and fixtures": {
    "a.py": "class A:\n    def «‸run»(self): ...\nclass B:\n    def run(self): ...\ndef make(): return A()",
    "conftest.py":
      "import a, pytest\n@pytest.fixture\ndef one():\n    yield a.make()\n@pytest.fixture\ndef two(): return a.B()",
    "main.py": "def test_it(one, two):\n    one.«run»(), two.run()",
  },
  "the keys of an object's state": `
class A:
    «‸cache» = None
    def __getstate__(self):
        state = self.__dict__.copy()
        del state["«cache»"]
    def describe(self): return {"cache": 1}`,
  "names in a string that is split": '__all__ = sorted("a «f»".split())\ndef «‸f»(): ...\n"a f".split()',
  "a lambda's keyword": "f = lambda «‸n»: «n»\nf(«n»=1), dict(n=1)",
  "a mixin's use of its sibling":
    "class M:\n    def f(self): self.«size»\nclass A:\n    «‸size» = 1\nclass C(M, A): ...",
};

test.each(Object.entries(FOLLOWED))("rename follows %s", async (_, sources) => {
  const { ask, cursor, expectMarked } = openMarked(sources);
  const edits = await ask("rename", { cursor, newName: "fresh" });
  expectMarked(edits);
  expect(new Set(edits.map(({ text }) => text))).toEqual(new Set(["fresh"]));
});

test("a fallback for a library's name gives the import an alias", async () => {
  const { ask, cursor, rewritten } = openMarked(
    "try:\n    from os import fork\nexcept ImportError:\n    def ‸fork(): ...\nfork()",
  );
  expect(rewritten(await ask("rename", { cursor, newName: "split" }), (_, { text }) => text)).toEqual({
    "main.py": "try:\n    from os import fork as split\nexcept ImportError:\n    def split(): ...\nsplit()",
  });
});

const REFUSED: [sources: Sources, newName: string, reason: string][] = [
  ["‸x = 1", "1x", "not a valid name"],
  ["‸x = 1", "class", "is a keyword"],
  ["x = ‸1", "y", "no name here"],
  ["class C:\n    def ‸__len__(self): ...", "size", "has a meaning to Python"],
  ["‸len([])", "size", "the standard library"],
  ["from os import ‸getcwd", "cwd", "the standard library"],
  ["import ‸os", "system", "is a module"],
  ["‸absent", "y", "no definition"],
  ["‸x = 1\ny = 2", "y", '"y" is already defined at project/main.py:2'],
  ["‸x = 1\ndef f(y): return x", "y", "already means something else"],
  ["def f(‸x): return [x for y in ()]", "y", "already means something else"],
  ["def f(‸x): return len(x)", "len", 'hide the "len"'],
  ["class C:\n    def ‸f(self): ...\n    def g(self) -> list: ...", "list", 'hide the "list"'],
  [{ "a.py": "‸x = 1", "main.py": "from a import x\ny = 2" }, "y", "already defined"],
  [{ "a.py": "‸x = 1", "main.py": "from a import *\nprint(max)" }, "max", "would hide"],
  [{ "a.py": "‸x = 1", "main.py": "from a import *\nx" }, "_x", "would leave out"],
  [{ "p/__init__.py": "‸x = 1", "p/y.py": "" }, "y", "submodule"],
  ["class A:\n    def ‸f(self): ...\nclass B(A):\n    def g(self): ...", "g", "already defined"],
  ["def f(‸a, **rest): ...\nf(a=1, b=2)", "b", "already passes"],
  ["class A:\n    ‸x = 1\nA.x", "__x", "mangles"],
  ["class A:\n    ‸__x = 1\nA._A__x", "y", "mangled name"],
  [
    "import threading\nclass T(threading.Thread):\n    def ‸run(self): ...",
    "go",
    '"threading.Thread" of the standard library',
  ],
  [
    {
      ...VENV,
      [`${SITE}/plain.py`]: "class Base:\n    def hook(self): ...",
      "main.py": "import plain\nclass C(plain.Base):\n    def ‸hook(self): ...",
    },
    "go",
    "installed package",
  ],
  [
    {
      ...VENV,
      [`${SITE}/plain.py`]: "class Base:\n    def run(self, k): getattr(self, f'on_{k}')()",
      "main.py": "import plain\nclass C(plain.Base):\n    def ‸on_key(self): ...",
    },
    "go",
    "is computed",
  ],
  [
    {
      ...VENV,
      [`${SITE}/orm.py`]: "class Model: ...\ndef find(**fields): ...",
      "main.py": "import orm\nclass C(orm.Model):\n    ‸size = 1\norm.find(size=1)",
    },
    "n",
    "for this field",
  ],
  ["import absent\nclass C(absent.Base):\n    def ‸hook(self): ...", "go", "unknown base"],
  [
    "import json\nclass S:\n    def ‸read(self, n: int = 0) -> str: return ''\njson.load(S())",
    "take",
    "would cause an error at project/main.py:4",
  ],
  [
    "class A:\n    def ‸frob(self): ...\nclass B:\n    def frob(self): ...\ndef f(x): x.frob()",
    "go",
    '"main.B" has such a member too',
  ],
  [
    "class A:\n    def ‸run(self): ...\n    def new(self): return A()\nclass B:\n    def run(self): ...\nclass C(A):\n    def new(self): return B()\ndef f(a: A): a.new().run()",
    "go",
    '"main.B" has such a member too',
  ],
  ["class A:\n    def ‸upper(self): ...\ndef f(x): x.upper()", "go", '"builtins.str" has such a member too'],
  [
    "class V:\n    def ‸visit_a(self): ...\n    def go(self, k):\n        name = 'visit_' + k\n        getattr(self, name)()",
    "b",
    "is computed",
  ],
  ["class V:\n    ‸a = 1\n    def go(self):\n        for k in ('a', 'b'): getattr(self, k)", "c", "is computed"],
  ["def f(‸size): ...\noptions = {'size': 1}\nf(**options)", "n", 'by the "**"'],
  ["def f(‸size): ...\ndef g(call): call(size=1)\ng(f)", "n", "passed around"],
  ["import click\n@click.option('--dry-run')\ndef f(‸dry_run): ...", "n", "in a string"],
  ["import pytest\n@pytest.fixture\ndef ‸db(): ...", "n", "fixture"],
  ["def f():\n    ‸a = 1\n    return '{a}'.format(**locals())", "n", "by name"],
  [{ "a.py": "def ‸frob(): ...", "main.py": "import a\ndef f(m): m.frob()\nf(a)" }, "n", "may be its module"],
  [{ "a.py": "def ‸f(): ...", "main.py": "import a\nprint(a.f 1 $)" }, "n", "syntax error"],
];

test.each(REFUSED)("%j is not renamed to %s: %s", async (sources, newName, reason) => {
  const { ask, cursor } = openMarked(sources);
  await expect(ask("rename", { cursor, newName })).rejects.toThrow(reason);
});

test("preparing gives the name, and refuses early", async () => {
  const { ask, cursor, expectMarked } = openMarked("def «total‸»(): return len('')");
  const found = await ask("prepareRename", cursor);
  expectMarked([found]);
  expect(found.name).toBe("total");
  expect(await ask("prepareRename", { line: 1, column: 15 })).toBeUndefined();
  await expect(ask("prepareRename", { line: 1, column: 21 })).rejects.toThrow("standard library");
});

test("unsaved text is renamed, and the trial leaves no trace", async () => {
  const { ask, cursor, editor } = openMarked({ "a.py": "class C:\n    ‸x = 1", "main.py": "" });
  editor.type("main.py", "import a\n\n'😀', a.C.x");
  const edits = await ask("rename", { cursor, newName: "y" });
  expect(edits.at(-1)).toMatchObject({ path: editor.path("main.py"), start: { line: 3, column: 10, byteColumn: 12 } });
  expect(await ask("rename", { cursor, newName: "y" })).toEqual(edits);
});
