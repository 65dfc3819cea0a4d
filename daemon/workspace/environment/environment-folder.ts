// Reads a virtual or conda environment from its files, and runs nothing.

import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { isFolder, namesIn, realPathOf, textIfPresent } from "../disk/probe";
import type { EnvironmentVariables } from "../invocation";
import { type Interpreter, parseVersion } from "./interpreter";

/** Undefined for any other folder. */
export function readEnvironmentFolder(prefix: string, env: EnvironmentVariables): Interpreter | undefined {
  const settings = textIfPresent(join(prefix, "pyvenv.cfg"));
  if (settings === undefined && !isFolder(join(prefix, "conda-meta"))) return undefined;
  const setting = (key: string): string => new RegExp(`^${key} *= *(.*?) *$`, "mi").exec(settings ?? "")?.[1] ?? "";
  const libraries = namesIn(join(prefix, "lib")).filter((name) => /^(?:python|pypy)3\.\d+t?$/.test(name));
  // conda adds a link `python3.1` beside `python3.10` and later, so prefer the longest name.
  const longest = libraries.toSorted((left, right) => right.length - left.length).at(0);
  const version = parseVersion(setting("version(?:_info)?")) ?? parseVersion(longest?.replace(/^\D+/, "") ?? "");
  const library = libraries.find((name) => name.replace(/^\D+|t$/g, "") === version?.join(".")) ?? longest;
  const executable = join(prefix, "bin/python");
  const interpreter = { executable, version, isFromUv: setting("uv") !== "" };
  if (library === undefined) return { ...interpreter, siteFolders: [] };

  const own = sitesBelow(prefix, library);
  if (settings === undefined) return { ...interpreter, siteFolders: [...userSites(library, env), ...own] };
  if (setting("include-system-site-packages").toLowerCase() !== "true") return { ...interpreter, siteFolders: own };
  // `home` may be a folder of links, so the real executable says more.
  const executables = [setting("executable"), executable].filter((path) => path !== "");
  const bases = [setting("base-prefix"), ...executables.map((path) => dirname(dirname(realPathOf(path))))];
  const isBase = (folder: string): boolean =>
    folder !== "" &&
    folder !== realPathOf(prefix) &&
    ["lib", "lib64"].some((lib) => isFolder(join(folder, lib, library)));
  const base = bases.find(isBase) ?? dirname(setting("home"));
  return { ...interpreter, siteFolders: [...own, ...userSites(library, env), ...systemSites(base, library)] };
}

/** `lib64` is mostly a link to `lib`. On Fedora and its kin it can be a folder, for the packages with binaries. */
function sitesBelow(prefix: string, library: string): string[] {
  const [pure, native] = ["lib", "lib64"].map((lib) => join(prefix, lib, library, "site-packages"));
  return isFolder(native) && realPathOf(native) !== realPathOf(pure) ? [native, pure] : [pure];
}

function systemSites(base: string, library: string): string[] {
  const debian = [`local/lib/${library}/dist-packages`, "lib/python3/dist-packages"];
  return [
    ...sitesBelow(join(base, "local"), library),
    ...sitesBelow(base, library),
    ...debian.map((place) => join(base, place)),
  ];
}

/** Where `pip install --user` puts packages. The second place is that of a framework build on macOS. */
function userSites(library: string, { HOME, PYTHONUSERBASE, PYTHONNOUSERSITE }: EnvironmentVariables): string[] {
  if (PYTHONNOUSERSITE) return [];
  const home = HOME || homedir();
  const framework = PYTHONUSERBASE || join(home, "Library/Python", library.replace(/^\D+/, ""));
  return [
    join(PYTHONUSERBASE || join(home, ".local"), "lib", library, "site-packages"),
    join(framework, "lib/python/site-packages"),
  ];
}
