// Warm equals cold, on generated projects. `PROPERTY_SEED` and `PROPERTY_RUNS` search further.
import fc from "fast-check";
import { applyEdit, edit, filesOf, MODULES, project } from "../../support/generated-project";
import { checkCold, inProject, PLAIN_FLAGS } from "../../support/in-process";

const SETTINGS = { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: Number(process.env.PROPERTY_RUNS ?? 40) };
const TIME_LIMIT_MS = 900_000;
const FLAGS = [...PLAIN_FLAGS, "--warn-unused-ignores", "--show-error-end"];
const ALL = [...FLAGS, "."];
const edits = fc.array(edit, { minLength: 1, maxLength: 6, size: "max" });

test(
  "after any edits, a warm check equals a cold one",
  () =>
    fc.assert(
      fc.asyncProperty(project, edits, (first, changes) =>
        inProject(filesOf(first), async (workspace, scratch) => {
          let bodies = first;
          await workspace.command(["run", "--", ...ALL]);
          for (const change of changes) {
            scratch.write(filesOf((bodies = applyEdit(bodies, change))));
            const warm = await workspace.command(["run", "--", ...ALL]);
            expect(warm).toEqual(await checkCold(scratch, ALL));
            expect(warm.stdout + warm.stderr).not.toContain("internal");
          }
        }),
      ),
      SETTINGS,
    ),
  TIME_LIMIT_MS,
);

test(
  "neither the order of the targets nor what was checked first changes a finding",
  () =>
    fc.assert(
      fc.asyncProperty(project, fc.shuffledSubarray(MODULES, { minLength: MODULES.length }), (bodies, order) =>
        inProject(filesOf(bodies), async (workspace, scratch) => {
          const targets = order.map((name) => `${name}.py`);
          const check = (...paths: string[]) =>
            workspace.command(["run", "--", ...FLAGS, "--follow-imports=silent", ...paths]);
          await check(targets[0]);
          expect(await check(...targets)).toEqual(await checkCold(scratch, ALL));
        }),
      ),
      SETTINGS,
    ),
  TIME_LIMIT_MS,
);

test(
  "after any edits, a restart from the cache equals a cold check",
  () =>
    fc.assert(
      fc.asyncProperty(project, edits, (first, changes) =>
        inProject(filesOf(first), async (_, scratch) => {
          const cached = [...ALL, "--cache-dir=../cache"];
          let bodies = first;
          await checkCold(scratch, cached);
          for (const change of changes) {
            scratch.write(filesOf((bodies = applyEdit(bodies, change))));
            expect(await checkCold(scratch, cached)).toEqual(await checkCold(scratch, ALL));
          }
          expect((await checkCold(scratch, [...cached, "-v"])).stdout).toMatch(/^units_checked +: 0$/m);
        }),
      ),
      SETTINGS,
    ),
  TIME_LIMIT_MS,
);
