// A point where paths meet, such as the end of an `if` or the head of a loop, and how their facts merge there.

import { DERIVED_ANY, union } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { equalTypes } from "../../types/equality";
import type { Type } from "../../types/model";
import { isOptional, proper } from "../../types/shape";
import { isSameType } from "../../types/subtype";
import { simplifiedUnion } from "../../types/union";
import type { Changes, Flow } from "./flow";
import { collapseVariadicUnion } from "./length";
import { DELETED, FlowFact, type Reference } from "./reference";

/** Opened where the paths part. Until it is closed, the flow must not be rewound past that point. */
export class MergePoint {
  private readonly mark: number;
  private readonly wasUnreachable: boolean;
  private readonly arrivals: Changes[] = [];
  private hasDeadEnd = false;

  constructor(
    private readonly env: TypeEnvironment,
    private readonly flow: Flow,
  ) {
    this.mark = flow.mark();
    this.wasUnreachable = flow.isUnreachable;
  }

  /** The current path leads here. */
  arrive(): void {
    if (this.flow.isUnreachable) this.hasDeadEnd = true;
    else this.arrivals.push(this.flow.changesSince(this.mark));
  }

  /** Goes back to where the paths part. */
  rewind(): void {
    this.flow.rewind(this.mark, this.wasUnreachable);
  }

  /** Goes on from here with what holds on every path. Tells whether that differs from what held where they parted. */
  close(): boolean {
    const { flow, arrivals } = this;
    flow.rewind(this.mark, arrivals.length === 0);
    let hasChanged = false;
    let merged: Set<Reference> | undefined;
    for (const changes of arrivals) {
      if (changes.size === 0) continue;
      merged ??= new Set();
      for (const reference of changes.keys()) {
        if (merged.has(reference)) continue;
        merged.add(reference);
        const fact = this.merge(reference);
        if (fact === reference.fact) continue;
        flow.set(reference, fact);
        hasChanged = true;
      }
    }
    return hasChanged;
  }

  private merge(reference: Reference): FlowFact | undefined {
    const before = reference.fact;
    const facts: FlowFact[] = [];
    let isAssigned = false;
    let isDeleted = false;
    for (const changes of this.arrivals) {
      const fact = changes.get(reference) ?? (changes.size > 0 && changes.has(reference) ? undefined : before);
      if (fact === undefined) {
        if (reference.isRedefinable) continue;
        return undefined;
      }
      isAssigned ||= fact.isAssigned;
      if (fact === DELETED) isDeleted = true;
      else if (fact !== facts.at(-1) && !facts.some((known) => equalTypes(known.type, fact.type))) facts.push(fact);
    }
    if (facts.length === 0) return isDeleted ? DELETED : undefined;
    if (!isAssigned && !this.hasDeadEnd) return before;
    const [first] = facts;
    const type = facts.length === 1 ? first.type : mergeTypes(this.env, reference, facts);
    const overrides = facts.length === 1 && first.overrides;
    if (before !== undefined && before !== DELETED) {
      if (type === before.type || (!overrides && isSameType(this.env, type, before.type))) return before;
    }
    return type === first.type && first.isAssigned ? first : new FlowFact(type, true, overrides);
  }
}

function mergeTypes(env: TypeEnvironment, { declared, isRedefinable }: Reference, facts: readonly FlowFact[]): Type {
  const types = facts.map((fact) => fact.type);
  if (declared?.kind === "Any") {
    return types.every((type) => isSameType(env, type, types[0])) ? types[0] : DERIVED_ANY;
  }
  const merged = simplifiedUnion(env, types);
  if (merged.kind !== "Union") return merged;
  const collapsed = collapseVariadicUnion(env, merged);
  if (collapsed.kind !== "Union" || declared === undefined || isRedefinable) return collapsed;
  // An Any that one branch brought in adds nothing once the whole declared type is back.
  const known = collapsed.items.filter((item) => proper(item).kind !== "Any");
  const isWhole = known.length < collapsed.items.length && isOptional(union(known)) === isOptional(declared);
  return isWhole && isSameType(env, union(known), declared) ? declared : collapsed;
}
