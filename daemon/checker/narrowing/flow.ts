// The narrowings that hold at the point being checked, as one forward pass over a body moves through it.
//
// Each reference holds its current fact, so a read is one field access. Every change goes on a trail, and a branch is
// left by undoing the trail. So a branch costs what it changes, however many variables are narrowed around it.

import { PySymbol, type Scope } from "../../modules/scope";
import type { Context, InlineVariable } from "../context";
import type { Junction } from "./junction";
import { isAssignedAfter } from "./later-assignments";
import { DELETED, type Fact, Reference } from "./reference";

/** The facts that one path changed since a mark. `undefined` stands for a fact that was forgotten. */
export type Changes = ReadonlyMap<Reference, Fact | undefined>;

const NO_CHANGES: Changes = new Map();

export interface LoopExits {
  readonly onBreak: Junction;
  readonly onContinue: Junction;
  /** 1 for an outermost loop. */
  readonly depth: number;
}

export class Flow {
  isUnreachable = false;
  /** Unreachable code is expected here, as in a body that is checked once for each value of a type variable. */
  silencesUnreachable = false;
  loop: LoopExits | undefined = undefined;
  /** Where an exception raised now may land. */
  readonly catchers: Junction[] = [];
  /** These count changes to declared types, after which a loop has to be checked again. */
  completedPartials = 0;
  widenedVariables = 0;
  private roots: Map<string, Reference> | undefined = undefined;
  private readonly changed: Reference[] = [];
  private readonly replaced: (Fact | undefined)[] = [];

  markUnreachable(): void {
    this.isUnreachable = true;
  }

  /** The first of the variables of this name that the flow has met. */
  rootNamed(name: string): Reference | undefined {
    return this.roots?.get(name);
  }

  root(name: string, variable: PySymbol | InlineVariable | undefined): Reference {
    this.roots ??= new Map();
    const first = this.roots.get(name);
    for (let known = first; known !== undefined; known = known.namesake) if (known.variable === variable) return known;
    const isLocal = variable instanceof PySymbol && variable.scope.kind === "function";
    const added = new Reference(variable, isLocal ? variable.scope : undefined);
    added.namesake = first;
    this.roots.set(name, added);
    return added;
  }

  set(reference: Reference, fact: Fact | undefined): void {
    if (reference.fact === fact) return;
    this.changed.push(reference);
    this.replaced.push(reference.fact);
    reference.fact = fact;
  }

  /** Forgets the paths below a reference, whose value has changed. */
  forgetBelow({ children }: Reference): void {
    if (children === undefined) return;
    for (const child of children.values()) {
      this.set(child, undefined);
      this.forgetBelow(child);
    }
  }

  /** An exception may be raised after any assignment, so each handler has to allow for the state that it leaves. */
  noteAssignment(): void {
    for (let index = 0; index < this.catchers.length; index++) this.catchers[index].arrive();
  }

  mark(): number {
    return this.changed.length;
  }

  changesSince(mark: number): Changes {
    const { changed } = this;
    if (changed.length === mark) return NO_CHANGES;
    const changes = new Map<Reference, Fact | undefined>();
    for (let index = mark; index < changed.length; index++) changes.set(changed[index], changed[index].fact);
    return changes;
  }

  rewind(mark: number, isUnreachable: boolean): void {
    const { changed, replaced } = this;
    while (changed.length > mark) (changed.pop() as Reference).fact = replaced.pop();
    this.isUnreachable = isUnreachable;
  }

  /** The flow at the start of the function `scope`, which is defined here. It may run at any later time. */
  forNestedFunction(ctx: Context, scope: Scope): Flow {
    const nested = new Flow();
    nested.silencesUnreachable = this.silencesUnreachable;
    if (this.roots === undefined || !ctx.scope.isLocal) return nested;
    for (const [name, first] of this.roots) {
      for (let known: Reference | undefined = first; known !== undefined; known = known.namesake) {
        const { variable, fact } = known;
        if (fact === undefined || fact === DELETED || !(variable instanceof PySymbol)) continue;
        if (isAssignedAfter(variable, scope, scope.header.start)) continue;
        const inherited = nested.root(name, variable);
        inherited.fact = fact;
        inherited.declared = known.declared;
      }
    }
    return nested;
  }
}
