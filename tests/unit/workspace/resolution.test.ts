import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { installed, Project, SITE } from "./project";

const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, ""]));

test("the search goes from MYPYPATH to the project, typeshed, stubs and typed packages", () => {
  const site = empty("json-stubs/__init__.pyi", "p-stubs/__init__.pyi", "p/__init__.py", "p/py.typed");
  const project = new Project({ ...empty("first/p.py", "p.py"), ...installed(site) });
  project.env.MYPYPATH = "first";
  expect(project.resolve("json")).toBe("<typeshed>/json/__init__.pyi");
  for (const path of ["first/p.py", "p.py", "site/p-stubs/__init__.pyi", "site/p/__init__.py"]) {
    expect(project.resolve("p")).toBe(path);
    project.write({ [path.replace("site", SITE).replace("/__init__.pyi", "")]: null });
  }
});

test("the standard library follows the Python version", () => {
  const project = new Project();
  expect(project.resolve("tomllib", "--python-version=3.10")).toBe("not-found");
  expect(project.resolve("tomllib", "--python-version=3.11")).toMatch(/^<typeshed>\/tomllib/);
  expect(project.resolve("asyncio.taskgroups", "--python-version=3.10")).toBe("not-found");
  expect(project.resolve("asyncore", "--python-version=3.12")).not.toMatch(/typeshed/);
  expect(project.resolve("constructor")).toBe("not-found");
});

test("only partial stubs fall back to their package", () => {
  const project = new Project(installed(empty("p-stubs/__init__.pyi", "p/__init__.py", "p/extra.py")));
  expect(project.resolve("p.extra")).toBe("untyped");
  expect(project.resolve("p.absent")).toBe("untyped");
  project.write(installed({ "p-stubs/py.typed": "partial\n" }));
  expect(project.resolve("p.extra")).toBe("site/p/extra.py");
  expect(project.resolve("p")).toBe("site/p-stubs/__init__.pyi");
});

test("a missing module says why", () => {
  const project = new Project({ ...installed(empty("plain/__init__.py", "single.py")), "six/__init__.pyi": "" });
  expect(
    ["plain", "single", "absent", "yaml.loader", "six.absent", "google.protobuf"].map((name) => project.resolve(name)),
  ).toEqual(["untyped", "untyped", "not-found", "no-stubs types-PyYAML", "not-found", "no-stubs types-protobuf"]);
  expect(project.resolve("plain", "--follow-untyped-imports")).toBe("site/plain/__init__.py");
  expect(project.resolve("plain", "--ignore-missing-imports")).toBe("silent");
  expect(project.resolve("plain", "--no-site-packages")).toBe("not-found");
});

test("namespace packages span roots, and lose to regular ones", () => {
  const site = empty(
    "ns/cloud/typed/__init__.py",
    "ns/cloud/typed/py.typed",
    "ns/plain/__init__.py",
    "r/__init__.py",
    "r/py.typed",
  );
  const project = new Project({ ...empty("own/m.py", "r/data.txt"), ...installed(site) });
  expect(["own", "own.m", "ns", "ns.cloud.typed", "ns.plain", "r"].map((name) => project.resolve(name))).toEqual([
    "own",
    "own/m.py",
    "site/ns",
    "site/ns/cloud/typed/__init__.py",
    "untyped",
    "site/r/__init__.py",
  ]);
  expect(project.resolve("own.m", "--no-namespace-packages")).toBe("not-found");
});

test("editable installs are read, not run", () => {
  const project = new Project(
    empty("../one/a/__init__.py", "../one/a/py.typed", "../two/b/__init__.py", "../two/b/py.typed"),
  );
  expect(project.resolve("a")).toBe("not-found");
  project.write(
    installed({
      "one.pth": `# comment\nimport os\n${project.outer}/one\n`,
      "__editable___b_finder.py": `MAPPING: dict[str, str] = {'b': '${project.outer}/two/b'}\n`,
    }),
  );
  expect(project.resolve("a")).toBe(`${project.outer}/one/a/__init__.py`);
  expect(project.resolve("b")).toBe(`${project.outer}/two/b/__init__.py`);
});

test("follow_imports spares stubs, unless told otherwise", () => {
  const project = new Project(empty("a.py", "b.pyi"));
  expect(project.resolve("a", "--follow-imports=error")).toBe("not-followed");
  expect(project.resolve("b", "--follow-imports=skip")).toBe("b.pyi");
  project.write({ "mypy.ini": "[mypy-b]\nfollow_imports = skip\nfollow_imports_for_stubs = True\n" });
  expect(project.resolve("b")).toBe("silent");
});

test("a custom typeshed replaces the packed one, and edits to it are seen", () => {
  const project = new Project({
    "ts/stdlib/VERSIONS": "builtins: 3.0-\n",
    ...empty("ts/stdlib/builtins.pyi", "ts/stdlib/new.pyi"),
  });
  expect(project.resolve("new", "--custom-typeshed-dir=ts")).toBe("not-found");
  project.write({ "ts/stdlib/VERSIONS": "builtins: 3.0-\nnew: 3.0-\n" });
  expect(project.resolve("new", "--custom-typeshed-dir=ts")).toBe("ts/stdlib/new.pyi");
  expect(() => project.plan("--custom-typeshed-dir=.")).toThrow("not a typeshed checkout");
});

test("a packed stub gets a real path on demand", () => {
  const project = new Project();
  const { host } = project.workspace.open(project.request("-c", "")).session;
  const text = readFileSync(project.workspace.realPathOf(host.resolveStandard("builtins"), project.request()), "utf8");
  expect(text).toContain("class map(Iterator[_S]):");
});

describe("the environment", () => {
  const environment = (name, version) => ({
    [`${name}/pyvenv.cfg`]: `version_info = ${version}.0\n`,
    [`${name}/lib/python${version}/site-packages/README`]: "",
  });

  test("is the named one, the active one, the project's, or none", () => {
    const project = new Project();
    const version = (...argv) => project.plan(...argv).environment.pythonVersion.join(".");
    expect(version()).toBe("3.14");
    project.write({
      ...environment("venv", "3.10"),
      ...environment("../active", "3.11"),
      ...environment("../named", "3.12"),
    });
    expect(version()).toBe("3.10");
    project.env.VIRTUAL_ENV = `${project.outer}/active`;
    expect(version()).toBe("3.11");
    project.write({ "../named/bin/python": "" });
    expect(version("--python-executable=../named/bin/python")).toBe("3.12");
    expect(() => version("--python-executable=absent")).toThrow("is not a Python interpreter");
  });

  test("is found above the working directory, but only within a project's repository", () => {
    const project = new Project({ ".git/HEAD": "", "sub/a.py": "", ...environment(".venv", "3.10") });
    const version = () =>
      project.workspace.plan({ ...project.request(), cwd: project.path("sub") }).environment.pythonVersion.join(".");
    expect(version()).toBe("3.10");
    project.env.HOME = project.folder;
    expect(version()).toBe("3.14");
    project.env.HOME = "/nowhere";
    project.write({ "sub/.git/HEAD": "" });
    expect(version()).toBe("3.14");
  });

  test("runs no interpreter that came with the project", () => {
    const project = new Project({ "bin/python3": "#!/bin/sh\n: > ran\n" });
    chmodSync(project.path("bin/python3"), 0o755);
    project.env.PATH = "bin";
    expect(project.plan().environment.executable).toBeUndefined();
    expect(existsSync(project.path("ran"))).toBe(false);
  });

  test("is asked with the project off its import path", () => {
    const question =
      "import sys; print(getattr(sys, '_base_executable', sys.executable)); print('%d.%d' % sys.version_info[:2])";
    const [python, version] = execFileSync("python3", ["-c", question], { encoding: "utf8" }).split("\n");
    const trap = "open('ran', 'w')\n";
    const project = new Project({ "site.py": trap, "sitecustomize.py": trap, "os.py": trap });
    project.env.PYTHONPATH = project.folder;
    const { pythonVersion } = project.plan(`--python-executable=${python}`).environment;
    expect(pythonVersion).toEqual([3, Math.max(Number(version.split(".")[1]), 10)]);
    expect(existsSync(project.path("ran"))).toBe(false);
  });
});
