// Times whole processes, and prints tables.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export const DIST = process.env.SIMMER_DIST ?? fromRoot("dist");
export const SIMMER = `${DIST}/simmer.js`;
export const PYRIGHT = ["node", fromRoot("node_modules/pyright/index.js")];
export const BARE_NODE = ["node", "-e", "0"];

// Extra certificates slow every start of Node, and no Node here uses TLS.
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

/** Node cannot tell a child's peak memory, and Python can. */
const WITH_PEAK_MEMORY = `
import os, subprocess, sys, time
started = time.perf_counter()
_, status, usage = os.wait4(subprocess.Popen(sys.argv[1:]).pid, 0)
megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
print(f"\\n{time.perf_counter() - started} {megabytes} {usage.ru_utime + usage.ru_stime}", end="")
sys.exit(os.waitstatus_to_exitcode(status))
`;

/** A run that failed, rather than found errors, must not pass for a fast one. */
export function run([file, ...args], cwd, goodStatuses = [0, 1]) {
  const started = performance.now();
  const { status, stdout, stderr, error } = spawnSync(file, args, { cwd, env, encoding: "utf8", maxBuffer: 2 ** 30 });
  if (!goodStatuses.includes(status)) {
    throw new Error(`${file} ${args.join(" ")} ended with ${status}: ${error ?? (stderr || stdout.slice(-500))}`);
  }
  return { seconds: (performance.now() - started) / 1000, stdout };
}

export const runToSuccess = (command, cwd) => run(command, cwd, [0]);

export function runWithMemory(command, cwd) {
  const { stdout } = run(["python3", "-c", WITH_PEAK_MEMORY, ...command], cwd);
  const lastLine = stdout.slice(stdout.lastIndexOf("\n") + 1);
  const [seconds, megabytes, processorSeconds] = lastLine.split(" ").map(Number);
  return { seconds, megabytes, processorSeconds, stdout };
}

/** A value among the lines that `-v` adds. */
export const statistic = ({ stdout }, name) => new RegExp(`^${name} *: (.*)`, "m").exec(stdout)?.[1];

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Takes the measurements in turn, so that a busy spell costs them all alike. Gives the median of each field. */
export function inTurn(runs, measurements) {
  const entries = Object.entries(measurements).filter(([, measure]) => measure);
  const rounds = Array.from({ length: runs }, () => entries.map(([, measure]) => measure()));
  const summary = (samples) => ({
    samples,
    seconds: median(samples.map(({ seconds }) => seconds)),
    megabytes: median(samples.map(({ megabytes }) => megabytes)),
  });
  return Object.fromEntries(entries.map(([name], index) => [name, summary(rounds.map((round) => round[index]))]));
}

/** The median over the rounds. A machine that flips between two speeds would make a ratio of two medians jump. */
export function ratio(left, right, field = "seconds") {
  if (!left || !right) return "";
  return median(left.samples.map((sample, round) => sample[field] / right.samples[round][field])).toFixed(2);
}

export const time = ({ seconds }) => (seconds < 1 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toFixed(1)} s`);
export const timeAndMemory = (result) => (result ? `${time(result)}, ${Math.round(result.megabytes)} MB` : "");

export const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);

/** Markdown, as docs/performance.md holds it. */
export function printHead(title, ...columns) {
  console.log(`\n### ${title}\n`);
  printRow(...columns);
  console.log(`|${"---|".repeat(columns.length)}`);
}
