// Checks that start with nothing: one line, real projects beside the peers, and threads.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { PEERS, requireResolvedImports } from "./checkers.mjs";
import { inTurn, printHead, printRow, ratio, run, runWithMemory, statistic, time, timeAndMemory } from "./measure.mjs";
import { inScratch, withProject } from "./projects.mjs";

export const coldCheck = ({ simmer }, { flags, name }, ...more) => [
  ...simmer,
  ...["batch", "--cache-dir=/dev/null", ...flags, ...more, name],
];

export function startup({ nodes, shortRuns }) {
  printHead("A one-line file, cold", "Under", "node -e 0", "simmer batch", "Ratio");
  inScratch((folder) => {
    writeFileSync(join(folder, "one.py"), "count: int = len('one')\n");
    for (const node of nodes) {
      const { bare, simmer } = inTurn(shortRuns, {
        bare: () => run(node.bare),
        simmer: () => run(coldCheck(node, { flags: [], name: "one.py" }), folder),
      });
      printRow(node.name, time(bare), time(simmer), ratio(simmer, bare));
    }
  });
}

export function cold({ nodes, peers, runs, chosen }) {
  printHead(
    "Cold checks",
    "Project",
    "Checker",
    "Time and memory",
    ...nodes.map(({ name }) => `Times simmer's, ${name}`),
  );
  for (const name of chosen("prompt_toolkit", "pydantic", "moto", "homeassistant")) {
    withProject(name, (project) => {
      const ours = nodes.map((node) => [`simmer, ${node.name}`, (each) => coldCheck(node, each)]);
      const theirs = peers.filter((peer) => project.peers?.includes(peer) ?? true).map((peer) => [peer, PEERS[peer]]);
      const measurements = [...ours, ...theirs].map(([checker, commandFor]) => {
        requireResolvedImports(project, commandFor);
        const command = commandFor(project);
        return [checker, () => runWithMemory(command, project.folder)];
      });
      const results = inTurn(Math.ceil(runs * project.runsFactor), Object.fromEntries(measurements));
      for (const [checker, result] of Object.entries(results))
        printRow(name, checker, timeAndMemory(result), ...ours.map(([own]) => ratio(result, results[own])));
    });
  }
}

/** With a core for each thread, a check takes as long as its busiest thread, or as its share of all processor time. */
export function threads({ nodes, chosen }) {
  const columns = ["Time here", "Times faster than -n 1", "Seconds of each thread", "Projected with a core for each"];
  printHead("Threads", "Project", "Under", "-n", ...columns);
  for (const name of chosen("homeassistant")) {
    withProject(name, (project) => {
      for (const node of nodes) {
        let alone;
        for (const count of node === nodes[0] ? [1, 2, 8, 16] : [1, 2]) {
          const result = runWithMemory(coldCheck(node, project, "-v", "-n", String(count)), project.folder);
          alone ??= result;
          const each = (statistic(result, "thread_ms")?.split(" ") ?? []).map((milliseconds) => milliseconds / 1000);
          const projected = count > 2 ? time({ seconds: Math.max(...each, result.processorSeconds / count) }) : "";
          const spread = each.length > 0 ? `${Math.min(...each).toFixed(1)} to ${Math.max(...each).toFixed(1)}` : "";
          const gain = (alone.seconds / result.seconds).toFixed(2);
          printRow(name, node.name, count, timeAndMemory(result), gain, spread, projected);
        }
      }
    });
  }
}
