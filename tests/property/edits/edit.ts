// What every kind of edit is given.
import type { Declaration, Module, Project } from "../project";
import type { Random } from "../random";
import type { Writer } from "../writer";

export interface Editing {
  /** To be changed in place. */
  readonly project: Project;
  /** The project before each earlier edit. */
  readonly history: readonly Project[];
  readonly random: Random;
  readonly writer: Writer;
  /** The module to work on, its source or its stub, and one declaration of that. */
  readonly module: Module;
  readonly file: Declaration[];
  readonly declaration: Declaration;
}

export interface Edit {
  readonly name: string;
  readonly weight: number;
  /** It may find nothing to do. Then no file changes, and it does not count. */
  readonly apply: (editing: Editing) => void;
}
