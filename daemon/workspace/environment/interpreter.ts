// Learns an interpreter's version and where its packages are installed.

import { spawnSync } from "node:child_process";
import { dirname, join } from "node:path";
import type { PythonVersion } from "../../modules/options";
import { isFolder, namesIn, statOf, textIfPresent } from "../disk/probe";
import type { Invocation } from "../invocation";

export interface Interpreter {
  readonly executable: string;
  readonly version: PythonVersion | undefined;
  /** Some may not exist yet. */
  readonly siteFolders: readonly string[];
}

const ANSWER_TIMEOUT_MS = 20_000;

/**
 * Run with `-I -S`, so that the project is not on the import path and `site` waits. `site` then sets up the paths, but
 * runs neither `.pth` files nor `sitecustomize`: either could be a checked file.
 */
const QUESTION = `
import site, sys
site.addpackage = site.execsitecustomize = site.execusercustomize = lambda *args: None
site.main()
shared = sys.prefix == sys.base_prefix or sys.base_prefix in site.PREFIXES
lines = ["%d.%d" % sys.version_info[:2], site.getusersitepackages() if shared else ""] + site.getsitepackages()
sys.stdout.buffer.write("\\n".join(lines).encode("utf-8", "surrogateescape"))
`;

const answers = new Map<string, Interpreter>();

/** Undefined where it does not answer as Python would. */
export function askInterpreter(executable: string, { cwd, env }: Invocation): Interpreter | undefined {
  const stats = statOf(executable);
  if (stats === undefined) return undefined;
  // A version manager's shim picks its interpreter by a variable or a file.
  const choice = executable.includes("/shims/") ? [cwd, env.PYENV_VERSION, nearestVersionFiles(cwd)] : [];
  const settings = textIfPresent(join(dirname(executable), "../pyvenv.cfg"));
  const user = [env.HOME, env.PYTHONUSERBASE, env.PYTHONNOUSERSITE];
  const key = JSON.stringify([executable, stats.ino, stats.ctimeMs, settings, user, choice]);
  const known = answers.get(key);
  if (known) return known;

  const options = { cwd, env, encoding: "utf8", timeout: ANSWER_TIMEOUT_MS, stdio: "pipe" } as const;
  const { status, stdout } = spawnSync(executable, ["-I", "-S", "-c", QUESTION], options);
  if (status !== 0) return undefined;
  const [written, userSite, ...sites] = stdout.split("\n");
  const version = parseVersion(written);
  if (version === undefined) return undefined;
  const siteFolders = userSite && !env.PYTHONNOUSERSITE ? [userSite, ...sites] : sites;
  answers.set(key, { executable, version, siteFolders });
  return answers.get(key);
}

function nearestVersionFiles(folder: string): string {
  const text = [".python-version", ".tool-versions"].map((name) => textIfPresent(join(folder, name)) ?? "").join("");
  return text !== "" || folder === dirname(folder) ? text : nearestVersionFiles(dirname(folder));
}

/** Reads a virtual or conda environment from its files, and runs nothing. Undefined for any other folder. */
export function readEnvironmentFolder(prefix: string): Interpreter | undefined {
  const settings = textIfPresent(join(prefix, "pyvenv.cfg"));
  if (settings === undefined && !isFolder(join(prefix, "conda-meta"))) return undefined;
  const setting = (key: string): string => new RegExp(`^${key} *= *(.*?) *$`, "mi").exec(settings ?? "")?.[1] ?? "";
  const libraries = namesIn(join(prefix, "lib")).filter((name) => /^(?:python|pypy)3\.\d+t?$/.test(name));
  // conda adds a link `python3.1` beside `python3.10` and later, so prefer the longest name.
  const longest = libraries.toSorted((left, right) => right.length - left.length).at(0);
  const version = parseVersion(setting("version(?:_info)?")) ?? parseVersion(longest?.replace(/^\D+/, "") ?? "");
  const library = libraries.find((name) => name.replace(/^\D+|t$/g, "") === version?.join(".")) ?? longest;
  if (library === undefined) return { executable: join(prefix, "bin/python"), version, siteFolders: [] };

  const siteFolders = [join(prefix, "lib", library, "site-packages")];
  if (setting("include-system-site-packages").toLowerCase() === "true") {
    const base = dirname(setting("home"));
    const places = [`lib/${library}/site-packages`, `lib64/${library}/site-packages`];
    const debianPlaces = [`local/lib/${library}/dist-packages`, "lib/python3/dist-packages"];
    siteFolders.push(...[...places, ...debianPlaces].map((place) => join(base, place)));
  }
  return { executable: join(prefix, "bin/python"), version, siteFolders };
}

export function parseVersion(text: string): PythonVersion | undefined {
  const match = /^(\d+)\.(\d+)/.exec(text);
  return match ? [Number(match[1]), Number(match[2])] : undefined;
}
