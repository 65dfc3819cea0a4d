import { annotationEdits } from "../../../daemon/inspect/actions/annotate";
import { codeActions } from "../../../daemon/inspect/actions/code-actions";
import { applied, typingIn } from "./typing";

const type = typingIn({
  "shop/__init__.py": "",
  "shop/carts.py": "class Cart:\n    items: list[int]\n    def add(self, count: int) -> None: ...\n",
  "shop/orders.py": "",
  "shop/till.py": "from shop.carts import Cart\nfrom shop.orders import order\norder(Cart())\n",
});
const actionsAt = (file, cursor) => codeActions(file, { start: cursor, end: cursor });
const titles = (source: string): string[] => type(source, actionsAt).map(({ title }) => title);

/** The text after the first action whose title starts so. The result must have no errors. */
function after(title: string, source: string, name?: string): string {
  const apply = (file, cursor, text) => {
    const { edits } = actionsAt(file, cursor).find((action) => action.title.startsWith(title));
    return applied(text, edits ?? annotationEdits(file, cursor));
  };
  const result = type(source, apply, name);
  expect(type(`${result}‸`, ({ view, path }) => view.fileReport(path).findings, name)).toEqual([]);
  return result;
}

test.each([
  ["‸Path()\n", "from pathlib import Path\n\nPath()\n"],
  ['"""Doc."""\n\n‸os.sep\n', '"""Doc."""\n\nimport os\n\nos.sep\n'],
  [
    "#!/bin/python\n# About f.\ndef f(x: ‸Any): ...\n",
    "#!/bin/python\nfrom typing import Any\n\n# About f.\ndef f(x: Any): ...\n",
  ],
  ["# Licence.\n\n‸os.sep\n", "# Licence.\n\nimport os\n\nos.sep\n"],
  ["from __future__ import annotations\n\n‸os.sep\n", "from __future__ import annotations\n\nimport os\n\nos.sep\n"],
  ["import abc\nimport sys  # why\n‸os.sep\n", "import abc\nimport os\nimport sys  # why\nos.sep\n"],
  ["import shop\n‸os.sep\n", "import os\n\nimport shop\nos.sep\n"],
  ["import os\n‸Cart()\n", "import os\n\nfrom shop.carts import Cart\nCart()\n"],
  ["from typing import IO, cast\nx: ‸Any\n", "from typing import IO, Any, cast\nx: Any\n"],
  ["from typing import (\n    IO,  # why\n)\nx: ‸Any\n", "from typing import (\n    IO,  # why\n    Any,\n)\nx: Any\n"],
  ["x: ‸Any\nfrom typing import IO\n", "from typing import Any\n\nx: Any\nfrom typing import IO\n"],
  ["x: '‸Decimal'\n", "from decimal import Decimal\n\nx: 'Decimal'\n"],
  ["import xml\nx = ‸xml.dom\n", "import xml\nimport xml.dom\nx = xml.dom\n"],
  ["x = ‸gather\n", "from asyncio import gather\n\nx = gather\n"],
  ["x = ‸dirname\n", "from os.path import dirname\n\nx = dirname\n"],
])("an import for %j", (source, result) => expect(after("Add", source)).toBe(result));

test("an import is relative where the file's are", () => {
  expect(after("Add", "from . import till\n‸Cart()\n", "shop/orders.py")).toBe(
    "from . import till\nfrom .carts import Cart\nCart()\n",
  );
});

const HEAD =
  "from typing import TypedDict\nfrom shop.carts import Cart\nclass Row(TypedDict):\n    title: str\nrow: Row\n";
test.each([
  ["total = 1\nprint('é', ‸totla)\n", "total = 1\nprint('é', total)\n"],
  ["itmes = Cart()\n‸itmes.itmes\n", "itmes = Cart()\nitmes.items\n"],
  ["cuont = 1\n‸Cart().add(cuont=cuont)\n", "cuont = 1\nCart().add(count=cuont)\n"],
  ["‸row['titel']\n", "row['title']\n"],
  ["‸from os import getcdw\n", "from os import getcwd\n"],
])("the spelling in %j", (source, result) => expect(after("Change", HEAD + source)).toBe(HEAD + result));

test.each([
  ["Ignore", "‸x: int = ''  # why\n", "x: int = ''  # type: ignore[assignment]  # why\n"],
  [
    "Ignore",
    "‸x: int = len(1) * ''  # type: ignore[arg-type]\n",
    "x: int = len(1) * ''  # type: ignore[arg-type, assignment]\n",
  ],
  ["Remove the", "‸x = 1  # type: ignore\ny = 1  # type: ignore\n", "x = 1\ny = 1  # type: ignore\n"],
  ["Remove the", "‸len(1)  # type: ignore[arg-type, misc]\n", "len(1)  # type: ignore[arg-type]\n"],
  ["Remove every", "‸x = 1  # type: ignore\ny = 1  # type: ignore\n", "x = 1\ny = 1\n"],
])("%s in %j", (title, source, result) => expect(after(title, source)).toBe(result));

test.each([
  ["def ‸f(a, b=1):\n    return [a]\nf('x')\n", "def f(a: str, b: int = 1) -> list[str]:\n    return [a]\nf('x')\n"],
  [
    "def ‸f(a: float, *b,\n      ):  # c\n    pass\nf(1, 'x')\n",
    "def f(a: float, *b: str,\n      ) -> None:  # c\n    pass\nf(1, 'x')\n",
  ],
  ["class A:\n    def ‸f(self):\n        return A()\n", 'class A:\n    def f(self) -> "A":\n        return A()\n'],
  [
    "import pathlib\ndef ‸f(a, b):\n    pass\nf(pathlib.Path(), len)\n",
    "import pathlib\nfrom pathlib import Path\nfrom typing import Callable, Sized\ndef f(a: Path, b: Callable[[Sized], int]) -> None:\n    pass\nf(pathlib.Path(), len)\n",
  ],
])("annotations for %j", (source, result) => expect(after("Annotate", source)).toBe(result));

test("TYPE_CHECKING is imported before its first use", () => {
  const source = "def ‸order(cart):\n    pass\nfrom typing import TYPE_CHECKING\n";
  expect(after("Annotate", source, "shop/orders.py")).toMatch(/^from typing import TYPE_CHECKING\n\nif TYPE_CHECKING:/);
});

test("a class of the project is imported for type checkers alone", () => {
  expect(after("Annotate", "def ‸order(cart):\n    pass\n", "shop/orders.py")).toBe(
    'from typing import TYPE_CHECKING\n\nif TYPE_CHECKING:\n    from shop.carts import Cart\n\n\ndef order(cart: "Cart") -> None:\n    pass\n',
  );
});

test.each([
  "‸x = 1\nlen(1)\n",
  "‸len(1)  # type: ignore[arg-type]\n",
  "def ‸f() -> None: ...\n",
  "def f():\n    ‸pass\n",
  "‸x = = 1\n",
])("nothing for %j", (source) => expect(titles(source)).toEqual([]));
