// `npm run property`: the long run, on a built library.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import type { OpenWorkspace } from "../../daemon/commands/library-types";
import { tuneV8 } from "../../daemon/server/v8-tuning";
import { djangoEnvironment } from "../support/django";
import { djangoSequenceOf } from "./django-sequence";
import { failureOf } from "./search";
import { EDITS_PER_SEQUENCE, sequenceOf } from "./sequence";

const { values } = parseArgs({
  options: {
    seed: { type: "string", default: "1" },
    edits: { type: "string", default: "10000" },
    dist: { type: "string", default: "dist" },
    django: { type: "boolean", default: false },
    "no-shrink": { type: "boolean", default: false },
  },
});

async function main(): Promise<void> {
  const [firstSeed, count] = [Number(values.seed), Math.ceil(Number(values.edits) / EDITS_PER_SEQUENCE)];
  if (!Number.isInteger(firstSeed) || !(count > 0)) throw new Error("--seed and --edits take whole numbers");
  tuneV8();
  const { openWorkspace } = createRequire(resolve("package.json"))(resolve(values.dist, "library.js"));
  const installed = values.django ? { VIRTUAL_ENV: djangoEnvironment() } : {};
  const open: OpenWorkspace = (options) => openWorkspace({ ...options, env: { ...options?.env, ...installed } });
  let failed = 0;
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const steps = values.django ? djangoSequenceOf(seed) : sequenceOf(seed);
    const failure = await failureOf(open, seed, steps, !values["no-shrink"]);
    if (failure === undefined) continue;
    console.log(`${failure}\n`);
    failed++;
  }
  const { user, system } = process.cpuUsage();
  const seconds = (user + system) / 1e6;
  const edits = (count - failed) * EDITS_PER_SEQUENCE;
  console.log(`seeds ${firstSeed} to ${firstSeed + count - 1}: ${failed} failed, and the rest made ${edits} edits`);
  console.log(`${seconds.toFixed(0)} s of CPU, ${(edits / seconds).toFixed(0)} edits a second`);
  process.exitCode = failed > 0 ? 1 : 0;
}

main();
