// What must hold of the type variables in a template for it to be a subtype or supertype of an actual type.

import { isSubclass } from "./ancestors";
import { inferFromCallable, inferFromParameterLists } from "./callable-constraints";
import { erasedInstanceTypeOf } from "./class-objects";
import { DERIVED_ANY, EMPTY, paramSpecPart, tuple, union } from "./create";
import type { TypeEnvironment } from "./environment";
import { dropKnownValues, eraseVariables } from "./erase";
import { joinAll } from "./join";
import {
  type ClassInfo,
  type FunctionLike,
  Holds,
  type Instance,
  type ParametersType,
  type ParamSpecType,
  type ProperType,
  type TupleType,
  type Type,
  type TypedDictType,
  type TypeType,
  type TypeVariable,
} from "./model";
import { asParameterList } from "./parameters";
import {
  type Candidate,
  candidateMember,
  classObjectCandidate,
  demandedMembers,
  implementsApartFromCall,
} from "./protocols";
import { guarded, Operation } from "./recursion";
import {
  classObjectOf,
  fallbackOf,
  isFunctionLike,
  isObject,
  isTypeVariable,
  membersOf,
  proper,
  signaturesOf,
  tupleFallback,
} from "./shape";
import { asAncestor, itemsOfValue } from "./substitute";
import { haveLikeArguments, isSubtype, paramSpecBound } from "./subtype";
import { typeVariablesIn } from "./traverse";
import { inferFromItems, inferFromTuple } from "./tuple-constraints";
import { isTupleLike, repeatedType } from "./tuple-subtype";
import { extraFieldOf } from "./typed-dict";
import { mappingViewOf } from "./typed-dict-subtype";
import { simplifiedUnion } from "./union";
import { inferFromSomeActual, inferFromSomeTemplate } from "./union-constraints";

/** How the variable, or the template, must relate to the target. */
export type Direction = "subtype" | "supertype";

export interface Constraint {
  readonly variable: TypeVariable;
  readonly direction: Direction;
  /** A ParamSpec's is a ParametersType or a ParamSpec, ordered as callables are. A TypeVarTuple's is a tuple. */
  readonly target: Type;
  /** The variables of a generic callable among the actual types. Polymorphic inference solves them too. */
  readonly extraVariables?: readonly TypeVariable[];
}

export function constraint(
  variable: TypeVariable,
  direction: Direction,
  target: Type,
  extraVariables: readonly TypeVariable[] = EMPTY,
): Constraint {
  return { variable, direction, target, extraVariables };
}

export function opposite(direction: Direction): Direction {
  return direction === "subtype" ? "supertype" : "subtype";
}

/** Whether it is a copy that some call is solving, as against a variable that stands for itself. */
export function isBeingSolved(variable: TypeVariable): boolean {
  return variable.copy > 0;
}

/** With "supertype", the template must be a supertype of the actual type. */
export function inferConstraints(
  env: TypeEnvironment,
  template: Type,
  actual: Type,
  direction: Direction,
): Constraint[] {
  const found: Constraint[] = [];
  infer(env, template, actual, direction, found);
  return found;
}

export function infer(
  env: TypeEnvironment,
  template: Type,
  actual: Type,
  direction: Direction,
  found: Constraint[],
): void {
  if ((template.holds & Holds.TypeVariable) === 0) return;
  if (template.kind === "TypeVar") found.push(constraint(template, direction, simplified(env, proper(actual))));
  else if (template.kind !== "Alias" && actual.kind !== "Alias")
    inferProper(env, template, template, actual, direction, found);
  else
    guard(env, template, actual, direction, () =>
      inferProper(env, template, proper(template), proper(actual), direction, found),
    );
}

function guard(env: TypeEnvironment, template: Type, actual: Type, direction: Direction, work: () => void): void {
  guarded(
    env,
    direction === "subtype" ? Operation.InferSubtype : Operation.InferSupertype,
    template,
    actual,
    undefined,
    work,
  );
}

/** What is inferred must not depend on how a union is written. */
function simplified<T extends Type>(env: TypeEnvironment, type: T): T | ProperType {
  return type.kind === "Union" ? proper(simplifiedUnion(env, type.items, { keepErased: true })) : type;
}

function isTypeType(type: ProperType): boolean {
  return type.kind === "Type" || (type.kind === "Union" && membersOf(type).every((member) => member.kind === "Type"));
}

function itemsOfTypeTypes(type: ProperType): Type {
  return union(membersOf(type).map((member) => (member as TypeType).item));
}

function inferProper(
  env: TypeEnvironment,
  written: Type,
  writtenTemplate: ProperType,
  writtenActual: ProperType,
  direction: Direction,
  found: Constraint[],
): void {
  const template = simplified(env, writtenTemplate);
  let actual = simplified(env, writtenActual);
  if (template.kind === "TypeVar") {
    found.push(constraint(template, direction, actual));
    return;
  }
  // `type[A] | type[B]` is `type[A | B]`, whose item a variable can take whole.
  if (isTypeType(template) && isTypeType(actual)) {
    infer(env, itemsOfTypeTypes(template), itemsOfTypeTypes(actual), direction, found);
    return;
  }
  if (direction === "supertype") {
    const takesVariable = template.kind === "Union" && template.items.some((item) => item.kind === "TypeVar");
    if (actual.kind === "TypeVar" && !isBeingSolved(actual) && !takesVariable) actual = proper(actual.traits.bound);
    if (actual.kind === "Union") for (const item of actual.items) infer(env, written, item, direction, found);
    else if (template.kind === "Union") found.push(...inferFromSomeTemplate(env, template, actual));
    else inferByKind(env, template, actual, direction, found);
  } else if (template.kind === "Union") for (const item of template.items) infer(env, item, actual, direction, found);
  else if (actual.kind === "Union") found.push(...inferFromSomeActual(env, template, actual));
  else inferByKind(env, template, actual, direction, found);
}

function inferByKind(
  env: TypeEnvironment,
  template: ProperType,
  actual: ProperType,
  direction: Direction,
  found: Constraint[],
): void {
  switch (template.kind) {
    case "Instance":
      inferFromInstance(env, template, actual, direction, found);
      return;
    case "Callable":
    case "Overloaded":
      inferFromCallable(env, template, actual, direction, found);
      return;
    case "Tuple":
      inferFromTuple(env, template, actual, direction, found);
      return;
    case "TypedDict":
      inferFromTypedDict(env, template, actual, direction, found);
      return;
    case "Type":
      if (actual.kind === "Any") infer(env, template.item, actual, direction, found);
      else if (isFunctionLike(actual))
        infer(
          env,
          template.item,
          classObjectOf(actual) ? erasedInstanceTypeOf(env, actual) : signaturesOf(actual)[0].returns,
          direction,
          found,
        );
      else if (actual.kind === "Instance" && actual.class.fullName === "builtins.type")
        infer(env, template.item, DERIVED_ANY, direction, found);
      return;
    case "Parameters":
    case "ParamSpec":
      if (template.kind === "Parameters" || template.part === "whole")
        inferFromParamSpecArgument(env, template, actual, direction, found);
      return;
    case "Unpack":
      inferFromItems(
        env,
        [template],
        actual.kind === "Unpack" ? [actual] : itemsOfValue(env, actual),
        direction,
        found,
      );
      return;
    default:
  }
}

function inferFromParamSpecArgument(
  env: TypeEnvironment,
  template: ParametersType | ParamSpecType,
  actual: ProperType,
  direction: Direction,
  found: Constraint[],
): void {
  if (actual.kind === "Parameters" || actual.kind === "ParamSpec")
    inferFromParameterLists(env, asParameterList(template), asParameterList(actual), direction, found);
  else if (actual.kind === "Any") inferFromAny(env, typeVariablesIn(template), direction, found);
}

/** Any decides every variable that it is held against. */
export function inferFromAny(
  env: TypeEnvironment,
  templates: readonly Type[],
  direction: Direction,
  found: Constraint[],
  any: Type = DERIVED_ANY,
): void {
  for (const template of templates) {
    if (template.kind === "Unpack") inferFromAny(env, [template.inner], direction, found, any);
    else if (isTypeVariable(template))
      found.push(
        constraint(template.kind === "ParamSpec" ? paramSpecPart(template, "whole") : template, direction, any),
      );
    else infer(env, template, any, direction, found);
  }
}

function inferFromTypedDict(
  env: TypeEnvironment,
  template: TypedDictType,
  actual: ProperType,
  direction: Direction,
  found: Constraint[],
): void {
  if (actual.kind === "Any") inferFromAny(env, typeVariablesIn(template), direction, found, actual);
  if (actual.kind !== "TypedDict") return;
  for (const [key, field] of template.fields) {
    const other = actual.fields.get(key);
    if (other !== undefined) infer(env, field.type, other.type, direction, found);
  }
  if (template.extraItems) infer(env, template.extraItems.type, extraFieldOf(env, actual).type, direction, found);
}

function inferFromInstance(
  env: TypeEnvironment,
  template: Instance,
  actual: ProperType,
  direction: Direction,
  found: Constraint[],
): void {
  switch (actual.kind) {
    case "Instance":
      inferFromInstances(env, template, actual, actual, direction, found);
      return;
    case "Any":
      inferFromAny(env, template.args, direction, found, actual);
      return;
    case "Literal":
      inferFromInstances(env, template, actual.fallback, actual, direction, found);
      return;
    case "TypedDict": {
      const isOwnClass = isSubclass(actual.fallback.class, template.class) && template.class.isTypedDict;
      inferFromInstances(
        env,
        template,
        actual.extraItems && !isOwnClass ? mappingViewOf(env, actual) : actual.fallback,
        actual,
        direction,
        found,
      );
      return;
    }
    case "Tuple":
      if (direction === "subtype") return;
      if (!isTupleLike(template.class)) {
        inferFromInstances(env, template, tupleFallback(env, actual), actual, direction, found);
        return;
      }
      for (const item of itemTypesOf(env, actual, template.class)) infer(env, template.args[0], item, direction, found);
      return;
    case "TypeVar":
      if (actual.traits.values.length === 0 && !isBeingSolved(actual))
        infer(env, template, actual.traits.bound, direction, found);
      return;
    case "ParamSpec":
      infer(env, template, paramSpecBound(env, actual), direction, found);
      return;
    case "Callable":
    case "Overloaded":
    case "Type":
      inferFromCallableObject(env, template, actual, direction, found);
      return;
    default:
  }
}

/** The specification makes a tuple a `Sequence` of the union of its items. That is used where their join is just `object`. */
function itemTypesOf(env: TypeEnvironment, { items }: TupleType, container: ClassInfo): Type[] {
  const types = items.flatMap((item) => (item.kind === "Unpack" ? (repeatedType(item) ?? []) : [item]));
  const isMixed =
    container.fullName === "typing.Sequence" &&
    types.length > 1 &&
    types.every((type) => (type.holds & Holds.Erased) === 0) &&
    isObject(joinAll(env, types));
  return isMixed ? [union(types.map(dropKnownValues))] : types;
}

/** A function or a class may implement a protocol itself, or through the class that it is an instance of. */
function inferFromCallableObject(
  env: TypeEnvironment,
  template: Instance,
  actual: FunctionLike | TypeType,
  direction: Direction,
  found: Constraint[],
): void {
  if (template.class.isProtocol) {
    guard(env, template, actual, direction, () => {
      if (actual.kind !== "Type" && demandedMembers(template.class).includes("__call__")) {
        const call = env.viewMember(template, "__call__", actual)?.type;
        if (call !== undefined && canRelate(env, call, actual, direction)) infer(env, call, actual, direction, found);
      }
      if (actual.kind === "Type" || classObjectOf(actual))
        inferFromMembers(env, template, classObjectCandidate(env, actual), template, direction, found);
    });
  }
  const fallback = fallbackOf(env, actual);
  if (fallback !== undefined) inferFromInstances(env, template, fallback, actual, direction, found);
}

/** Whether some values of its variables could put the template in this relation to the actual type. */
export function canRelate(env: TypeEnvironment, template: Type, actual: Type, direction: Direction): boolean {
  const erased = eraseVariables(env, template);
  return direction === "subtype" ? isSubtype(env, erased, actual) : isSubtype(env, actual, erased);
}

/** `actual` is the fallback of `self`, or `self` itself. */
function inferFromInstances(
  env: TypeEnvironment,
  template: Instance,
  actual: Instance,
  self: ProperType,
  direction: Direction,
  found: Constraint[],
): void {
  if (direction === "supertype") {
    if (isSubclass(actual.class, template.class))
      inferFromArguments(env, template, asAncestor(env, actual, template.class), direction, found);
    else if (
      template.class.isProtocol &&
      implementsApartFromCall(env, actual, eraseVariables(env, template) as Instance, 0)
    ) {
      guard(env, template, actual, direction, () =>
        inferFromMembers(env, template, { receiver: actual, self, isClassObject: false }, template, direction, found),
      );
    } else if (actual.class.hasAnyBase) inferFromAny(env, template.args, direction, found);
  } else if (isSubclass(template.class, actual.class))
    inferFromArguments(env, asAncestor(env, template, actual.class), actual, direction, found);
  else if (
    actual.class.isProtocol &&
    implementsApartFromCall(env, eraseVariables(env, template) as Instance, actual, 0)
  ) {
    guard(env, template, actual, direction, () =>
      inferFromMembers(
        env,
        template,
        { receiver: actual, self: template, isClassObject: false },
        actual,
        direction,
        found,
      ),
    );
  }
}

function inferFromArguments(
  env: TypeEnvironment,
  template: Instance,
  actual: Instance,
  direction: Direction,
  found: Constraint[],
): void {
  const info = template.class;
  const count = Math.min(template.args.length, actual.args.length);
  for (let index = 0; index < count; index++) {
    const pattern = template.args[index];
    if ((pattern.holds & Holds.TypeVariable) === 0) continue;
    const kind = info.typeParameters[index]?.kind;
    const given = kind === "TypeVarTuple" ? tuple(itemsOfValue(env, actual.args[index])) : actual.args[index];
    const variance = kind === "ParamSpec" ? "invariant" : info.varianceOf(index);
    if (variance === "invariant") inferBothWays(env, pattern, given, direction, found);
    else infer(env, pattern, given, variance === "contravariant" ? opposite(direction) : direction, found);
  }
}

function inferBothWays(
  env: TypeEnvironment,
  template: Type,
  actual: Type,
  first: Direction,
  found: Constraint[],
): void {
  // Nested invariant arguments would otherwise double the work at each level.
  if (template.kind === "Instance" && actual.kind === "Instance" && haveLikeArguments(template, actual)) {
    for (const [index, arg] of template.args.entries()) inferBothWays(env, arg, actual.args[index], first, found);
    return;
  }
  infer(env, template, actual, first, found);
  infer(env, template, actual, opposite(first), found);
}

/** `protocol` is the template or the actual type, whichever is to be the supertype. */
function inferFromMembers(
  env: TypeEnvironment,
  template: Instance,
  actual: Candidate,
  protocol: Instance,
  direction: Direction,
  found: Constraint[],
): void {
  const start = found.length;
  for (const name of demandedMembers(protocol.class)) {
    // A constructor's signature has been held against `__call__` already.
    if (name === "__call__" && actual.isClassObject && actual.self.kind !== "Type") continue;
    const given = candidateMember(env, actual, name);
    const pattern = env.viewMember(template, name, actual.self);
    if (given === undefined || pattern === undefined) {
      if (name === "__call__") continue;
      found.length = start;
      return;
    }
    // An instance of a `StrEnum` iterates over strings, and the class over its members: the two must not be mixed.
    if (
      actual.isClassObject &&
      !isSubtype(env, given.type, eraseVariables(env, pattern.type), { ignorePositionalNames: true })
    )
      continue;
    infer(env, pattern.type, given.type, direction, found);
    if ((protocol === template ? pattern : given).setterType === undefined) continue;
    infer(env, pattern.setterType ?? pattern.type, given.setterType ?? given.type, opposite(direction), found);
  }
}
