// Fitting where the source is a function, an overloaded function, a class object or the value of a ParamSpec.

import { takesCallsOf } from "./callable-compatibility";
import { erasedInstanceTypeOf } from "./class-objects";
import { changeCallable } from "./create";
import type { TypeEnvironment } from "./environment";
import { equalLists } from "./equality";
import { instanceFitsInstance } from "./instance-subtype";
import { mayBeLenient } from "./leniency";
import type { CallableType, FunctionLike, Instance, ParametersType, ProperType } from "./model";
import { asParameterList, isTrivialList } from "./parameters";
import { classObjectImplements, functionImplements } from "./protocols";
import type { Relation } from "./relation";
import { callableFallback, classObjectOf, isObject, paramSpecOf, signaturesOf } from "./shape";
import { findCallFault } from "./signatures/call-rules";
import { fits, fitsBothWays } from "./subtype";

export function functionFits(
  env: TypeEnvironment,
  source: FunctionLike,
  target: ProperType,
  relation: Relation,
): boolean {
  switch (target.kind) {
    case "Callable":
      return source.kind === "Callable"
        ? signatureFits(env, source, target, relation)
        : source.items.some((item) => signatureFits(env, item, target, relation));
    case "Overloaded":
      return source.kind === "Callable"
        ? target.items.every((item) => signatureFits(env, source, item, relation))
        : equalLists(source.items, target.items) || servesInOrder(env, source.items, target.items, relation);
    case "Instance":
      return functionFitsInstance(env, source, target, relation);
    case "Type":
      return classObjectOf(source) !== undefined && fits(env, erasedInstanceTypeOf(env, source), target.item, relation);
    default:
      return false;
  }
}

function signatureFits(env: TypeEnvironment, source: CallableType, target: CallableType, relation: Relation): boolean {
  if (source === target) return true;
  const form = target.guard?.form;
  if (form !== undefined && source.guard?.form !== form) return false;
  const compare = form === "TypeIs" ? fitsBothWays : fits;
  return takesCallsOf(env, form ? returningGuarded(source) : source, returningGuarded(target), {
    relation,
    returns: (_, given, wanted) => compare(env, given, wanted, relation),
  });
}

/** The guarded type takes the place of the result, so that a generic guard is solved from it. */
function returningGuarded(signature: CallableType): CallableType {
  return signature.guard ? changeCallable(signature, { returns: signature.guard.type, guard: undefined }) : signature;
}

/** Each wanted overload needs one that serves it, in the same order, and whose calls no idle one before it intercepts. */
function servesInOrder(
  env: TypeEnvironment,
  given: readonly CallableType[],
  wanted: readonly CallableType[],
  relation: Relation,
): boolean {
  const idle: CallableType[] = [];
  let server = -1;
  for (const promised of wanted) {
    if (server < 0 || !signatureFits(env, given[server], promised, relation)) {
      while (++server < given.length && !signatureFits(env, given[server], promised, relation))
        idle.push(given[server]);
      if (server === given.length) return false;
    }
    const intercepts = (item: CallableType): boolean =>
      takesCallsOf(env, item, promised, { relation }) || takesCallsOf(env, promised, item, { relation });
    if (idle.some(intercepts)) return false;
  }
  return true;
}

function functionFitsInstance(
  env: TypeEnvironment,
  source: FunctionLike,
  target: Instance,
  relation: Relation,
): boolean {
  if (target.class.isProtocol) {
    if (functionImplements(env, source, target, relation)) return true;
    if (classObjectOf(source) !== undefined && classObjectImplements(env, source, target, relation)) return true;
  }
  return instanceFitsInstance(env, callableFallback(env, signaturesOf(source)[0]), target, relation, source);
}

/** Lists are ordered as the callables that take them are: the one that accepts more calls is the subtype. */
export function parameterListFits(
  env: TypeEnvironment,
  source: ParametersType,
  target: ProperType,
  relation: Relation,
): boolean {
  if (target.kind !== "Parameters" && target.kind !== "ParamSpec") return isObject(target);
  const allowed = asParameterList(target);
  if (isTrivialList(allowed)) return true;
  // A list that ends in `P` may demand any further arguments.
  if (paramSpecOf(source) && !paramSpecOf(allowed) && !allowed.isGradual) return false;
  if (findCallFault(env, source, allowed, { relation }) !== undefined) return false;
  // mypy does not let a list that ends in `P` and one that ends in `...` stand for each other.
  return !paramSpecOf(source) === !paramSpecOf(allowed) || mayBeLenient(env, relation);
}
