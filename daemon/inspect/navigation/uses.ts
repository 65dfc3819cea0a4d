// References in the project, and highlights in one file.

import { PySymbol } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { nameAt } from "../names";
import { type Cursor, type OpenFile, offsetOfCursor, type Place, placeOf, type Stretch, stretchOf } from "../places";
import { referencesAt } from "../references";
import { referentsAt } from "../referents";
import { nameOf, type Site } from "../sites";
import { isKeywordSite } from "./candidates";
import { withProjectModules } from "./project";

export interface Highlight extends Stretch {
  readonly isWrite: boolean;
}

export function references(
  file: OpenFile,
  { cursor, withDeclaration }: { readonly cursor: Cursor; readonly withDeclaration: boolean },
): Place[] {
  const site = nameAt(file.module, offsetOfCursor(file.module, cursor));
  if (site === undefined) return [];
  return withProjectModules(file, (modules) =>
    referencesAt(site, modules)
      .filter((found) => withDeclaration || !isDeclaration(found))
      .map((found) => placeOf(file, found.scope.module, nameOf(found)!)),
  );
}

/** A `def`, or the first binding of anything else. */
function isDeclaration(site: Site): boolean {
  const name = nameOf(site)!;
  if (site.role === "label" && site.parent.node.kind === "FunctionDef") return true;
  return referentsAt(site).some((found) => (found instanceof PySymbol ? found.declarations[0]?.name : found) === name);
}

export function highlights({ module }: OpenFile, cursor: Cursor): Highlight[] {
  const site = nameAt(module, offsetOfCursor(module, cursor));
  const sites = site ? referencesAt(site, [module]) : [];
  return sites.map((found) => ({ ...stretchOf(module, nameOf(found)!), isWrite: isWrite(found) }));
}

export function isWrite(site: Site): boolean {
  if (site.role === "label")
    return !isKeywordSite(site) && !/^(?:ClassPattern|Global|Nonlocal)$/.test(site.parent.node.kind);
  let target: ast.AnyNode = site.node;
  let { parent } = site;
  for (; /^(?:Tuple|List|Starred)$/.test(parent.node.kind); parent = parent.parent!) target = parent.node;
  const { node } = parent;
  return "targets" in node ? node.targets.some((one) => one === target) : "target" in node && node.target === target;
}
