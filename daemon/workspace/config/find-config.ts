// Finds and reads the config file of a check.

import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { cleanText, isFile } from "../disk/probe";
import type { Invocation } from "../invocation";
import { foldersUpToRoot } from "../project-folders";
import { displayPath } from "../result/report";
import { describeSystemError, UsageError } from "../usage-error";
import { type Config, type ConfigNote, expandPath, interpretConfig, NO_CONFIG } from "./config-file";
import { MalformedConfig, type RawConfig } from "./document";
import { readIni } from "./ini";
import { readToml } from "./toml";

const CONFIG_NAMES = ["mypy.ini", ".mypy.ini", "pyproject.toml", "setup.cfg"] as const;

/** Other tools' files count only if they have a section of ours. */
const SHARED_FILE = /\/(?:pyproject\.toml|setup\.cfg)$/;

/** `named` is the value of `--config-file`. As in mypy, a file that makes no sense is passed over. */
export function findConfig(named: string | undefined, invocation: Invocation): Config {
  if (named === "") return NO_CONFIG;
  const paths = named ? [resolve(invocation.cwd, expandPath(named, invocation.env))] : candidatePaths(invocation);
  const notes: ConfigNote[] = [];
  for (const path of paths) {
    if (!named && !isFile(path)) continue;
    const isShared = !named && SHARED_FILE.test(path);
    const { sections, problems } = readConfig(path, invocation, isShared);
    notes.push(...problems.map(({ line, message }) => ({ path, line, message })));
    if (!sections.some(({ patterns }) => patterns === undefined)) {
      if (isShared || problems.length > 0) continue;
      if (path.endsWith("mypy.ini")) notes.push({ path, line: 0, message: "this file has no [mypy] section" });
    }
    const config = interpretConfig(path, sections, invocation);
    return { ...config, notes: [...notes, ...config.notes] };
  }
  return { ...NO_CONFIG, notes };
}

function* candidatePaths({ cwd, env }: Invocation): Generator<string> {
  for (const folder of foldersUpToRoot(cwd)) for (const name of CONFIG_NAMES) yield join(folder, name);
  if (env.XDG_CONFIG_HOME) yield resolve(cwd, env.XDG_CONFIG_HOME, "mypy/config");
  yield expandPath("~/.config/mypy/config", env);
  yield expandPath("~/.mypy.ini", env);
}

function readConfig(path: string, { cwd }: Invocation, isShared: boolean): RawConfig {
  try {
    const bytes = readFileSync(path);
    if (bytes.includes(0)) throw new MalformedConfig(1, "it is not UTF-8 text: it is UTF-16, or holds NUL bytes");
    const text = cleanText(bytes.toString());
    if (isShared && !/mypy|simmer/.test(text)) return { sections: [], problems: [] };
    return /\.toml$/i.test(path) ? readToml(text) : readIni(text);
  } catch (thrown) {
    if (!(thrown instanceof MalformedConfig)) {
      throw new UsageError(`cannot read the config file ${displayPath(path, cwd)}: ${describeSystemError(thrown)}`);
    }
    return { sections: [], problems: [new MalformedConfig(thrown.line, `this file is ignored: ${thrown.message}`)] };
  }
}
