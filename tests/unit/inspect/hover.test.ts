import { docstringMarkdown } from "../../../daemon/inspect/hover/markdown";
import { openMarked, type Sources } from "./marks";

const SITE = ".venv/lib/python3.13/site-packages";
const OVERLOADS =
  "from typing import overload\n@overload\ndef f(x: int) -> int: ...\n@overload\ndef f(x: str) -> str: ...\ndef f(x): 'Doc.'\n";

test.each<[Sources, string | undefined]>([
  ["def f(x: int | None):\n    if x: ‸x", "(parameter) x: int"],
  ["def f(x):\n    y = 'a'.split()\n    ‸y", "(variable) y: list[str]"],
  ["def f() -> None:\n    return\n    y = [1]\n    ‸y", "(variable) y: list[int]"],
  ["MAX = 10\n'The most.'\n‸MAX", "(variable) MAX: int = 10\n\nThe most."],
  ["class C:\n    @property\n    def p(self) -> int: 'Doc.'\nC().‸p", "(property) p: int\n\nDoc."],
  ["async def ‸f(a, /, b: int = 1, *, c=2) -> None: ...", "async def f(a, /, b: int = 1, *, c=2) -> None"],
  ["[1].‸append(2)", "def append(object: int, /) -> None"],
  [`${OVERLOADS}‸f('')`, "def f(x: str) -> str\n# and 1 more overload\n\nDoc."],
  [`${OVERLOADS}‸f`, "def f(x: int) -> int\ndef f(x: str) -> str\n\nDoc."],
  ["class C(int):\n    'Doc.'\nx: '‸C'", "class C(int)\n\nDoc."],
  [
    "class C:\n    'Doc.'\n    def __init__(self, n: int = 3) -> None: 'Init.'\n‸C()",
    "class C(n: int = 3)\n\nDoc.\n\nInit.",
  ],
  ["class A:\n    def f(self): 'Doc.'\nclass B(A):\n    def ‸f(self): ...", "def f(self)\n\nDoc."],
  ["Ids = list[int]\nx: ‸Ids", "type Ids = list[int]"],
  ["def f(size: int): ...\nf(‸size=1)", "(parameter) size: int"],
  ["def f(o): o.‸x", "(attribute) x: Any"],
  [{ "a.py": "'Doc.'", "main.py": "import ‸a" }, "(module) a\n\nDoc."],
  [
    {
      ".venv/pyvenv.cfg": "version = 3.13.0\n",
      [`${SITE}/kit-stubs/__init__.pyi`]: "class C:\n    def go(self) -> int: ...",
      [`${SITE}/kit/__init__.py`]: "from ._impl import C",
      [`${SITE}/kit/_impl.py`]: "class C:\n    def go(self): 'Goes.'",
      "main.py": "import kit\nkit.C().‸go()",
    },
    "def go(self) -> int\n\nGoes.",
  ],
  ["x = 1  # ‸note", undefined],
  ["{'‸a': 1}", undefined],
])("the hover in %j", async (sources, text) => {
  const { ask, cursor } = openMarked(sources);
  expect((await ask("hover", cursor))?.plainText).toBe(text);
});

test.each([
  ["Uses ``a_b``, :class:`~x.Y` and `z`.", "Uses `a_b`, `Y` and `z`."],
  ["Takes *args, *one* <b> and __init__ of a_b.", "Takes \\*args, *one* \\<b> and \\_\\_init\\_\\_ of a_b."],
  ["See `docs <https://a.example/x_>`_.", "See [docs](https://a.example/x_)."],
  ["Go.\n\n:param n: How\n    far.\n:returns: It.", "Go.\n\n- `n`: How\nfar.\n- *returns*: It."],
  ["Args:\n    n (int): How far.", "**Args**\n\n- `n` (int): How far."],
  ["Parameters\n----------\nn : int", "**Parameters**\n\n- `n`: int"],
  ["So::\n\n    if a:\n        b\n\nDone.", "So:\n\n```python\nif a:\n    b\n```\n\nDone."],
  [">>> f(*a)\n1", "```python\n>>> f(*a)\n1\n```"],
  ["Or:\n    ```sh\n    a <b\n    ```", "Or:\n\n```sh\na <b\n```"],
  [".. code-block:: text\n    :linenos:\n\n    a", "```text\na\n```"],
  [".. note:: Mind.", "**Note** Mind."],
])("the docstring %j as Markdown", (text, markdown) => expect(docstringMarkdown(text)).toBe(markdown));
