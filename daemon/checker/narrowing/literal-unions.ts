// Short cuts for a chain of tests that takes the members of a large enum or union of literals away one by one.
// Each test then only scans what is left, where the general rules would compare and simplify every member again.

import { NEVER, union } from "../../types/create";
import { equalLiterals } from "../../types/equality";
import { type ClassInfo, Holds, type Type } from "../../types/model";
import type { Split } from "./split";

/** Divides a union of literals of one class by whether its value is `value`. None for any other types. */
export function splitOffLiteral(type: Type, value: Type): Split | undefined {
  const wanted = value.kind === "Instance" ? value.knownValue : value;
  if (type.kind !== "Union" || wanted?.kind !== "Literal") return undefined;
  if (!areLiteralsOf(type.items, wanted.fallback.class)) return undefined;
  const others = type.items.filter((item) => item.kind === "Literal" && item.value !== wanted.value);
  if (others.length === type.items.length) return undefined;
  return { yes: wanted, no: others.length === 0 ? NEVER : union(others) };
}

/** Smaller unions take the general route, which also spells all the members of an enum as its class. */
const MIN_LARGE_UNION = 16;

/** Whether `known` is some of the literals that `declared` holds, so that combining the two would change nothing. */
export function areLiteralsFrom(declared: Type, known: Type): boolean {
  const picked = known.kind === "Union" ? known.items : [known];
  const [first] = picked;
  if (first.kind !== "Literal") return false;
  const info = first.fallback.class;
  if (!areLiteralsOf(picked, info)) return false;
  const isClass = (type: Type): boolean => type.kind === "Instance" && type.class === info;
  const members = declared.kind === "Union" ? declared.items : [declared];
  // The values of a loop over a display of constants become true literals once they are tested.
  if (members.every((member) => isClass(member) && member.holds & Holds.KnownValue)) return true;
  if (members.length >= MIN_LARGE_UNION) return picked.length < members.length && isSubsequence(picked, members);
  return (
    picked.length >= MIN_LARGE_UNION &&
    info.isEnum &&
    members.every((member) => member.kind === "None" || isClass(member)) &&
    members.some(isClass) &&
    picked.length < info.program.enumMembers(info).length
  );
}

function areLiteralsOf(types: readonly Type[], info: ClassInfo): boolean {
  return types.every((type) => type.kind === "Literal" && type.fallback.class === info);
}

export function isSubsequence(some: readonly Type[], all: readonly Type[]): boolean {
  let found = 0;
  for (const type of all) if (found < some.length && isSameLiteral(some[found], type)) found++;
  return found === some.length;
}

function isSameLiteral(a: Type, b: Type): boolean {
  return a === b || (a.kind === "Literal" && b.kind === "Literal" && equalLiterals(a, b));
}
