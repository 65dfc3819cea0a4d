// Requests to a running daemon, and restarts from the cache.
import { fileURLToPath } from "node:url";
import { mypyEnvironment } from "./checkers.mjs";
import { coldCheck } from "./cold.mjs";
import { inTurn, printHead, printRow, ratio, run, runWithMemory, statistic, time, timeAndMemory } from "./measure.mjs";
import { bodyEditor, editedPosition, signatureEditor, withGenerated, withProject } from "./projects.mjs";

/** `work` is given the first check's time. */
export function withDaemon(program, { folder, flags, name }, work) {
  const first = run([...program, "run", "--timeout", "600", "--", "--cache-dir=/dev/null", ...flags, name], folder);
  try {
    return work(first);
  } finally {
    run([...program, "stop"], folder);
  }
}

export const recheckAfter = (program, edit, folder) => () => {
  edit();
  return run([...program, "recheck"], folder);
};

const statusOf = ({ simmer }, folder, name) => statistic(run([...simmer, "status", "-v"], folder), name);

/** After a first check that threads shared, a daemon builds its graph in the background. */
export function untilAtRest(node, folder) {
  const pid = statusOf(node, folder, "pid");
  const processorTime = () => run(["ps", "-o", "time=", "-p", pid]).stdout;
  for (let before; before !== (before = processorTime()); ) run(["sleep", "3"]);
}

/** The daemon may start on an edit before the request comes, so units are counted by its running total. */
export function unitsCheckedBy(request, node, folder) {
  const before = statusOf(node, folder, "units_checked");
  request();
  return statusOf(node, folder, "units_checked") - before;
}

function dmypyRechecks(project, edits, runs) {
  const dmypy = [mypyEnvironment().program("dmypy")];
  const measurements = Object.entries(edits).map(([what, edit]) => [what, recheckAfter(dmypy, edit, project.folder)]);
  // It refuses to run without a place for its cache.
  const flags = [...project.flags, "--cache-dir=.mypy_cache"];
  return withDaemon(dmypy, { ...project, flags }, () => inTurn(runs, Object.fromEntries(measurements)));
}

export function warm({ nodes, peers, runs, shortRuns, chosen }) {
  const columns = ["Request", "Time", "node -e 0", "Ratio", "Units rechecked", "dmypy"];
  printHead("Through the client", "Project", "Under", ...columns);
  const daemons = [];
  for (const name of chosen("pydantic", "moto", "homeassistant")) {
    withProject(name, (project) => {
      const { folder, body, signature } = project;
      const edits = { "recheck, unchanged": () => {}, "recheck, body edit": bodyEditor(folder, body) };
      if (signature) edits["recheck, signature edit"] = signatureEditor(folder, ...signature);
      edits["recheck, body edit"]();
      const hasDmypy = peers.includes("mypy") && (project.peers?.includes("mypy") ?? true);
      const peer = hasDmypy ? dmypyRechecks(project, edits, runs) : {};
      for (const node of nodes) {
        const position = editedPosition(folder, body);
        const requests = [
          ...Object.entries(edits).map(([what, edit]) => [what, recheckAfter(node.simmer, edit, folder)]),
          ["inspect", () => run([...node.simmer, "inspect", position], folder)],
        ];
        const batch = run(coldCheck(node, project), folder);
        withDaemon(node.simmer, project, (first) => {
          untilAtRest(node, folder);
          const memory = `${statusOf(node, folder, "memory_rss_mib")} MB`;
          daemons.push([name, node.name, time(first), (first.seconds / batch.seconds).toFixed(2), memory]);
          for (const [what, request] of requests) {
            // The speed of the machine drifts within seconds, so each run has a start of Node beside it.
            const { bare, simmer } = inTurn(shortRuns, { bare: () => run(node.bare), simmer: request });
            const cells = [time(simmer), time(bare), ratio(simmer, bare), unitsCheckedBy(request, node, folder)];
            printRow(name, node.name, what, ...cells, peer[what] ? time(peer[what]) : "");
          }
        });
      }
    });
  }
  printHead("The daemon", "Project", "Under", "First check", "Times batch's", "Memory once warm");
  for (const row of daemons) printRow(...row);
}

export function restart({ nodes: [node], runs, chosen }) {
  printHead("From an unchanged cache", "Project", "Cold", "batch", "Share", "New daemon", "Share");
  for (const name of chosen("moto")) {
    withProject(name, (project) => {
      const { folder, flags } = project;
      const cached = (command) => run([...node.simmer, command, ...flags, name], folder);
      cached("batch");
      const { without, batch, daemon } = inTurn(runs, {
        without: () => run(coldCheck(node, project), folder),
        batch: () => cached("batch"),
        daemon() {
          const result = cached("check");
          run([...node.simmer, "stop"], folder);
          return result;
        },
      });
      printRow(name, time(without), time(batch), ratio(batch, without), time(daemon), ratio(daemon, without));
    });
  }
}

export function scale({ nodes: [node], runs, shortRuns }) {
  printHead("Generated projects", "Lines", "Cold", "recheck, body edit");
  const [small, large] = [200_000, 2_000_000].map((lines) =>
    withGenerated(lines, (project) => {
      const { folder } = project;
      const { batch } = inTurn(runs, { batch: () => runWithMemory(coldCheck(node, project), folder) });
      const edit = bodyEditor(folder, "generated/p0/m1.py");
      const { recheck } = withDaemon(node.simmer, project, () => {
        untilAtRest(node, folder);
        return inTurn(shortRuns, { recheck: recheckAfter(node.simmer, edit, folder) });
      });
      printRow(lines.toLocaleString("en"), timeAndMemory(batch), time(recheck));
      return { batch, recheck };
    }),
  );
  const growth = `${ratio(large.batch, small.batch)} in time, ${ratio(large.batch, small.batch, "megabytes")} in memory`;
  printRow("Growth", growth, ratio(large.recheck, small.recheck));
}

export function memory({ chosen }) {
  printHead("Heap under edits", "Project", "After 100 edits", "After 2,000", "Ratio");
  for (const name of chosen("pydantic")) {
    withProject(name, ({ folder, flags }) => {
      const script = fileURLToPath(new URL("heap.mjs", import.meta.url));
      const [early, late] = run(["node", "--expose-gc", script, name, "100,2000", ...flags], folder)
        .stdout.split("\n")
        .map(Number);
      printRow(name, `${early.toFixed(1)} MB`, `${late.toFixed(1)} MB`, (late / early).toFixed(2));
    });
  }
}
