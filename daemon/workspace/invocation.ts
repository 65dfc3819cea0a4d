// What a caller brings to a check.

import type { SettingsLayer } from "./options/table";

export type EnvironmentVariables = Readonly<Record<string, string | undefined>>;

export interface Invocation {
  /** The caller's working directory, absolute. Relative paths start here. */
  readonly cwd: string;
  readonly env: EnvironmentVariables;
}

export interface CheckerArguments {
  readonly flags: SettingsLayer;
  /** Files and folders, as written. */
  readonly paths: readonly string[];
}

export interface CheckRequest extends Invocation, CheckerArguments {
  /** Absolute paths that `recheck` has added to the targets, or taken from them. */
  readonly added?: readonly string[];
  readonly removed?: readonly string[];
}
