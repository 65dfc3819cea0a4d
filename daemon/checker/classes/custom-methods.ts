// Whether a type replaces a special method whose usual behaviour a rule relies on.

import { classOfValues, fallbackOf, membersOf } from "../../types/inspect-type";
import type { Type } from "../../types/model";
import { asHandle } from "../declarations/class-handle";
import { findMember } from "./members";

/** Whether some value of the type may get the method from a class outside `builtins` and `typing`. */
export function hasCustomMethod(type: Type, name: string): boolean {
  return membersOf(type).some((member) => {
    if (member.kind === "Any") return true;
    if (member.kind === "TypeVar") return hasCustomMethod(member.traits.bound, name);
    const info = member.kind === "Type" ? fallbackOf(member)?.class : classOfValues(member);
    const owner = info && findMember(asHandle(info), name)?.owner.module.name;
    return owner !== undefined && owner !== "builtins" && owner !== "typing";
  });
}

/** As `hasCustomMethod`, except that literals and type variables are narrowed whatever their classes define. */
export function defeatsNarrowing(type: Type, name: string): boolean {
  return membersOf(type).some(
    (member) => member.kind !== "Literal" && member.kind !== "TypeVar" && hasCustomMethod(member, name),
  );
}
