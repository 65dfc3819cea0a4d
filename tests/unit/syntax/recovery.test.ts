// Invalid and extreme programs: one problem on Python's line, and the rest of the file intact.

import fc from "fast-check";
import { childrenOf, outlineOf, parse, problemLines } from "./support";

test.each([
  ["f() = 1", 1],
  ["a, b += 1", 1],
  ["a, b: c", 1],
  ["del *a", 1],
  ["for 1 in a: pass", 1],
  ["a := 1", 1],
  ["(a.b := 1)", 1],
  ["def f(a,\n a): pass", 2],
  ["def f(a=1,\n b): pass", 2],
  ["def f(*): pass", 1],
  ["def f(**a, b): pass", 1],
  ["f(a=1,\n b\n)", 3],
  ["f(**a, *b)", 1],
  ["f(a, b for b in c)", 1],
  ["[\n a\n b\n]", 2],
  ["{a: 1, *b}", 1],
  ["a\n  b\n  c", 2],
  ["if a:\n    b\n  c\n  d", 3],
  ["if a:\n\tb\n        c", 3],
  ["if a:\nb", 2],
  ["try:\n a\nb", 3],
  ["else:\n a", 1],
  ["@a\nb = 1", 2],
  ["try: a\nexcept b: c\nexcept* d: e", 3],
  ["match a:\n case b + 1: pass", 2],
  ["012", 1],
  ["1__0", 1],
  ["a $ b", 1],
  ["'\\x1'", 1],
  ["b'é'", 1],
  ["b'a' 'b'", 1],
  ["f'{a'", 1],
  ["f'}'", 1],
  ["f'{}'", 1],
  ["f'{a!x}'", 1],
  ["print 'a'", 1],
  ["a)", 1],
  ["a = (1,\n     2", 1],
  ["a = [f(1,\n  2]", 2],
  ["a = 'b", 1],
  ["from a import (b,\n   c", 1],
  ["a = '''b\nsome prose, isn't it", 1],
  ["def f(a:\n  return a", 1],
  ["a = f(\n  'b,\n  c,\n)", 2],
  ["if a b: c\nelif d: e\nelse: f", 1],
  ["class A\n  b = 1", 1],
  ["def f(a):\n  b = (\n  return b", 2],
  ["if a:\n    b\n  else:\n    c", 3],
  ["@a\n  def f(): pass", 2],
  ["def f(a,\n    b:\n  c = 1\n  return c", 1],
  ["a = [\nb,\nc,\n", 1],
  ["fi a:\n b\nelif c:\n d\nelse:\n e", 1],
  ["mtch a:\n case 1: b\n case 2: c", 1],
  ["f(a),\n  b,\n c)", 2],
])("%j has one problem, on line %i", (broken, line) => {
  const text = `${broken}\nafter = 1\n`;
  expect(problemLines(text)).toEqual([line]);
  expect(outlineOf(text)).toMatch(/; Assign\(after 1\)$/);
});

test.each([
  ["a, (b, c.d), e[f] = g(h=", "Invalid<a b>"],
  ["a: b = $", "Invalid<a>"],
  ["from a.b import c, d as e f g", "Invalid<c e f g>"],
  ["@a\nasync def f(b c):\n  d = 1", "Invalid<f>"],
  ["class A(:\n  b = 1", "Invalid<A>"],
  ["for a, b in c d:\n  e", "For(InvalidExpression InvalidExpression Invalid<a b> e)"],
  ["with a( as b:\n  c", "With(WithItem(InvalidExpression) Invalid<b> c)"],
  ["def f() -> a\n  b", "FunctionDef(a b)"],
  ["def f():\n  a = (\n  b = 1", "FunctionDef(Invalid<a> Assign(b 1))"],
])("%j keeps what it can", (text, expected) => {
  expect(outlineOf(text)).toBe(expected);
});

test("separate faults are each reported", () => {
  expect(problemLines("a b\nc d\ndef f():\n  e = (\n  g = 1\n   h\n")).toEqual([1, 2, 4, 6]);
});

test("a dangling dot gives an attribute with an empty name", () => {
  expect(problemLines("a.\nf(b.)")).toEqual([1, 2]);
  expect(parse("a.\n").body[0].value).toMatchObject({
    kind: "Attribute",
    object: { id: "a" },
    name: { id: "", start: 2 },
  });
});

test.each([
  ["200 brackets", `${"f(".repeat(200)}${")".repeat(200)}`],
  ["a long sum", `a${" + a".repeat(20000)}`],
  ["a long or", `a${" or a".repeat(20000)}`],
  ["a long conditional", `${"a if b else ".repeat(1000)}c`],
  ["a long power", `a${" ** a".repeat(1000)}`],
  ["a long elif", `if a: b\n${"elif a: b\n".repeat(5000)}`],
  ["a large dictionary", `{${"'key': 'value',\n".repeat(50000)}}`],
])("%s parses", (_, text) => {
  expect(parse(text).problems).toEqual([]);
});

const nestedBlocks = (depth: number) =>
  Array.from({ length: depth }, (_, level) => `${" ".repeat(level)}if a:\n`).join("") + " ".repeat(depth);

test.each([
  ["brackets", `${"(".repeat(201)}${")".repeat(201)}`],
  ["prefixes", `${"-".repeat(50000)}a`],
  ["defaults", `${"lambda a=".repeat(50000)}a`],
  ["blocks", `${nestedBlocks(300)}b`],
  ["fields", `f'${"{a:".repeat(5000)}${"}".repeat(5000)}'`],
  ["everything", `${nestedBlocks(99)}${"f(a or b and c < ".repeat(199)}${"-".repeat(50000)}a${")".repeat(199)}`],
])("too deep %s are one problem", (_, text) => {
  expect(parse(text).problems).toEqual([expect.objectContaining({ message: expect.stringContaining("limit") })]);
});

const SAMPLE = `import a.b as c
from . import (d, e)
@decorate(1)
class A[T](B, k=1):
    """Text."""
    async def f(self, a, /, *b,  # type: int
                c=(d := 2)):
        # type: (...) -> None
        async with (a as b, c): yield [x async for x in y if z]
        try: del a[1:2], b.c
        except* E as e: raise F from e
        finally: pass
for a, *b in {1: 2, **c}:  # type: ignore[code]
    match a:
        case [1, {"k": C(x, y=-2)}] | None if lambda: 0: g = f"{a!r:{b}}" 'c'  # type: str
else:
    while not a if b else c: x: int = 0x1f; x += 1
`;
const FRAGMENTS = [
  ..."()[]{}'\"\\\n\t :,.=*@#$\0é",
  '"""',
  "f'{",
  "\n  ",
  "# type: ",
  "def ",
  "else",
  "lambda ",
  "case ",
  "async ",
  "\\\n",
  "",
];

test("any mutated source gives a well-formed tree", () => {
  expect(parse(SAMPLE).problems).toEqual([]);
  const edit = fc.tuple(fc.integer({ min: 0, max: SAMPLE.length }), fc.nat(12), fc.constantFrom(...FRAGMENTS));
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 5 }), (edits) => {
    const text = edits.reduce(
      (source, [at, length, inserted]) => source.slice(0, at) + inserted + source.slice(at + length),
      SAMPLE,
    );
    const tree = parse(text);
    const faults = tree.problems.filter(({ start, end }) => start < 0 || start > end || end > text.length);
    const imports = [];
    const visit = (node, parent) => {
      const start = node.headerStart ?? node.start;
      if (start < parent.start || start > node.end || node.end > parent.end) faults.push(node);
      if (node.kind === "Import" || node.kind === "ImportFrom") imports.push(node);
      // A parameter's span leaves out its default and its type comment.
      for (const child of childrenOf(node)) visit(child, node.kind === "Parameter" ? parent : { start, end: node.end });
    };
    for (const statement of tree.body) visit(statement, { start: tree.logicalLines[0], end: tree.logicalLines.at(-1) });
    expect(faults).toEqual([]);
    expect(tree.imports).toEqual(imports);
    expect(
      tree.logicalLines.every((offset, index, all) => offset >= (all[index - 1] ?? 0) && offset <= text.length),
    ).toBe(true);
  });
  fc.assert(property, { seed: 20, numRuns: 3000 });
});
