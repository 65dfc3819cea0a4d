// Fitting where the source is an instance: by ancestry and variance, by members, or by promotion.

import { isSubclass } from "./ancestors";
import { isMetaclass } from "./class-objects";
import { tuple } from "./create";
import type { TypeEnvironment } from "./environment";
import { equalLiterals, equalTypes } from "./equality";
import { eraseInstance } from "./erase";
import { mayBeLenient } from "./leniency";
import type { ClassInfo, FunctionLike, Instance, ProperType, Type, TypeType } from "./model";
import { promotesTo } from "./promotions";
import { implementsProtocol } from "./protocols";
import { guarded, Operation } from "./recursion";
import type { Relation } from "./relation";
import { isAmbiguousNever, isObject, unpackIndex } from "./shape";
import { asAncestor, itemsOfValue } from "./substitute";
import { fits, fitsBothWays } from "./subtype";
import { instanceFitsTuple } from "./tuple-subtype";

/** For a target that is no instance. */
export function instanceFits(env: TypeEnvironment, source: Instance, target: ProperType, relation: Relation): boolean {
  if (target.kind === "None") return source.class.fullName === "types.NoneType";
  if (relation.isGradual && source.class.hasAnyBase) return true;
  switch (target.kind) {
    case "Literal":
      return source.knownValue !== undefined && equalLiterals(source.knownValue, target);
    case "Tuple":
      return instanceFitsTuple(env, source, target, relation);
    case "TypeVarTuple":
      return relation.isGradual && source.class.fullName === "builtins.tuple" && source.args[0].kind === "Any";
    case "Type":
      return isClassValue(source.class, target, relation);
    case "Callable":
    case "Overloaded":
      return callFits(env, source, target, relation);
    default:
      return false;
  }
}

/** An instance of a metaclass is some class, but not which. */
function isClassValue(info: ClassInfo, { item }: TypeType, { isGradual, bareTypeIsAny }: Relation): boolean {
  if (info.fullName === "builtins.type") return isGradual || (bareTypeIsAny && item.kind === "Any");
  return isGradual && isMetaclass(info) && (item.kind === "Any" || isObject(item));
}

function callFits(env: TypeEnvironment, source: Instance, target: FunctionLike, relation: Relation): boolean {
  const call = env.program.hasMember(source.class, "__call__") ? env.viewMember(source, "__call__", source) : undefined;
  if (call === undefined) return false;
  // Where the type of `__call__` is the class itself, no signature is ever reached.
  const assumed = call.type.kind !== "Instance";
  return guarded(env, relation.id, source, target, assumed, () => fits(env, call.type, target, relation));
}

/** `self` is the type that `source` is the fallback of, or `source` itself. */
export function instanceFitsInstance(
  env: TypeEnvironment,
  source: Instance,
  target: Instance,
  relation: Relation,
  self: ProperType,
): boolean {
  const from = source.class;
  const to = target.class;
  if (isSubclass(from, to)) {
    if (target.args.length === 0)
      return !relation.strictLiteralString || !target.extra?.isLiteralString || (from === to && isLiteralText(source));
    if (relation.ignoreTypeArguments) return true;
    const inherited = asAncestor(env, source, to);
    if (argumentsFit(env, relation.eraseInstances ? eraseInstance(env, inherited) : inherited, target, relation))
      return true;
    return relation.isGradual && from !== to && from.hasAnyBase;
  }
  if (relation.isGradual && from.hasAnyBase) return true;
  if (to.isProtocol) return implementsProtocol(env, source, target, relation, self);
  if (!relation.ignorePromotions && promotesTo(env, from, to)) return true;
  return to.fullName === "builtins.object" || (to.fullName === "typing.NamedTuple" && from.isNamedTuple);
}

function isLiteralText({ knownValue, extra }: Instance): boolean {
  return knownValue !== undefined || extra?.isLiteralString === true;
}

function argumentsFit(env: TypeEnvironment, source: Instance, target: Instance, relation: Relation): boolean {
  const info = target.class;
  const count = Math.min(source.args.length, target.args.length);
  for (let index = 0; index < count; index++) {
    const given = source.args[index];
    const wanted = target.args[index];
    if (given === wanted || (relation.isGradual && (given.kind === "Any" || wanted.kind === "Any"))) continue;
    const kind = info.typeParameters[index]?.kind;
    const compare = kind === "TypeVarTuple" || kind === "ParamSpec" ? listArgumentFits : argumentFits;
    if (!compare(env, info, index, given, wanted, relation)) return false;
  }
  return true;
}

function argumentFits(
  env: TypeEnvironment,
  info: ClassInfo,
  index: number,
  given: Type,
  wanted: Type,
  relation: Relation,
): boolean {
  // Equal arguments fit under any variance, which then need not be inferred.
  if (equalTypes(given, wanted)) return true;
  switch (info.varianceOf(index)) {
    case "covariant":
      return fits(env, given, wanted, relation);
    case "contravariant":
      // The sides swap, so `class C(Sink[Sink["C"]])` can lead back to the comparison that it started from.
      if (given.kind !== "Instance" || given.args.length === 0) return fits(env, wanted, given, relation);
      return guarded(env, Operation.Contravariant, wanted, given, true, () => fits(env, wanted, given, relation));
    case "bivariant":
      return true;
    case "invariant":
      // Nothing can hold on to an empty display whose item type is unknown, so it is safe to take it as covariant.
      return relation.alwaysCovariant || isAmbiguousNever(given)
        ? fits(env, given, wanted, relation)
        : fitsBothWays(env, given, wanted, relation);
  }
}

/** The argument for a TypeVarTuple or a ParamSpec. */
function listArgumentFits(
  env: TypeEnvironment,
  info: ClassInfo,
  index: number,
  givenValue: Type,
  wantedValue: Type,
  relation: Relation,
): boolean {
  const isItems = info.typeParameters[index].kind === "TypeVarTuple";
  const given = isItems ? tuple(itemsOfValue(env, givenValue)) : givenValue;
  const wanted = isItems ? tuple(itemsOfValue(env, wantedValue)) : wantedValue;
  const fitsAsWritten = fits(env, given, wanted, relation);
  // For mypy's sake: such a parameter may always vary as tuples and callables do, and lengths are loose.
  if (!relation.strictSpec && (fitsAsWritten || (isItems && fitsLoosely(env, given, wanted, relation)))) return true;
  const variance = info.varianceOf(index);
  if (variance === "bivariant" || variance === (isItems ? "covariant" : "contravariant")) return fitsAsWritten;
  return (
    (fitsAsWritten || variance !== "invariant") && fits(env, wanted, given, relation) && mayBeLenient(env, relation)
  );
}

/** `Row[Any]` has any length, and an `object` takes an unpacked item in its place. */
function fitsLoosely(env: TypeEnvironment, given: Type, wanted: Type, relation: Relation): boolean {
  const [items, places] = [itemsOfValue(env, given), itemsOfValue(env, wanted)];
  if (relation.isGradual && items.length > 0 && items.every(({ kind }) => kind === "Any")) return true;
  return (
    unpackIndex(items) >= 0 &&
    items.length === places.length &&
    items.every((item, index) => fits(env, item, places[index], relation))
  );
}
