import { cpSync } from "node:fs";
import { DIST, Project } from "../support/executable";

test("the first large check adds to the bytecode that a small one left", async () => {
  const functions = Array.from({ length: 1000 }, (_, index) => `def f${index}() -> int: return ${index}\n`);
  const project = new Project({ "small/a.py": "count = 1\n", "large/a.py": functions.join("") });
  cpSync(DIST, project.path("installed"), { recursive: true, filter: (path) => !/\.v8cache/.test(path) });
  const usesAfter = async (target: string) => {
    const executable = project.path("installed/simmer.js");
    const { status } = await project.launch(["batch", "--cache-dir=/dev/null", target], { executable }).finished;
    expect(status).toBe(0);
    return project.read("installed/engine.js.tuned.v8cache").slice(0, 128).trim().split(" ").slice(3);
  };
  expect(await usesAfter("small")).toEqual(["check"]);
  expect(await usesAfter("large")).toEqual(["check", "project"]);
  expect(await usesAfter("large")).toEqual(["check", "project"]);
});
