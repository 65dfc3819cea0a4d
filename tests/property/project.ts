// A generated project as plain data. Edits change it, and `render.ts` turns it into files.
import type { Role } from "./features/feature";

export interface Declaration {
  /** Stays the same through renames. */
  name: string;
  kind: string;
  head: string;
  parts: string[];
  /** A condition that it stands under. */
  guard: string | undefined;
  blankLines: number;
  /** Added to the name here, but not where it is used. */
  misspelling: string;
}

export const IMPORT_STYLES = ["from", "from", "qualified", "star", "guarded", "through the package"] as const;
export type ImportStyle = (typeof IMPORT_STYLES)[number];

export interface Module {
  /** The name that its file has. */
  name: string;
  /** The name that others import, which lags behind where a move forgot them. */
  importedAs: string;
  /** The search path that it lies on, with a final slash unless it is the project's folder. */
  root: string;
  isPackage: boolean;
  isPresent: boolean;
  source: Declaration[];
  stub: Declaration[] | undefined;
  /** How it imports each module, by that one's index. */
  importStyles: ImportStyle[];
  /** A comment or a `__future__` import. */
  firstLine: string;
  /** The names in `__all__`. */
  exports: string[] | undefined;
  /** Text that breaks the syntax, at a share of the file's length. */
  damage: { share: number; text: string } | undefined;
}

export interface Project {
  modules: Module[];
  /** What has been added to a name, everywhere. */
  suffixes: Record<string, string>;
  /** Each file imports every name, used or not, so that an edit in a function leaves the top level as it was. */
  importsEverything: boolean;
  /** Files that are no modules. */
  otherFiles: Record<string, string>;
}

export const NAMES: Readonly<Record<Role, readonly string[]>> = {
  variable: ["T"],
  type: ["A", "B", "C", "D", "E"],
  function: ["f", "g"],
  value: ["u", "v", "w"],
  use: ["use1", "use2", "use3"],
};

export const ALL_NAMES = Object.values(NAMES).flat();

export const PACKAGE = "pkg";
export const SITE_PACKAGES = ".venv/lib/python3.13/site-packages/";
export const VENDOR = "vendor/";

export function roleOf(name: string): Role {
  return (Object.keys(NAMES) as Role[]).find((role) => NAMES[role].includes(name))!;
}
