// The short run of the property test, and proof that it can fail.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { openWorkspace } from "../../daemon/commands/library";
import { replay } from "./replay";
import { shrink } from "./shrink";

const write = (text) => ({ kind: "edit", name: "edit", files: { "main.py": text } });
const check = { kind: "check", args: ["main.py"] };

// On the build and in a process of its own, where it runs several times as fast as under jest.
test.each([
  ["any code", 5, []],
  ["a Django project", 1, ["--django"]],
])("random edits to %s leave every answer equal to a cold one", (_, seeds, flags) => {
  const dist = process.env.SIMMER_DIST ?? "dist";
  const args = ["run", "--silent", "property", "--", `--edits=${seeds * 100}`, `--dist=${dist}`, ...flags];
  const { stdout, stderr, status } = spawnSync("npm", args, { cwd: join(__dirname, "../.."), encoding: "utf8" });
  expect(stdout + stderr).toMatch(new RegExp(`^seeds 1 to ${seeds}: 0 failed`));
  expect(status).toBe(0);
});

test("a program that is saved while another was the last to check keeps its own classes", async () => {
  const returning = (value) => write(`def total() -> int:\n    return ${value}\n`);
  const cached = { kind: "check from the cache", args: ["main.py"] };
  const inspect = { kind: "inspect", question: ["main.py:2:12"] };
  const strict = { ...cached, args: ["--strict", "main.py"] };
  expect(await replay(openWorkspace, [returning(1), cached, returning(2), inspect, strict, cached])).toBeUndefined();
});

test("a stale answer is found, and shrunk to what it takes", async () => {
  const openForgetful = async (options) => {
    const workspace = await openWorkspace(options);
    let first: unknown;
    return { close: workspace.close, command: (argv) => (first ??= workspace.command(argv)) };
  };
  const steps = [write("a = 1\n"), check, write("a = 1\nb = 2\n"), check, write("a = 1\nb = 2\nwrong\n"), check, check];
  const failure = await replay(openForgetful, steps);
  expect(failure).toMatchObject({ step: 5, problem: "differs", evidence: expect.stringContaining("[name-defined]") });
  const least = await shrink(openForgetful, { steps, failure });
  // That the file is missing at first is difference enough.
  expect(least.steps).toEqual([{ ...write(""), files: {} }, check, write(""), check]);
});
