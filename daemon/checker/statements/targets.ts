// The shape of assignment targets.

import type * as ast from "../../syntax/tree";

/** The names that an assignment to `target` binds. */
export function boundNames(target: ast.Expression): ast.Name[] {
  if (target.kind === "Name") return [target];
  if (target.kind === "Starred") return boundNames(target.value);
  return target.kind === "Tuple" || target.kind === "List" ? target.items.flatMap(boundNames) : [];
}
