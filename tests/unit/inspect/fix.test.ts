import { execFileSync } from "node:child_process";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { planRewrite, writeRewrite } from "../../../daemon/commands/fix/source-file";
import { inProject, PLAIN_FLAGS } from "../../support/in-process";

const ADD = ["fix", "--add-ignores", ...PLAIN_FLAGS];
const REMOVE = ["fix", "--remove-ignores", ...PLAIN_FLAGS];
/** Makes what `ADD` hid no error, so that its comments are unused. */
const MENDED = ["--disable-error-code=name-defined", "--disable-error-code=import-not-found"];
const IGNORE = "# type: ignore[name-defined]";

test.each([
  ["a plain line", "a\n", `a  ${IGNORE}\n`],
  ["no last line end, and trailing space", "a \t", `a  ${IGNORE} \t`],
  ["a remark", "a # noqa\nb#why\n", `a ${IGNORE}  # noqa\nb${IGNORE}  #why\n`],
  ["a hash in a string", 'a, "#", f"{1:#x}"\n', `a, "#", f"{1:#x}"  ${IGNORE}\n`],
  [
    "a type comment",
    "x = a  # type: int\ny = a  # type: int # why\n",
    `x = a  # type: int  ${IGNORE}\ny = a  # type: int ${IGNORE}  # why\n`,
  ],
  [
    "a comment with codes",
    "x: int = [a]  #type:ignore[ assignment ] # why\n",
    "x: int = [a]  #type:ignore[ assignment, name-defined ] # why\n",
  ],
  ["two codes", "import absent; a\n", "import absent; a  # type: ignore[import-not-found, name-defined]\n"],
  ["arguments on their own lines", "print(\n    a,\n    b,\n)\n", `print(\n    a,  ${IGNORE}\n    b,  ${IGNORE}\n)\n`],
  ["a continued line", "x = a + \\\n    b\n", `x = a + \\\n    b  ${IGNORE}\n`],
  [
    "a continued import",
    "from absent \\\n    import x\n",
    "from absent \\\n    import x  # type: ignore[import-not-found]\n",
  ],
  [
    "a string of several lines",
    'a, """\n#\n"""\nf"""\n{a}\n"""\n',
    `a, """\n#\n"""  ${IGNORE}\nf"""\n{a}\n"""  ${IGNORE}\n`,
  ],
  [
    "a mark and mixed line ends",
    '\uFEFF"é😀", a # é\r\nb\rc\n',
    `\uFEFF"é😀", a ${IGNORE}  # é\r\nb  ${IGNORE}\rc  ${IGNORE}\n`,
  ],
])("adding hides the errors, and removing gives back the bytes: %s", (_, before, after) =>
  inProject({ "m.py": before }, async (workspace, scratch) => {
    expect((await workspace.command([...ADD, "--warn-unused-ignores"])).status).toBe(0);
    expect(scratch.read("m.py")).toBe(after);
    await workspace.command(REMOVE);
    expect(scratch.read("m.py")).toBe(after);
    await workspace.command([...REMOVE, ...MENDED]);
    expect(scratch.read("m.py")).toBe(before);
  }),
);

test.each([
  ["latin-1", "\xe9\xe9"],
  ["shift_jis", "\x83\x5c\x95\x5c"],
])("a file in %s stays in it", (encoding, letters) => {
  const bytes = (comment) => Buffer.from(`# coding: ${encoding}\n"${letters}", a ${comment}# ${letters}\n`, "latin1");
  return inProject({ "m.py": bytes("") }, async (workspace, scratch) => {
    await workspace.command(ADD);
    expect(readFileSync(scratch.path("m.py"))).toEqual(bytes(`${IGNORE}  `));
    await workspace.command([...REMOVE, ...MENDED]);
    expect(readFileSync(scratch.path("m.py"))).toEqual(bytes(""));
  });
});

const afterFix = (argv, source) =>
  inProject({ "m.py": source }, async (workspace, scratch) => {
    const { status } = await workspace.command(argv);
    return [status, scratch.read("m.py")];
  });

test("removing keeps what is used, wanted, unchecked or a remark", async () => {
  const rows = [
    ["import sys  # type: ignore", "import sys"],
    ["a  # type: ignore", "a  # type: ignore"],
    ["a  # type: ignore[index,name-defined, misc]", "a  # type: ignore[name-defined]"],
    ["import absent  # type: ignore[import]", "import absent  # type: ignore[import-not-found]"],
    ["pass  # type: ignore[index]  # noqa", "pass  # noqa"],
    ["pass  # type: ignore - why", "pass  # why"],
    ["pass  # type: ignore[index, unused-ignore]", "pass  # type: ignore[index, unused-ignore]"],
    ["x = 1  # type: ignore  # type: str", "x = 1  # type: ignore  # type: str"],
    ["    # type: ignore", undefined],
    ["if sys.version_info < (3, 0):", "if sys.version_info < (3, 0):"],
    ["    pass  # type: ignore", "    pass  # type: ignore"],
  ];
  const column = (index) => rows.flatMap((row) => (row[index] === undefined ? [] : `${row[index]}\n`)).join("");
  expect(await afterFix(REMOVE, column(0))).toEqual([0, column(1)]);
});

test("adding answers complaints about comments too, unless removing does", async () => {
  const flags = ["--warn-unused-ignores", "--enable-error-code=ignore-without-code"];
  const source = "a  # type: ignore\nb  # type: ignore[index]\n";
  expect(await afterFix([...ADD, ...flags], source)).toEqual([
    0,
    `a  ${IGNORE}\nb  # type: ignore[index, name-defined, unused-ignore]\n`,
  ]);
  expect(await afterFix([...ADD, "--remove-ignores", ...flags], source)).toEqual([0, `a  ${IGNORE}\nb  ${IGNORE}\n`]);
});

test("an error that no comment can hide is reported, and its line left alone", async () => {
  for (const line of ["# mypy: nonsense\n", "# type: ignore this\n"]) {
    expect(await afterFix(ADD, `${line}a\n`)).toEqual([1, `${line}a  ${IGNORE}\n`]);
  }
});

test("--diff writes nothing, and git applies it to the same effect", () => {
  const source = `a\r\n${"pass\n".repeat(9)}# type: ignore\n${"pass\n".repeat(9)}b\nc`;
  return inProject({ "my file.py": source }, async (workspace, scratch) => {
    const { stdout, status } = await workspace.command([...ADD, "--remove-ignores", "--diff"]);
    expect([status, scratch.read("my file.py")]).toEqual([0, source]);
    execFileSync("git", ["apply", "--whitespace=nowarn"], { cwd: scratch.folder, input: stdout });
    expect(await afterFix([...ADD, "--remove-ignores"], source)).toEqual([0, scratch.read("my file.py")]);
  });
});

test("modes and links stay, and a file with a syntax error is refused alone", () =>
  inProject({ "../real.py": "a\n", "broken.py": "a\ndef (\n" }, async (workspace, scratch) => {
    chmodSync(scratch.path("../real.py"), 0o751);
    symlinkSync("../real.py", scratch.path("link.py"));
    const { status, stderr } = await workspace.command(ADD);
    expect([status, stderr]).toEqual([2, expect.stringContaining("broken.py is left as it is")]);
    expect([scratch.read("link.py"), scratch.read("broken.py")]).toEqual([`a  ${IGNORE}\n`, "a\ndef (\n"]);
    expect(statSync(scratch.path("link.py")).mode & 0o777).toBe(0o751);
    expect(lstatSync(scratch.path("link.py")).isSymbolicLink()).toBe(true);
  }));

test("a file that is not what was checked is refused, up to the last moment", () =>
  inProject({ "m.py": "b\n", "../buffer": "a\n" }, async (workspace, scratch) => {
    const { status, stderr } = await workspace.command([...ADD, "--shadow-file", "m.py", "../buffer"]);
    expect([status, stderr]).toEqual([2, expect.stringContaining("changed since it was checked")]);
    const rewrite = planRewrite(scratch.path("m.py"), readFileSync(scratch.path("m.py")), "b\n", [
      { line: 1, start: 1, end: 1, text: " # c" },
    ]);
    scratch.write({ "m.py": "saved\n" });
    expect(writeRewrite(rewrite)).toContain("changed since it was checked");
    expect([scratch.read("m.py"), readdirSync(scratch.folder)]).toEqual(["saved\n", ["m.py"]]);
  }));

test("errors that the baseline hides get no comment", () =>
  inProject({ "m.py": "a\n" }, async (workspace, scratch) => {
    await workspace.command(["batch", ...PLAIN_FLAGS, "--baseline=known.json", "--write-baseline"]);
    scratch.write({ "m.py": "a\nb\n" });
    await workspace.command([...ADD, "--baseline=known.json"]);
    expect(scratch.read("m.py")).toBe(`a\nb  ${IGNORE}\n`);
  }));
