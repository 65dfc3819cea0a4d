import { code, markdown, notebook } from "../../support/notebooks";
import { Project } from "../workspace/project";

const CELLS = [markdown("# Title"), "%pwd\na = 'é'", "", "b = 1\n%time c = len('é', b)"];
const FOUND = ["a.ipynb:cell_3:2 call-arg"];
const run = (files, ...argv: string[]) => new Project(files).run(...argv, "a.ipynb").stdout;
const withSources = (change) =>
  JSON.stringify(
    JSON.parse(notebook(CELLS), (key, value) => (key === "source" ? change([value].flat().join("")) : value)),
  );

test.each([
  ["a byte order mark", `\uFEFF${notebook(CELLS)}`],
  ["CRLF in the file", notebook(CELLS).replaceAll("\n", "\r\n")],
  ["CRLF in the cells", withSources((text) => text.replaceAll("\n", "\r\n").split(/(?<=\n)/))],
  ["each source as one string", withSources((text) => text)],
  ["escapes", notebook(CELLS).replaceAll("é", "\\u00e9")],
  ["NaN among the outputs", notebook(CELLS).replace('"outputs": []', '"outputs": [{"data": {"a": [NaN, "]\\\\"]}}]')],
  ["format 3", `{"worksheets": [${withSources((text) => text).replaceAll('"source"', '"input"')}]}`],
])("a notebook with %s gives the same result", (_, text) => {
  const flags = ["--pretty", "--show-error-end"];
  const plain = run({ "a.ipynb": notebook(CELLS) }, ...flags);
  expect(plain).toMatch(/^a\.ipynb:cell_3:2:11:2:22: error: .*\n {4}%time c = len\('é', b\)\n {14}\^~{10}\n/);
  expect(run({ "a.ipynb": text }, ...flags)).toBe(plain);
});

test.each([
  ["", "1: error: the file is empty"],
  [notebook(CELLS).slice(0, 200), "error: the notebook is not valid JSON: it ends too early"],
  ['{\n"cells": [\n{"a": 1,}\n]}', "3: error: the notebook is not valid JSON"],
  [
    '{"cells": [{"outputs": [\n<<<<<<< HEAD\n1\n=======\n2\n>>>>>>> b\n]}]}',
    "2: error: the notebook has a merge conflict",
  ],
  ["version https://git-lfs.github.com/spec/v1\n", "Git LFS pointer"],
  [Buffer.from(`\uFEFF${notebook(CELLS)}`, "utf16le"), "saved as UTF-16"],
  [Buffer.from(notebook(CELLS), "latin1"), "not valid UTF-8"],
  ["null", 'no list of "cells"'],
  ['{"cells": [null]}', 'entry 1 of the notebook\'s "cells" has no valid "cell_type"'],
  [notebook(["", code("", { cell_type: "Code" })]), "entry 2"],
  [notebook(["", code("", { source: [1] })]), '"source" of code cell 2'],
])("a broken file gets its cause: %#", (text, cause) => {
  const { stdout, status } = new Project({ "a.ipynb": text }).run("a.ipynb");
  expect([stdout, status]).toEqual([expect.stringContaining(cause), 2]);
});

test("another kernel's notebook is passed over with a note", () => {
  const project = new Project({ "a.ipynb": notebook(["x <- c(1"], { kernelspec: { language: "R" } }) });
  const { stdout, status } = project.run("a.ipynb");
  expect([stdout.split("\n")[0], status]).toEqual(['a.ipynb: note: not checked, because its language is "R"', 0]);
});

test("folders are searched only under the setting", () => {
  const bad = notebook(["nope"]);
  const project = new Project({ "m.py": "", "m/a.ipynb": bad, "m/.ipynb_checkpoints/a.ipynb": bad, "old.ipynb": bad });
  expect(project.sources(".")).toEqual(["m=m.py"]);
  expect(() => project.sources("m")).toThrow("--notebooks");
  project.write({ "pyproject.toml": "[tool.simmer]\nnotebooks = true\nexclude = 'old'\n" });
  expect(project.sources(".")).toEqual(["m=m.py", "__main__=m/a.ipynb"]);
});

test("a notebook clashes with no namesake, imports its neighbours, and cannot be imported", () => {
  const project = new Project({
    "one/a.py": "n = 1\nimport b\n",
    "one/a.ipynb": notebook(["from a import n\nclass C: ...\nreveal_type(n)"]),
    "one/b.ipynb": notebook([]),
    "two/a.ipynb": notebook(["class C:\n    n = ''\nreveal_type(C.n)"]),
  });
  expect(project.findings("--notebooks", ".")).toEqual([
    "one/a.ipynb:cell_1:3 reveals int",
    "one/a.py:2 import-not-found",
    "two/a.ipynb:cell_1:3 reveals str",
  ]);
});

test("work follows the edit", () => {
  const [first, second] = ["a = 1\ndef f() -> int:\n    return a", "def g() -> int:\n    return a"];
  const project = new Project({ "a.ipynb": notebook([first, second]) });
  const step = (cells) => {
    const before = project.workspace.statistics().totalUnitsChecked;
    project.write({ "a.ipynb": notebook(cells) });
    const found = project.findings("a.ipynb");
    const { totalUnitsChecked, lastCheckedUnits } = project.workspace.statistics();
    return [totalUnitsChecked > before ? lastCheckedUnits : [], found];
  };
  step([first, second]);
  const { textRevision } = project.workspace.statistics();
  const ran = code(first, { execution_count: 1, outputs: [{ text: "x".repeat(40 << 20) }] });
  expect(step([ran, markdown("New"), second])).toEqual([[], []]);
  expect(project.workspace.statistics().textRevision).toBe(textRevision);
  expect(step(["!ls", first, second])).toEqual([[], []]);
  expect(step([first, `a = ''\n${second}`])).toEqual([
    ["__main__", "__main__.f", "__main__.g"],
    ["a.ipynb:cell_2:3 return-value"],
  ]);
  expect(step([first, `a = 2\n${second}`])).toEqual([["__main__", "__main__.g"], []]);
  // The same lines, with the break between the cells in another place.
  expect(step([`${first}\na = ''`, second])[1]).toEqual(["a.ipynb:cell_1:4 assignment"]);
  expect(step([first, "a = ''", second])[1]).toEqual(["a.ipynb:cell_3:2 return-value"]);
});

test("the cache follows the cells", () => {
  const project = new Project({ "a.ipynb": notebook(["a = 1\n\n\na = ''"]) });
  const check = () => {
    const { workspace } = new Project();
    const request = project.request("--cache-dir=cache", "a.ipynb");
    const { stdout } = project.render(workspace.check(request));
    const session = workspace.catchUp(request);
    [...session.saved.collect(session.closure())];
    session.saved.write();
    return [stdout.split(": ")[0], workspace.statistics().totalUnitsChecked];
  };
  expect(check()).toEqual(["a.ipynb:cell_1:4", 1]);
  expect(check()).toEqual(["a.ipynb:cell_1:4", 0]);
  project.write({ "a.ipynb": notebook(["a = 1\n", "a = ''"]) });
  expect(check()).toEqual(["Success", 1]);
});

test("a baseline survives new cells", () => {
  const project = new Project({ "a.ipynb": notebook(CELLS) });
  expect(project.findings("a.ipynb")).toEqual(FOUND);
  project.run("--baseline=known.json", "--write-baseline", "a.ipynb");
  expect(project.read("known.json")).toContain("%time c = len");
  project.write({ "a.ipynb": notebook(["nope", ...CELLS]) });
  expect(project.findings("--baseline=known.json", "a.ipynb")).toEqual(["a.ipynb:cell_1:1 name-defined"]);
});

test("every format places a finding", () => {
  const files = { "a.ipynb": notebook(CELLS) };
  const line = files["a.ipynb"].split("\n").findIndex((row) => row.includes("%time")) + 1;
  expect(JSON.parse(run(files, "-O=json"))).toMatchObject({
    file: "a.ipynb",
    cell: 3,
    line: 2,
    column: 10,
    end_line: 2,
  });
  expect(run(files, "-O=github")).toContain(
    `::error file=a.ipynb,line=${line},endLine=${line},title=simmer (call-arg)::cell_3:2: `,
  );
  expect(JSON.parse(run(files, "-O=gitlab"))[0].location).toEqual({
    path: "a.ipynb",
    lines: { begin: line, end: line },
  });
  const [{ locations, message }] = JSON.parse(run(files, "-O=sarif")).runs[0].results;
  expect([locations[0].physicalLocation.region, message.text]).toEqual([
    { startLine: line, endLine: line },
    expect.stringMatching(/^cell_3:2: /),
  ]);
  const project = new Project(files);
  project.run("--junit-xml=out.xml", "a.ipynb");
  expect(project.read("out.xml")).toContain(">a.ipynb:cell_3:2: error: ");
});

test("a shadow file is read as a notebook", () => {
  const project = new Project({ "a.ipynb": notebook([]), copy: notebook(CELLS) });
  expect(project.findings("--shadow-file", "a.ipynb", "copy", "a.ipynb")).toEqual(FOUND);
});
