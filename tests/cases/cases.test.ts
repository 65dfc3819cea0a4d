// Runs every Python case in this folder. After each edit the answer must also equal a cold check's.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Case, findCases } from "../support/case-files";
import { differences } from "../support/findings";
import { checkCold, inProject, PLAIN_FLAGS } from "../support/in-process";

function runCase({ steps }: Case): Promise<void> {
  return inProject({}, async (workspace, scratch) => {
    const statsFile = join(scratch.outer, "stats.json");
    for (const [index, { files, args, wants, rechecked }] of steps.entries()) {
      const step = index + 1;
      scratch.write(files);
      const options = rechecked === undefined ? [] : ["--perf-stats-file", statsFile];
      const warm = await workspace.command(["run", ...options, "--", ...PLAIN_FLAGS, ...args]);
      expect({ step, stderr: warm.stderr, differences: differences(wants, warm.stdout) }).toEqual({
        step,
        stderr: "",
        differences: [],
      });
      if (step > 1)
        expect({ step, ...warm }).toEqual({ step, ...(await checkCold(scratch, [...PLAIN_FLAGS, ...args])) });
      if (rechecked === undefined) continue;
      const units: string[] = JSON.parse(readFileSync(statsFile, "utf8")).units;
      expect({ step, rechecked: units.toSorted() }).toEqual({ step, rechecked: rechecked.toSorted() });
    }
  });
}

for (const one of findCases(__dirname)) (one.isKnownWrong ? test.failing : test)(one.name, () => runCase(one));
