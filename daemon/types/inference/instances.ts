// Flows into an instance, a `type[C]` or a TypedDict: by type arguments, or by the members of a protocol.

import { isSubclass } from "../ancestors";
import { erasedInstanceTypeOf } from "../class-objects";
import { tuple } from "../create";
import { eraseVariables } from "../erase";
import {
  type FunctionLike,
  Holds,
  type Instance,
  type ProperType,
  type Type,
  type TypedDictType,
  type TypeType,
} from "../model";
import {
  type Candidate,
  candidateMember,
  classObjectCandidate,
  demandedMembers,
  implementsApartFromCall,
} from "../protocols";
import { ASSIGNABLE, byPosition } from "../relation";
import { classObjectOf, fallbackOf, isFunctionLike, signaturesOf } from "../shape";
import { asAncestor, itemsOfValue } from "../substitute";
import { fits, haveLikeArguments, paramSpecBound } from "../subtype";
import { isTupleLike } from "../tuple-subtype";
import { extraFieldOf } from "../typed-dict";
import { mappingViewOf } from "../typed-dict-subtype";
import type { Collector, Side } from "./collector";
import { flowTupleIntoInstance } from "./tuples";

export function flowIntoInstance(collector: Collector, source: ProperType, target: Instance, side: Side): void {
  const { env } = collector;
  if (source.kind === "Instance") flowByClass(collector, source, target, source, side);
  else if (source.kind === "Tuple" && (side === "source" || isTupleLike(target.class)))
    flowTupleIntoInstance(collector, source, target, side);
  else if (side === "source") {
    // Of the other patterns, only a function learns from an instance that it is to be.
    const call = isFunctionLike(source) ? env.viewMember(target, "__call__", target) : undefined;
    if (call !== undefined) collector.once(source, target, side, () => collector.flow(source, call.type, side));
  } else {
    if (target.class.isProtocol && (isFunctionLike(source) || source.kind === "Type"))
      collector.once(source, target, side, () => flowCallableObject(collector, source, target));
    const standIn = instanceFor(collector, source, target);
    if (standIn !== undefined)
      flowByClass(collector, standIn, target, source.kind === "ParamSpec" ? standIn : source, side);
  }
}

/** The instance that says the most about a value of another form. */
function instanceFor({ env }: Collector, source: ProperType, target: Instance): Instance | undefined {
  if (source.kind === "ParamSpec") return paramSpecBound(env, source);
  if (source.kind === "TypedDict" && source.extraItems && !target.class.isTypedDict) return mappingViewOf(env, source);
  return fallbackOf(env, source);
}

/** `self` is the type that `source` stands in for, or `source` itself. */
function flowByClass(collector: Collector, source: Instance, target: Instance, self: ProperType, side: Side): void {
  const { env } = collector;
  if (isSubclass(source.class, target.class)) {
    flowArguments(collector, asAncestor(env, source, target.class), target, side);
    return;
  }
  if (!target.class.isProtocol) return;
  const implementer = side === "source" ? (eraseVariables(env, source) as Instance) : source;
  const protocol = side === "target" ? (eraseVariables(env, target) as Instance) : target;
  if (!implementsApartFromCall(env, implementer, protocol, ASSIGNABLE)) return;
  const candidate = { receiver: source, self, isClassObject: false };
  collector.once(source, target, side, () => flowMembers(collector, candidate, target, side));
}

function flowArguments(collector: Collector, source: Instance, target: Instance, side: Side): void {
  const info = target.class;
  const count = Math.min(source.args.length, target.args.length);
  for (let index = 0; index < count; index++) {
    let given = source.args[index];
    let wanted = target.args[index];
    if (((side === "source" ? given : wanted).holds & Holds.TypeVariable) === 0) continue;
    const kind = info.typeParameters[index]?.kind;
    if (kind === "TypeVarTuple")
      [given, wanted] = [given, wanted].map((arg) => tuple(itemsOfValue(collector.env, arg)));
    const variance = kind === "ParamSpec" ? "invariant" : info.varianceOf(index);
    if (variance === "invariant") flowBothWays(collector, given, wanted, side);
    else if (variance === "contravariant") collector.flowBack(given, wanted, side);
    else collector.flow(given, wanted, side);
  }
}

function flowBothWays(collector: Collector, source: Type, target: Type, side: Side): void {
  // Nested invariant arguments would otherwise double the work at each level.
  if (source.kind === "Instance" && target.kind === "Instance" && haveLikeArguments(source, target)) {
    for (let index = 0; index < source.args.length; index++)
      flowBothWays(collector, source.args[index], target.args[index], side);
  } else {
    collector.flow(source, target, side);
    collector.flowBack(source, target, side);
  }
}

/** A function is its own `__call__`, and a class has its attributes. The protocol is the pattern. */
function flowCallableObject(collector: Collector, source: FunctionLike | TypeType, protocol: Instance): void {
  const { env } = collector;
  if (source.kind !== "Type" && demandedMembers(protocol.class).includes("__call__")) {
    const call = env.viewMember(protocol, "__call__", source)?.type;
    if (call !== undefined && collector.couldFit(source, call, "target")) collector.flow(source, call, "target");
  }
  if (source.kind === "Type" || classObjectOf(source))
    flowMembers(collector, classObjectCandidate(env, source), protocol, "target");
}

function flowMembers(collector: Collector, candidate: Candidate, protocol: Instance, side: Side): void {
  const { env } = collector;
  const members = [];
  for (const name of demandedMembers(protocol.class)) {
    // A constructor's signature has flowed into `__call__` already.
    if (name === "__call__" && candidate.isClassObject && candidate.self.kind !== "Type") continue;
    const offered = candidateMember(env, candidate, name);
    const demanded = offered && env.viewMember(protocol, name, candidate.self);
    if (offered && demanded) members.push({ offered, demanded });
    else if (name !== "__call__") return;
  }
  for (const { offered, demanded } of members) {
    // An instance of a `StrEnum` iterates over strings, and the class over its members: the two must not be mixed.
    if (candidate.isClassObject && !fits(env, offered.type, eraseVariables(env, demanded.type), byPosition(ASSIGNABLE)))
      continue;
    collector.flow(offered.type, demanded.type, side);
    if (demanded.setterType) collector.flowBack(offered.setterType ?? offered.type, demanded.setterType, side);
  }
}

/** The source is no `type[C]`. For mypy's sake, a bare `type` says nothing. */
export function flowIntoClassValue(collector: Collector, source: ProperType, target: TypeType, side: Side): void {
  if (!isFunctionLike(source)) return;
  const isClass = side === "target" && classObjectOf(source) !== undefined;
  collector.flow(
    isClass ? erasedInstanceTypeOf(collector.env, source) : signaturesOf(source)[0].returns,
    target.item,
    side,
  );
}

export function flowIntoTypedDict(collector: Collector, source: ProperType, target: TypedDictType, side: Side): void {
  if (source.kind !== "TypedDict") return;
  const [pattern, known] = side === "source" ? [source, target] : [target, source];
  for (const [key, { type }] of pattern.fields) {
    const other = known.fields.get(key);
    if (other !== undefined) collector.match(type, other.type, side);
  }
  if (pattern.extraItems) collector.match(pattern.extraItems.type, extraFieldOf(collector.env, known).type, side);
}
