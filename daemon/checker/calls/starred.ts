// What `*values` and `**values` give, in calls and displays.

import { named, objectType, strType } from "../../types/builtins";
import { DERIVED_ANY, instance, NEVER, SPECIAL_ANY } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { Instance, Type } from "../../types/model";
import { proper } from "../../types/shape";
import { inferArguments } from "../../types/solve";
import { asAncestor } from "../../types/substitute";
import { isSubtype } from "../../types/subtype";

export const KEYS_AND_GET_ITEM = "_typeshed.SupportsKeysAndGetItem";

export function isIterable(env: TypeEnvironment, type: Type): boolean {
  return type.kind === "Tuple" || isSubtype(env, type, named(env, "typing.Iterable"));
}

/** The type arguments with which `value` is an instance of a standard protocol. */
function argumentsAs(env: TypeEnvironment, value: Instance, protocolName: string): readonly (Type | undefined)[] {
  const protocol = env.program.classNamed(protocolName);
  if (value.class.derivesFrom(protocolName)) return asAncestor(env, value, protocol).args;
  if (value.class.hasAnyBase) return protocol.typeParameters.map(() => DERIVED_ANY);
  return inferArguments(env, protocol.typeParameters, instance(protocol, protocol.typeParameters), value);
}

/**
 * None where it is not an iterable instance. The members of a union may be tuples of any shape, so it gives none either.
 * As in mypy, nor does a class without type arguments: such iterables are often records whose items differ by position.
 */
export function starredItemType(env: TypeEnvironment, iterable: Type): Type | undefined {
  const type = proper(iterable);
  if (type.kind === "Any") return DERIVED_ANY;
  if (type.kind === "ParamSpec") return type;
  return type.kind === "Instance" && type.args.length > 0 && isIterable(env, type)
    ? argumentsAs(env, type, "typing.Iterable")[0]
    : undefined;
}

export function starredValueType(env: TypeEnvironment, mapping: Type): Type {
  const type = proper(mapping);
  if (type.kind === "ParamSpec") return type;
  if (type.kind === "Any") return DERIVED_ANY;
  if (type.kind !== "Instance") return SPECIAL_ANY;
  if (type.class.derivesFrom("typing.Mapping")) return argumentsAs(env, type, "typing.Mapping")[1] ?? SPECIAL_ANY;
  return (isMapping(env, type) && argumentsAs(env, type, KEYS_AND_GET_ITEM)[1]) || SPECIAL_ANY;
}

export function isMapping(env: TypeEnvironment, type: Type): boolean {
  return isSubtype(env, type, named(env, KEYS_AND_GET_ITEM));
}

/** Whether it may follow `**` in a call. An empty display's keys have no type at all. */
export function isKeywordMapping(env: TypeEnvironment, mapping: Type): boolean {
  const type = proper(mapping);
  if (type.kind === "ParamSpec" || type.kind === "TypedDict") return true;
  if (type.kind === "Union") return type.items.every((item) => isKeywordMapping(env, item));
  if (type.kind === "Instance" && type.class.fullName === "builtins.dict")
    return isSubtype(env, type.args[0], strType(env));
  return (
    isSubtype(env, type, named(env, KEYS_AND_GET_ITEM, [strType(env), SPECIAL_ANY])) ||
    isSubtype(env, type, named(env, KEYS_AND_GET_ITEM, [NEVER, NEVER]))
  );
}

/** The type of one value, where `item` may be an Unpack that stands for any number of them. */
export function singleItem(env: TypeEnvironment, item: Type): Type {
  if (item.kind !== "Unpack") return item;
  const inner = proper(item.inner);
  return inner.kind === "Instance" ? inner.args[0] : inner.kind === "Any" ? inner : objectType(env);
}
