// Which code an unusable import gets. Each expectation is what mypy 2.3.1 gave, or accepted an ignore comment for.
import { installed, Project } from "./project";

const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, ""]));

test("a name in the project's package is no submodule of an installed copy or portion", () => {
  const project = new Project({
    ...installed(empty("shop/__init__.py", "ns/core/__init__.py", "ns/core/py.typed")),
    "shop/__init__.py": "cart = 1\n",
    "ns/own/__init__.py": "item = 1\n",
    "main.py": "from shop import cart\nfrom ns.own import item\nfrom ns import core\nfrom shop import absent\n",
  });
  expect(project.findings("main.py")).toEqual(["main.py:4 attr-defined"]);
});

test("an untyped submodule of a typed namespace is accepted, with whichever comment mypy needs", () => {
  const project = new Project({
    ...installed(empty("ns/typed/__init__.py", "ns/typed/py.typed", "ns/plain/__init__.py")),
    "a.py": "from ns import plain\n",
    "b.py": "from ns import plain  # type: ignore[attr-defined]\n",
    "c.py": "from ns import plain  # type: ignore[import-untyped]\n",
    "d.py": "import ns.plain\nfrom ns import absent\n",
  });
  expect(project.findings("--warn-unused-ignores")).toEqual(["d.py:1 import-untyped", "d.py:2 attr-defined"]);
});

test("the packages above a missing module are missing too", () => {
  const project = new Project({
    "mypy.ini": "[mypy]\n[mypy-a.b]\nignore_missing_imports = True\n",
    "main.py": "import a.b\nimport google.protobuf\nimport c.d.e\nimport c\n",
  });
  expect(project.findings()).toEqual([
    "main.py:1 import-not-found",
    "main.py:2 import-untyped",
    "main.py:2 import-not-found",
    "main.py:3 import-not-found",
  ]);
});

test("stubs are offered where mypy knows of them, and are not there already", () => {
  const project = new Project(installed(empty("yaml-stubs/__init__.pyi", "yaml/__init__.py", "yaml/extra.py")));
  expect(["pika", "ujson", "yaml.extra", "yaml.a.b"].map((name) => project.resolve(name))).toEqual([
    "not-found",
    "no-stubs types-ujson",
    "not-found",
    "not-found",
  ]);
});

test("the hint installs stubs into the environment that is checked", () => {
  const project = new Project({ ...installed({}), "main.py": "import yaml\n" });
  expect(project.run().stdout).toContain('".venv/bin/python -m pip install types-PyYAML"');
  project.write({ ".venv/pyvenv.cfg": "version_info = 3.12.1\nuv = 0.9.0\n" });
  expect(project.run().stdout).toContain('"uv pip install --python .venv/bin/python types-PyYAML"');
});

test.each([
  ["no __init__", null, true],
  ["an empty __init__", "# nothing\n", true],
  [
    "pkgutil's __init__",
    '"""A namespace."""\n__path__ = __import__("pkgutil").extend_path(__path__, __name__)\n',
    true,
  ],
  ["an __init__ with code", "version = 1\n", false],
])("a typed package is usable below one with %s", (_, init, isNamespace) => {
  const project = new Project({
    ...installed({ "ns/__init__.py": init, "ns/kit/__init__.py": "", "ns/kit/py.typed": "", "ns/kit/m.py": "n = 1\n" }),
    "a.py": "import ns.kit.m as m\nm.absent\n",
    "b.py": "import ns.kit.m\nns.kit.m.absent\n",
    "c.py": "from ns.kit import m\nm.absent\n",
  });
  const files = isNamespace ? ["a", "b", "c"] : ["a", "c"];
  expect(project.findings()).toEqual(files.map((name) => `${name}.py:2 attr-defined`));
});
