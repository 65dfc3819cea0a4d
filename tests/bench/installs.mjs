// What the benchmark installs from PyPI, at pinned versions. It is kept for later runs.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { runToSuccess } from "./measure.mjs";

const FOLDER = process.env.SIMMER_BENCH_DIR ?? join(homedir(), ".cache", "simmer-bench");

/** The folder that `fill` makes, once for each `recipe`. */
function kept(recipe, fill) {
  const folder = join(FOLDER, createHash("sha256").update(recipe.join(" ")).digest("hex").slice(0, 12));
  if (existsSync(`${folder}.done`)) return folder;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  fill(folder);
  writeFileSync(`${folder}.done`, recipe.join("\n"));
  return folder;
}

/** A virtual environment with these requirements. */
export const environment = (...requirements) => environmentOf(["python3"], requirements);

/** One with just these pins, for the Python of this version on `PATH` or under pyenv. */
export const lockedEnvironment = (version, pins) =>
  environmentOf(["env", `PYENV_VERSION=${version}`, `python${version}`], ["--no-deps", ...pins]);

function environmentOf(interpreter, requirements) {
  const folder = kept(["environment", ...interpreter.slice(1), ...requirements], (fresh) => {
    runToSuccess([...interpreter, "-m", "venv", "--without-pip", fresh]);
    const pip = ["python3", "-m", "pip", "--python", join(fresh, "bin/python")];
    if (requirements.length > 0) runToSuccess([...pip, "install", "--quiet", "--no-compile", ...requirements]);
  });
  const program = (name) => join(folder, "bin", name);
  const python = program("python");
  const site = runToSuccess([python, "-c", "import sysconfig; print(sysconfig.get_path('purelib'))"]).stdout.trim();
  return { folder, program, python, site };
}

/** The files of a wheel for another version of Python, without its dependencies. */
export function unpackedWheel(requirement, pythonVersion) {
  return kept(["wheel", requirement, pythonVersion], (fresh) => {
    const choice = [
      "--no-deps",
      "--only-binary=:all:",
      "--ignore-requires-python",
      `--python-version=${pythonVersion}`,
      requirement,
    ];
    runToSuccess(["python3", "-m", "pip", "install", "--quiet", "--no-compile", `--target=${fresh}`, ...choice]);
  });
}
