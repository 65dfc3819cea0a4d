import { cpSync, existsSync, readdirSync, truncateSync } from "node:fs";
import { Project, until } from "../support/executable";
import { summarize } from "../support/findings";
import { LIB_RETURNING_STR, TWO_MODULES } from "./samples";

const FILES = { ...TWO_MODULES, "apart.py": "def f() -> int:\n    return ''\n" };
const CACHE = ".simmer/cache";

const isSaved = (project: Project) =>
  existsSync(project.path(CACHE)) && readdirSync(project.path(CACHE)).some((name) => name.endsWith(".cache"));

/** Runs a check, holds it against one without a cache, and returns how many units it checked. */
async function unitsChecked(project: Project, command: string, ...flags: string[]): Promise<number> {
  const { stdout, stderr, status } = await project.simmer(command, "-v", ...flags, ".");
  const [report, statistics] = stdout.split(/^(?=source_files)/m);
  const cold = await project.simmer("batch", ...flags, "--cache-dir=/dev/null", ".");
  expect({ stdout: report, stderr, status }).toEqual(cold);
  return Number(/^units_checked +: (\d+)/m.exec(statistics)?.[1]);
}

test("batch rechecks only the modules that rest on a change", async () => {
  const project = new Project(FILES);
  expect(await unitsChecked(project, "batch")).toBe(5);
  expect(project.read(".simmer/.gitignore")).toBe("*\n");
  expect(await unitsChecked(project, "batch")).toBe(0);
  project.write({ "lib.py": LIB_RETURNING_STR });
  expect(await unitsChecked(project, "batch")).toBe(3);
  project.write({ "lib.py": null });
  expect(await unitsChecked(project, "batch")).toBe(1);
  project.write({ "lib/__init__.pyi": "def size() -> bytes: ...\n" });
  expect(await unitsChecked(project, "batch")).toBeGreaterThan(0);
  expect(await unitsChecked(project, "batch", "--show-column-numbers")).toBe(0);
  expect(await unitsChecked(project, "batch", "--strict")).toBeGreaterThan(0);
});

test("a daemon that is stopped at once restarts from its cache, and shares it with batch", async () => {
  const project = new Project(FILES);
  expect(await unitsChecked(project, "check")).toBe(5);
  await project.simmer("restart");
  expect(await unitsChecked(project, "check")).toBe(0);
  expect(await unitsChecked(project, "batch")).toBe(0);
  project.write({ "lib.py": LIB_RETURNING_STR });
  expect(summarize((await project.expectFresh(".")).stdout)).toContain("main.py:3 assignment");
});

test("an idle daemon saves by itself", async () => {
  const project = new Project(FILES);
  await project.simmer("check", ".");
  await until("the cache is there", () => isSaved(project));
  await project.simmer("kill");
  expect(await unitsChecked(project, "check")).toBe(0);
});

test("a cache serves another checkout", async () => {
  const [first, second] = [new Project(FILES), new Project(FILES, "other/place")];
  await unitsChecked(first, "batch");
  cpSync(first.path(CACHE), second.path(CACHE), { recursive: true });
  expect(await unitsChecked(second, "batch")).toBe(0);
});

test("a cut cache, or a folder that cannot be written, costs only time", async () => {
  const project = new Project({ ...FILES, file: "" });
  await unitsChecked(project, "batch");
  for (const name of readdirSync(project.path(CACHE))) truncateSync(project.path(`${CACHE}/${name}`), 900);
  expect(await unitsChecked(project, "batch")).toBe(5);
  expect(await unitsChecked(project, "batch")).toBe(0);
  expect(await unitsChecked(project, "batch", "--cache-dir=file/cache")).toBe(5);
});

test("writers at the same time leave one sound cache", async () => {
  const project = new Project(FILES);
  await Promise.all(Array.from({ length: 4 }, () => project.simmer("batch", ".")));
  expect(readdirSync(project.path(CACHE))).toHaveLength(1);
  expect(await unitsChecked(project, "batch")).toBe(0);
});

test.each(["--cache-dir=/dev/null", "--no-incremental"])("%s writes nothing", async (flag) => {
  const project = new Project(FILES);
  await project.simmer("batch", flag, ".");
  expect(existsSync(project.path(".simmer"))).toBe(false);
});

test("what a daemon saves after a stub has replaced a protocol is the cold answer", async () => {
  const protocol = "from typing import Protocol\nclass Closer(Protocol):\n    def close(self) -> None: ...\n";
  const project = new Project({
    "kinds.py": protocol,
    "main.py": "import io, kinds\nc: kinds.Closer = io.BytesIO()\n",
  });
  await project.simmer("check", ".");
  project.write({ "kinds.pyi": `${protocol}    def reopen(self) -> None: ...\n` });
  expect(summarize((await project.simmer("check", ".")).stdout)).toEqual(["main.py:2 assignment"]);
  await project.simmer("stop");
  expect(await unitsChecked(project, "batch")).toBe(0);
});

test("what a daemon saves for one set of flags is not coloured by a later set", async () => {
  const returning = (value: number) => `def size() -> int:\n    return ${value}\n`;
  const project = new Project({ "lib.py": returning(1) });
  await project.simmer("check", ".");
  await until("the cache is there", () => isSaved(project));
  project.write({ "lib.py": returning(2) });
  await project.simmer("check", ".");
  await project.launch(["inspect", "--stdin", "lib.py:2:12"], { input: returning(3) }).finished;
  await project.simmer("check", "--strict", ".");
  await project.simmer("stop");
  expect(await unitsChecked(project, "batch")).toBe(0);
  expect(await unitsChecked(project, "batch", "--strict")).toBe(0);
});
