// What an installed copy does about its machine, its folder and its predecessor.
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DIST, isolate, isRunning, Project, SIMMER, until } from "../support/executable";
import { summarize } from "../support/findings";
import { CLEAN } from "./samples";

function copyOfBuild(folder: string): string {
  cpSync(DIST, folder, { recursive: true, filter: (path) => !path.includes(".v8cache") });
  return join(folder, "simmer.js");
}

test.each([
  ['Object.defineProperty(process, "platform", { value: "win32" })', "Windows is not supported"],
  ['Object.defineProperty(process.versions, "node", { value: "18.19.0" })', "Node 18.19.0 is too old"],
])("an unsupported system is refused in one line: %s", async (disguise, complaint) => {
  const program = `${disguise}; require(${JSON.stringify(SIMMER)})`;
  const { stdout, stderr, status } = await new Project().launch(["-e", program], { executable: "node" }).finished;
  expect([stdout, stderr, status]).toEqual(["", expect.stringMatching(`^simmer: error: ${complaint}.*\n$`), 2]);
});

test("after an upgrade, recheck replaces the daemon and keeps its flags and targets", async () => {
  const project = new Project({ "a.py": "def f(x): pass\n", "b.py": "oops\n" });
  await project.simmer("start", "--", "--strict");
  await project.simmer("check", "a.py");
  const { pid, build } = project.status;
  const executable = copyOfBuild(project.path("../new"));
  for (const name of ["simmer.js", "client.js", "server.js"].map((file) => project.path(`../new/${file}`))) {
    writeFileSync(name, readFileSync(name, "utf8").replaceAll(build, "0123456789abcdef"));
  }
  await project.launch(["status"], { executable }).finished;
  expect(project.status.pid).toBe(pid);
  const { stdout } = await project.launch(["recheck"], { executable }).finished;
  expect(summarize(stdout)).toEqual(["a.py:1 no-untyped-def"]);
  expect(project.status.build).toBe("0123456789abcdef");
  await until("the old daemon has ended", () => !isRunning(pid));
});

describe("the wheel's bytecode", () => {
  async function checkFromWheel(prepare: (folder: string) => void) {
    const project = new Project(CLEAN);
    const temporary = isolate(project);
    const folder = join(project.env.HOME, ".cache/simmer/bytecode");
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    prepare(folder);
    const executable = copyOfBuild(project.path("../simmer_python/dist"));
    expect((await project.launch(["batch", "main.py"], { executable }).finished).status).toBe(0);
    const bundlesIn = (path: string) =>
      readdirSync(path).flatMap((name) => /(\w+)\.js\..*v8cache$/.exec(name)?.[1] ?? []);
    return { bundlesIn, folder, temporary, installation: project.path("../simmer_python/dist") };
  }

  test("goes to the user's cache folder, from which old files are dropped", async () => {
    const { bundlesIn, folder, installation } = await checkFromWheel((cache) => {
      for (const name of ["old", "recent"]) writeFileSync(join(cache, `${name}.js.plain.v8cache`), "");
      utimesSync(join(cache, "old.js.plain.v8cache"), 0, 0);
    });
    expect(bundlesIn(folder).sort()).toEqual(["client", "engine", "recent"]);
    expect(bundlesIn(installation)).toEqual([]);
  });

  test("goes to the private folder where others can enter that one", async () => {
    const { bundlesIn, folder, temporary } = await checkFromWheel((cache) => chmodSync(cache, 0o777));
    expect(bundlesIn(folder)).toEqual([]);
    expect(bundlesIn(join(temporary, `simmer-${process.getuid!()}`)).sort()).toEqual(["client", "engine"]);
  });
});
