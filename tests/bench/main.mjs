// `npm run bench -- [SECTION...] [--runs N] [--package NAME]... [--no-peers]`: simmer beside its peers, as medians
// and ratios within one run.
import { writeFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import {
  BARE_NODE,
  inTurn,
  PYRIGHT,
  printHead,
  printRow,
  ratio,
  run,
  runWithMemory,
  SIMMER,
  time,
  timeAndMemory,
  versionOf,
} from "./measure.mjs";
import {
  bodyEditor,
  editedPosition,
  FLAGS,
  inScratch,
  signatureEditor,
  withGenerated,
  withPackage,
} from "./projects.mjs";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "3" },
    package: { type: "string", multiple: true },
    "no-peers": { type: "boolean" },
  },
});
const runs = Number(options.runs);
/** Short runs are noisy, and cheap to repeat. */
const shortRuns = runs * 15;
const withPeers = !options["no-peers"];
const mypyVersion = withPeers && versionOf("mypy");
const chosen = (...names) => names.filter((name) => options.package?.includes(name) ?? true);
const coldCheck = (target) => [SIMMER, "batch", "--cache-dir=/dev/null", ...FLAGS, target];

/** A large file to edit inside, and a much-used function. */
const EDITED = {
  pydantic: {
    body: "pydantic/_internal/_generate_schema.py",
    signature: ["pydantic/_internal/_utils.py", "lenient_issubclass"],
  },
  moto: { body: "moto/rds/models.py", signature: ["moto/core/utils.py", "utcnow"] },
};

function withDaemon(program, folder, target, work) {
  run([program, "run", "--timeout", "600", "--", "--cache-dir=/dev/null", ...FLAGS, target], folder);
  try {
    return work();
  } finally {
    run([program, "stop"], folder);
  }
}

const recheckAfter = (edit, folder) => () => {
  edit();
  return run([SIMMER, "recheck"], folder);
};

/** The daemon may start on an edit before the request comes, so units are counted by its running total. */
function unitsCheckedBy(request, folder) {
  const total = () => Number(/^units_checked +: (\d+)/m.exec(run([SIMMER, "status", "-v"], folder).stdout)[1]);
  const before = total();
  request();
  return total() - before;
}

/** The speed of the machine drifts within seconds, so each run has a start of Node beside it. */
const besideNode = (simmer) => inTurn(shortRuns, { node: () => run(BARE_NODE), simmer });

function startup() {
  printHead("A one-line file, cold", "node -e 0", "simmer batch", "Ratio");
  inScratch((folder) => {
    writeFileSync(join(folder, "one.py"), "count: int = len('one')\n");
    const { node, simmer } = besideNode(() => run(coldCheck("one.py"), folder));
    printRow(time(node), time(simmer), ratio(simmer, node));
  });
}

/** A check of a second or two can fall wholly into a busy spell, so these get more runs. */
const SMALL_PACKAGES = ["prompt_toolkit", "pydantic"];

function cold() {
  printHead("Cold checks", "Package", "simmer", "Pyright", "Times faster", "Share of its memory", "mypy");
  for (const name of chosen("prompt_toolkit", "pydantic", "libcst", "moto")) {
    withPackage(name, (folder) => {
      const { simmer, pyright, mypy } = inTurn(SMALL_PACKAGES.includes(name) ? runs * 3 : runs, {
        simmer: () => runWithMemory(coldCheck(name), folder),
        pyright: withPeers && (() => runWithMemory([...PYRIGHT, name], folder)),
        mypy: mypyVersion && (() => asPeer(() => runWithMemory(["mypy", ...coldCheck(name).slice(2)], folder)) ?? {}),
      });
      const ratios = [ratio(pyright, simmer), ratio(simmer, pyright, "megabytes")];
      printRow(
        name,
        timeAndMemory(simmer),
        timeAndMemory(pyright),
        ...ratios,
        mypy?.seconds ? timeAndMemory(mypy) : "",
      );
    });
  }
}

/** An old mypy gives up on some of these packages. That leaves its cell empty. */
function asPeer(measure) {
  try {
    return measure();
  } catch (error) {
    console.error(error.message.split("\n")[0]);
  }
}

function dmypyRechecks(name, folder, edits) {
  const after = (edit) => () => {
    edit();
    return run(["dmypy", "recheck"], folder);
  };
  const measurements = Object.fromEntries(Object.entries(edits).map(([what, edit]) => [what, after(edit)]));
  return asPeer(() => withDaemon("dmypy", folder, name, () => inTurn(runs, measurements)));
}

function warm() {
  printHead("Through the client", "Package", "Request", "Time", "node -e 0", "Ratio", "Units rechecked", "dmypy");
  for (const name of chosen(...Object.keys(EDITED))) {
    withPackage(name, (folder) => {
      const { body, signature } = EDITED[name];
      const edits = {
        "recheck, unchanged": () => {},
        "recheck, body edit": bodyEditor(folder, body),
        "recheck, signature edit": signatureEditor(folder, ...signature),
      };
      edits["recheck, body edit"]();
      const position = editedPosition(folder, body);
      const requests = {
        ...Object.fromEntries(Object.entries(edits).map(([what, edit]) => [what, recheckAfter(edit, folder)])),
        inspect: () => run([SIMMER, "inspect", position], folder),
      };
      const results = withDaemon(SIMMER, folder, name, () =>
        Object.entries(requests).map(([what, request]) => ({
          what,
          ...besideNode(request),
          units: unitsCheckedBy(request, folder),
        })),
      );
      const peer = mypyVersion ? dmypyRechecks(name, folder, edits) : undefined;
      for (const { what, node, simmer, units } of results) {
        printRow(
          name,
          what,
          time(simmer),
          time(node),
          ratio(simmer, node),
          units,
          peer?.[what] ? time(peer[what]) : "",
        );
      }
    });
  }
}

function restart() {
  printHead("From an unchanged cache", "Package", "Cold", "batch", "Share", "New daemon", "Share");
  for (const name of chosen("moto")) {
    withPackage(name, (folder) => {
      const cached = (command) => run([SIMMER, command, ...FLAGS, name], folder);
      cached("batch");
      const { without, batch, daemon } = inTurn(runs, {
        without: () => run(coldCheck(name), folder),
        batch: () => cached("batch"),
        daemon() {
          const result = cached("check");
          run([SIMMER, "stop"], folder);
          return result;
        },
      });
      printRow(name, time(without), time(batch), ratio(batch, without), time(daemon), ratio(daemon, without));
    });
  }
}

function scale() {
  printHead("Generated projects", "Lines", "Cold", "recheck, body edit");
  const [small, large] = [200_000, 2_000_000].map((lines) =>
    withGenerated(lines, (folder) => {
      const { batch } = inTurn(runs, { batch: () => runWithMemory(coldCheck("generated"), folder) });
      const edit = bodyEditor(folder, "generated/p0/m1.py");
      const { recheck } = withDaemon(SIMMER, folder, "generated", () =>
        inTurn(shortRuns, { recheck: recheckAfter(edit, folder) }),
      );
      printRow(lines.toLocaleString("en"), timeAndMemory(batch), time(recheck));
      return { batch, recheck };
    }),
  );
  const growth = `${ratio(large.batch, small.batch)} in time, ${ratio(large.batch, small.batch, "megabytes")} in memory`;
  printRow("Growth", growth, ratio(large.recheck, small.recheck));
}

function memory() {
  printHead("Heap under edits", "Package", "After 100 edits", "After 2,000", "Ratio");
  for (const name of chosen("pydantic")) {
    withPackage(name, (folder) => {
      const script = fileURLToPath(new URL("heap.mjs", import.meta.url));
      const [early, late] = run(["node", "--expose-gc", script, name, "100", "2000"], folder)
        .stdout.split("\n")
        .map(Number);
      printRow(name, `${early.toFixed(1)} MB`, `${late.toFixed(1)} MB`, (late / early).toFixed(2));
    });
  }
}

const SECTIONS = { startup, cold, warm, restart, scale, memory };
const unknown = positionals.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) {
  console.error(`unknown section ${unknown}; there are ${Object.keys(SECTIONS).join(", ")}`);
  process.exit(2);
}
const peers = withPeers ? [run([...PYRIGHT, "--version"]).stdout.trim(), mypyVersion || "no mypy on PATH"] : [];
console.log(
  [
    `${cpus().length} × ${cpus()[0].model}`,
    `${Math.round(totalmem() / 2 ** 30)} GB`,
    `Node ${process.version}`,
    ...peers,
  ].join(", "),
);
for (const name of positionals.length > 0 ? positionals : Object.keys(SECTIONS)) SECTIONS[name]();
