// Finds and reads the config file of a check.

import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { cleanText, isFile } from "../disk/probe";
import type { Invocation } from "../invocation";
import { foldersUpToRoot } from "../project-folders";
import { displayPath } from "../result/report";
import { describeSystemError, UsageError } from "../usage-error";
import { type Config, expandPath, interpretConfig, NO_CONFIG } from "./config-file";
import { MalformedConfig } from "./document";
import { readIniSections } from "./ini";
import { readTomlSections } from "./toml";

const CONFIG_NAMES = ["mypy.ini", ".mypy.ini", "pyproject.toml", "setup.cfg"] as const;

/** Other tools' files count only if they have a section of ours. */
const SHARED_FILE = /\/(?:pyproject\.toml|setup\.cfg)$/;

/** `named` is the value of `--config-file`. */
export function findConfig(named: string | undefined, invocation: Invocation): Config {
  if (named === "") return NO_CONFIG;
  if (named !== undefined) {
    return readConfig(resolve(invocation.cwd, expandPath(named, invocation.env)), invocation, false)!;
  }
  for (const path of candidatePaths(invocation)) {
    const config = isFile(path) ? readConfig(path, invocation, SHARED_FILE.test(path)) : undefined;
    if (config) return config;
  }
  return NO_CONFIG;
}

function* candidatePaths({ cwd, env }: Invocation): Generator<string> {
  for (const folder of foldersUpToRoot(cwd)) for (const name of CONFIG_NAMES) yield join(folder, name);
  if (env.XDG_CONFIG_HOME) yield resolve(cwd, env.XDG_CONFIG_HOME, "mypy/config");
  yield expandPath("~/.config/mypy/config", env);
  yield expandPath("~/.mypy.ini", env);
}

function readConfig(path: string, invocation: Invocation, isShared: boolean): Config | undefined {
  const shown = displayPath(path, invocation.cwd);
  try {
    const bytes = readFileSync(path);
    if (bytes.includes(0)) throw new MalformedConfig(1, "the file is not UTF-8 text: it is UTF-16, or holds NUL bytes");
    const text = cleanText(bytes.toString());
    if (isShared && !/mypy|simmer/.test(text)) return undefined;
    const sections = /\.toml$/i.test(path) ? readTomlSections(text) : readIniSections(text);
    if (isShared && !sections.some(({ patterns }) => patterns === undefined)) return undefined;
    return interpretConfig(path, sections, invocation);
  } catch (thrown) {
    if (thrown instanceof MalformedConfig) throw new UsageError(`${shown}:${thrown.line}: ${thrown.message}`);
    throw new UsageError(`cannot read the config file ${shown}: ${describeSystemError(thrown)}`);
  }
}
