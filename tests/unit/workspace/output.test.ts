import { junitXml } from "../../../daemon/commands/output/junit";
import { renderReport } from "../../../daemon/commands/output/render";
import { globalSettings } from "../../../daemon/workspace/options/layers";
import { findingOnLine } from "../../../daemon/workspace/result/report";

const error = {
  ...findingOnLine(2, "error", "arg-type", 'bad "x"\ntry y'),
  column: 6,
  endColumn: 9,
  className: "C",
  functionName: "m",
};
const note = { ...findingOnLine(3, "note", undefined, 'Revealed type is "int"'), column: 0, endColumn: 1 };

function report(flags, findings = [error, note], path = "/p/a.py") {
  const files = findings.length > 0 ? [{ path, findings, text: "\né = f(x)\ny\n" }] : [];
  return {
    files,
    sources: [path],
    baselined: 0,
    status: 1,
    cwd: "/p",
    outerTargets: [],
    settings: globalSettings({}, flags),
  };
}

const render = (...args) => renderReport(report(...args), { isTerminal: false }, {}).stdout;

test("text", () => {
  expect(render({})).toBe(`a.py:2: error: bad "x"  [arg-type]
a.py:2: note: try y
a.py:3: note: Revealed type is "int"
Found 1 error in 1 file (checked 1 source file)
`);
  expect(render({}, [])).toBe("Success: no issues found in 1 source file\n");
  expect(render({ errorSummary: false }, [])).toBe("");
});

test.each([
  [{ showColumnNumbers: true }, "a.py:2:7: error:"],
  [{ showErrorEnd: true }, "a.py:2:7:2:9: error:"],
  [{ showAbsolutePath: true }, "/p/a.py:2: error:"],
  [{ showErrorCodes: false }, 'bad "x"\n'],
  [{ showErrorContext: true }, 'a.py: note: In member "m" of class "C":\na.py:2: error'],
  [{ showErrorContext: true }, "a.py: note: At top level:\na.py:3: note"],
  [{ showErrorCodeLinks: true }, "simmer explain arg-type"],
  [{ pretty: true }, "[arg-type]\n    é = f(x)\n         ^~~\na.py:2: note"],
])("text with %j", (flags, part) => expect(render(flags)).toContain(part));

test("colour needs a terminal and no objection", () => {
  const hasColour = (flags, env) => renderReport(report(flags), { isTerminal: true }, env).stdout.includes("\x1b[");
  expect([hasColour({}, {}), hasColour({}, { NO_COLOR: "1" }), hasColour({ colorOutput: false }, {})]).toEqual([
    true,
    false,
    false,
  ]);
});

test("json", () => {
  expect(render({ output: "json" }, [error])).toBe(
    '{"file": "a.py", "line": 2, "column": 6, "end_line": 2, "end_column": 9, "message": "bad \\"x\\"", "hint": "try y", "code": "arg-type", "severity": "error"}\n',
  );
});

test("github", () => {
  expect(render({ output: "github" }, [{ ...error, message: "100%" }], "/p/a,b:c.py")).toBe(
    "::error file=a%2Cb%3Ac.py,line=2,endLine=2,col=6,endColumn=8,title=simmer (arg-type)::100%25%0Atry y\n",
  );
});

test("gitlab", () => {
  const [first, second] = JSON.parse(render({ output: "gitlab" }, [error, error]));
  expect(first).toMatchObject({
    check_name: "arg-type",
    severity: "major",
    location: { path: "a.py", lines: { begin: 2 } },
  });
  expect(first.fingerprint).not.toBe(second.fingerprint);
  expect(render({ output: "gitlab" }, [])).toBe("[]\n");
});

test("sarif", () => {
  const { version, runs } = JSON.parse(render({ output: "sarif" }, [error], "/p/a b.py"));
  expect(version).toBe("2.1.0");
  expect(runs[0].tool.driver.rules).toMatchObject([{ id: "arg-type" }]);
  expect(runs[0].results[0].locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: "a%20b.py", uriBaseId: "%SRCROOT%" },
    region: { startLine: 2, startColumn: 6, endLine: 2, endColumn: 9 },
  });
});

test("junit", () => {
  const hostile = { ...error, message: "<a> & \x00" };
  const xml = junitXml(report({ junitFormat: "per_file" }, [hostile], '/p/".py'));
  expect(xml).toContain('errors="0" failures="1" skipped="0" tests="1"');
  expect(xml).toContain('name="&quot;.py"');
  expect(xml).toContain("&lt;a&gt; &amp; \\x00");
  expect(junitXml(report({}, []))).toContain('failures="0"');
});

test.each(["text", "json", "github", "gitlab", "sarif"])("%s lets no control character through", (output) => {
  const hostile = "\x1b[2J\x9b\u202e\r";
  const made = report({ output, pretty: true }, [{ ...error, message: hostile, hints: [hostile] }], `/p/${hostile}.py`);
  made.files[0].text = `\n${hostile}\n`;
  expect(renderReport(made, { isTerminal: false }, {}).stdout).not.toMatch(/[\x1b\x9b\u202e\r]/);
});
