// The narrowings that hold at the point being checked, as one forward pass over a body moves through it.
//
// Each reference holds its current fact, so a read is one field access. Every change goes on a trail, and a branch is
// left by undoing the trail. So a branch costs what it changes, however many variables are narrowed around it.

import { PySymbol, type Scope } from "../../modules/scope";
import type { Span } from "../../syntax/tree";
import type { Context, InlineVariable } from "../context";
import { isAssignedAfter } from "./later-assignments";
import type { MergePoint } from "./merge-point";
import { DELETED, type FlowFact, Reference } from "./reference";

/** The facts that one path changed since a mark. `undefined` stands for a fact that was forgotten. */
export type Changes = ReadonlyMap<Reference, FlowFact | undefined>;

const NO_CHANGES: Changes = new Map();

export interface LoopExits {
  readonly onBreak: MergePoint;
  readonly onContinue: MergePoint;
  /** 1 for an outermost loop. */
  readonly depth: number;
}

export class Flow {
  isUnreachable = false;
  /** Unreachable code is expected here, as in a body that is checked once for each value of a type variable. */
  silencesUnreachable = false;
  loop: LoopExits | undefined = undefined;
  /** The stretches of code that types have ruled out. */
  readonly unreached: Span[] = [];
  /** How many `finally` blocks are open. */
  finallyDepth = 0;
  /** Where an exception raised now may land. */
  readonly catchers: MergePoint[] = [];
  /** These count changes to declared types, after which a loop has to be checked again. */
  completedPartials = 0;
  widenedVariables = 0;
  private roots: Map<string, Reference> | undefined = undefined;
  private readonly changed: Reference[] = [];
  private readonly replaced: (FlowFact | undefined)[] = [];
  private readonly generations: number[] = [];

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

  set(reference: Reference, fact: FlowFact | undefined): void {
    if (reference.fact === fact) return;
    this.changed.push(reference);
    this.replaced.push(reference.fact);
    this.generations.push(reference.generation);
    reference.fact = fact;
  }

  /**
   * Forgets the paths below a reference, whose value has changed. As in mypy this cannot be undone: the branches that
   * are checked later lose them too, and a loop is not checked again for the loss.
   */
  forgetBelow({ children }: Reference): void {
    if (children === undefined) return;
    for (const child of children.values()) {
      child.fact = undefined;
      child.generation++;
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
    const changes = new Map<Reference, FlowFact | undefined>();
    for (let index = mark; index < changed.length; index++) changes.set(changed[index], changed[index].fact);
    return changes;
  }

  rewind(mark: number, isUnreachable: boolean): void {
    const { changed, replaced, generations } = this;
    while (changed.length > mark) {
      const reference = changed.pop() as Reference;
      const fact = replaced.pop();
      reference.fact = generations.pop() === reference.generation ? fact : undefined;
    }
    this.isUnreachable = isUnreachable;
  }

  /** Goes along a path again. None stands for one that does not get to its end. */
  replay(changes: Changes | undefined): void {
    if (changes === undefined) this.markUnreachable();
    else for (const [reference, fact] of changes) this.set(reference, fact);
  }

  /** The flow at the start of the function `scope`, which is defined here. It may run at any later time. */
  forNestedFunction(ctx: Context, scope: Scope): Flow {
    const nested = new Flow();
    nested.silencesUnreachable = this.silencesUnreachable;
    if (this.roots === undefined || !ctx.scope.isLocal) return nested;
    for (const [name, first] of this.roots) {
      for (let known: Reference | undefined = first; known !== undefined; known = known.namesake) {
        const { variable, fact } = known;
        if (known.isSpent) nested.root(name, variable).isSpent = true;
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
