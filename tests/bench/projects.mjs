// The code that is measured: copies of installed packages, generated projects, and edits to them.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { environment, unpackedWheel } from "./installs.mjs";

const packages = () => environment("prompt_toolkit==3.0.52", "pydantic==2.13.4", "moto==5.2.1");

function settings(python, version, ...more) {
  const flags = [`--python-executable=${python}`, `--python-version=${version}`, "--check-untyped-defs", ...more];
  return { python, version, flags };
}

function installedPackage() {
  const { site, python } = packages();
  return { from: site, ...settings(python, "3.11", "--warn-return-any") };
}

/**
 * `importedClasses` are one of its own and one of a dependency. `body` is a large file to edit inside, and `signature` a
 * much-used function. A check of a second or two can fall wholly into a busy spell, so it gets more runs.
 */
const PROJECTS = {
  prompt_toolkit: () => ({
    ...installedPackage(),
    runsFactor: 3,
    importedClasses: ["prompt_toolkit.document.Document", "annotated_types.Gt"],
  }),
  pydantic: () => ({
    ...installedPackage(),
    runsFactor: 3,
    importedClasses: ["pydantic.fields.FieldInfo", "pydantic_core.SchemaValidator"],
    body: "pydantic/_internal/_generate_schema.py",
    signature: ["pydantic/_internal/_utils.py", "lenient_issubclass"],
  }),
  moto: () => ({
    ...installedPackage(),
    runsFactor: 1,
    importedClasses: ["moto.core.base_backend.BaseBackend", "werkzeug.routing.Map"],
    body: "moto/rds/models.py",
    signature: ["moto/core/utils.py", "utcnow"],
  }),
  homeassistant: () => ({
    from: unpackedWheel("homeassistant==2026.11.0", "3.14.2"),
    ...settings(environment().python, "3.14", "--ignore-missing-imports"),
    runsFactor: 1 / 3,
    peers: ["ty", "Zuban"],
    importedClasses: ["homeassistant.const.Platform"],
    body: "homeassistant/core.py",
  }),
};

export function inScratch(work) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "simmer-bench-")));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Calls `work` with a project whose `folder` holds a copy of its Python files. */
export function withProject(name, work) {
  const project = PROJECTS[name]();
  const filter = (path) => /\.pyi?$/.test(path) || statSync(path).isDirectory();
  return inScratch((folder) => {
    cpSync(join(project.from, name), join(folder, name), { recursive: true, filter });
    return work({ ...project, name, folder });
  });
}

/** Returns a function that rewrites the first match, differently at each call. */
export function editor(folder, file, pattern, replacement) {
  const path = join(folder, file);
  let count = 0;
  return () => {
    const before = readFileSync(path, "utf8");
    const after = before.replace(pattern, replacement(++count));
    if (after === before) throw new Error(`${pattern} changes nothing in ${file}`);
    writeFileSync(path, after);
  };
}

/** Changes a statement in the first method that has a one-line header and returns a value. */
export const bodyEditor = (folder, file) =>
  editor(
    folder,
    file,
    /^( {4}def \w+\(self\) -> \w+:\n)(?: {8}print\(\d+\)\n)?( {8}return )/m,
    (count) => `$1        print(${count})\n$2`,
  );

/** A place in the statement that `bodyEditor` has written, as `inspect` takes it. */
export function editedPosition(folder, file) {
  const lines = readFileSync(join(folder, file), "utf8").split("\n");
  return `${file}:${lines.findIndex((line) => /^ {8}print\(\d+\)$/.test(line)) + 1}:10`;
}

/** Gives a function one more keyword parameter, under a new name each time. */
export const signatureEditor = (folder, file, name) =>
  editor(
    folder,
    file,
    new RegExp(`^(def ${name}\\([^)]*?)(?:,? ?bench_\\d+: int = 0)?\\)`, "m"),
    (count) => (_, start) => {
      return `${start}${start.endsWith("(") ? "" : ", "}bench_${count}: int = 0)`;
    },
  );

const CLASSES_PER_MODULE = 20;
const MODULES_PER_PACKAGE = 50;

const moduleName = (index) => `generated.p${Math.floor(index / MODULES_PER_PACKAGE)}.m${index}`;

function classSource(index) {
  return `
class Record${index}:
    def __init__(self, name: str, parent: other.Record${index} | None = None) -> None:
        self.name = name
        self.parent = parent
        self.scores: dict[str, list[int]] = {}

    def size(self) -> int:
        return len(self.name) + ${index}

    def add(self, key: str, values: Iterable[int]) -> None:
        for value in values:
            if value > self.size():
                self.scores.setdefault(key, []).append(value)

    def best(self) -> tuple[str, int] | None:
        totals = [(key, sum(values)) for key, values in self.scores.items()]
        if not totals:
            return None if self.parent is None else self.parent.best()
        return max(totals, key=lambda pair: pair[1])

    def describe(self) -> str:
        best = self.best()
        return f"{self.name}: {best[0]}" if best else self.name.upper()

`;
}

/** Each module imports one earlier module, as in a tree. */
export function withGenerated(lines, work) {
  const classes = Array.from({ length: CLASSES_PER_MODULE }, (_, index) => classSource(index)).join("");
  return inScratch((folder) => {
    for (let index = 0; index < lines / classes.split("\n").length; index++) {
      const path = join(folder, `${moduleName(index).replaceAll(".", "/")}.py`);
      mkdirSync(join(path, ".."), { recursive: true });
      writeFileSync(join(path, "../__init__.py"), "");
      const imports = `from __future__ import annotations\nfrom collections.abc import Iterable\nimport ${moduleName(index >> 1)} as other\n`;
      writeFileSync(path, imports + classes);
    }
    writeFileSync(join(folder, "generated/__init__.py"), "");
    return work({ ...settings(environment().python, "3.11"), name: "generated", folder });
  });
}
