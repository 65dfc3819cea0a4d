// A field with a converter is given what the converter takes, and holds what it returns.

import { DERIVED_ANY, SPECIAL_ANY } from "../../../types/create";
import type { TypeEnvironment } from "../../../types/environment";
import type { CallableType, Type } from "../../../types/model";
import { isAmbiguousNever, isFunctionLike, proper, signaturesOf } from "../../../types/shape";
import { inferArguments } from "../../../types/solve";
import { freshen, substitute, unknownArgument } from "../../../types/substitute";
import { simplifiedUnion } from "../../../types/union";

function takesOneValue({ parameters: [first, ...others] }: CallableType): boolean {
  if (first === undefined || first.kind === "keyword-only" || first.kind === "**kwargs") return false;
  return others.every(({ kind, isOptional }) => isOptional || kind === "*args" || kind === "**kwargs");
}

function inputOf(env: TypeEnvironment, signature: CallableType, declared: Type | undefined): Type {
  const { variables, parameters, returns } = freshen(env, signature);
  if (variables.length === 0) return parameters[0].type;
  const solutions = declared ? inferArguments(env, variables, returns, declared) : [];
  const values = variables.map((variable, index) => {
    const solution = solutions[index];
    return solution && !isAmbiguousNever(solution) ? solution : unknownArgument(env, variable, SPECIAL_ANY);
  });
  return substitute(env, parameters[0].type, variables, values);
}

/** None where the converter cannot be called with a value. */
export function converterInput(env: TypeEnvironment, converter: Type, declared: Type | undefined): Type | undefined {
  const type = proper(converter);
  if (!isFunctionLike(type)) return DERIVED_ANY;
  const signatures =
    type.kind === "Callable" && type.parameters.length > 0 ? [type] : signaturesOf(type).filter(takesOneValue);
  return signatures.length > 0
    ? simplifiedUnion(
        env,
        signatures.map((signature) => inputOf(env, signature, declared)),
      )
    : undefined;
}
