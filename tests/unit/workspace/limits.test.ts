// Inputs far larger than real code brings. They run on the default stack, which is all that the library has.
import { packedTypeshed } from "../../../stubs/typeshed";
import { summarize } from "../../support/findings";
import { Project } from "./project";

const repeat = (count, make, separator = "") =>
  Array.from({ length: count }, (_, index) => make(index)).join(separator);
const findingsIn = (files) =>
  summarize(new Project(files).run("main.py").stdout).map((line) => line.replace(/^\S+ /, ""));

test.each([
  [
    "a thousand-branch elif",
    `def f(n: int) -> None:\n    if n < 0:\n        x = 0\n${repeat(1000, (i) => `    elif n == ${i}:\n        x = ${i}\n`)}    reveal_type(x)\n`,
    "int",
  ],
  ["a thousand-term sum", `a = 1.0\nreveal_type(${repeat(1000, () => "a", " + ")})\n`, "float"],
  ["a thousand-term or", `a = int()\nreveal_type(${repeat(1000, (i) => `a == ${i}`, " or ")})\n`, "bool"],
  ["a 50,000-entry dict", `x = {${repeat(50_000, (i) => `"k${i}": ${i},\n`)}}\nreveal_type(x)\n`, "dict[str, int]"],
  ["brackets 200 deep", `x = ${"(".repeat(200)}1${")".repeat(200)}\nreveal_type(x)\n`, "int"],
])("%s checks", (_, source, type) => expect(findingsIn({ "main.py": source })).toEqual([`reveals ${type}`]));

test("a chain of thousands of modules checks", () => {
  const modules = Array.from({ length: 3000 }, (_, i) => [`m${i}.py`, `import m${i + 1}\nx = m${i + 1}.x\n`]);
  const files = {
    ...Object.fromEntries(modules),
    "m3000.py": "x = b''\n",
    "main.py": "from m0 import x\nreveal_type(x)\n",
  };
  expect(findingsIn(files)).toEqual(["reveals bytes"]);
});

test.each([
  ["brackets 201 deep", `x = ${"(".repeat(201)}1${")".repeat(201)}\n`],
  ["a file over 32 MB", "#".repeat(32 * 1024 * 1024 + 1)],
])("%s is one syntax error", (_, source) => expect(findingsIn({ "main.py": source })).toEqual(["syntax"]));

test("the packed typeshed, as a target, has no errors", () => {
  const project = new Project();
  const typeshed = packedTypeshed();
  for (const file of typeshed.files()) typeshed.extract(file, project.folder);
  const flags = ["--python-version=3.13", `--custom-typeshed-dir=${typeshed.id}`];
  expect(project.run(...flags, `${typeshed.id}/stdlib`).stdout).toMatch(
    /^Success: no issues found in \d{3} source files\n$/,
  );
});
