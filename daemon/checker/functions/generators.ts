// What the declared return type of a generator says about its `yield` and `return`.

import { named } from "../../types/builtins";
import { DERIVED_ANY, ERROR_ANY, NONE, SPECIAL_ANY } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { Type } from "../../types/model";
import { proper } from "../../types/shape";
import { isSubtype } from "../../types/subtype";
import { simplifiedUnion } from "../../types/union";

export interface GeneratorTypes {
  readonly yields: Type;
  readonly receives: Type;
  readonly returns: Type;
}

const all = (type: Type): GeneratorTypes => ({ yields: type, receives: type, returns: type });

/** Whether a generator object has this type. */
export function isGeneratorType(env: TypeEnvironment, type: Type, isAsync: boolean): boolean {
  return isSubtype(env, named(env, isAsync ? "typing.AsyncGenerator" : "typing.Generator"), type);
}

/** All are Any where no generator has this type. */
export function generatorTypes(env: TypeEnvironment, returns: Type, isAsync: boolean): GeneratorTypes {
  const whole = proper(returns);
  if (whole.kind === "Any") return all(DERIVED_ANY);
  if (whole.kind === "Union") {
    const possible = whole.items.map((item) => generatorTypes(env, item, isAsync));
    const merge = (part: keyof GeneratorTypes): Type =>
      simplifiedUnion(
        env,
        possible.map((types) => types[part]),
      );
    return { yields: merge("yields"), receives: merge("receives"), returns: merge("returns") };
  }
  if (whole.kind !== "Instance") return all(ERROR_ANY);
  const { args } = whole;
  const { fullName } = whole.class;
  if (fullName === "typing.Generator" || whole.class.name === "AwaitableGenerator")
    return { yields: args[0], receives: args[1], returns: args[2] };
  if (fullName === "typing.AsyncGenerator") return { yields: args[0], receives: args[1], returns: NONE };
  if (!isGeneratorType(env, whole, isAsync)) return all(ERROR_ANY);
  // Through a supertype such as `Iterator`, callers can neither send values nor see the result.
  return { yields: args[0] ?? SPECIAL_ANY, receives: NONE, returns: NONE };
}
