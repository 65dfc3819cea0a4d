// Everything that the checker knows of the world outside. The checker does no I/O of its own.

import type { Graph } from "../graph/graph";
import type { DecodedSource } from "../syntax/decode";
import type { ModuleOptions, ProgramOptions } from "./options";

/** A host makes one for each module, so they are compared by identity. */
export interface ModuleLocation {
  readonly name: string;
  /** A file, or the folder of a namespace package. */
  readonly path: string;
  readonly form: "module" | "package" | "namespace";
  readonly isStub: boolean;
  /** Nothing can import it, and any number of them share the name `__main__`. */
  readonly isNotebook?: boolean;
  /** `typeshed` modules never change and import only each other, so nothing records a dependency on them. */
  readonly origin: "project" | "installed" | "typeshed";
  /** No import leads here: a stub hides the file, or its package is untyped or not followed. See `sourceName`. */
  readonly isHidden?: boolean;
}

export const SOURCE_MARK = "source:";

/** What to ask `resolve` for the `.py` file that Python would run, whatever stubs, markers and options say. */
export function sourceName(name: string): string {
  return SOURCE_MARK + name;
}

export interface MissingModule {
  /**
   * `untyped`: installed without types. `no-stubs`: `stubPackage` on PyPI has them. `not-followed`: found, but
   * `--follow-imports=error`. `silent`: skipped or ignored on purpose, so no error is due.
   */
  readonly reason: "not-found" | "untyped" | "no-stubs" | "not-followed" | "silent";
  readonly stubPackage: string | undefined;
  /** Its file was found, although it is not used. */
  readonly exists: boolean;
  /** That file is installed, and unused for want of a `py.typed` marker. */
  readonly isUntyped?: boolean;
  /** The shell command that puts `stubPackage` into the environment of the check. */
  readonly installCommand?: string;
}

export type ImportResult = ModuleLocation | MissingModule;

/**
 * The checker calls these from its queries. Whatever can change must be read through graph inputs and shallow queries,
 * and should cut off: `source` must not look changed to its reader unless the text did.
 */
export interface ModuleHost {
  readonly graph: Graph;
  readonly options: ProgramOptions;
  /** Finds a module by its absolute name, as a project or installed module would import it. */
  resolve(name: string): ImportResult;
  /** For questions: finds what `resolve` passes over, such as a package without types or an import that is not followed. */
  resolveAnyway(name: string): ModuleLocation | undefined;
  /** For questions: the `.py` file that a stub describes. */
  sourceOfStub(stub: ModuleLocation): ModuleLocation | undefined;
  /** For questions: the modules that the check was asked for. */
  targetLocations(): Iterable<ModuleLocation>;
  /** Finds a module in typeshed alone. */
  resolveStandard(name: string): ModuleLocation | undefined;
  /** Decoded text; empty for a namespace package, and with a `problem` for a file that cannot be read. */
  source(location: ModuleLocation): DecodedSource;
  optionsFor(location: ModuleLocation): ModuleOptions;
  /** Whether the check was asked for the module of this name. */
  isTarget(name: string): boolean;
}
