// Something that could be typed at the cursor, before it is ranked.

import type { Member } from "../../checker/classes/member";
import type { Entity } from "../../checker/declarations/entity";
import type { Type } from "../../types/model";
import type { Importable } from "../actions/importable";

export type CompletionKind =
  | "variable"
  | "constant"
  | "function"
  | "class"
  | "module"
  | "type variable"
  | "method"
  | "property"
  | "field"
  | "enum member"
  | "keyword"
  | "argument"
  | "value"
  | "text";

/** Why it is offered. A `guess` is a member that the receiver is not known to have. */
export type Origin =
  | "local"
  | "parameter"
  | "global"
  | "imported"
  | "builtin"
  | "keyword"
  | "argument"
  | "literal"
  | "member"
  | "guess"
  | "module"
  | "override"
  | "importable";

export interface Candidate {
  readonly label: string;
  readonly kind: CompletionKind;
  readonly origin: Origin;
  /** What to insert, where that is more than the label. */
  readonly text?: string;
  /** What to put before the statement, such as a decorator. */
  readonly lead?: string;
  readonly entity?: Entity;
  readonly member?: Member;
  /** The full name of a module that has not been read. */
  readonly moduleName?: string;
  readonly importable?: Importable;
  /** Working it out may take inference, so it is asked of few. */
  readonly type?: () => Type;
  /** How many classes or scopes lie between the cursor and its definition. */
  readonly remoteness?: number;
  /** Its place in a list that has an order of its own, such as a function's parameters. */
  readonly position?: number;
  /** It must be given or defined: a parameter without a default, or an abstract method. */
  readonly isDemanded?: boolean;
  /** It has no value here yet, or is not meant to be reached this way. */
  readonly isOutOfPlace?: boolean;
}

export function kindOfEntity(entity: Entity | undefined, name: string): CompletionKind {
  switch (entity?.kind) {
    case "Module":
      return "module";
    case "Class":
    case "Alias":
    case "SpecialForm":
      return "class";
    case "Function":
      return "function";
    case "TypeVariable":
      return "type variable";
    default:
      return /^_*[A-Z][A-Z\d_]+$/.test(name) ? "constant" : "variable";
  }
}

/** Keeps the first of each label. */
export function distinct(candidates: readonly Candidate[]): Candidate[] {
  const seen = new Set<string>();
  return candidates.filter(({ label }) => seen.size < seen.add(label).size);
}
