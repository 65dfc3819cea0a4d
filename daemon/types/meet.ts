// The greatest common subtype of two types, and narrowing a declared type by what is known of a value.

import { tupleOf } from "./builtins";
import { areSimilar, meetParameters, meetSignatures } from "./callable-join";
import { erasedInstanceTypeOf, isMetaclass } from "./class-objects";
import {
  changeCallable,
  instance,
  NEVER,
  NONE,
  tuple,
  typedDict,
  typeForm,
  typeType,
  unpack,
  withBound,
} from "./create";
import type { TypeEnvironment } from "./environment";
import { equalTypes } from "./equality";
import {
  Holds,
  type Instance,
  type ProperType,
  type TupleType,
  type Type,
  type TypedDictField,
  type TypedDictType,
  type TypeType,
} from "./model";
import { isOverlapping } from "./overlap";
import { expandUnpacked } from "./parameters";
import { isNativeInt } from "./promotions";
import { callbackSignatureOf } from "./protocols";
import { guarded, Operation } from "./recursion";
import { classObjectOf, isFunctionLike, isObject, proper, relevantMembers, sameVariable, unpackIndex } from "./shape";
import { itemsOfValue } from "./substitute";
import { fits, isEquivalent, isSubtype, Mode } from "./subtype";
import { isTupleLike, itemsOfLength, repeatedType } from "./tuple-subtype";
import { anonymousFallback, extraFieldOf } from "./typed-dict";
import { simplifiedUnion } from "./union";

/** The type of no value. Without strict optional checking, None is a value of every type. */
function bottom(env: TypeEnvironment): Type {
  return env.strictOptional ? NEVER : NONE;
}

export function meetTypes(env: TypeEnvironment, a: Type, b: Type): Type {
  if (a === b) return a;
  if (a.kind === "Alias" || b.kind === "Alias") {
    if (isSubtype(env, a, b) && a.kind !== "Any") return a;
    if (isSubtype(env, b, a)) return b;
    return guarded(env, Operation.Meet, a, b, bottom(env), () => meetTypes(env, proper(a), proper(b)));
  }
  if (
    a.kind === "Instance" &&
    b.kind === "Instance" &&
    a.class === b.class &&
    a.extra !== b.extra &&
    isEquivalent(env, a, b)
  ) {
    // The one of which more is known is the subtype.
    return b.extra === undefined || (a.extra?.attributes?.size ?? 0) > (b.extra.attributes?.size ?? 0) ? a : b;
  }
  const exact = Mode.Proper | Mode.IgnorePromotions;
  if (fits(env, a, b, exact)) return a;
  if (fits(env, b, a, exact)) return b;
  if (a.kind === "Any") return b;
  if (b.kind === "Any") return a;
  if (a.kind === "Union")
    return simplifiedUnion(
      env,
      a.items.map((item) => meetTypes(env, item, b)),
    );
  if (b.kind === "Union")
    return simplifiedUnion(
      env,
      b.items.map((item) => meetTypes(env, a, item)),
    );
  return meetSameKind(env, a, b) ?? meetMixed(env, a, b) ?? meetMixed(env, b, a) ?? bottom(env);
}

function meetSameKind(env: TypeEnvironment, a: ProperType, b: ProperType): Type | undefined {
  if (a.kind === "Instance" && b.kind === "Instance") return meetInstances(env, a, b);
  if (a.kind === "Tuple" && b.kind === "Tuple") return meetTuples(env, a, b);
  if (a.kind === "TypedDict" && b.kind === "TypedDict") return meetTypedDicts(env, a, b);
  if (a.kind === "Type" && b.kind === "Type") return meetTypeTypes(env, a, b);
  if (a.kind === "Unpack" && b.kind === "Unpack") return unpack(meetTypes(env, a.inner, b.inner));
  if (a.kind === "TypeVar" && b.kind === "TypeVar" && sameVariable(a, b))
    return withBound(a, meetTypes(env, a.traits.bound, b.traits.bound));
  if (a.kind === "Parameters" && b.kind === "Parameters")
    return areSimilar(a, b)
      ? meetParameters(env, a, b)
      : isSubtype(env, a, b)
        ? a
        : isSubtype(env, b, a)
          ? b
          : undefined;
  if (!isFunctionLike(a) || !isFunctionLike(b)) return undefined;
  if (a.kind === "Callable" && b.kind === "Callable" && areSimilar(a, b)) {
    const [first, second] = [expandUnpacked(a), expandUnpacked(b)];
    if (areSimilar(first, second)) return meetSignatures(env, first, second);
  }
  return isSubtype(env, a, b) ? a : isSubtype(env, b, a) ? b : undefined;
}

/** It is tried both ways round. */
function meetMixed(env: TypeEnvironment, a: ProperType, b: ProperType): Type | undefined {
  if (a.kind === "Type" && isFunctionLike(b)) {
    if (classObjectOf(b) === undefined) return isSubtype(env, a, b) ? a : undefined;
    return isSubtype(env, b, a) ? b : meetTypeTypes(env, a, typeType(erasedInstanceTypeOf(env, b)) as TypeType);
  }
  if (b.kind !== "Instance") return undefined;
  if (a.kind === "Tuple" && isTupleLike(b.class)) {
    const wanted = b.args[0];
    const items = a.items.map((item) => {
      if (item.kind !== "Unpack") return meetTypes(env, item, wanted);
      const repeated = repeatedType(item);
      return repeated ? unpack(tupleOf(env, meetTypes(env, repeated, wanted))) : item;
    });
    return tuple(items, a.subclass);
  }
  const call = isFunctionLike(a) ? callbackSignatureOf(env, b) : undefined;
  if (call !== undefined) return meetTypes(env, a, call);
  if (a.kind === "Type" && b.class.fullName === "builtins.type") return typeType(a.item);
  if (a.kind === "Instance") return undefined;
  if (isSubtype(env, a, b)) return a;
  return isSubtype(env, b, a) ? b : undefined;
}

function meetInstances(env: TypeEnvironment, a: Instance, b: Instance): Type | undefined {
  if (a.class !== b.class) {
    if (isNativeInt(b.class) && a.class.fullName === "builtins.int") return b;
    if (isNativeInt(a.class) && b.class.fullName === "builtins.int") return a;
    return isSubtype(env, b, a) ? b : isSubtype(env, a, b) ? a : undefined;
  }
  if (!isSubtype(env, a, b) && !isSubtype(env, b, a)) return undefined;
  const parameters = a.class.typeParameters;
  const args = a.args.map((arg, index) => {
    const met = meetTypes(env, b.args[index], arg);
    return parameters[index].kind === "TypeVarTuple" ? tuple(itemsOfValue(env, met)) : met;
  });
  return instance(a.class, args);
}

function meetTypeTypes(env: TypeEnvironment, a: TypeType, b: TypeType): Type {
  const item = meetTypes(env, b.item, a.item);
  if (item.kind === "Never") return item;
  if (item.kind === "None" && !(a.item.kind === "None" || b.item.kind === "None")) return item;
  return a.isTypeForm && b.isTypeForm ? typeForm(item) : typeType(item);
}

function meetTuples(env: TypeEnvironment, a: TupleType, b: TupleType): Type | undefined {
  const subclass = b.subclass ?? a.subclass;
  const star = unpackIndex(a.items);
  const otherStar = unpackIndex(b.items);
  if (star < 0 || otherStar < 0) {
    const length = star < 0 ? a.items.length : b.items.length;
    const first = itemsOfLength(a.items, length);
    const second = itemsOfLength(b.items, length);
    return (
      first &&
      second &&
      tuple(
        first.map((item, index) => meetTypes(env, item, second[index])),
        subclass,
      )
    );
  }
  if (star !== otherStar || a.items.length !== b.items.length) return undefined;
  const items: Type[] = [];
  for (const [index, item] of a.items.entries()) {
    const other = b.items[index];
    if (item.kind !== "Unpack" || other.kind !== "Unpack") items.push(meetTypes(env, item, other));
    else {
      const [first, second] = [repeatedType(item), repeatedType(other)];
      if (first && second) items.push(unpack(tupleOf(env, meetTypes(env, first, second))));
      else if (isSubtype(env, item, other) || isSubtype(env, other, item)) items.push(first ? other : item);
      else return undefined;
    }
  }
  return tuple(items, subclass);
}

function meetTypedDicts(env: TypeEnvironment, a: TypedDictType, b: TypedDictType): Type | undefined {
  const fields = new Map<string, TypedDictField>();
  for (const key of new Set([...a.fields.keys(), ...b.fields.keys()])) {
    const first = a.fields.get(key) ?? a.extraItems;
    const second = b.fields.get(key) ?? b.extraItems;
    const field = first && second ? meetFields(env, first, second) : (first ?? second);
    if (field === undefined) return undefined;
    const isAbsent = field.type.kind === "Never" && (a.extraItems ?? b.extraItems) !== undefined;
    if (!isAbsent) fields.set(key, field);
  }
  if (a.extraItems === undefined && b.extraItems === undefined)
    return typedDict(fields, undefined, anonymousFallback(env));
  const extraItems = meetFields(env, extraFieldOf(env, a), extraFieldOf(env, b));
  return extraItems && typedDict(fields, extraItems, anonymousFallback(env));
}

/** A field that can be written fixes its type, and whether it is required. */
function meetFields(env: TypeEnvironment, a: TypedDictField, b: TypedDictField): TypedDictField | undefined {
  const isRequired = a.isRequired || b.isRequired;
  if (a.isReadOnly && b.isReadOnly) {
    const type = meetTypes(env, a.type, b.type);
    return isRequired && type.kind === "Never" ? undefined : { type, isRequired, isReadOnly: true };
  }
  const [fixed, other] = a.isReadOnly ? [b, a] : [a, b];
  const agree = other.isReadOnly
    ? isSubtype(env, fixed.type, other.type)
    : isEquivalent(env, a.type, b.type) && a.isRequired === b.isRequired;
  if (!agree || fixed.isRequired !== isRequired) return undefined;
  return { type: meetTypes(env, a.type, b.type), isRequired, isReadOnly: false };
}

/** What a value of type `declared` is, once it is also known to be a `narrowed`. */
export function narrowDeclared(env: TypeEnvironment, declared: Type, narrowed: Type): Type {
  if (equalTypes(declared, narrowed)) return declared;
  if (declared.kind !== "Alias" && narrowed.kind !== "Alias")
    return narrowProper(env, declared, narrowed, declared, narrowed);
  return guarded(env, Operation.Narrow, declared, narrowed, narrowed, () =>
    narrowProper(env, proper(declared), proper(narrowed), declared, narrowed),
  );
}

function narrowProper(
  env: TypeEnvironment,
  declared: ProperType,
  narrowed: ProperType,
  writtenDeclared: Type,
  writtenNarrowed: Type,
): Type {
  if (declared.kind === "Union")
    return narrowUnion(env, relevantMembers(env, declared), relevantMembers(env, narrowed));
  if (
    declared.kind === "TypeVar" &&
    (narrowed.holds & Holds.TypeVariable) === 0 &&
    narrowed.kind !== "Any" &&
    narrowed.kind !== "Never"
  ) {
    const { bound } = declared.traits;
    if (isSubtype(env, narrowed, bound)) return withBound(declared, narrowDeclared(env, bound, writtenNarrowed));
  }
  if (narrowed.kind === "Any") return narrowed;
  if (narrowed.kind === "Union")
    return simplifiedUnion(
      env,
      relevantMembers(env, narrowed).map((member) => narrowDeclared(env, writtenDeclared, member)),
    );
  if (isObject(declared))
    return declared.kind === "Instance" && declared.extra && isObject(narrowed)
      ? meetTypes(env, declared, narrowed)
      : writtenNarrowed;
  if (!isOverlapping(env, declared, narrowed)) return bottom(env);
  if (narrowed.kind === "TypeVar" && isSubtype(env, narrowed.traits.bound, declared)) return narrowed;
  switch (declared.kind) {
    case "Type":
      if (narrowed.kind === "Type") {
        const item = narrowDeclared(env, declared.item, narrowed.item);
        return declared.isTypeForm && narrowed.isTypeForm ? typeForm(item) : typeType(item);
      }
      // That would take an intersection.
      if (narrowed.kind === "Instance" && isMetaclass(narrowed.class)) return typeType(declared.item);
      break;
    case "Instance":
      // A native integer and an `int` are stored differently, so neither becomes the other.
      if (
        isNativeInt(declared.class) ||
        (narrowed.kind === "Instance" && isNativeInt(narrowed.class) && declared.class.fullName === "builtins.int")
      )
        return declared;
      break;
    case "TypedDict":
      if (narrowed.kind !== "Instance") return writtenNarrowed;
      if (narrowed.class.fullName === "builtins.dict" && narrowed.args.every((arg) => arg.kind === "Any"))
        return writtenDeclared;
      break;
    case "Callable":
      if (
        narrowed.kind !== "Callable" ||
        (declared.returns.holds & Holds.TypeVariable) === 0 ||
        declared.variables.length + narrowed.variables.length > 0
      )
        return writtenNarrowed;
      return changeCallable(narrowed, { returns: narrowDeclared(env, declared.returns, narrowed.returns) });
    case "Tuple":
    case "Literal":
      break;
    default:
      return writtenNarrowed;
  }
  return meetTypes(env, writtenDeclared, writtenNarrowed);
}

function narrowUnion(env: TypeEnvironment, declared: readonly ProperType[], narrowed: readonly ProperType[]): Type {
  const results: Type[] = [];
  // Two large unions of literals would take quadratic time.
  const literals = new Map<unknown, ProperType[]>();
  const others: ProperType[] = [];
  for (const member of narrowed) {
    if (member.kind !== "Literal") others.push(member);
    else literals.set(member.value, [...(literals.get(member.value) ?? []), member]);
  }
  for (const member of declared) {
    const candidates = member.kind === "Literal" ? [...(literals.get(member.value) ?? []), ...others] : narrowed;
    for (const candidate of candidates) {
      // A promotion counts in one direction only: a declared `float` may hold an `int`.
      if (member === candidate) results.push(member);
      else if (isOverlapping(env, member, candidate, { ignorePromotions: true }) || isSubtype(env, candidate, member))
        results.push(narrowDeclared(env, member, candidate));
    }
  }
  return simplifiedUnion(env, results);
}
