import { symlinkSync } from "node:fs";
import { BAD, installed, Project } from "./project";

describe("followed modules", () => {
  const files = { "main.py": "import a\n", "a.py": `${BAD}import b\n`, "b.py": BAD, "unused.py": BAD };

  test.each([
    ["normal", ["a.py:1 name-defined", "b.py:1 name-defined"]],
    ["silent", []],
    ["skip", []],
    ["error", ["main.py:1 misc"]],
  ])("under %s", (mode, findings) => {
    expect(new Project(files).findings(`--follow-imports=${mode}`, "main.py")).toEqual(findings);
  });

  test("are reached through a silent one, whose syntax errors still show", () => {
    const project = new Project({
      ...files,
      "a.py": `${BAD}import b\n)\n`,
      "mypy.ini": "[mypy-a]\nfollow_imports = silent\n",
    });
    expect(project.findings("main.py")).toEqual(["a.py:3 syntax", "b.py:1 name-defined"]);
    expect(project.run("main.py").status).toBe(2);
  });

  test("include a target's packages", () => {
    const project = new Project({ "p/__init__.py": BAD, "p/a.py": "" });
    expect(project.findings("p/a.py")).toEqual(["p/__init__.py:1 name-defined"]);
    expect(project.findings("--follow-imports=error", "p/a.py")).toEqual(["p/a.py:0 misc"]);
  });

  test("are silent where installed", () => {
    const project = new Project({ "main.py": "import p\n", ...installed({ "p/__init__.py": BAD, "p/py.typed": "" }) });
    expect(project.findings()).toEqual([]);
    expect(project.findings("--no-silence-site-packages")).toHaveLength(1);
    expect(project.findings("-p", "p")).toHaveLength(1);
  });
});

test("clashing names are errors in any order, and the rest is checked", () => {
  const project = new Project({ "x/m.py": BAD, "y/m.py": "", "main.py": "import x.m\n" });
  expect(project.findings("y", "x")).toEqual(["x/m.py:1 name-defined", "y/m.py:0 none"]);
  expect(project.run("x", "y")).toEqual(project.run("y", "x"));
  expect(project.findings("main.py", "x")).toEqual(["x/m.py:0 none", "x/m.py:1 name-defined"]);
  expect(project.run("main.py", "x").status).toBe(2);
});

test("ignore comments", () => {
  const project = new Project({
    "a.py": `a  # type: ignore
b  # type: ignore[name-defined]
c  # type: ignore[index]
d  # type: ignore[name-defined, index]
import absent  # type: ignore[import]
pass  # type: ignore
pass  # type: ignore[index, unused-ignore]
import sys
if sys.version_info < (3, 0):
    pass  # type: ignore
`,
  });
  expect(project.findings()).toEqual(["a.py:3 name-defined"]);
  expect(project.run().stdout).toContain('does not name the code "name-defined"');
  expect(project.findings("--warn-unused-ignores", "--enable-error-code=ignore-without-code")).toEqual([
    "a.py:1 ignore-without-code",
    "a.py:3 name-defined",
    ...[3, 4, 5, 6].map((line) => `a.py:${line} unused-ignore`),
  ]);
});

test("an error takes a comment on its own line first, and a later one only where its lines can have none", () => {
  const project = new Project({
    "a.py": `divmod(
    a,  # type: ignore
    b,  # type: ignore
)
x = c + \\
    1  # type: ignore[name-defined]
y = f"""
{d}
"""  # type: ignore[name-defined]
z = (e,
    1)  # type: ignore[name-defined]
`,
  });
  expect(project.findings("--warn-unused-ignores")).toEqual(["a.py:10 name-defined", "a.py:11 unused-ignore"]);
});

test("whole files are silenced by a comment or a section, but for syntax errors", () => {
  const project = new Project({
    "a.py": `# type: ignore\n${BAD}`,
    "b.py": `# mypy: ignore-errors\n${BAD}`,
    "c.py": `${BAD})  # type: ignore\n`,
    "e.py": `# type: ignore[index]\n${BAD}`,
    "d.py": "# mypy: nonsense\n",
    "mypy.ini": "[mypy-c]\nignore_errors = True\n",
  });
  expect(project.findings("--warn-unused-ignores")).toEqual(["c.py:2 syntax", "d.py:1 misc", "e.py:1 syntax"]);
});

test("a link to nothing costs one error until it is mended, and a loop of links none", () => {
  const project = new Project({ "a.py": BAD });
  symlinkSync("loop.py", project.path("loop.py"));
  expect(project.findings()).toEqual(["a.py:1 name-defined"]);
  symlinkSync("../target.py", project.path("link.py"));
  expect(project.findings()).toEqual(["a.py:1 name-defined", "link.py:1 syntax"]);
  expect(project.run().stdout).toContain("cannot be read: no such file");
  project.write({ "../target.py": BAD });
  expect(project.findings()).toEqual(["a.py:1 name-defined", "link.py:1 name-defined"]);
});

test("a target outside the working directory is shown as it was written", () => {
  const project = new Project({ "../other/a.py": BAD, "b.py": BAD });
  expect(project.findings("../other", project.path("b.py"))).toEqual([
    "../other/a.py:1 name-defined",
    "b.py:1 name-defined",
  ]);
  expect(project.findings(project.path("../other"))).toEqual([`${project.outer}/other/a.py:1 name-defined`]);
});

test("an undecodable file costs one error", () => {
  const project = new Project({ "a.py": Buffer.from([0xff, 0x41]), "b.py": BAD });
  expect(project.findings()).toEqual([expect.stringMatching(/^a\.py:\d syntax$/), "b.py:1 name-defined"]);
});

describe("a baseline", () => {
  const flag = "--baseline=known.json";

  test("survives moved lines, and shows a new error of the same kind", () => {
    const project = new Project({ "a.py": `def f() -> None:\n    ${BAD}` });
    expect(project.run(flag, "--write-baseline").status).toBe(0);
    expect(JSON.parse(project.read("known.json"))).toEqual({
      version: 1,
      files: { "a.py": [{ code: "name-defined", scope: "f", source: "undefined_name" }] },
    });
    project.write({ "a.py": `def g() -> None:\n    ${BAD}def f() -> None:\n    ${BAD}    other\n` });
    expect(project.findings(flag)).toEqual(["a.py:2 name-defined", "a.py:5 name-defined"]);
  });

  test("is not rewritten when the check is repeated", () => {
    const project = new Project({ "a.py": "" });
    project.run(flag, "--write-baseline");
    project.write({ "a.py": BAD });
    expect(project.workspace.recheck({}, project.request()).status).toBe(1);
  });

  test("keeps the entries of files that a check did not cover, or could not read", () => {
    const project = new Project({ "a.py": BAD, "b.py": BAD, "c.py": BAD, "gone/d.py": BAD });
    const recorded = () => Object.keys(JSON.parse(project.read("known.json")).files);
    project.run(flag, "--write-baseline");
    project.write({ "b.py": "", "c.py": "def (\n", gone: null });
    project.run(flag, "--write-baseline", "b.py", "c.py");
    expect(recorded()).toEqual(["a.py", "c.py", "gone/d.py"]);
    project.run(flag, "--write-baseline");
    expect(recorded()).toEqual(["a.py", "c.py"]);
  });

  test("has its stale entries noted, and pruned without taking on new errors", () => {
    const project = new Project({ "a.py": `${BAD}other\n`, "b.py": BAD, "c.py": "" });
    project.run(flag, "--write-baseline");
    project.write({ "a.py": BAD, "b.py": null });
    expect(project.run(flag)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("known.json: note: 2 stale"),
    });
    expect(project.run(flag, "c.py").stdout).not.toContain("stale");
    project.write({ "c.py": BAD });
    expect(project.run(flag, "--prune-baseline")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("removed 2"),
    });
    expect(JSON.parse(project.read("known.json")).files).toEqual({
      "a.py": [{ code: "name-defined", scope: "", source: "undefined_name" }],
    });
    expect(project.run(flag).stdout).not.toContain("stale");
  });

  test("is not written over while it cannot be read", () => {
    const text = '{\n"version": 1,\n<<<<<<< HEAD\n';
    const project = new Project({ "a.py": "", "known.json": text });
    expect(() => project.run(flag, "--write-baseline")).toThrow("known.json:3: the baseline has a merge conflict");
    expect(project.read("known.json")).toBe(text);
  });

  test.each([
    ['{\n"version": 1\n"files": {}}', "known.json:3: the baseline is not valid JSON"],
    ['{\n"version": 1,\n"files": {"a.py": [\n{},\n]}, "and": "some more"}', "known.json:5: the baseline is not"],
    [null, "no such file"],
    ["{", "not valid JSON"],
    ["null", "not a simmer baseline"],
    ['{"version": 1, "files": {"a.py": [1]}}', "not a simmer baseline"],
    ['{"version": 2}', "needs a newer simmer"],
  ])("of %j is refused", (text, message) => {
    expect(() => new Project({ "a.py": "", "known.json": text }).run(flag)).toThrow(message);
  });
});
