import { symlinkSync } from "node:fs";
import { compilePythonRegex } from "../../../daemon/workspace/sources/python-regex";
import { installed, Project } from "./project";

const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, ""]));

test("names start at the highest __init__", () => {
  const project = new Project(empty("src/p/__init__.py", "src/p/ns/m.py", "tools/t.py", "q-stubs/__init__.pyi"));
  expect(project.sources()).toEqual([
    "q=q-stubs/__init__.pyi",
    "p=src/p/__init__.py",
    "p.ns.m=src/p/ns/m.py",
    "t=tools/t.py",
  ]);
  expect(project.sources("--no-namespace-packages", "src/p/ns")).toEqual(["m=src/p/ns/m.py"]);
  expect(project.sources("--explicit-package-bases", "tools")).toEqual(["tools.t=tools/t.py"]);
});

test("a package beats a stub, which beats its source", () => {
  const project = new Project(empty("a.py", "a.pyi", "b.py", "b/__init__.py", "c.py", "c/data.txt"));
  expect(project.sources()).toEqual(["a=a.pyi", "b=b/__init__.py", "c=c.py"]);
});

test("a search passes over environments, hidden folders and loops of links", () => {
  const project = new Project(empty("é x/a.py", "env/pyvenv.cfg", "env/bin/b.py", ".tox/c.py", "node_modules/d.py"));
  symlinkSync("..", project.path("é x/up"));
  symlinkSync("self.py", project.path("self.py"));
  expect(project.sources()).toEqual(["a=é x/a.py"]);
});

test("exclude and .gitignore apply to searches, not to named files", () => {
  const project = new Project({
    ...empty("a.py", "build/b.py", "s/gen_c.py", "s/gen_keep.py"),
    ".gitignore": "gen_*\n",
    "s/.gitignore": "!gen_keep.py\n",
  });
  const flags = ["--exclude-gitignore", "--exclude=^build/$"];
  expect(project.sources(...flags)).toEqual(["a=a.py", "gen_keep=s/gen_keep.py"]);
  expect(project.sources(...flags, "build/b.py")).toEqual(["b=build/b.py"]);
  project.write({ ".gitignore": "a.py\n" });
  expect(project.sources(...flags)).toEqual(["gen_c=s/gen_c.py", "gen_keep=s/gen_keep.py"]);
});

test("files takes globs, and yields to targets on the command line", () => {
  const project = new Project({
    ...empty("a.py", "s/t/b.py", "s/c.py", "s/d.pyi"),
    "mypy.ini": "[mypy]\nfiles = s/**/*.py\n",
  });
  expect(project.sources()).toEqual(["c=s/c.py", "b=s/t/b.py"]);
  expect(project.sources("a.py")).toEqual(["a=a.py"]);
});

test("files is found from a folder below the config file", () => {
  const project = new Project({ "../mypy.ini": "[mypy]\nfiles = project/a.py\n", ...empty("a.py", "b.py") });
  expect(project.sources()).toEqual(["a=a.py"]);
});

test("modules, packages, programs and scripts", () => {
  const project = new Project({
    ...empty("p/__init__.py", "p/a.py", "p/ns/b.py", "tool"),
    ...installed(empty("u.py")),
  });
  expect(project.sources("-m", "p.a")).toEqual(["p.a=p/a.py"]);
  expect(project.sources("-p", "p")).toEqual(["p=p/__init__.py", "p.a=p/a.py", "p.ns.b=p/ns/b.py"]);
  expect(project.sources("-c", "x = 1")).toEqual(["__main__=<string>"]);
  expect(project.sources("tool")).toEqual(["__main__=tool"]);
  expect(project.sources("--scripts-are-modules", "tool")).toEqual(["tool=tool"]);
  expect(() => project.sources("-m", "q")).toThrow('cannot find the module "q"');
  expect(() => project.sources("-p", "u")).toThrow("py.typed");
});

test("bad targets are refused", () => {
  const project = new Project(empty("docs/readme.txt"));
  expect(() => project.sources("a.py")).toThrow("cannot read a.py");
  expect(() => project.sources("/dev/null")).toThrow("not a regular file");
  expect(() => project.sources("docs")).toThrow("There are no .py[i] files in directory 'docs'");
  expect(() => project.sources("--exclude=(", "docs")).toThrow("exclude takes a regular expression");
});

test.each([
  ["(?x)(\n ^one\\.py$  # a comment\n | two[ ]\\#x )", ["one.py", "a/two #x"], ["a/one.py", "two#x"]],
  ["(?i)\\Abuild\\-\\w+/\\Z", ["Build-é1/"], ["a/build-x/", "build-x/y"]],
  ["(?P<n>[ab])/(?P=n)", ["a/a"], ["a/b"]],
  ["^[]\\w-]{,2}+$", ["]-", "a", ""], ["abc", "."]],
  ["{{cookiecutter.name}}/", ["t/{{cookiecutter.name}}/"], ["cookiecutter.name/"]],
  ["(?x: a b ) c(?#note)", ["ab c"], ["abc"]],
])("the Python pattern %j", (pattern, matching, others) => {
  const compiled = compilePythonRegex(pattern);
  expect([...matching, ...others].filter((path) => compiled.test(path))).toEqual(matching);
});
