// The package as users get it: installed elsewhere from a tarball and from a git URL.
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { DIST, Project, REPOSITORY } from "../support/executable";
import { summarize } from "../support/findings";
import { commitCopy, INSTALL_MS, run } from "../support/installing";
import { ONE_ERROR } from "./samples";

const WRONG = ["main.py:1 assignment"];
const USE_LIBRARY = `openWorkspace({ cwd: "." }).then(async (workspace) => {
  console.log((await workspace.command(["check", "main.py"])).stdout);
  await workspace.close();
});`;

async function installAndCheck(project: Project, source: string): Promise<void> {
  run(project.folder, "npm", "install", "--prefer-offline", "--no-audit", source);
  expect(existsSync(project.path("node_modules/pyright"))).toBe(false);
  for (const command of ["batch", "check"]) {
    const check = project.launch([command, "main.py"], { executable: project.path("node_modules/.bin/simmer") });
    expect(summarize((await check.finished).stdout)).toEqual(WRONG);
  }
}

const newProject = () => new Project({ ...ONE_ERROR, "package.json": '{ "private": true }' });

test(
  "from a tarball: the executable, and the library by import and require, with its types",
  async () => {
    const project = newProject();
    const repository = join(project.outer, "repository");
    cpSync(join(REPOSITORY, "package.json"), join(repository, "package.json"));
    cpSync(DIST, join(repository, "dist"), { recursive: true });
    // The copy is built already, and `npm pack` would run `prepare`.
    run(repository, "npm", "pkg", "delete", "scripts");
    await installAndCheck(project, join(repository, run(repository, "npm", "pack", "--silent").trim()));
    project.write({
      "use.mjs": `import { openWorkspace } from "simmer-python";\n${USE_LIBRARY}`,
      "use.cjs": `const { openWorkspace } = require("simmer-python");\n${USE_LIBRARY}`,
      "use.mts": `import { openWorkspace } from "simmer-python";
        const { status } = await (await openWorkspace({ cwd: "." })).command(["check"]);
        // @ts-expect-error: the status is a number
        export const wrong: string = status;`,
    });
    for (const script of ["use.mjs", "use.cjs"]) expect(summarize(run(project.folder, "node", script))).toEqual(WRONG);
    run(
      project.folder,
      join(REPOSITORY, "node_modules/.bin/tsc"),
      "--strict",
      "--noEmit",
      "--module",
      "nodenext",
      "use.mts",
    );
  },
  INSTALL_MS,
);

test(
  "from a git URL",
  async () => {
    const project = newProject();
    await installAndCheck(project, `git+file://${commitCopy(project.outer)}`);
  },
  INSTALL_MS,
);

test(
  "globally from a git URL, as pre-commit installs the hook",
  async () => {
    const project = newProject();
    const prefix = join(project.outer, "hook");
    const source = `git+file://${commitCopy(project.outer)}`;
    run(project.outer, "npm", "install", "--prefer-offline", "--install-links", "-g", `--prefix=${prefix}`, source);
    const check = project.launch(["batch", "main.py"], { executable: join(prefix, "bin/simmer") });
    expect(summarize((await check.finished).stdout)).toEqual(WRONG);
  },
  INSTALL_MS,
);
