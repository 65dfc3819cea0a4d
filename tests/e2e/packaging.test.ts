// The package as users get it: installed elsewhere from a tarball and from a git URL.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { DIST, Project, REPOSITORY } from "../support/executable";
import { summarize } from "../support/findings";
import { ONE_ERROR } from "./samples";

const INSTALL_MS = 600_000;
const WRONG = ["main.py:1 assignment"];
const USE_LIBRARY = `openWorkspace({ cwd: "." }).then(async (workspace) => {
  console.log((await workspace.command(["check", "main.py"])).stdout);
  await workspace.close();
});`;

const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });

/** A repository that holds the working tree's files, and nothing built. */
function commitCopy(project: Project): string {
  const copy = join(project.outer, "repository");
  const files = run(REPOSITORY, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter((name) => name && existsSync(join(REPOSITORY, name)))) {
    cpSync(join(REPOSITORY, file), join(copy, file));
  }
  run(copy, "git", "init", "-q");
  run(copy, "git", "add", ".");
  run(copy, "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-qm", "Copy");
  return copy;
}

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
    await installAndCheck(project, `git+file://${commitCopy(project)}`);
  },
  INSTALL_MS,
);
