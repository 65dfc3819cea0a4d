// Joins and meets of signatures.

import { asOwnArgument, changeCallable, overloaded, parameter, parametersType } from "./create";
import type { TypeEnvironment } from "./environment";
import { equalTypes } from "./equality";
import { joinTypes } from "./join";
import { meetTypes } from "./meet";
import type { CallableType, FunctionLike, Parameter, ParameterList, ParametersType, Type } from "./model";
import { expandUnpacked, isTrivialList, keywordOf, requiredPositionalCount, starParameter } from "./parameters";
import { callableFallback, classOfValues, signaturesOf } from "./shape";
import { substitute } from "./substitute";
import { isEquivalent, isSubtype } from "./subtype";

type Merge = (a: Type, b: Type) => Type;

/** Whether their parameters can be merged one by one. */
export function areSimilar(a: ParameterList, b: ParameterList): boolean {
  return (
    a.parameters.length === b.parameters.length &&
    requiredPositionalCount(a) === requiredPositionalCount(b) &&
    !starParameter(a, "*args") === !starParameter(b, "*args")
  );
}

/** None where nothing callable is common to both. */
export function joinFunctions(env: TypeEnvironment, a: FunctionLike, b: FunctionLike): Type | undefined {
  if (a.kind === "Callable" && b.kind === "Callable") return joinSignatures(env, expandUnpacked(a), expandUnpacked(b));
  const [many, other] = b.kind === "Overloaded" ? [b, a] : [a, b];
  const common: CallableType[] = [];
  for (const item of signaturesOf(many)) {
    for (const candidate of signaturesOf(other)) {
      if (!areSimilar(item, candidate) || !isSubtype(env, item, candidate)) continue;
      common.push(
        isSubtype(env, candidate, item)
          ? mergeSignatures(
              env,
              item,
              candidate,
              (a, b) => joinTypes(env, a, b),
              (a, b) => joinTypes(env, a, b),
            )
          : candidate,
      );
    }
  }
  return common.length > 1 ? overloaded(common) : common[0];
}

function joinSignatures(env: TypeEnvironment, a: CallableType, b: CallableType): Type | undefined {
  if (!areSimilar(a, b)) {
    // `(*args: Any, **kwargs: Any)` fits either way round, and the other one says more.
    const [first, second] = isTrivialList(b) ? [b, a] : [a, b];
    return isSubtype(env, first, second) ? second : isSubtype(env, second, first) ? first : undefined;
  }
  if (isEquivalent(env, a, b))
    return mergeSignatures(
      env,
      b,
      a,
      (a, b) => joinTypes(env, a, b),
      (a, b) => joinTypes(env, a, b),
    );
  const joined = mergeSignatures(
    env,
    b,
    a,
    (a, b) => meetTypes(env, a, b),
    (a, b) => joinTypes(env, a, b),
  );
  // One that nothing could be passed to is of no use.
  return joined.parameters.some(({ type }) => type.kind === "Never" || type.kind === "None") ? undefined : joined;
}

export function joinParameters(env: TypeEnvironment, a: ParametersType, b: ParametersType): ParametersType {
  return parametersType(
    mergeParameters(env, b, a, (a, b) => meetTypes(env, a, b)),
    a.isGradual && b.isGradual,
    b.variables,
  );
}

export function meetParameters(env: TypeEnvironment, a: ParametersType, b: ParametersType): ParametersType {
  return parametersType(
    mergeParameters(env, b, a, (a, b) => joinTypes(env, a, b)),
    a.isGradual && b.isGradual,
    b.variables,
  );
}

/** For similar signatures. None where the result could not return. */
export function meetSignatures(env: TypeEnvironment, a: CallableType, b: CallableType): CallableType | undefined {
  if (isEquivalent(env, a, b))
    return mergeSignatures(
      env,
      b,
      a,
      (a, b) => joinTypes(env, a, b),
      (a, b) => joinTypes(env, a, b),
    );
  const met = mergeSignatures(
    env,
    b,
    a,
    (a, b) => joinTypes(env, a, b),
    (a, b) => meetTypes(env, a, b),
    true,
  );
  return met.returns.kind === "Never" ? undefined : met;
}

function mergeParameters(env: TypeEnvironment, a: ParameterList, b: ParameterList, merge: Merge): Parameter[] {
  return a.parameters.map((item, index) => {
    const other = b.parameters[index];
    const isVariadic = item.type.kind === "Unpack" || other.type.kind === "Unpack";
    const type = equalTypes(item.type, other.type)
      ? item.type
      : isVariadic
        ? meetTypes(env, item.type, other.type)
        : merge(item.type, other.type);
    const losesName = item.kind === "standard" && keywordOf(other) !== item.name;
    return parameter(
      losesName ? "positional-only" : item.kind,
      losesName ? undefined : item.name,
      type,
      item.isOptional && other.isOptional,
    );
  });
}

function mergeSignatures(
  env: TypeEnvironment,
  a: CallableType,
  given: CallableType,
  mergeParameter: Merge,
  mergeResult: Merge,
  isMeet = false,
): CallableType {
  // Two generic signatures are merged over one list of variables.
  const shared = given.variables.map((variable, index) =>
    a.variables[index]?.kind === variable.kind ? a.variables[index] : variable,
  );
  const b = substitute(env, given, given.variables, shared.map(asOwnArgument)) as CallableType;
  const returns = mergeResult(a.returns, b.returns);
  const isClass = isMeet ? (a.classObject ?? b.classObject) : a.classObject && b.classObject;
  const classObject = isClass && classOfValues(env, returns);
  const isOperand = classObject !== undefined && (classObject === a.classObject || classObject === b.classObject);
  const guard =
    a.guard && a.guard.form === b.guard?.form
      ? { form: a.guard.form, type: mergeResult(a.guard.type, b.guard.type) }
      : undefined;
  const isSameFallback = callableFallback(env, a).class === callableFallback(env, b).class;
  return changeCallable(a, {
    parameters: mergeParameters(env, a, b, mergeParameter),
    isGradual: a.isGradual && b.isGradual,
    variables: [...a.variables, ...shared.filter((variable) => !a.variables.includes(variable))],
    returns,
    guard,
    classObject,
    name: isOperand ? classObject.name : undefined,
    definition: a.definition === b.definition ? a.definition : undefined,
    isUnannotated: a.isUnannotated && b.isUnannotated,
    fallback: isSameFallback ? a.fallback : undefined,
  });
}
