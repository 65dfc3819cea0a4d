// The ways in which tools lay out a project and its environment.
import { mkdirSync, symlinkSync } from "node:fs";
import { compilePythonRegex } from "../../../daemon/workspace/sources/python-regex";
import { summarize } from "../../support/findings";
import { BAD, installed, Project } from "./project";

const LIBRARY = "python3.12/site-packages";
const typed = (folder) => ({ [`${folder}/__init__.py`]: "", [`${folder}/py.typed`]: "" });
const conda = (prefix) => ({ [`${prefix}/conda-meta/history`]: "", ...typed(`${prefix}/lib/${LIBRARY}/kit`) });
const whereIsKit = (project, name = "kit") => project.resolve(name).replace(`${project.outer}/`, "../");

test("a conda environment beats the project's, unless it is the base one", () => {
  const project = new Project({ ...installed(typed("kit")), ...conda("../conda") });
  Object.assign(project.env, { CONDA_PREFIX: project.path("../conda"), CONDA_DEFAULT_ENV: "work" });
  expect(whereIsKit(project)).toMatch(/^\.\.\/conda/);
  project.env.CONDA_DEFAULT_ENV = "base";
  expect(whereIsKit(project)).toBe("site/kit/__init__.py");
  project.write({ ".venv": null });
  expect(whereIsKit(project)).toMatch(/^\.\.\/conda/);
});

test("pixi's environment and the one that uv is told to use need no activation", () => {
  const project = new Project({ ...conda(".pixi/envs/default"), ...conda("elsewhere") });
  expect(whereIsKit(project)).toMatch(/^\.pixi/);
  project.env.UV_PROJECT_ENVIRONMENT = "elsewhere";
  expect(whereIsKit(project)).toMatch(/^elsewhere/);
});

test("an overlay brings the site folders that it adds, with their own paths", () => {
  const project = new Project({ ...typed("../lower/kit"), "../lower/more.pth": "../src\n", ...typed("../src/own") });
  const line = `import site; site.addsitedir("${project.outer}/lower")\n`;
  project.write({ ...installed({ "overlay.pth": line }), "../lower/loop.pth": line });
  expect([whereIsKit(project), whereIsKit(project, "own")]).toEqual([
    "../lower/kit/__init__.py",
    "../src/own/__init__.py",
  ]);
});

test("a real lib64 folder is searched", () => {
  const project = new Project({ ...installed({}), ...typed(`.venv/lib64/${LIBRARY}/kit`) });
  expect(whereIsKit(project)).toMatch(/^\.venv\/lib64/);
});

test("system site packages are the user's, then those of the real interpreter", () => {
  const user = `../home/.local/lib/${LIBRARY}/kit`;
  const project = new Project({ ...installed({}), ...typed(user), ...typed(`../base/lib/${LIBRARY}/kit`) });
  expect(whereIsKit(project)).toBe("not-found");
  const settings = `home = ${project.outer}/links/bin\nversion = 3.12.1\ninclude-system-site-packages = true\n`;
  project.write({ ".venv/pyvenv.cfg": settings, "../base/bin/python3": "" });
  mkdirSync(project.path(".venv/bin"));
  symlinkSync(project.path("../base/bin/python3"), project.path(".venv/bin/python"));
  expect(whereIsKit(project)).toBe(`${user}/__init__.py`);
  project.env.PYTHONNOUSERSITE = "1";
  expect(whereIsKit(project)).toMatch(/^\.\.\/base/);
});

test("an editable install may have a dotted name, and a folder of another name", () => {
  const project = new Project({ ...typed("../one/python"), "../one/python/part.py": "", ...typed("../two/acme/kit") });
  const mapping = `MAPPING = {'kit': '${project.outer}/one/python', 'acme.kit': '${project.outer}/two/acme/kit'}\n`;
  project.write(installed({ "__editable___kit_finder.py": mapping }));
  expect(["kit.part", "acme", "acme.kit", "acme.other"].map((name) => whereIsKit(project, name))).toEqual([
    "../one/python/part.py",
    "../two/acme",
    "../two/acme/kit/__init__.py",
    "not-found",
  ]);
});

test("the copy that a build leaves is no source, and loses to the source where it is asked for", () => {
  const project = new Project({ "shop/__init__.py": BAD, "build/lib/shop/__init__.py": "", "build/tool.py": "" });
  expect(project.sources()).toEqual(["tool=build/tool.py", "shop=shop/__init__.py"]);
  expect(project.findings(".")).toEqual(["build/lib/shop/__init__.py:0 none", "shop/__init__.py:1 name-defined"]);
});

test("from a subfolder, the config file's paths all start beside it", () => {
  const project = new Project({
    "mypy.ini": "[mypy]\nfiles = src\nexclude = ^src/gen/\nmypy_path = stubs\n",
    "src/a.py": `import extra, beside\n${BAD}`,
    "src/gen/b.py": BAD,
    "stubs/extra.pyi": "",
    "beside.py": "",
    "docs/index.md": "",
  });
  const report = project.workspace.check({ ...project.request(), cwd: project.path("docs") });
  expect(summarize(project.render(report).stdout)).toEqual([`${project.path("src/a.py")}:2 name-defined`]);
});

test("a shadow file stands in for its file by any path", () => {
  const project = new Project({ "a.py": "", "../buffer": BAD });
  symlinkSync(project.folder, project.path("../link"));
  expect(project.findings("--shadow-file", "../link/a.py", "../buffer", "a.py")).toEqual(["a.py:1 name-defined"]);
  expect(project.findings("--shadow-file", "a.py", "../buffer", "../link/a.py")).toEqual([
    "../link/a.py:1 name-defined",
  ]);
});

test("an undecodable byte is reported on its line", () => {
  const project = new Project({ "a.py": Buffer.from('a = 1\r\nb = 2\nc = "caf\xe9"\n', "latin1") });
  expect(project.findings()).toEqual(["a.py:3 syntax"]);
});

test.each([
  ["(?i:gen)/|^Build/", ["GEN/", "Build/"], ["build/"]],
  ["(?i)a(?-i:b)[c-e][^f]", ["AbDg"], ["ABdg", "abdF"]],
  ["(?i:\\x41[é-])", ["aÉ", "A-"], ["ab"]],
])("a flag of %s holds for its group alone", (pattern, matches, others) => {
  expect([...matches, ...others].filter((path) => compilePythonRegex(pattern).test(path))).toEqual(matches);
});

test("a project that is installed in place has only its targets reported, unless mypy_path holds it", () => {
  const project = new Project({ "shop/__init__.py": BAD, "tests/t.py": `import shop\n${BAD}` });
  project.write(installed({ "shop.pth": project.folder }));
  expect(project.findings("tests")).toEqual(["tests/t.py:2 name-defined"]);
  expect(project.findings("tests", "shop")).toHaveLength(2);
  project.env.MYPYPATH = ".";
  expect(project.findings("tests/t.py")).toHaveLength(2);
});

test("of the targets' roots, the last by name is searched first", () => {
  const project = new Project({ "a/m.py": "", "a/helper.py": "", "b/n.py": "", "b/helper.py": "" });
  expect(project.resolve("helper", "b/n.py", "a/m.py")).toBe("b/helper.py");
});
