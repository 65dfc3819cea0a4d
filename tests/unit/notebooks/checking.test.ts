import { summarize } from "../../support/findings";
import { inProject, PLAIN_FLAGS } from "../../support/in-process";
import { code, notebook } from "../../support/notebooks";

/** Each finding as `CELL:LINE what`. A one-shot check treats files as constants, so it must agree with a warm one. */
function findings(cells, ...flags: string[]) {
  return inProject({ "a.ipynb": notebook(cells) }, async (workspace) => {
    const warm = await workspace.command(["run", "--", ...PLAIN_FLAGS, ...flags, "a.ipynb"]);
    const cold = await workspace.command(["batch", ...PLAIN_FLAGS, ...flags, "a.ipynb"]);
    expect(summarize(cold.stdout)).toEqual(summarize(warm.stdout));
    return summarize(warm.stdout).map((found) => found.replace("a.ipynb:cell_", ""));
  });
}

test.each([
  ["line magics and shell lines", ["%matplotlib inline\n!ls 'a (\n!!pwd\nnope"], ["1:4 name-defined"]],
  ["continued ones", ["!pip install \\\n  a b \\\n c\nnope"], ["1:4 name-defined"]],
  ["one that is all of a block", ["for i in [1]:\n    !echo {i}\ndef f() -> None:\n\t%pwd"], []],
  ["help", ["len?\nstr.join??\n?len\n??len\nos.*path*?\n%time?\n'why?'.nope  # why?"], ["1:7 attr-defined"]],
  ["one that is indented for no reason", [" !ls\nif 1:\n\n    # why\n    %pwd\n    a = 1\n      !ls"], []],
  ["a magic under another", ["%%capture a\n%%time\n%%bash\necho (", "a"], []],
  [
    "a variable named like a magic",
    ["a, run = 1, 2\npip = 1", "run", "pip .nope", "b"],
    ["3:1 attr-defined", "4:1 name-defined"],
  ],
  ["automatic calls", [",print a b\n;print a b\n/print 1"], []],
  ["values", ["a = !ls\nb, c = %pwd\nd: int = %env X\nreveal_type((a, c, d))"], ["1:4 reveals tuple[Any, Any, int]"]],
  [
    "what only looks like one",
    ['s = """\n%d\n!"""\nn = (5\n  % 2\n  != 1)\nm = 5 \\\n  % 2\nreveal_type((s, n, m))'],
    ["1:9 reveals tuple[str, bool, int]"],
  ],
  ["%time", ["%time a = len(1)\nb = %time len('')\nreveal_type(a + b)"], ["1:1 arg-type", "1:3 reveals int"]],
  ["%timeit keeps nothing", ["%timeit -n 3 a = 1\n%time for i in []: pass\na"], ["1:3 name-defined"]],
  [
    "bodies that run",
    ["%%time\na = 1", "\n%%timeit -n1 -r 2 b = ''\nb + a", "%%timeit -n 1 -r 3\na"],
    ["2:3 operator"],
  ],
  [
    "bodies that do not",
    ["%%bash\necho (", "%%writefile a.py\nx: int = ''\n# mypy: ignore-errors", "x"],
    ["3:1 name-defined"],
  ],
  [
    "names that magics bind",
    [
      "%%capture --no-stderr a\nz = 1",
      "%%sh --out b --err=c\nls",
      "%store -r d e\n%R -i q -o f,g",
      "%%sql h <<\nselect",
      "a, b, c, d, e, f, g, h, z, q",
    ],
    ["5:1 name-defined"],
  ],
  ["%run defines anything", ["%run setup.py", "anything.at_all\nlen(1)"], ["2:2 arg-type"]],
  ["a magic without its sign", ["pip install simmer", "cd ..", "ls", "time = 1", "time + ''"], ["5:1 operator"]],
  [
    "an indented cell, and prompts",
    ["  a = 1\n  if a:\n    b = a", ">>> for c in [b]:\n...     reveal_type(c)"],
    ["2:2 reveals int"],
  ],
  [
    "a cell of another language",
    [code("select 1", { metadata: { vscode: { languageId: "sql" } } }), "x"],
    ["2:1 name-defined"],
  ],
  [
    "IPython's names",
    ["display(1, raw=True)\nget_ipython().kernel\nreveal_type((In, Out, _, _7, _i7))", "for _ in [1]: pass"],
    ["1:3 reveals tuple[list[str], dict[int, Any], Any, Any, str]"],
  ],
  [
    "await",
    [
      "import asyncio\nawait asyncio.sleep(1)\nasync with asyncio.Lock(): pass",
      "async def ones():\n    yield 1\nasync for a in ones(): pass\n[await b async for b in ones()]",
      "def f() -> None:\n    await asyncio.sleep(1)",
    ],
    ["3:2 await-not-async"],
  ],
  [
    "an unfinished cell",
    ["a = f(1,", "def g():", "s = '''", "@property", "b = 1 + \\", "else: pass", "reveal_type(1 + 1)"],
    ["1:1 syntax", "2:1 syntax", "3:1 syntax", "4:1 syntax", "5:1 syntax", "6:1 syntax", "7:1 reveals int"],
  ],
  ["a cell that raises", ["raise ValueError\nlen(1)", "while True: pass", "", "len(2)"], ["4:1 arg-type"]],
  ["a name from a later cell", ["print(a)\ndef f() -> int:\n    return a", "a = 1"], ["1:1 used-before-def"]],
  ["a local class", ["", "def f() -> None:\n    class L: ...\n    reveal_type(L())"], ["2:3 reveals __main__.L@2"]],
  ["ignore comments", ["a = 1", "len(1)  # type: ignore[arg-type]\nlen(2)  # type: ignore[misc]"], ["2:2 arg-type"]],
])("%s", async (_, cells, wanted) => {
  expect(await findings(cells)).toEqual(wanted);
});

describe("a name that a later cell binds again", () => {
  test.each([
    ["has a new type", ["a = 1", "a = str(a + 1)\nreveal_type(a)\na = 2"], ["2:2 reveals str", "2:3 assignment"]],
    ["may be annotated anew", ["a: int = 1", "a: str = ''", "a = b''", "reveal_type(a)"], ["4:1 reveals bytes"]],
    [
      "keeps the old type until then",
      ["a = 1", "reveal_type(a)\nfor a in str(a + 1):\n    reveal_type(a)"],
      ["2:1 reveals int", "2:3 reveals str"],
    ],
    [
      "may be a function, class or import",
      [
        "def f(a: int) -> None: ...\nclass A:\n    n = 1\nimport json as m",
        "def f(a: str) -> None: ...\nclass A(A):\n    def me(self) -> 'A':\n        return self\nimport os as m",
        "f(1)\nreveal_type((A().me().me().n, m.sep))",
        "f = A = m = 0",
      ],
      ["3:1 arg-type", "3:2 reveals tuple[int, str]"],
    ],
    [
      "is for a function what its own cell leaves",
      ["a = 1\ndef f() -> None:\n    reveal_type(a)", "def g() -> None:\n    global a\n    a = 2\na = ''", "a = b''"],
      ["1:3 reveals int", "2:3 assignment"],
    ],
    [
      "is inferred from what was narrowed",
      [
        "a = None\na = 1",
        "a = a + 1\nif a:\n    b = []\n    b.append(a)\n    c = b",
        "def f() -> None:\n    reveal_type((a, c))",
        "b = 0",
      ],
      ["3:2 reveals tuple[int, list[int]]"],
    ],
    [
      "takes an earlier annotation as a hint",
      ["a: list[float] = []", "a = [1]\nreveal_type(a)", "a = ['']\nreveal_type(a)"],
      ["2:2 reveals list[float]", "3:2 reveals list[str]"],
    ],
    ["needs no annotation", ["a = []", "a = [1]", "b = []"], ["3:1 var-annotated"]],
    [
      "may come from a star import or the builtins",
      ["from math import *\nreveal_type(e)\nmax(1, 2)", "e = max = ''\nreveal_type(e)"],
      ["1:2 reveals float", "2:2 reveals str"],
    ],
  ])("%s", async (_, cells, wanted) => {
    expect(await findings(cells)).toEqual(wanted);
  });
});

test("what stands for a magic is never reported", async () => {
  const cells = ["%time a = 1\nb = !ls\n%run c.py", "%%capture out\nif a:\n    !ls"];
  expect(await findings(cells, "--strict", "--warn-unreachable", "--enable-error-code=possibly-undefined")).toEqual([]);
});

test("a module has none of a notebook's freedoms", () =>
  inProject({ "a.py": "display(In)\nawait a\n" }, async (workspace) => {
    const { stdout } = await workspace.command(["batch", ...PLAIN_FLAGS, "a.py"]);
    expect(new Set(summarize(stdout))).toEqual(
      new Set(["a.py:1 name-defined", "a.py:2 top-level-await", "a.py:2 name-defined"]),
    );
  }));
