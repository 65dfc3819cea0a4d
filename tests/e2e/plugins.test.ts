// The calls that editor plugins make, through the shims and through pipes.
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { version } from "../../package.json";
import { Project, REPOSITORY, SIMMER } from "../support/executable";
import { summarize } from "../support/findings";
import { ONE_ERROR } from "./samples";

const words = (text: string) => text.split(" ");
/** The value in `ONE_ERROR`, with its end. */
const SPAN = /^main\.py:1:14:1:18: error: .+ {2}\[assignment\]\n$/;

async function withShims() {
  const project = new Project({ ...ONE_ERROR, "../unsaved.py": "\nmissing_name\n" });
  const bin = join(project.outer, "it's bin");
  await project.simmer("shims", bin);
  const call = (name: string, args: string[], env?: Record<string, string>) =>
    project.launch(args, { executable: join(bin, name), env }).finished;
  /** Plugins take anything on standard error as a failure. */
  async function output(name: string, args: string[], env?: Record<string, string>) {
    const { stdout, stderr } = await call(name, args, env);
    expect(stderr).toBe("");
    return stdout.replace(/^Daemon started\n/, "");
  }
  return { project, call, output, unsaved: join(project.outer, "unsaved.py") };
}

test("shims and links name themselves as mypy does", async () => {
  const { project, call, output } = await withShims();
  for (const name of ["mypy", "dmypy"]) {
    expect(await output(name, ["--version"], { PATH: "/nowhere" })).toBe(`${name} 2.3.1 (simmer ${version})\n`);
  }
  expect(await call("mypy", ["--nope"])).toMatchObject({ stderr: expect.stringContaining("mypy: error:"), status: 2 });
  symlinkSync(SIMMER, project.path("dmypy"));
  expect((await project.launch(["-V"], { executable: project.path("dmypy") }).finished).stdout).toMatch(/^dmypy 2/);
});

test("shims replaces its own files, and others only by force", async () => {
  const project = new Project({ "bin/mypy": "the real one" });
  expect((await project.simmer("shims", "bin")).status).toBe(2);
  expect(project.read("bin/mypy")).toBe("the real one");
  expect((await project.simmer("shims", "--force", "bin")).status).toBe(0);
  expect((await project.simmer("shims", "bin")).status).toBe(0);
});

test("pylsp-mypy, with the daemon", async () => {
  const { project, call, output } = await withShims();
  const file = project.path("main.py");
  expect((await call("dmypy", ["status"])).status).toBe(2);
  await output("dmypy", ["restart"]);
  expect(await output("dmypy", [...words("run -- --show-error-end --no-error-summary --no-pretty"), file])).toMatch(
    SPAN,
  );
  expect(await output("dmypy", ["inspect", `${file}:1:2`, "--include-span"])).toBe('1:1:1:5 -> "int"\n');
});

test("pylsp-mypy and ALE, with an unsaved buffer", async () => {
  const { output, unsaved } = await withShims();
  const shadow = ["--shadow-file", "main.py", unsaved, "main.py"];
  const live = await output("mypy", ["--show-error-end", ...shadow, ...words("--incremental --follow-imports silent")]);
  expect(summarize(live)).toEqual(["main.py:2 name-defined"]);
  expect(await output("mypy", ["--show-column-numbers", ...shadow])).toMatch(/^main\.py:2:1: error: /);
});

test("VS Code, Microsoft's extension", async () => {
  const { project, output } = await withShims();
  project.write({ "main.py": "from helper import name\nname + 1\n", "../extra/helper.py": 'name = ""\n' });
  const statusFile = join(project.outer, "status-1.json");
  const flags = words(
    "--no-color-output --no-error-summary --show-absolute-path --show-column-numbers --show-error-codes --no-pretty --show-error-end",
  );
  const run = (env: Record<string, string>) =>
    output("dmypy", ["--status-file", statusFile, "run", "--", ...flags, project.folder], env);
  expect(summarize(await run({}))).toEqual([`${project.path("main.py")}:1 import-not-found`]);
  expect(summarize(await run({ MYPYPATH: join(project.outer, "extra") }))).toEqual([
    `${project.path("main.py")}:2 operator`,
  ]);
  await output("dmypy", ["--status-file", statusFile, "stop"]);
  expect(existsSync(statusFile)).toBe(false);
});

test("VS Code, Gover's extension", async () => {
  const { project, output } = await withShims();
  const own = ["--status-file", join(project.outer, "s.json"), "run", "--log-file", "../d.log"];
  const flags = words(
    "-- --python-executable python3 . --show-error-end --no-error-summary --no-pretty --no-color-output",
  );
  expect(await output("dmypy", [...own, ...flags])).toMatch(SPAN);
  expect(project.read("../d.log")).toContain("started");
  expect(summarize(await output("mypy", ["--show-error-end", "-c", "@missing\ndef f(): ..."]))).toEqual([
    "<string>:1 name-defined",
  ]);
});

test("nvim-lint", async () => {
  const { output } = await withShims();
  const args = words(
    "run --timeout 50000 -- --show-column-numbers --show-error-end --hide-error-context --no-color-output --no-error-summary --no-pretty main.py",
  );
  expect(await output("dmypy", args)).toMatch(SPAN);
});

test("Flycheck", async () => {
  const { project, output } = await withShims();
  project.write({ "setup.cfg": "[flake8]\nmax-line-length = 100\n" });
  const stdout = await output("mypy", words("--output json --config-file setup.cfg --cache-dir /dev/null main.py"));
  const errors = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line))
    .filter(({ severity }) => severity === "error");
  expect(errors).toMatchObject([{ file: "main.py", line: 1, column: 13, code: "assignment" }]);
});

test("pre-commit, with the hook that we ship", async () => {
  const hook = readFileSync(join(REPOSITORY, ".pre-commit-hooks.yaml"), "utf8");
  const [executable, ...entry] = words(/entry: (.*)/.exec(hook)![1]);
  const args = /args: \[(.*)\]/.exec(hook)![1].split(", ");
  const project = new Project({ "main.py": "import not_installed\n", tool: 'x: int = ""\n', other: "" });
  const { stdout, status } = await project.simmer(...entry, ...args, "main.py", "tool", "other");
  expect([executable, status, summarize(stdout)]).toEqual(["simmer", 1, ["tool:1 assignment"]]);
});
