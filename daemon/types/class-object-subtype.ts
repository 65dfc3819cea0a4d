// Fitting where the source is `type[C]` or `TypeForm[C]`.

import { objectType } from "./builtins";
import { constructorOfType, isMetaclass, resultOfCalling } from "./class-objects";
import type { TypeEnvironment } from "./environment";
import { instanceFitsInstance } from "./instance-subtype";
import { mayBeLenient } from "./leniency";
import type { CallableType, Instance, ProperType, TypeType } from "./model";
import { classObjectImplements } from "./protocols";
import type { Relation } from "./relation";
import { classObjectOf, fallbackOf, isFunctionLike, proper, signaturesOf } from "./shape";
import { fits } from "./subtype";

export function classValueFits(
  env: TypeEnvironment,
  source: TypeType,
  target: ProperType,
  relation: Relation,
): boolean {
  if (target.kind === "Type")
    return (target.isTypeForm || !source.isTypeForm) && fits(env, source.item, target.item, relation);
  if (source.isTypeForm) return target.kind === "Instance" && fits(env, objectType(env), target, relation);
  if (target.kind === "Instance") return fitsAsObject(env, source, target, relation);
  if (!isFunctionLike(target)) return false;
  const signatures = signaturesOf(target);
  if (classObjectOf(target) !== undefined) return fitsAsFactory(env, source, signatures[0], relation);
  // As a subtype of callables of every shape, it would break the transitivity of the relation.
  return relation.isGradual && signatures.every((signature) => fitsAsFactory(env, source, signature, relation));
}

function fitsAsFactory(env: TypeEnvironment, source: TypeType, target: CallableType, relation: Relation): boolean {
  // For mypy's sake, only the result counts: a subclass may have any constructor.
  const made = relation.strictSpec ? constructorOfType(env, source) : undefined;
  if (made !== undefined) return fits(env, made, target, relation);
  return fits(env, resultOfCalling(env, source), target.returns, relation);
}

function fitsAsObject(env: TypeEnvironment, source: TypeType, target: Instance, relation: Relation): boolean {
  const { fullName, isProtocol } = target.class;
  if (fullName === "builtins.object" || fullName === "builtins.type") return true;
  const isUnknown = relation.isGradual && proper(source.item).kind === "Any";
  if (isUnknown && (isMetaclass(target.class) || fullName === "typing.Hashable")) return mayBeLenient(env, relation);
  if (isProtocol && classObjectImplements(env, source, target, relation)) return true;
  const metaclass = fallbackOf(env, source) ?? objectType(env);
  if (!instanceFitsInstance(env, metaclass, target, relation, source)) return false;
  // mypy looks only at a metaclass that is declared, so most classes are not even `Hashable` to it.
  return metaclass.class.fullName !== "builtins.type" || mayBeLenient(env, relation);
}
