// Whether a variable may change after a nested function is defined, which decides if its narrowing holds there.

import type { Declaration, ScopeOutline } from "../../modules/outline";
import type { PySymbol, Scope } from "../../modules/scope";
import { boundNames } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";

/** Whether the outermost function around `scope` may assign the variable after the offset `start`. */
export function isAssignedAfter(variable: PySymbol, scope: Scope, start: number): boolean {
  let outermost = scope;
  while (outermost.parent?.isLocal) outermost = outermost.parent;
  const outline = outermost.code;

  // As in mypy, neither the name of an `except` clause nor an operator such as `+=` counts as an assignment.
  const isLater = ({ name, statement }: Declaration): boolean => name.start > start && statement.kind !== "Try";
  if (variable.scope.isLocal && variable.declarations.some(isLater)) return true;
  return isRedirectedAssignmentAfter(outline, variable.name, start);
}

/** An assignment under `global` or `nonlocal` declares nothing, so it has to be searched for. */
function isRedirectedAssignmentAfter(outline: ScopeOutline, name: string, offset: number): boolean {
  const { node } = outline;
  if (node === undefined || node.end <= offset) return false;
  const { redirected, children } = outline.bindings;
  if (redirected?.has(name) && assignsAfter(node, name, offset)) return true;
  return children.some((child) => isRedirectedAssignmentAfter(child, name, offset));
}

function assignsAfter(node: ast.AnyNode, name: string, offset: number): boolean {
  if (node.end <= offset || node.kind === "AugmentedAssign") return false;
  const targets = node.kind === "Assign" ? node.targets : "target" in node && node.target ? [node.target] : [];
  let assigns = targets.flatMap(boundNames).some(({ id, start }) => id === name && start > offset);
  forEachChild(node, (child) => {
    assigns ||= assignsAfter(child, name, offset);
  });
  return assigns;
}
