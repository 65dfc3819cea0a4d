// Where a program's saved results are kept, and in what form. docs/daemon.md describes it.

import { existsSync, lstatSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { MAX_AGE_MS, Store } from "../../../cache/store";
import { BUILD } from "../../../protocol/build";
import { makeFolders } from "../../../protocol/make-folders";
import { projectRoot } from "../../../protocol/project-root";
import { isInStateFolder, STATE_FOLDER, tryToPrepareFolderOf } from "../../../protocol/status-file";
import type { ProgramOptions } from "../../modules/options";
import { attempt } from "../disk/probe";
import type { EnvironmentVariables } from "../invocation";
import { SETTING_NAMES, SETTINGS } from "../options/table";
import type { Plan } from "../plan";
import type { Premise, Premises } from "./premises";

export interface SavedResult {
  readonly value: unknown;
  readonly premises: readonly Premise[];
  /** When a check last covered its module, in milliseconds since 1970. */
  usedAt: number;
}

interface Stored {
  readonly premises: readonly (readonly [subject: string, digest: string])[];
  /** Premises go by their index. */
  readonly results: readonly (readonly [key: string, value: unknown, premises: readonly number[], usedAt: number])[];
}

/** Undefined for no cache. Without `byDefault` there is one only where the user names its folder. */
export function cacheFolder(
  { settings, cwd }: Plan,
  env: EnvironmentVariables,
  byDefault: boolean,
): string | undefined {
  const named = settings.cacheDir || env.MYPY_CACHE_DIR;
  if (!settings.incremental || named === "/dev/null") return undefined;
  if (named) return resolve(cwd, named);
  return byDefault ? join(projectRoot(cwd, env), STATE_FOLDER, "cache") : undefined;
}

/** Paths are left out: they only decide where imports lead, which the premises state. */
function keyOf({ settings, config, typeshed }: Plan, options: ProgramOptions): string {
  const names = SETTING_NAMES.filter((name) => {
    const { scope, kind } = SETTINGS[name];
    const isPath = kind === "path" || kind === "paths" || name === "pythonExecutable";
    return (scope === "module" || scope === "program") && !isPath;
  });
  const sections = config.sections.map(({ pattern, layer }) => [pattern, layer]);
  return JSON.stringify([BUILD, typeshed.id, options, names.map((name) => settings[name]), sections]);
}

export class CacheFile {
  private readonly key: string;

  constructor(
    readonly folder: string,
    private readonly plan: Plan,
    options: ProgramOptions,
  ) {
    // Results name files from the working directory, so each folder of a project has a file of its own.
    this.key = keyOf(plan, options) + (isInStateFolder(folder) ? relative(dirname(dirname(folder)), plan.cwd) : "");
  }

  read(known: Premises): Map<string, SavedResult> {
    const stored = new Store(this.folder).read(this.key) as Stored | undefined;
    const premises = stored?.premises.map(([subject, digest]) => known.premise(subject, digest)) ?? [];
    return new Map(
      stored?.results.map(([key, value, indexes, usedAt]) => [
        key,
        { value, premises: indexes.map((index) => premises[index]), usedAt },
      ]),
    );
  }

  write(results: ReadonlyMap<string, SavedResult>): void {
    const indexes = new Map<Premise, number>();
    const indexOf = (premise: Premise): number => indexes.get(premise) ?? indexes.set(premise, indexes.size).size - 1;
    const recent = [...results].filter(([, { usedAt }]) => Date.now() - usedAt < MAX_AGE_MS);
    const stored: Stored = {
      results: recent.map(([key, { value, premises, usedAt }]) => [key, value, premises.map(indexOf), usedAt]),
      premises: [...indexes.keys()].map(({ subject, digest }) => [subject, digest]),
    };
    if (this.prepareFolder()) new Store(this.folder).write(this.key, stored);
  }

  /** Never brings back a deleted project, and follows no link that came with a repository. */
  private prepareFolder(): boolean {
    if (!existsSync(this.plan.cwd)) return false;
    if (isInStateFolder(this.folder)) {
      const isLink = (path: string): boolean => attempt(() => lstatSync(path).isSymbolicLink()) === true;
      if (isLink(dirname(this.folder)) || isLink(this.folder) || !tryToPrepareFolderOf(this.folder)) return false;
    }
    attempt(() => makeFolders(this.folder));
    return true;
  }
}
