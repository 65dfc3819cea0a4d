// Whether a type replaces a special method whose usual behaviour a rule relies on.

import type { TypeEnvironment } from "../../types/environment";
import type { Type } from "../../types/model";
import { classOfValues, fallbackOf, membersOf } from "../../types/shape";
import { findMember } from "./member-lookup";

/** Whether some value of the type may get the method from a class outside `builtins` and `typing`. */
export function hasCustomMethod(env: TypeEnvironment, type: Type, name: string): boolean {
  return membersOf(type).some((member) => {
    if (member.kind === "Any") return true;
    if (member.kind === "TypeVar") return hasCustomMethod(env, member.traits.bound, name);
    const info = member.kind === "Type" ? fallbackOf(env, member)?.class : classOfValues(env, member);
    const owner = info && findMember(info, name)?.owner.module.name;
    return owner !== undefined && owner !== "builtins" && owner !== "typing";
  });
}

/** As `hasCustomMethod`, except that literals and type variables are narrowed whatever their classes define. */
export function defeatsNarrowing(env: TypeEnvironment, type: Type, name: string): boolean {
  return membersOf(type).some(
    (member) => member.kind !== "Literal" && member.kind !== "TypeVar" && hasCustomMethod(env, member, name),
  );
}
