// The wheel as users get it, from real installers and with no Node on PATH. It needs PyPI and the npm registry.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { version } from "../../package.json";
import { DIST, Project, REPOSITORY, until } from "../support/executable";
import { summarize } from "../support/findings";
import { commitCopy, INSTALL_MS, run } from "../support/installing";
import { Scratch } from "../support/scratch";

/** A real project, whose imports need a package of the environment. */
const JINJA = ["jinja2==3.1.6", "markupsafe==3.0.2"];
const PROBE = "import markupsafe\n\ntext: int = markupsafe.escape('<')\n";
const SEES_MARKUPSAFE = ["probe.py:3 assignment"];

let shared: Scratch;
let python: string;
let wheel: string;

/** A folder of links to all that is on PATH, but for Node and its tools. */
function pathWithoutNode(folder: string): string {
  mkdirSync(folder);
  const taken = new Set(["node", "nodejs", "npm", "npx", "corepack"]);
  for (const source of process.env.PATH!.split(delimiter).filter((path) => path.startsWith("/") && existsSync(path))) {
    for (const name of readdirSync(source)) {
      if (!taken.has(name)) symlinkSync(join(source, name), join(folder, name));
      taken.add(name);
    }
  }
  return folder;
}

function install(variables: Record<string, string>, command: string, ...args: string[]): void {
  const env = { ...process.env, PATH: shared.env.PATH, ...variables };
  execFileSync(command, args, { cwd: shared.folder, env, stdio: "pipe" });
}

const pip = (interpreter: string, ...args: string[]) =>
  install({}, shared.path("tools/bin/pip"), "--python", interpreter, ...args);

/** Returns the new environment's `bin`. */
function environmentWith(prefix: string, ...packages: string[]): string {
  run(shared.folder, python, "-m", "venv", "--without-pip", prefix);
  pip(join(prefix, "bin/python"), "install", "--no-compile", ...packages);
  return join(prefix, "bin");
}

const siteOf = (bin: string) =>
  run(bin, join(bin, "python"), "-c", "import sysconfig; print(sysconfig.get_path('purelib'))").trim();

function newProject(files = {}) {
  const project = new Project(files);
  const start = (executable: string, ...args: string[]) =>
    project.launch(args, { executable, env: { PATH: shared.env.PATH } });
  return { project, start, call: (executable: string, ...args: string[]) => start(executable, ...args).finished };
}

beforeAll(() => {
  shared = new Scratch();
  python = run(shared.folder, "python3", "-c", "import sys; print(sys.executable)").trim();
  shared.env.PATH = pathWithoutNode(shared.path("path"));
  run(shared.folder, python, "-m", "venv", "tools");
  install({}, shared.path("tools/bin/pip"), "install", "--no-compile", "pip>=23.2", "uv");
  install({ SIMMER_WHEEL_DIST: DIST }, shared.path("tools/bin/pip"), "wheel", "--no-deps", REPOSITORY);
  wheel = shared.path(`simmer_python-${version}-py3-none-any.whl`);
}, INSTALL_MS);

afterAll(() => shared.remove());

test.each([
  ["a wheel", () => wheel],
  ["a git URL", () => `git+file://${commitCopy(shared.folder)}`],
])(
  "from %s, it checks a real project against its own environment, which is not active",
  async (_, source) => {
    const { project, start, call } = newProject();
    const bin = environmentWith(join(project.outer, "an environment"), source(), ...JINJA);
    const simmer = join(bin, "simmer");
    const site = siteOf(bin);
    const installed = readdirSync(join(site, "simmer_python/dist"));
    cpSync(join(site, "jinja2"), project.path("jinja2"), { recursive: true });
    const coldReport = () => project.simmer("batch", `--python-executable=${bin}/python`, "--cache-dir=/dev/null");

    const check = await call(simmer, "check");
    expect(check).toEqual(await coldReport());
    expect(check.stdout).toMatch(/25 source files/);
    project.write({ "probe.py": PROBE });
    const recheck = await call(simmer, "recheck");
    expect(recheck).toEqual(await coldReport());
    expect(summarize(recheck.stdout)).toEqual([...summarize(check.stdout), ...SEES_MARKUPSAFE]);
    expect((await call(simmer, "inspect", "probe.py:3:13:3:34")).stdout).toBe('"Markup"\n');

    const watch = start(simmer, "watch");
    await until("the first report", () => watch.stdout === recheck.stdout);
    project.write({ "probe.py": null });
    await until("the second report", () => watch.stdout === recheck.stdout + check.stdout);

    project.write({ "probe.py": PROBE });
    const asModule = await call(join(bin, "python"), "-m", "simmer_python", "check", "probe.py");
    expect(summarize(asModule.stdout)).toEqual(SEES_MARKUPSAFE);
    await call(simmer, "shims", "../shims");
    expect(summarize((await call(project.path("../shims/mypy"), "probe.py")).stdout)).toEqual(SEES_MARKUPSAFE);
    expect(existsSync(join(bin, "mypy"))).toBe(false);

    expect(readdirSync(join(site, "simmer_python/dist"))).toEqual(installed);
    expect(readdirSync(join(project.env.HOME, ".cache/simmer/bytecode")).join()).toContain("client.js");
    await call(simmer, "stop");
  },
  INSTALL_MS,
);

test(
  "as a tool of uv's, through its link or uvx, it finds the project's environment",
  async () => {
    const { project, call } = newProject({ "probe.py": PROBE });
    environmentWith(project.path(".venv"), JINJA[1]);
    const uv = shared.path("tools/bin/uv");
    const places = {
      UV_TOOL_DIR: project.path("../uv tools"),
      UV_TOOL_BIN_DIR: project.path("../uv links"),
      UV_CACHE_DIR: project.path("../uv cache"),
      UV_PYTHON: python,
    };
    install(places, uv, "tool", "install", wheel);
    const linked = await call(project.path("../uv links/simmer"), "batch", "probe.py");
    expect(summarize(linked.stdout)).toEqual(SEES_MARKUPSAFE);
    const env = { ...process.env, PATH: shared.env.PATH, HOME: project.env.HOME, ...places } as Record<string, string>;
    const args = ["tool", "run", "--from", wheel, "simmer", "batch", "probe.py"];
    expect(summarize((await project.launch(args, { executable: uv, env }).finished).stdout)).toEqual(SEES_MARKUPSAFE);
  },
  INSTALL_MS,
);
