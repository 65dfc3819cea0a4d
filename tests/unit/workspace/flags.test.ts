import { checkerFlagsHelp } from "../../../daemon/commands/flags/flag-table";
import { parseCheckerArguments } from "../../../daemon/commands/flags/parse";
import { globalSettings } from "../../../daemon/workspace/options/layers";

const parse = (line) => parseCheckerArguments(line.split(" "));

test.each([
  ["--python-version=3.11", { pythonVersion: "3.11" }],
  ["--python-version 3.11 --python-version 3.12", { pythonVersion: "3.12" }],
  ["--disallow-any-generic", { disallowAnyGenerics: true }],
  ["--allow-untyped-defs", { disallowUntypedDefs: false }],
  ["--hide-error-codes --no-pretty", { showErrorCodes: false, pretty: false }],
  ["--no-site-packages", { sitePackages: false }],
  ["--strict", { strict: true }],
  ["-m a -mb -p c", { modules: ["a", "b"], packages: ["c"] }],
  ["-O json -vv", { output: "json", verbose: true }],
  ["--shadow-file a b --shadow-file c d", { shadowFile: ["a", "b", "c", "d"] }],
  ["--exclude a{1,2}", { exclude: ["a{1,2}"] }],
  ["--no-incremental -i", { incremental: true }],
  ["--config-file=", { configFile: "" }],
])("%s", (line, flags) => expect(parse(line).flags).toEqual(flags));

test("flags may follow targets, until --", () => {
  expect(parse("a.py --pretty b.py -- --strict")).toEqual({
    flags: { pretty: true },
    paths: ["a.py", "b.py", "--strict"],
  });
});

test.each([
  ["--stirct", 'unknown flag --stirct; did you mean "--strict"?'],
  ["-z", /^unknown flag -z$/],
  ["--exclude (", "--exclude takes a regular expression"],
  ["--warn-un", "could be any of"],
  ["--pretty=yes", "takes no value"],
  ["--platform --pretty", "--platform needs NAME"],
  ["--shadow-file a", "needs FILE SHADOW"],
  ["--python-version 3.9", "3.10 or later"],
  ["--python-version three", "such as 3.12"],
  ["--follow-imports never", "one of normal, silent, skip, error"],
  ["--disable-error-code arg-typo", 'did you mean "arg-type"?'],
])("%s is refused", (line, message) => expect(() => parse(line)).toThrow(message));

test("a flag beats --strict in either order, and --strict beats the config file", () => {
  for (const line of ["--strict --allow-untyped-defs", "--allow-untyped-defs --strict"]) {
    const settings = globalSettings({ warnReturnAny: false }, parse(line).flags);
    expect(settings).toMatchObject({ disallowUntypedDefs: false, warnReturnAny: true, implicitReexport: false });
  }
});

test("help shows the flag that changes a default", () => {
  expect(checkerFlagsHelp()).toMatch(/--no-site-packages +Do not search installed packages/);
  expect(parse("--help").action).toBe("help");
});
