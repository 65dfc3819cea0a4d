// Checks every package installed for the `python3` on PATH, and its standard library, and fails on an internal error,
// a crash or a hang. Usage: `npm run sweep -- [NAME...]`.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));
const simmer = join(resolve(root, process.env.SIMMER_DIST ?? "dist"), "simmer.js");
const HANG_MS = 600_000;
const FLAGS = ["--check-untyped-defs", "--cache-dir=/dev/null", "--config-file=", "--python-executable=python3"];

const pythonPath = (name) =>
  execFileSync("python3", ["-c", `import sysconfig; print(sysconfig.get_path("${name}"))`], {
    encoding: "utf8",
  }).trim();

const holdsPython = (folder) => readdirSync(folder, { recursive: true }).some((name) => /\.pyi?$/.test(name));

function installedSubjects() {
  const site = pythonPath("purelib");
  const entries = readdirSync(site, { withFileTypes: true });
  const packages = entries.filter((entry) => entry.isDirectory() && holdsPython(join(site, entry.name)));
  const modules = entries.filter(({ name }) => name.endsWith(".py"));
  return [...packages, ...modules].map(({ name }) => ({ name, link: [join(site, name), name], args: [name] }));
}

/** Below a package of its own, so that its modules do not stand in for typeshed's. */
function standardSubjects() {
  const link = [pythonPath("stdlib"), "cpython"];
  return [
    { name: "stdlib", link, args: ["cpython", "--exclude=^cpython/test/"] },
    { name: "stdlib-tests", link, args: ["cpython", "--exclude=^cpython/(?!test/)"] },
  ];
}

/** Returns a line for each failure. */
function sweep({ name, link: [source, linkName], args }) {
  const cwd = mkdtempSync(join(tmpdir(), "simmer-sweep-"));
  try {
    symlinkSync(source, join(cwd, linkName));
    const started = Date.now();
    const options = { cwd, encoding: "utf8", timeout: HANG_MS, maxBuffer: 1 << 30 };
    const { stdout, stderr, error, signal } = spawnSync(
      simmer,
      ["batch", ...FLAGS, "--explicit-package-bases", ...args],
      options,
    );
    const lines = stdout.trimEnd().split("\n");
    console.log(`${name.padEnd(32)} ${((Date.now() - started) / 1000).toFixed(1).padStart(6)} s  ${lines.at(-1)}`);
    if (error || signal) return [`${name}: ${error?.code === "ETIMEDOUT" ? "hung" : (error?.message ?? signal)}`];
    const isEmpty = stderr.includes("There are no .py[i] files");
    return [
      ...(stderr && !isEmpty ? [`${name}: ${stderr.trim()}`] : []),
      ...lines.filter((line) => line.endsWith("[internal]")),
    ];
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

const wanted = process.argv.slice(2);
const subjects = [...installedSubjects(), ...standardSubjects()].filter(
  ({ name }) => wanted.length === 0 || wanted.includes(name),
);
let failures = 0;
for (const subject of subjects) {
  const lines = sweep(subject);
  for (const line of lines) console.log(`  FAIL ${line}`);
  failures += lines.length;
}
console.log(`sweep: ${subjects.length} checked, ${failures} failures`);
process.exitCode = subjects.length > 0 && failures === 0 ? 0 : 1;
