// The lambdas and comprehensions around a site, with the names that each binds.

import { boundNames } from "../syntax/parts";
import type * as ast from "../syntax/tree";
import { forEachChild } from "../syntax/walk";
import type { Place, Site } from "./sites";

export interface InlineNames {
  readonly kind: "lambda" | "comprehension";
  /** In written order. */
  readonly names: readonly ast.Name[];
}

/** Innermost first. A lambda's defaults and a comprehension's first iterable lie outside it. */
export function inlineScopesAround({ node: { start, end }, parent }: Site): InlineNames[] {
  const scopes: InlineNames[] = [];
  const isIn = (span: ast.Span | undefined): boolean => span !== undefined && span.start <= start && end <= span.end;
  for (let place: Place | undefined = parent; place !== undefined; place = place.parent) {
    const { node } = place;
    if (node.kind === "Lambda" && !node.parameters.some((parameter) => isIn(parameter.default))) {
      scopes.push({ kind: "lambda", names: [...node.parameters.map(({ name }) => name), ...walrusTargets(node.body)] });
    } else if (node.kind === "Comprehension" && !isIn(node.clauses[0].iterable)) {
      scopes.push({ kind: "comprehension", names: node.clauses.flatMap(({ target }) => boundNames(target)) });
    }
  }
  return scopes;
}

function walrusTargets(node: ast.AnyNode, found: ast.Name[] = []): ast.Name[] {
  if (node.kind === "Walrus") found.push(node.target);
  if (node.kind !== "Lambda") forEachChild(node, (child) => walrusTargets(child, found));
  return found;
}
