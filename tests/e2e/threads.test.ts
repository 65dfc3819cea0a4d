import { Project } from "../support/executable";

/** Enough work that the other threads have started before the first is through. */
const FILES = Object.fromEntries(
  Array.from({ length: 150 }, (_, index) => [
    `m${index}.py`,
    `import m${index >> 1} as other\n${Array.from(
      { length: 40 },
      (_, each) => `def f${each}(items: list[int]) -> int:\n    return other.f${each}(sorted(items, key=str)[1:])\n`,
    ).join("")}name: str = other.f0([])\n`,
  ]),
);

test("the output is the same for any number of threads, in batch, from its cache and in a daemon", async () => {
  const project = new Project(FILES);
  const alone = await project.simmer("batch", "-n", "1", "--cache-dir=/dev/null", ".");
  expect(alone.stdout).toContain("Found 150 errors in 150 files");
  const shared = await project.simmer("batch", "-n", "3", "-v", ".");
  expect(shared.stdout.split("source_files")[0]).toBe(alone.stdout);
  expect(shared.stdout).toMatch(/^thread_ms +: \d+ (?!0 0$)\d+ \d+$/m);
  expect((await project.simmer("batch", "-v", ".")).stdout).toMatch(/^units_checked +: 0$/m);
  expect(await project.simmer("check", "-n", "2", "--cache-dir=/dev/null", ".")).toEqual(alone);
  project.write({ "m70.py": "" });
  await project.expectFresh(".");
});
