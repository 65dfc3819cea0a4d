// The trees of valid programs.

import { parseStringAnnotation } from "../../../daemon/syntax/parser";
import { dottedName } from "../../../daemon/syntax/parts";
import { forEachBlock } from "../../../daemon/syntax/walk";
import { outline, outlineOf, parse, problemLines } from "./support";

const expression = (text: string) => parse(text).body[0].value;

test.each([
  ["a + b * c - d", "-(+(a *(b c)) d)"],
  ["-a ** -b ** c", "-(**(a -(**(b c))))"],
  ["a | b ^ c & d << e", "|(a ^(b &(c <<(d e))))"],
  ["a or b and not c == d or e", "or(a or(and(b not(Compare(c d))) e))"],
  ["await a.b ** 2", "**(Await(Attribute(a)) 2)"],
  ["1if a else lambda b=2: c", "Conditional(1 a Lambda(Parameter(2) c))"],
  ["a[*b]; a[1:, ::2]", "Subscript(a Tuple(Starred(b))); Subscript(a Tuple(Slice(1) Slice(2)))"],
  ["{a: b async for a in c if d}", "Comprehension(a b ForClause(a c d))"],
  [
    "match(a); match[a]: b = c; type(a)",
    "Call(match Argument(a)); Assign(Subscript(match a) b c); Call(type Argument(a))",
  ],
  [
    "match (a):\n case [1, *b] | C(d, e=_) if f: pass",
    "Match(a MatchCase(OrPattern(SequencePattern(ValuePattern(1) StarPattern) ClassPattern(C AsPattern AsPattern)) f Pass))",
  ],
  ["with (a as b, c,): pass", "With(WithItem(a b) WithItem(c) Pass)"],
  ["with (a, b) as c: pass", "With(WithItem(Tuple(a b) c) Pass)"],
  ["with (a := b): pass", "With(WithItem(Walrus(a b)) Pass)"],
  ["type A[T: b = c, *U = *d, **P] = e", "TypeAlias(TypeParameter(b c) TypeParameter(Starred(d)) TypeParameter e)"],
  ["def f(*a: *b) -> c: pass", "FunctionDef(Parameter(Starred(b)) c Pass)"],
  ["try: a\nexcept* b, c: d", "Try(a ExceptHandler(Tuple(b c) d))"],
  [
    'f"{a["k"]!r:>{b}} {{c}} {d = } {e:=3}"',
    "FString(FormatField(Subscript(a Str) FormatField(b)) FormatField(d) FormatField(e))",
  ],
  ['f"{f"{f"{a}"}"}"', "FString(FormatField(FString(FormatField(FString(FormatField(a))))))"],
  ['t"{\n a # }"\n}"', "FString(FormatField(a))"],
  ["f\"\\N{EM DASH}{a:'^3}\" rf'\\N{b}'", "FString(FormatField(a) FormatField(b))"],
  ["\fif a:\n\tb = \\\n 1\n# end", "If(IfBranch(a Assign(b 1)))"],
  ["a\n\\\n\nb", "a; b"],
  ["ﬁn = é", "Assign(fin é)"],
])("%j", (text, expected) => {
  expect(parse(text).problems).toEqual([]);
  expect(outlineOf(text)).toBe(expected);
});

test.each([
  ["0x_fE", 254],
  ["0b11", 3],
  ["0o17", 15],
  ["1_000", 1000],
  ["1e3", 1000],
  [".5j", 0.5],
  ["9007199254740991", 9007199254740991],
  ["9007199254740993", 9007199254740993n],
  [String.raw`'a\n\x41\101\u00e9\q' r'\n'`, "a\nAAé\\q\\n"],
  [String.raw`b'\xff\u1'`, "\xff\\u1"],
  ['"""a\\""""', 'a"'],
])("the value of %s", (text, value) => {
  expect(expression(text).value).toBe(value);
});

test("a span takes in its operands' parentheses, but not its own", () => {
  expect(expression("((a) + (b))")).toMatchObject({ start: 1, end: 10, left: { start: 2, end: 3 } });
});

test("a function knows its header, its parameter kinds and whether it yields", () => {
  const text = "@d\nasync def f(a, /, b, *c, e, **g):\n  x = lambda: (yield)\n  def h(): yield\n";
  const [definition] = parse(text).body;
  expect(definition).toMatchObject({
    headerStart: 0,
    start: 3,
    headerEnd: text.indexOf(":") + 1,
    isAsync: true,
    isGenerator: false,
  });
  expect(definition.parameters.map((parameter) => parameter.parameterKind)).toEqual([
    "positional-only",
    "standard",
    "*args",
    "keyword-only",
    "**kwargs",
  ]);
  expect(definition.body).toMatchObject([{ value: { isGenerator: true } }, { isGenerator: true }]);
});

test("a tree lists its logical lines, imports and walruses", () => {
  const text = "def f(a):\n  # type: (int) -> None\n  from ...m import b; (c :=\n 1)  # remark\n\nimport d\n";
  const tree = parse(text);
  const lines = [0, 2, 4].map((index) => text.slice(tree.logicalLines[index], tree.logicalLines[index + 1]));
  expect(lines).toEqual(["def f(a):\n  # type: (int) -> None", "from ...m import b; (c :=\n 1)", "import d"]);
  expect(tree.imports).toMatchObject([{ level: 3 }, { kind: "Import" }]);
  expect(tree.walrusOffsets).toEqual([text.indexOf(":=")]);
});

test.each([
  ["match a:\n case 1: pass", 10],
  ["try: pass\nexcept* a: pass", 11],
  ["class A[T]: pass", 12],
  ["type A = b", 12],
  ["def f[T = a](): pass", 13],
  ["t'a'", 14],
  ["try: pass\nexcept a, b: pass", 14],
])("%j needs 3.%i, but not in a stub", (text, minor) => {
  expect(problemLines(text, minor)).toEqual([]);
  expect(problemLines(text, minor - 1)).toHaveLength(1);
  expect(parse(text, minor - 1).body).toEqual(parse(text).body);
  expect(parse(text, 8, true).problems).toEqual([]);
});

describe("type comments", () => {
  test.each([
    ["a = b  # type: c, d  # remark", "Assign(a b Tuple(c d))"],
    ["for a in b:  # type: c\n pass", "For(a b c Pass)"],
    ["with a as b:  # type: c\n pass", "With(WithItem(a b) c Pass)"],
    [
      "def f(a,  # type: b\n c=1  # type: d\n):\n # type: (...) -> e\n pass",
      "FunctionDef(Parameter(b) Parameter(d 1) e Pass)",
    ],
    ["class A:\n def f(self, *a):  # type: (*b) -> c\n  pass", "ClassDef(FunctionDef(Parameter Parameter(b) c Pass))"],
    ["def f():  # type: ignore\n # type: () -> a\n pass", "FunctionDef(a Pass)"],
    ["a()  # type: not a type\nb = [  # type: c\n]", "Call(a); Assign(b List)"],
  ])("%j", (text, expected) => {
    expect(parse(text).problems).toEqual([]);
    expect(outlineOf(text)).toBe(expected);
  });

  test.each([
    "a = b  # type: c d",
    "a = b  # type: c[\nd = 1",
    "def f(a):\n # type: () -> b\n pass",
    "def f():\n # type: (a) -> b\n pass",
    "def f(a, b):\n # type: (c, ...) -> d\n pass",
    "def f(a: b):\n # type: (b) -> c\n pass",
    "a  # type: ignore[b",
    "a  # type: ignore b",
  ])("%j is a problem", (text) => {
    expect(problemLines(text)).toEqual([1]);
    expect(parse(text).problems[0].isInComment).toBe(true);
  });

  test("a remark may follow an ignore comment after a dash", () => {
    expect(parse("a  # type: ignore - why")).toMatchObject({ problems: [], ignoreComments: [{ codes: [] }] });
  });

  test("ignore comments are listed once each", () => {
    const text = "with (a  # type: ignore[b, c]  # why\n): d = '# type: ignore'  # type: e  # type:ignore\n";
    expect(parse(text).ignoreComments.map((comment) => comment.codes)).toEqual([["b", "c"], []]);
  });
});

describe("string annotations", () => {
  const read = (value: string) => parseStringAnnotation({ kind: "Str", start: 5, end: 9, value });

  test("may span lines or start with a star", () => {
    expect(outline(read("\n a |\n b "))).toBe("|(a b)");
    expect(outline(read("*a"))).toBe("Starred(a)");
  });

  test("take the string's span throughout", () => {
    const span = { start: 5, end: 9 };
    expect(read("a.b[c]")).toMatchObject({ ...span, object: { ...span, name: span }, index: span });
  });

  test.each(["", "a b", "a.", "a[", "a) | (b"])("%j is invalid", (value) => {
    expect(read(value)).toBeUndefined();
  });
});

test("dottedName reads only attributes of a name", () => {
  expect(dottedName(expression("a.b.c"))).toBe("a.b.c");
  expect(dottedName(expression("a().b"))).toBeUndefined();
});

test("forEachBlock visits a statement's blocks in order", () => {
  const blocks: string[] = [];
  forEachBlock(parse("try: a\nexcept: b\nelse: c\nfinally: d").body[0], (block) => blocks.push(outline(block[0])));
  expect(blocks).toEqual(["a", "b", "c", "d"]);
});
