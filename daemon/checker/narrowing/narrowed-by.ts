// Combines the declared type of a value with what the flow knows of it.

import type { TypeEnvironment } from "../../types/environment";
import type { Type } from "../../types/model";
import { refineType } from "../../types/refine";
import { simplifiedUnion } from "../../types/union";
import { areLiteralsFrom, isSubsequence } from "./literal-unions";

export function narrowedBy(env: TypeEnvironment, declared: Type, known: Type): Type {
  if (declared === known || areLiteralsFrom(declared, known)) return known;
  // A member that a test has ruled out must not come back because it overlaps one that is left.
  const members = known.kind === "Union" ? known.items : [known];
  if (declared.kind === "Union" && members.length < declared.items.length && isSubsequence(members, declared.items))
    return simplifiedUnion(env, members);
  const narrowed = refineType(env, declared, known);
  // The code is reachable, so where no type says both things the newer knowledge wins.
  return narrowed.kind === "Never" ? known : narrowed;
}
