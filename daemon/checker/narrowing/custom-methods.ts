// Whether a type replaces a special method whose usual behaviour narrowing relies on.

import { classObjectOf, fallbackOf, membersOf } from "../../types/inspect-type";
import type { ClassInfo, ProperType, Type } from "../../types/model";
import { findMember } from "../classes/members";
import { asHandle } from "../declarations/class-handle";

export function hasCustomMethod(type: Type, name: string): boolean {
  return membersOf(type).some((member) => {
    if (member.kind === "Any") return true;
    const info = classWithMethods(member);
    const owner = info && findMember(asHandle(info), name)?.owner.module.name;
    return owner !== undefined && owner !== "builtins" && owner !== "typing";
  });
}

function classWithMethods(type: ProperType): ClassInfo | undefined {
  if (type.kind === "Instance") return type.class;
  if (type.kind === "Tuple") return type.subclass?.class;
  return type.kind === "Type" || classObjectOf(type) !== undefined ? fallbackOf(type)?.class : undefined;
}
