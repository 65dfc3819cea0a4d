// Joins and meets of signatures: "Part by part" in docs/type-joins.md.

import { asOwnArgument, changeCallable, overloaded, parameter, parametersType } from "../create";
import type { TypeEnvironment } from "../environment";
import { equalTypes } from "../equality";
import { standingForBoth } from "../inference/declared-limits";
import type { CallableType, FunctionLike, Parameter, ParameterList, ParametersType, Type } from "../model";
import { expandUnpacked, isTrivialList, keywordOf, requiredPositionalCount, starParameter } from "../parameters";
import { callableFallback, classOfValues, indexOfVariable, signaturesOf } from "../shape";
import { substitute } from "../substitute";
import { isEquivalent, isSubtype } from "../subtype";
import { type Combination, combinePart, eitherSide } from "./parts";

const REVERSE = { join: "meet", meet: "join" } as const;

/** Whether their parameters can be combined one by one. */
export function linesUp(a: ParameterList, b: ParameterList): boolean {
  return (
    a.parameters.length === b.parameters.length &&
    requiredPositionalCount(a) === requiredPositionalCount(b) &&
    !starParameter(a, "*args") === !starParameter(b, "*args")
  );
}

export function combineFunctions(
  env: TypeEnvironment,
  how: Combination,
  a: FunctionLike,
  b: FunctionLike,
): Type | undefined {
  if (a.kind === "Overloaded" || b.kind === "Overloaded") {
    if (how === "meet") return eitherSide(env, how, a, b);
    return b.kind === "Overloaded" ? sharedOverloads(env, b.items, a) : sharedOverloads(env, signaturesOf(a), b);
  }
  const [first, second] = [expandUnpacked(a), expandUnpacked(b)];
  if (!linesUp(first, second)) return unaligned(env, how, first, second);
  // For mypy's sake, these are joined throughout, so that Any wins in a parameter too.
  if (isEquivalent(env, first, second)) return zipSignatures(env, first, second, "join", "join");
  const zipped = zipSignatures(env, first, second, REVERSE[how], how);
  if (how === "meet") return zipped.returns.kind === "Never" ? undefined : zipped;
  // One that nothing could be passed to is of no use. For mypy's sake, neither is one that takes only None.
  return zipped.parameters.some(({ type }) => type.kind === "Never" || type.kind === "None") ? undefined : zipped;
}

/** Of two that fit either way round, a join is the one without `*args`, which says more, or else the first. */
function unaligned(env: TypeEnvironment, how: Combination, a: CallableType, b: CallableType): Type | undefined {
  const saysLess = starParameter(a, "*args") !== undefined && starParameter(b, "*args") === undefined;
  return how === "join" && !saysLess ? eitherSide(env, how, b, a) : eitherSide(env, how, a, b);
}

/** The signatures of `other` that one of `overloads` serves too. */
function sharedOverloads(
  env: TypeEnvironment,
  overloads: readonly CallableType[],
  other: FunctionLike,
): Type | undefined {
  const shared = overloads.flatMap((item) =>
    signaturesOf(other)
      .filter((served) => linesUp(item, served) && isSubtype(env, item, served))
      .map((served) => (isSubtype(env, served, item) ? zipSignatures(env, served, item, "join", "join") : served)),
  );
  return shared.length > 1 ? overloaded(shared) : shared[0];
}

export function combineParameterLists(
  env: TypeEnvironment,
  how: Combination,
  a: ParametersType,
  b: ParametersType,
): ParametersType | undefined {
  // As the value of a ParamSpec, `...` absorbs other lists as Any does other types.
  if (!linesUp(a, b)) return how === "join" && isTrivialList(a) ? a : eitherSide(env, how, a, b);
  return parametersType(zipParameters(env, REVERSE[how], how, a, b), a.isGradual && b.isGradual, b.variables);
}

function zipParameters(
  env: TypeEnvironment,
  ofTypes: Combination,
  ofWhole: Combination,
  a: ParameterList,
  b: ParameterList,
): Parameter[] {
  return b.parameters.map(({ kind, name, type, isOptional }, index) => {
    const other = a.parameters[index];
    // An unpacked item joins to `object`, which is the type of one argument and not of several.
    const isPacked = type.kind === "Unpack" || other.type.kind === "Unpack";
    const combined = equalTypes(type, other.type)
      ? type
      : combinePart(env, isPacked ? "meet" : ofTypes, other.type, type);
    if (ofWhole === "meet") {
      const named = other.kind === "standard" ? other : b.parameters[index];
      return parameter(named.kind, named.name, combined, isOptional || other.isOptional);
    }
    return kind === "standard" && keywordOf(other) !== name
      ? parameter("positional-only", undefined, combined, isOptional && other.isOptional)
      : parameter(kind, name, combined, isOptional && other.isOptional);
  });
}

/** Variables in the same place become one, within the limits of both. */
function overSharedVariables(env: TypeEnvironment, a: CallableType, b: CallableType): CallableType[] {
  const shared = a.variables.map((own, index) => {
    const other = b.variables[index];
    if (other?.kind !== own.kind) return undefined;
    return other.traits === own.traits ? other : standingForBoth(env, other, own);
  });
  return [a, b].map((signature) => {
    const variables = signature.variables.map((own, index) => shared[index] ?? own);
    const renamed = substitute(env, signature, signature.variables, variables.map(asOwnArgument)) as CallableType;
    return variables.length === 0 ? signature : changeCallable(renamed, { variables });
  });
}

/** What is no part, such as the names of type variables, comes from the second. */
function zipSignatures(
  env: TypeEnvironment,
  first: CallableType,
  second: CallableType,
  ofParameters: Combination,
  ofResults: Combination,
): CallableType {
  const [a, b] = overSharedVariables(env, first, second);
  const returns = combinePart(env, ofResults, a.returns, b.returns);
  const isClass = ofResults === "meet" ? (a.classObject ?? b.classObject) : a.classObject && b.classObject;
  const classObject = isClass && classOfValues(env, returns);
  const isOperand = classObject !== undefined && (classObject === a.classObject || classObject === b.classObject);
  return changeCallable(b, {
    parameters: zipParameters(env, ofParameters, ofResults, a, b),
    isGradual: a.isGradual && b.isGradual,
    variables: [...b.variables, ...a.variables.filter((own) => indexOfVariable(b.variables, own) < 0)],
    returns,
    guard:
      a.guard && a.guard.form === b.guard?.form
        ? { form: a.guard.form, type: combinePart(env, ofResults, a.guard.type, b.guard.type) }
        : undefined,
    classObject,
    name: isOperand ? classObject.name : undefined,
    definition: a.definition === b.definition ? b.definition : undefined,
    isUnannotated: a.isUnannotated && b.isUnannotated,
    fallback: callableFallback(env, a).class === callableFallback(env, b).class ? b.fallback : undefined,
  });
}
