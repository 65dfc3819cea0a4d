// Makes a jest test of each Python case. After each edit the answer must also equal a cold check's.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Case } from "./case-files";
import { differences } from "./findings";
import { checkCold, PLAIN_FLAGS, withWorkspace } from "./in-process";
import { Scratch } from "./scratch";

function runCase({ steps, env }: Case): Promise<void> {
  const scratch = new Scratch();
  Object.assign(scratch.env, env);
  return withWorkspace(scratch, async (workspace) => {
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
  }).finally(() => scratch.remove());
}

export function testCases(cases: readonly Case[]): void {
  for (const one of cases) (one.isKnownWrong ? test.failing : test)(one.name, () => runCase(one));
}
