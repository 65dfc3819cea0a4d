// When a class test is certain to be true: "Class tests" in docs/type-relations.md.

import type { TypeEnvironment } from "./environment";
import { eraseType } from "./erase";
import type { ProperType, Type } from "./model";
import { isNativeInt } from "./promotions";
import { CONTAINED, vary } from "./relation";
import { classObjectOf, membersOf } from "./shape";
import { fits } from "./subtype";
import { hasReadOnlyKey } from "./typed-dict";

const BY_CLASS = vary(CONTAINED, { eraseInstances: true });

/** Whether `isinstance` is true for every value of a type, where `tested` is the union of the classes' instances. */
export function alwaysPassesTest(env: TypeEnvironment, value: Type, tested: Type): boolean {
  const classes = membersOf(tested).filter(({ kind }) => kind !== "TypeVar");
  const passes = (type: Type): boolean =>
    membersOf(type).every((member) =>
      member.kind === "TypeVar" ? passes(member.traits.bound) : classes.some((one) => isAlways(env, member, one)),
    );
  return passes(value);
}

function isAlways(env: TypeEnvironment, value: ProperType, tested: ProperType): boolean {
  // The signature of a class object is all that says which class it is.
  const seen = classObjectOf(tested) ? tested : eraseType(env, tested);
  if (seen.kind === "Instance") {
    if (seen.class.fullName === disguisedClassOf(value)) return true;
    // Erasing the value would lose the signatures and items that its members are made from.
    if (seen.class.isProtocol && [seen, tested].some((protocol) => fits(env, value, protocol, CONTAINED))) return true;
  }
  return fits(env, eraseType(env, value), seen, BY_CLASS);
}

/** The class that a value has at run time, where its type does not derive from that. */
function disguisedClassOf(value: ProperType): string | undefined {
  // For mypy's sake, a TypedDict with a read-only key is no `dict`.
  if (value.kind === "TypedDict") return hasReadOnlyKey(value) ? undefined : "builtins.dict";
  return value.kind === "Instance" && isNativeInt(value.class) ? "builtins.int" : undefined;
}
