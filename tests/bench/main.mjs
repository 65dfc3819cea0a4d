// `npm run bench -- [SECTION...] [--runs N] [--package NAME]... [--peer NAME]... [--no-peers]`: simmer beside its
// peers, as medians and ratios within one run.
import { cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { nodesIn, PEERS } from "./checkers.mjs";
import { cold, startup, threads } from "./cold.mjs";
import { django } from "./django.mjs";
import { launcher } from "./launcher.mjs";
import { inScratch } from "./projects.mjs";
import { memory, restart, scale, warm } from "./warm.mjs";

const SECTIONS = { startup, cold, threads, warm, launcher, restart, scale, memory, django };

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "3" },
    package: { type: "string", multiple: true },
    peer: { type: "string", multiple: true, default: ["mypy", "ty", "Pyrefly", "Zuban"] },
    "no-peers": { type: "boolean" },
  },
});

function requireKnown(what, names, known) {
  const unknown = names.find((name) => !Object.hasOwn(known, name));
  if (unknown === undefined) return;
  console.error(`unknown ${what} ${unknown}; there are ${Object.keys(known).join(", ")}`);
  process.exit(2);
}

requireKnown("section", positionals, SECTIONS);
requireKnown("peer", options.peer, PEERS);
console.log(`${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`);
inScratch((folder) => {
  const settings = {
    nodes: nodesIn(folder),
    peers: options["no-peers"] ? [] : options.peer,
    runs: Number(options.runs),
    // Short runs are noisy, and cheap to repeat.
    shortRuns: Number(options.runs) * 15,
    chosen: (...names) => names.filter((name) => options.package?.includes(name) ?? true),
  };
  for (const name of positionals.length > 0 ? positionals : Object.keys(SECTIONS)) SECTIONS[name](settings);
});
