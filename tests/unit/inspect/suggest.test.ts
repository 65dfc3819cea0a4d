import { withProject } from "./asking";

const suggest = (source, options = "main.f") => withProject({ "main.py": source }, (ask) => ask(`suggest ${options}`));

test.each([
  ["def f(a, b=None):\n    return [a]\nf(1)\nf(2, b='')", "(int, str | None) -> list[int]"],
  ["def g(n: float) -> None: ...\ndef f(a):\n    g(a)", "(float) -> None"],
  ["def g(n: float) -> None: ...\ndef f(a):\n    def inner():\n        g(a)", "(float) -> None"],
  ["def f(a):\n    return a.upper()\nf('')\nf(b'')\nf('').lower()", "(str | bytes) -> str | bytes"],
  ["def f(a):\n    if a:\n        return a\nf(1.0)", "(float) -> float | None"],
  ["def f(*rest, **named):\n    yield rest[0]\nf(*[1], **{'a': b''})", "(int, bytes) -> typing.Iterator[int]"],
  ["from typing import Any\ndef f(a: list[Any], b: float): ...\nf([1], 1)", "(list[int], float) -> None"],
  ["class A:\n    class B: ...\ndef f(a):\n    return A(), a\nf(A.B())", "(main:A.B) -> Tuple[main.A, main:A.B]"],
])("%j", async (source, signature) => expect(await suggest(source)).toEqual([signature]));

test("constructors are found through subclasses, and methods through classes", async () => {
  const source = `class A:
    def __init__(self, x): ...
    def m(self, y): ...
class B(A): ...
class C(A):
    def __init__(self, other): ...
A.m(B(1), "")
C(b"")
`;
  expect(await suggest(source, "main.A.__init__")).toEqual(["(int) -> None"]);
  expect(await suggest(source, "main.py:3")).toEqual(["(str) -> None"]);
});

test("options", () =>
  withProject({ "main.py": "def f(a, b):\n    return a + 1\nf('', b=eval(''))\n" }, async (ask, scratch) => {
    expect(await ask("suggest main.f --callsites")).toEqual(["main.py:3: (str, b=Any)"]);
    expect(await ask("suggest main.f --use-fixme Todo")).toEqual([expect.stringContaining("Todo) ->")]);
    expect(JSON.parse((await ask("suggest main.f --json"))[0])).toMatchObject([
      { func_name: "f", line: 1, path: scratch.path("main.py") },
    ]);
    for (const refused of [
      "main.f --no-any",
      "main.f --flex-any 0.9",
      "main.f --no-errors",
      "main.g",
      "absent.f",
      "main.py:x",
    ]) {
      expect(await ask(`suggest ${refused}`)).toBe(2);
    }
    expect(await ask("recheck -v")).toEqual(expect.arrayContaining([expect.stringMatching(/units_checked\W+0$/)]));
  }));
