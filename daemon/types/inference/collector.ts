// Follows a value from a source type into a target type, and writes down a bound wherever it meets a variable:
// "Collecting bounds" in docs/type-inference.md.
//
// The walk is that of `fits`, but it never fails. Where the two sides do not match it learns nothing, and the check of the
// arguments against the solved signature reports that. Only one side's variables are unknown. The other side may mention
// variables too, even the same ones in a recursive call, and those are just types. So each step is told the pattern's `Side`.

import { type Constraint, isBeingSolved } from "../constraints";
import { DERIVED_ANY, EMPTY, GRADUAL_PARAMETERS, parametersType, paramSpecPart, union } from "../create";
import type { TypeEnvironment } from "../environment";
import { eraseVariables } from "../erase";
import { type AnyType, Holds, type ProperType, type Type, type TypeType, type TypeVariable } from "../model";
import { guarded, Operation } from "../recursion";
import { isFunctionLike, isTypeVariable, membersOf, paramSpecOf, proper } from "../shape";
import { isSubtype } from "../subtype";
import { somePart } from "../traverse";
import { simplifiedUnion } from "../union";
import { flowIntoClassValue, flowIntoInstance, flowIntoTypedDict } from "./instances";
import { flowIntoFunction, flowParameterValues } from "./signatures";
import { flowIntoTuple, matchItems } from "./tuples";
import { flowIntoUnion } from "./unions";

/** Which end of a flow is the pattern. */
export type Side = "source" | "target";

export function otherSide(side: Side): Side {
  return side === "source" ? "target" : "source";
}

export class Collector {
  constructor(
    readonly env: TypeEnvironment,
    readonly found: Constraint[],
  ) {}

  bound(variable: TypeVariable, type: Type, side: Side, extraVariables: readonly TypeVariable[] = EMPTY): void {
    this.found.push({ variable, direction: side === "source" ? "subtype" : "supertype", target: type, extraVariables });
  }

  /** A flow, for rules that know their operands as the pattern and the known type. */
  match(pattern: Type, known: Type, side: Side): void {
    if (side === "source") this.flow(pattern, known, side);
    else this.flow(known, pattern, side);
  }

  /** For a place where values go against the flow of the whole, such as a parameter. */
  flowBack(inSource: Type, inTarget: Type, side: Side): void {
    this.flow(inTarget, inSource, otherSide(side));
  }

  flow(source: Type, target: Type, side: Side): void {
    const pattern = side === "source" ? source : target;
    if ((pattern.holds & Holds.TypeVariable) === 0) return;
    if (pattern.kind === "TypeVar") this.bound(pattern, this.settled(side === "source" ? target : source), side);
    else if (source.kind !== "Alias" && target.kind !== "Alias") this.flowMembers(source, target, side);
    else this.once(source, target, side, () => this.flowMembers(source, target, side));
  }

  /** Does the work unless this flow is under way already, as it is within a recursive alias or protocol. */
  once(source: Type, target: Type, side: Side, work: () => void): void {
    const operation = side === "source" ? Operation.InferForSource : Operation.InferForTarget;
    guarded(this.env, operation, source, target, undefined, work);
  }

  /** Whether some values of the pattern's variables could make the source fit. */
  couldFit(source: Type, target: Type, side: Side): boolean {
    const { env } = this;
    return side === "source"
      ? isSubtype(env, eraseVariables(env, source), target)
      : isSubtype(env, source, eraseVariables(env, target));
  }

  /** The bounds of a flow, kept apart from those found so far. */
  trial(source: Type, target: Type, side: Side): Constraint[] {
    const apart = new Collector(this.env, []);
    apart.flow(source, target, side);
    return apart.found;
  }

  /** What is inferred must not depend on how a union is written. */
  private settled(type: Type): ProperType {
    const whole = proper(type);
    return whole.kind === "Union" ? proper(simplifiedUnion(this.env, whole.items, { keepErased: true })) : whole;
  }

  private flowMembers(writtenSource: Type, writtenTarget: Type, side: Side): void {
    let source = this.settled(writtenSource);
    const target = this.settled(writtenTarget);
    if ((side === "source" ? source : target).kind === "TypeVar") {
      this.flow(source, target, side);
    } else if (isClassValue(source) && isClassValue(target)) {
      this.flow(instancesOf(source), instancesOf(target), side);
    } else {
      // A variable of the caller's is as good as its bound, unless one of the pattern's could take it as it is.
      if (source.kind === "TypeVar" && !isBeingSolved(source) && !hasBareVariable(target))
        source = proper(source.traits.bound);
      if (source.kind === "Union")
        for (const item of source.items) this.flow(item, side === "target" ? writtenTarget : target, side);
      else if (target.kind === "Union") flowIntoUnion(this, source, target, side);
      else this.flowForms(source, target, side);
    }
  }

  private flowForms(source: ProperType, target: ProperType, side: Side): void {
    const pattern = side === "source" ? source : target;
    const known = side === "source" ? target : source;
    if (known.kind === "Any") this.spreadAny(pattern, known, side);
    else if (pattern.kind === "Unpack") matchItems(this, [pattern], known, side);
    else if (target.kind === "Instance") flowIntoInstance(this, source, target, side);
    else if (isFunctionLike(target)) flowIntoFunction(this, source, target, side);
    else if (target.kind === "Tuple") flowIntoTuple(this, source, target, side);
    else if (target.kind === "Type") flowIntoClassValue(this, source, target, side);
    else if (target.kind === "TypedDict") flowIntoTypedDict(this, source, target, side);
    else if (target.kind !== "TypeVar") flowParameterValues(this, source, target, side);
    else if (source.kind === "Instance" && target.traits.values.length === 0 && !isBeingSolved(target))
      this.flow(source, target.traits.bound, side);
  }

  /** Any decides every variable that is opposite it. */
  spreadAny(pattern: Type, any: AnyType, side: Side): void {
    if ((pattern.holds & Holds.TypeVariable) === 0) return;
    if (isTypeVariable(pattern)) {
      this.bound(pattern.kind === "ParamSpec" ? paramSpecPart(pattern, "whole") : pattern, any, side);
      return;
    }
    const paramSpec = pattern.kind === "Callable" ? paramSpecOf(pattern) : undefined;
    if (pattern.kind === "Callable" && paramSpec !== undefined) {
      // For mypy's sake, the parameters in front of it learn nothing.
      this.bound(paramSpec, parametersType(GRADUAL_PARAMETERS), "source");
      this.match(pattern.guard?.type ?? pattern.returns, DERIVED_ANY, side);
      return;
    }
    const inner = pattern.kind === "Callable" ? DERIVED_ANY : any;
    somePart(pattern, (part) => {
      if (part.kind === "Union" || part.kind === "Alias") this.match(part, inner, side);
      else this.spreadAny(part, inner, side);
      return false;
    });
  }
}

/** `type[A] | type[B]` is `type[A | B]`, whose item a variable can take whole. */
function isClassValue(type: ProperType): boolean {
  return type.kind === "Type" || (type.kind === "Union" && membersOf(type).every(({ kind }) => kind === "Type"));
}

function instancesOf(classValue: ProperType): Type {
  return union(membersOf(classValue).map((member) => (member as TypeType).item));
}

function hasBareVariable(type: ProperType): boolean {
  return type.kind === "Union" && type.items.some(({ kind }) => kind === "TypeVar");
}
