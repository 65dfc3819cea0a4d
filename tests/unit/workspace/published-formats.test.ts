// Holds real reports, with awkward paths and text, against what the services that read them demand.
import sarifSchema from "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json";
import Ajv from "ajv";
import draft4 from "ajv/lib/refs/json-schema-draft-04.json";
import { BAD, Project } from "./project";

const FILES = {
  "mypy.ini": "[mypy]\nplugins = other\nstrct = 1\n",
  "dé jà/a,b:c%#.py":
    'from typing import Literal\né: Literal["{0} [a](1) 100%\\n::x"] = (\n  1\n  + 1)\nreveal_type(é)\n',
  "twice.py": BAD + BAD,
  "broken.py": "def (\n",
  "binary.py": "\0",
  "../outside.py": BAD,
};

const report = (...flags) => new Project(FILES).run("--install-types", ".", "../outside.py", ...flags).stdout;

describe("SARIF", () => {
  const validate = new Ajv({ schemaId: "auto", format: "full" }).addMetaSchema(draft4).compile(sarifSchema);
  const violations = (log) => (validate(log) ? [] : validate.errors);

  test.each([[[]], [["--show-absolute-path"]]])("is valid under the schema with %j", (flags) => {
    const log = JSON.parse(report("-O", "sarif", ...flags));
    expect(log.runs[0].results).toHaveLength(9);
    expect(violations(log)).toEqual([]);
    log.runs[0].results[0].level = "fatal";
    expect(violations(log)).not.toEqual([]);
  });

  test("is valid with no findings", () => {
    const log = JSON.parse(new Project({ "a.py": "" }).run("-O", "sarif").stdout);
    expect([log.runs[0].results, violations(log)]).toEqual([[], []]);
  });

  test("holds no placeholder or link, and no result without a place", () => {
    const { results, invocations } = JSON.parse(report("-O", "sarif")).runs[0];
    expect(results.find(({ ruleId }) => ruleId === "assignment").message.text).toContain("{{0}} \\[a\\](1)");
    expect(results.filter(({ locations }) => !locations[0]?.physicalLocation.region.startLine)).toEqual([]);
    expect(invocations[0].toolConfigurationNotifications[0].message.text).toMatch(/^install_types/);
  });

  test("describes each rule", () => {
    const { rules } = JSON.parse(report("-O", "sarif")).runs[0].tool.driver;
    const text = { text: expect.stringMatching(/\w \w/) };
    expect(rules).toContainEqual({ id: "assignment", shortDescription: text, fullDescription: text, help: text });
  });
});

test.each(["github", "gitlab", "sarif"])("%s paths start at the repository's root", (format) => {
  const project = new Project({ "a.py": BAD });
  const mentionsFolder = () => /[="]project\/a\.py/.test(project.run("-O", format).stdout);
  expect(mentionsFolder()).toBe(false);
  project.env.CI_PROJECT_DIR = project.outer;
  expect(mentionsFolder()).toBe(true);
  delete project.env.CI_PROJECT_DIR;
  project.write({ "../.git/HEAD": "" });
  expect(mentionsFolder()).toBe(true);
});

test("GitLab's issues have each required field, a relative path and a fingerprint of their own", () => {
  const issues = JSON.parse(report("-O", "gitlab", "--show-absolute-path"));
  expect(new Set(issues.map(({ fingerprint }) => fingerprint)).size).toBe(10);
  for (const issue of issues) {
    expect(issue).toMatchObject({
      description: expect.stringMatching(/./),
      check_name: expect.stringMatching(/./),
      fingerprint: expect.any(String),
      severity: expect.stringMatching(/^(info|minor|major|critical|blocker)$/),
    });
    expect(issue.location.lines.begin).toBeGreaterThan(0);
    expect(issue.location.path).not.toMatch(/^\.\//);
  }
  expect(issues.map(({ location }) => location.path)).toContain("twice.py");
});

test("each of GitHub's lines is one workflow command", () => {
  const escaped = (excluded) => `(?:[^%\\r\\n${excluded}]|%(?:25|0D|0A|3A|2C))+`;
  const property = `(?:(?:file|title)=${escaped(":,")}|(?:line|endLine|col|endColumn)=[1-9]\\d*)`;
  const command = new RegExp(`^::(?:error|notice) ${property}(?:,${property})*::${escaped("")}$`);
  const lines = report("-O", "github").trimEnd().split("\n");
  expect(lines).toEqual(Array(10).fill(expect.stringMatching(command)));
  expect(lines).toContainEqual(expect.stringMatching(/^::notice title=simmer::install_types/));
});
