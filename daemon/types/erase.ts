// Forgetting parts of a type: its arguments, its variables or its known values.

import { named } from "./builtins";
import { callable, GRADUAL_PARAMETERS, instance, literal, SPECIAL_ANY, typeForm, typeType, union } from "./create";
import type { TypeEnvironment } from "./environment";
import { Holds, type Instance, type ProperType, type Type, type TypeVariable } from "./model";
import { callableFallback, proper } from "./shape";
import { replaceVariables, unknownInstance } from "./substitute";
import { mapParts, mapType } from "./traverse";
import { simplifiedUnion } from "./union";

/** What can be told of a value at run time: `list[int]` gives `list[Any]`, and a type variable gives Any. */
export function eraseType(env: TypeEnvironment, type: Type): ProperType {
  const whole = proper(type);
  switch (whole.kind) {
    case "Instance":
      return eraseInstance(env, whole);
    case "Tuple":
      return whole.subclass ? eraseInstance(env, whole.subclass) : named(env, "builtins.tuple");
    case "TypedDict":
      return eraseInstance(env, whole.fallback);
    case "Callable": {
      const { classObject, fallback } = whole;
      return callable({ parameters: GRADUAL_PARAMETERS, isGradual: true, returns: SPECIAL_ANY, classObject, fallback });
    }
    case "Overloaded":
      return eraseInstance(env, callableFallback(env, whole.items[0]));
    case "Union":
      return proper(
        simplifiedUnion(
          env,
          whole.items.map((item) => eraseType(env, item)),
        ),
      );
    case "Type":
      return whole.isTypeForm ? typeForm(eraseType(env, whole.item)) : typeType(eraseType(env, whole.item));
    case "TypeVarTuple":
      return named(env, "builtins.tuple");
    case "TypeVar":
    case "ParamSpec":
    case "Parameters":
    case "Unpack":
      return SPECIAL_ANY;
    default:
      return whole;
  }
}

export function eraseInstance(env: TypeEnvironment, type: Instance): Instance {
  if (type.args.length === 0) return type.knownValue || type.extra ? instance(type.class) : type;
  return unknownInstance(env, type.class);
}

export function eraseVariables(
  env: TypeEnvironment,
  type: Type,
  only?: (variable: TypeVariable) => boolean,
  replacement: Type = SPECIAL_ANY,
): Type {
  if ((type.holds & Holds.TypeVariable) === 0) return type;
  return replaceVariables(env, type, (variable) => (only === undefined || only(variable) ? replacement : undefined));
}

/** A variable's bound, or the union of its values. */
export function upperBoundOf(env: TypeEnvironment, variable: TypeVariable): Type {
  const { values, bound } = variable.traits;
  return values.length > 0 ? simplifiedUnion(env, values) : bound;
}

export function dropKnownValues(type: Type): Type {
  return type.holds & Holds.KnownValue ? mapType(type, dropKnownValue, Holds.KnownValue) : type;
}

function dropKnownValue(type: Type): Type | undefined {
  if (type.kind === "Instance" && type.knownValue)
    return instance(type.class, type.args.map(dropKnownValues), undefined, type.extra);
  if (type.kind !== "Union") return undefined;
  const dropped = mapParts(type, dropKnownValues);
  if (dropped.kind !== "Union") return dropped;
  // `Literal[1]? | Literal[2]?` must not become `int | int`.
  const items: Type[] = [];
  for (const item of dropped.items) {
    const isRepeated =
      item.kind === "Instance" &&
      item.args.length === 0 &&
      items.some((other) => other.kind === "Instance" && other.class === item.class);
    if (!isRepeated) items.push(item);
  }
  return union(items);
}

/** Turns known values into literal types, in a union's members too. So does an enum with one member. */
export function toLiteral(env: TypeEnvironment, type: Type): Type {
  const whole = proper(type);
  if (whole.kind === "Union")
    return simplifiedUnion(
      env,
      whole.items.map((item) => toLiteral(env, item)),
      { contractLiterals: false },
    );
  if (whole.kind !== "Instance") return type;
  if (whole.knownValue) return whole.knownValue;
  const members = whole.class.isEnum ? whole.class.program.enumMembers(whole.class) : undefined;
  return members?.length === 1 ? literal(members[0], whole) : type;
}
