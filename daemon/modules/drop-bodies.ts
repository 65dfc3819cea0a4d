// Frees the trees of a checked module's function bodies. Each is parsed again if it is read again.

import { FunctionNode } from "../syntax/function-node";
import { bodyParser } from "../syntax/parser";
import { bodyShapeOf } from "./body-shape";
import type { Module } from "./module";
import type { ScopeOutline } from "./outline";
import { lastIndexAtOrBefore } from "./sorted-offsets";

/** Call it where no query that reads code is running. */
export function dropBodies(module: Module): void {
  if (module.keepsBodies) return;
  module.keepsBodies = true;
  const { tree } = module.peekOutline().source;
  // How a broken statement is read may depend on the text around it.
  if (tree.problems.length > 0) return;
  const parse = bodyParser(tree.text);
  const visit = (outer: ScopeOutline): void => {
    const definingAttributes = sitesOfDeclarations(outer);
    for (const child of outer.bindings.children) {
      if (child.kind === "class") visit(child);
      else if (child.node instanceof FunctionNode && !definingAttributes.has(child) && standsAlone(child, child.node)) {
        child.node.dropBody(parse);
        child.forgetBindings();
        module.scope.handleOf(child).forgetNodes();
      }
    }
  };
  visit(module.peekOutline());
}

function sitesOfDeclarations({ bindings }: ScopeOutline): Set<ScopeOutline> {
  const sites = new Set<ScopeOutline>();
  for (const declarations of bindings.names.values()) for (const { site } of declarations) sites.add(site);
  return sites;
}

/** Whether its body can be parsed by itself, and no inner scope or list of imports holds a node of it. */
function standsAlone({ bindings, source: { tree } }: ScopeOutline, node: FunctionNode): boolean {
  const { logicalLines, imports } = tree;
  return (
    bodyShapeOf(node) === "code" &&
    bindings.children.length === 0 &&
    logicalLines[2 * lastIndexAtOrBefore(logicalLines, node.body[0].start, 2)] > node.headerEnd &&
    !imports.some(({ start }) => start > node.start && start < node.end)
  );
}
