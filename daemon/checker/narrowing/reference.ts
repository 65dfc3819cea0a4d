// The things that can be narrowed: a variable, or a path of attributes and constant indexes below one.

import type { PySymbol, Scope } from "../../modules/scope";
import { NEVER } from "../../types/create";
import type { Type } from "../../types/model";
import type { InlineVariable } from "../context";

/** What is known of a reference at one point of the code. */
export class FlowFact {
  /** The last declared type that a read combined with `type`, and the outcome. */
  readAgainst: Type | undefined = undefined;
  readAs: Type;

  constructor(
    readonly type: Type,
    /** It comes from an assignment. A mere test cannot change a value, so its facts end where its branches meet. */
    readonly isAssigned: boolean,
    /** It replaces the declared type, as a TypeGuard's does, and is not combined with it. */
    readonly overrides: boolean,
  ) {
    this.readAs = type;
  }
}

export const DELETED = new FlowFact(NEVER, true, false);

/** Interned by its flow, so compared by identity. */
export class Reference {
  fact: FlowFact | undefined = undefined;
  /** Counts the changes of the value that this path is read from. A fact of an earlier generation is never restored. */
  generation = 0;
  /** Of a variable, as last seen. */
  declared: Type | undefined = undefined;
  /** Under `--allow-redefinition`: a path without a fact has not assigned the variable yet, and adds nothing. */
  isRedefinable = false;
  /** The `except` clause that bound this name has ended. */
  isSpent = false;
  /** Another variable of the same name, in another scope. */
  namesake: Reference | undefined = undefined;
  children: Map<string, Reference> | undefined = undefined;

  constructor(
    /** Absent for a path, an implicit name such as `__doc__`, and the nameless subject of a `match`. */
    readonly variable: PySymbol | InlineVariable | undefined,
    /** The function whose local it is. There its name needs no look-up. */
    readonly home: Scope | undefined,
  ) {}

  child(step: string): Reference {
    this.children ??= new Map();
    let child = this.children.get(step);
    if (child === undefined) {
      child = new Reference(undefined, undefined);
      this.children.set(step, child);
    }
    return child;
  }
}
