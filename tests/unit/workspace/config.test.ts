import { moduleOptions, programOptions } from "../../../daemon/workspace/options/checker-options";
import { readInlineSettings } from "../../../daemon/workspace/options/inline";
import { SectionedSettings } from "../../../daemon/workspace/options/sections";
import { Project } from "./project";

function settingsOf(project, module, ...argv) {
  const { settings, config } = project.plan(...argv);
  return new SectionedSettings(settings, config.sections).forModule(module);
}

describe("discovery", () => {
  test("takes the first file that has a section of ours", () => {
    const project = new Project({ "pyproject.toml": "[tool.black]\n", "setup.cfg": "[mypy]\nplatform = a\n" });
    expect(project.plan().settings.platform).toBe("a");
    project.write({ "pyproject.toml": '[tool.mypy]\nplatform = "b"\n' });
    expect(project.plan().settings.platform).toBe("b");
    project.write({ ".mypy.ini": "[mypy]\nplatform = c\n" });
    expect(project.plan().settings.platform).toBe("c");
    expect(project.plan("--config-file=").settings.platform).toBeUndefined();
  });

  test("walks up as far as the repository's root, then tries the user's files", () => {
    const project = new Project({
      "../mypy.ini": "[mypy]\nplatform = above\n",
      "../home/.mypy.ini": "[mypy]\nplatform = home\n",
    });
    expect(project.plan().settings.platform).toBe("above");
    project.write({ ".git/HEAD": "" });
    expect(project.plan().settings.platform).toBe("home");
  });

  test("a named file may lack a section, but must exist", () => {
    const project = new Project({ "tox.ini": "[flake8]\nstrict = 1\n" });
    expect(project.plan("--config-file", "tox.ini").settings.strict).toBe(false);
    expect(() => project.plan("--config-file", "gone.ini")).toThrow("cannot read the config file gone.ini");
  });
});

test("INI files follow configparser, whatever their mark and line ends", () => {
  const rows = [
    "\uFEFF[mypy]",
    "; comment",
    "Warn_Unreachable: YES",
    "no_implicit_reexport = on",
    "always_true =",
    "  A,",
    "  # B,",
    "  C",
  ];
  const paths = "mypy_path = $MYPY_CONFIG_FILE_DIR/x:~/y";
  const project = new Project({ "mypy.ini": [...rows, paths].join("\r\n") });
  expect(project.plan().settings).toMatchObject({
    warnUnreachable: true,
    implicitReexport: false,
    alwaysTrue: ["A", "C"],
    mypyPath: [project.path("x"), `${project.env.HOME}/y`],
  });
});

test("quotes and comments spoil a word in mypy's INI section, as they do for mypy, but not in ours", () => {
  const entries = 'strict = True  # at last\npython_version = "3.11"\n';
  const project = new Project({ "mypy.ini": `[mypy]\n${entries}` });
  expect(project.plan().settings).toMatchObject({ strict: false, pythonVersion: undefined });
  expect(project.plan().config.notes[0].message).toContain("quotes and comments count as part of a value");
  project.write({ "mypy.ini": `[simmer]\n${entries}` });
  expect(project.plan().settings).toMatchObject({ strict: true, pythonVersion: "3.11" });
});

test("TOML takes lists or strings, an unquoted version, and a table of our own", () => {
  const project = new Project({
    "pyproject.toml": `[tool.mypy]
python_version = 3.10
exclude = ["a", "b"]
enable_error_code = "deprecated, truthy-bool"
[tool.simmer]
strict_spec = true
enable_error_code = ["spec-call"]
`,
  });
  expect(project.plan("--exclude=c").settings).toMatchObject({
    pythonVersion: "3.10",
    exclude: ["a", "b", "c"],
    enableErrorCode: ["deprecated", "truthy-bool", "spec-call"],
    strictSpec: true,
  });
});

test.each([
  ["mypy.ini", "strict = 1\n", "1: note: this file is ignored: expected a section header"],
  ["mypy.ini", "[mypy]\n\nstrict\n", '3: note: this file is ignored: expected "key = value"'],
  ["mypy.ini", "[mypy]\n[mypy]\n", "2: note: this file is ignored: the section [mypy] appears twice"],
  ["mypy.ini", Buffer.from("[mypy]\n", "utf16le"), "1: note: this file is ignored: it is not UTF-8"],
  ["pyproject.toml", "[tool.mypy]\nstrict = \n", "2: note: this file is ignored: bad TOML"],
  ["pyproject.toml", "[tool.mypy]\n[[tool.mypy.overrides]]\nstrict = true\n", "2: note: all of tool.mypy is ignored"],
  ["pyproject.toml", '[tool.mypy]\n[tool.mypy.overrides]\nmodule = "a"\n', "2: note: all of tool.mypy is ignored"],
  [
    "pyproject.toml",
    [true, false].map((value) => `[[tool.mypy.overrides]]\nmodule = "a"\nignore_errors = ${value}\n`).join(""),
    '6: note: all of tool.mypy is ignored: two overrides disagree on "ignore_errors" for "a"',
  ],
])("a malformed %s gets a note, and the next file is used (%#)", (name, text, message) => {
  const project = new Project({ [name]: text, "setup.cfg": "[mypy]\nplatform = next\n", "a.py": "" });
  expect(project.run()).toMatchObject({ status: 0, stdout: expect.stringContaining(`${name}:${message}`) });
  expect(project.plan().settings.platform).toBe("next");
});

test.each([
  ["mypy.ini", "[mypy]\nstrict = maybe\nplatform = p\n", '"strict" takes true or false'],
  ["mypy.ini", "[mypy]\nexclude = (\nplatform = p\n", '"exclude" takes a regular expression'],
  ["mypy.ini", "[mypy]\nfollow_imports = often\nplatform = p\n", '"follow_imports" takes one of'],
  ["mypy.ini", "[mypy]\npython_version = 3.9\nplatform = p\n", "Python 3.9 is not supported; checking for 3.10"],
  ["pyproject.toml", '[tool.mypy]\nexclude = ["b", "*"]\nplatform = "p"\n', '"exclude" takes a regular'],
  ["pyproject.toml", '[tool.mypy]\nfiles = [1]\nplatform = "p"\n', '"files" takes a string or a list'],
  ["pyproject.toml", '[tool.mypy]\npretty = [9223372036854775807]\nplatform = "p"\n', '"pretty" takes true or'],
])("a bad value in %s gets a note, and the rest holds (%#)", (name, text, message) => {
  const project = new Project({ [name]: text, "a.py": "" });
  expect(project.run()).toMatchObject({ status: 0, stdout: expect.stringContaining(`${name}:2: note: ${message}`) });
  expect(project.plan().settings.platform).toBe("p");
});

test("a mypy.ini without its section gets a note", () => {
  const project = new Project({ "mypy.ini": "[tool.mypy]\nstrict = true\n", "a.py": "" });
  expect(project.run().stdout).toContain("mypy.ini: note: this file has no [mypy] section");
});

describe("mypy's sections mean what they mean to mypy", () => {
  test("a lone star, or a space before a name, matches nothing", () => {
    const project = new Project({
      "mypy.ini": "[mypy]\n[mypy-*]\nwarn_unreachable = 1\n[mypy-a, b]\nignore_errors = 1\n",
    });
    expect(settingsOf(project, "a")).toMatchObject({ warnUnreachable: false, ignoreErrors: true });
    expect(settingsOf(project, "b").ignoreErrors).toBe(false);
    expect(project.plan().config.notes.map(({ line }) => line)).toEqual([2, 4]);
  });

  test("a later INI section replaces the earlier for a pattern, and a TOML override adds to it", () => {
    const project = new Project({
      "mypy.ini": "[mypy]\n[mypy-a,b]\nignore_errors = 1\n[mypy-a]\nwarn_unreachable = 1\n",
    });
    expect(["a", "b"].map((name) => settingsOf(project, name).ignoreErrors)).toEqual([false, true]);
    const override = (key) => `[[tool.mypy.overrides]]\nmodule = "a"\n${key} = true\n`;
    project.write({ "mypy.ini": null, "pyproject.toml": override("ignore_errors") + override("warn_unreachable") });
    expect(settingsOf(project, "a")).toMatchObject({ ignoreErrors: true, warnUnreachable: true });
  });

  test.each([
    ["mypy", "strict", "disallowUntypedDefs", [true, true]],
    ["simmer", "strict", "disallowUntypedDefs", [true, false]],
    ["mypy", "warn_redundant_casts", "warnRedundantCasts", [false, false]],
    ["simmer", "warn_redundant_casts", "warnRedundantCasts", [true, false]],
  ])("in an override of tool.%s, %s", (tool, key, name, values) => {
    const project = new Project({ "pyproject.toml": `[[tool.${tool}.overrides]]\nmodule = "a"\n${key} = true\n` });
    expect(["a", "b"].map((module) => settingsOf(project, module)[name])).toEqual(values);
  });
});

test("unknown, misplaced, unsupported and unused settings are notes", () => {
  const project = new Project({
    "a.py": "",
    "mypy.ini": `[mypy]
plugins = pydantic.mypy, sqlalchemy.ext.mypy.plugin
warn_unreachble = True
warn_unused_configs = True
[mypy-gone.*]
platform = win32
[mypy-a]
`,
  });
  const { stdout, status } = project.run("--html-report=out");
  expect(status).toBe(0);
  expect(stdout.split("\n")).toEqual([
    "simmer: note: html_report has no effect: simmer writes no coverage reports",
    `mypy.ini: note: the plugin "sqlalchemy.ext.mypy.plugin" is not run, so findings may differ from mypy's`,
    'mypy.ini:3: note: "warn_unreachble" is not a setting; did you mean "warn_unreachable"?',
    'mypy.ini:5: note: the section for "gone.*" matches no module of this check',
    'mypy.ini:6: note: "platform" is ignored here: it cannot differ between modules',
    "Success: no issues found in 1 source file",
    "",
  ]);
});

test("exact sections beat stars in the middle, which beat trailing stars, which beat flags", () => {
  const patterns = ["a.b.exact", "*.exact", "a.*.early", "a.*.late", "*.late", "a.b.*", "a.*"];
  const sections = patterns.map((pattern) => `[mypy-${pattern}]\nalways_true = ${pattern}\n`);
  const project = new Project({ "mypy.ini": `[mypy]\n${sections.join("")}` });
  const winner = (module) => settingsOf(project, module, "--always-true=flag").alwaysTrue.join();
  const modules = ["a.b.exact", "a.b.early", "a.early", "a.b.late", "a.b.c", "a.b", "a", "ab"];
  expect(modules.map(winner)).toEqual([
    "a.b.exact",
    "a.*.early",
    "a.*.early",
    "*.late",
    "a.b.*",
    "a.b.*",
    "a.*",
    "flag",
  ]);
});

test("error codes add up through the levels", () => {
  const project = new Project({
    "mypy.ini": `[mypy]
disable_error_code = import, index
enable_error_code = truthy-bool
[mypy-a.*]
enable_error_code = import-untyped
disable_error_code = truthy-bool
`,
  });
  const codes = [
    "import-not-found",
    "import-untyped",
    "index",
    "truthy-bool",
    "misc",
    "deprecated",
    "empty-body",
    "spec-call",
  ];
  const enabled = (...args) =>
    codes.filter((code) => moduleOptions(settingsOf(project, ...args)).enabledCodes.has(code));
  expect(enabled("b")).toEqual(["truthy-bool", "misc", "empty-body"]);
  expect(enabled("a.b")).toEqual(["import-untyped", "misc", "empty-body"]);
  expect(enabled("b", "--strict-spec", "--disable-error-code=truthy-bool")).toEqual([
    "misc",
    "deprecated",
    "spec-call",
  ]);
});

test.each([
  ["mypy.ini", "[mypy]\nplugins = pydantic.mypy\n[pydantic-mypy]\ninit_typed = True\nwarn_untyped_fields = True\n"],
  ["pyproject.toml", '[tool.mypy]\nplugins = ["pydantic.mypy"]\n[tool.pydantic-mypy]\ninit_typed = true\n'],
])("the settings of pydantic's plugin are read from %s", (name, text) => {
  const { settings, config } = new Project({ [name]: text }).plan();
  expect(programOptions(settings, [3, 12]).plugins["pydantic.mypy"]).toMatchObject({
    init_typed: true,
    init_forbid_extra: false,
  });
  expect(config.notes).toEqual([]);
});

test("inline comments", () => {
  const text = `# mypy: no-strict-optional, always-true="A,B", warn-no-return = 0
x = 1  # mypy: ignore-errors
# mypy: disable-error-code=misc, nonsense
# mypy: disable-error-code=index, always-false="C
# mypy: python-version=3.12
`;
  const { layer, problems } = readInlineSettings(text);
  expect(layer).toEqual({
    strictOptional: false,
    alwaysTrue: ["A", "B"],
    warnNoReturn: false,
    disableErrorCode: ["misc", "index"],
  });
  expect(problems.map(({ line }) => line)).toEqual([3, 4, 5]);
});
