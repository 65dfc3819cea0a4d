// Notes that say why one type is not assignable to another.

import { isSubclass } from "./ancestors";
import type { TypeEnvironment } from "./environment";
import { eraseVariables } from "./erase";
import type { CallableType, Instance, Parameter, ProperType, TupleType, Type, TypedDictType } from "./model";
import { expandUnpacked, isStar, keywordOf } from "./parameters";
import { describeType, describeTypes } from "./print";
import {
  type Candidate,
  candidateMember,
  classObjectCandidate,
  demandedMember,
  demandedMembers,
  type MemberFault,
  memberFault,
} from "./protocols";
import { ASSIGNABLE, byPosition, type Relation, vary } from "./relation";
import { classObjectOf, fallbackOf, isFunctionLike, membersOf, proper, withoutNone } from "./shape";
import { findCallFault } from "./signatures/call-rules";
import { asAncestor } from "./substitute";
import { isSubtype, type SubtypeOptions } from "./subtype";
import { firstUnfitKey } from "./typed-dict-subtype";

const MAX_NOTES = 3;
const READ_ONLY_VIEWS: Readonly<Record<string, string>> = {
  "builtins.list": "Sequence",
  "builtins.dict": "Mapping",
  "builtins.set": "AbstractSet",
};

/** Empty, or lines that each start with a line break, to be appended to a message. */
export function explainMismatch(env: TypeEnvironment, actual: Type, expected: Type, options?: SubtypeOptions): string {
  const given = proper(actual);
  const wanted = proper(given.kind === "None" ? expected : withoutNone(expected));
  return notesFor(env, given, wanted, expected, vary(ASSIGNABLE, { strictSpec: options?.strictSpec }))
    .slice(0, MAX_NOTES)
    .map((note) => `\n${note}`)
    .join("");
}

function notesFor(
  env: TypeEnvironment,
  given: ProperType,
  wanted: ProperType,
  expected: Type,
  relation: Relation,
): string[] {
  if (given.kind === "Union") {
    const unfit = membersOf(given).filter((member) => !isSubtype(env, member, expected));
    return unfit.length === 1 && unfit[0].kind !== "None" && given.items.length > 2
      ? [`the member that does not fit is "${describeType(unfit[0])}"`]
      : [];
  }
  if (given.kind === "Callable" && wanted.kind === "Callable") return signatureNotes(env, given, wanted);
  if (given.kind === "TypedDict" && wanted.kind === "TypedDict") return typedDictNotes(env, given, wanted);
  if (given.kind === "Tuple" && wanted.kind === "Tuple") return tupleNotes(env, given, wanted);
  if (wanted.kind !== "Instance" || given.kind === "None") return [];
  if (given.kind === "Instance" && isSubclass(given.class, wanted.class)) return varianceNotes(env, given, wanted);
  return wanted.class.isProtocol ? protocolNotes(env, given, wanted, relation) : [];
}

function varianceNotes(env: TypeEnvironment, given: Instance, wanted: Instance): string[] {
  const { args } = asAncestor(env, given, wanted.class);
  const index = args.findIndex(
    (arg, at) =>
      wanted.class.varianceOf(at) === "invariant" &&
      isSubtype(env, arg, wanted.args[at]) &&
      !isSubtype(env, wanted.args[at], arg),
  );
  if (index < 0) return [];
  const [narrow, wide] = describeTypes([args[index], wanted.args[index]]);
  const view = index === args.length - 1 ? READ_ONLY_VIEWS[wanted.class.fullName] : undefined;
  return [
    `"${wanted.class.name}" is invariant, so "${narrow}" cannot stand for "${wide}" in it${view ? `; if it is only read, declare a "${view}"` : ""}`,
  ];
}

function protocolNotes(env: TypeEnvironment, given: ProperType, protocol: Instance, relation: Relation): string[] {
  const names = demandedMembers(protocol.class);
  if (given.kind === "Callable" && names.includes("__call__")) {
    const call = env.viewMember(protocol, "__call__", protocol)?.type;
    if (call?.kind === "Callable" && !isSubtype(env, given, call)) return signatureNotes(env, given, call);
  }
  const receiver = fallbackOf(env, given);
  if (receiver === undefined) return [];
  const isClass = given.kind === "Type" || (isFunctionLike(given) && classObjectOf(given) !== undefined);
  const candidate: Candidate = isClass
    ? classObjectCandidate(env, given)
    : { receiver, self: given, isClassObject: false };
  const faults = names
    .filter((name) => name !== "__call__" || !isFunctionLike(given))
    .map((name) => ({ name, fault: memberFault(env, candidate, protocol, name, relation) }));
  const missing = faults.filter(({ fault }) => fault === "missing").map(({ name }) => `"${name}"`);
  if (missing.length > 0)
    return [
      `"${describeType(given)}" lacks ${missing.slice(0, MAX_NOTES).join(", ")}${missing.length > MAX_NOTES ? " and more" : ""}, which "${protocol.class.name}" needs`,
    ];
  return faults.flatMap(({ name, fault }) => (fault ? [memberNote(env, candidate, protocol, name, fault)] : []));
}

function memberNote(
  env: TypeEnvironment,
  candidate: Candidate,
  protocol: Instance,
  name: string,
  fault: MemberFault,
): string {
  const needs = `"${protocol.class.name}" needs "${name}" to`;
  if (fault === "read-only") return `${needs} be assignable, but it is read-only`;
  if (fault === "binding") return `${needs} be a class method or a static method`;
  if (fault === "class-variable")
    return candidate.isClassObject
      ? `${needs} be a class variable, which a class object cannot supply`
      : `${needs} be an instance variable, but it is a class variable`;
  if (fault === "instance-variable") return `${needs} be a class variable, but it is an instance variable`;
  const given = candidateMember(env, candidate, name);
  const wanted = demandedMember(env, candidate, protocol, name);
  const [found, needed] = fault === "type" ? [given?.type, wanted?.type] : [given?.setterType, wanted?.setterType];
  if (found === undefined || needed === undefined) return `${needs} be defined`;
  const [foundText, neededText] = describeTypes([found, needed]);
  if (fault === "setter-type")
    return `${needs} accept "${neededText}" when it is assigned, but it accepts "${foundText}"`;
  const detail =
    found.kind === "Callable" && needed.kind === "Callable" ? signatureNotes(env, found, needed, true)[0] : undefined;
  return `${needs} be "${neededText}", but ${detail ?? `it is "${foundText}"`}`;
}

function labelOf(item: Parameter, { parameters }: CallableType): string {
  if (isStar(item)) return `"${item.kind}"`;
  const keyword = keywordOf(item);
  return keyword === undefined ? `parameter ${parameters.indexOf(item) + 1}` : `parameter "${keyword}"`;
}

/** Names the first parameter, or else the result, that keeps one signature from standing for another. */
function signatureNotes(
  env: TypeEnvironment,
  actual: CallableType,
  expected: CallableType,
  ignoreNames = false,
): string[] {
  const given = expandUnpacked(actual.variables.length > 0 ? (eraseVariables(env, actual) as CallableType) : actual);
  const wanted = expandUnpacked(expected);
  const note = parameterNote(env, given, wanted, ignoreNames) ?? resultNote(env, given, wanted);
  return note === undefined ? [] : [note];
}

function parameterNote(
  env: TypeEnvironment,
  given: CallableType,
  wanted: CallableType,
  ignoreNames: boolean,
): string | undefined {
  const fault = findCallFault(env, given, wanted, { relation: ignoreNames ? byPosition(ASSIGNABLE) : ASSIGNABLE });
  if (fault === undefined) return undefined;
  const { rule, route, receiver } = fault;
  if (route === undefined) return receiver && `its ${labelOf(receiver, given)} would be given no argument`;
  const { sender } = route;
  if (receiver === undefined) {
    if (isStar(sender)) return `it takes no "${sender.kind}"`;
    const namesake = given.parameters.find((item) => item.kind === "keyword-only" && item.name === sender.name);
    if (namesake) return `its ${labelOf(namesake, given)} cannot be passed at position ${route.position + 1}`;
    return `it has nothing to receive ${labelOf(sender, wanted)}`;
  }
  const subject = `its ${labelOf(receiver, given)}`;
  if (rule === "supply") return `${subject} needs a default`;
  if (rule === "collision") return `${subject} could be given two arguments; make it positional-only`;
  if (rule !== "type") return `${subject} cannot be passed as "${sender.name}"`;
  const [takes, passed] = describeTypes([receiver.type, sender.type]);
  return `${subject} takes "${takes}" and would be given "${passed}"`;
}

function resultNote(env: TypeEnvironment, given: CallableType, wanted: CallableType): string | undefined {
  if (wanted.guard && given.guard?.form !== wanted.guard.form) return `it does not return a "${wanted.guard.form}"`;
  if (isSubtype(env, given.returns, wanted.returns)) return undefined;
  const [found, needed] = describeTypes([given.returns, wanted.returns]);
  return `it returns "${found}", not "${needed}"`;
}

function typedDictNotes(env: TypeEnvironment, given: TypedDictType, wanted: TypedDictType): string[] {
  const key = firstUnfitKey(env, given, wanted, ASSIGNABLE);
  if (key === undefined) return [];
  const found = given.fields.get(key);
  const needed = wanted.fields.get(key);
  if (needed === undefined)
    return [
      found
        ? `key "${key}" does not fit the extra items that are allowed`
        : "it may hold extra items that are not allowed",
    ];
  if (found === undefined) return [`key "${key}" is missing`];
  if (found.isReadOnly && !needed.isReadOnly) return [`key "${key}" is read-only`];
  if (found.isRequired !== needed.isRequired && (needed.isRequired || !needed.isReadOnly))
    return [`key "${key}" must ${needed.isRequired ? "" : "not "}be required`];
  const [foundText, neededText] = describeTypes([found.type, needed.type]);
  return [`key "${key}" is "${foundText}", not "${neededText}"`];
}

function tupleNotes(env: TypeEnvironment, { items: given }: TupleType, { items: wanted }: TupleType): string[] {
  // Short tuples can be compared at a glance.
  if (given.length <= MAX_NOTES + 1 || [...given, ...wanted].some((item) => item.kind === "Unpack")) return [];
  if (given.length !== wanted.length) return [`it has ${given.length} items, not ${wanted.length}`];
  return given.flatMap((item, index) => {
    if (isSubtype(env, item, wanted[index])) return [];
    const [found, needed] = describeTypes([item, wanted[index]]);
    return [`item ${index} is "${found}", not "${needed}"`];
  });
}
