// Renames a definition with all its uses, or refuses with the reason.

import { isIdentifier } from "../../syntax/identifiers";
import { KEYWORDS } from "../../syntax/tokens";
import { realPathOf } from "../../workspace/disk/probe";
import { lineOfUseInMagic } from "../magic-lines";
import { nameAt } from "../names";
import { isOwnCode, textOf, withProjectModules } from "../navigation/project";
import { isKeyword } from "../navigation/relatives";
import { type Cursor, type OpenFile, offsetOfCursor, placeOf, type Stretch, stretchOf, type TextEdit } from "../places";
import { referentsAt } from "../referents";
import { nameOf, type Site } from "../sites";
import { checkCollisions } from "./collisions";
import { Family, needsAlias } from "./family";
import { checkHiddenUses } from "./hidden-uses";
import { settleOpenUses } from "./open-uses";
import { lineOfSite, refuse, shortPlace } from "./refusal";
import { checkOutcome, type Replacement } from "./trial";

const DUNDER = /^__\w+__$/;

/** Refuses already for what does not depend on the new name, so that the user is spared typing it. */
export function prepareRename(file: OpenFile, cursor: Cursor): (Stretch & { readonly name: string }) | undefined {
  const site = siteAt(file, cursor);
  if (site === undefined) return undefined;
  withProjectModules(file, (modules) => sitesOf(new Family(site, modules.filter(isOwnCode))));
  return { ...stretchOf(file.module, nameOf(site)!), name: nameOf(site)!.id };
}

export function rename(
  file: OpenFile,
  { cursor, newName }: { readonly cursor: Cursor; readonly newName: string },
): TextEdit[] {
  const site = siteAt(file, cursor) ?? refuse("there is no name here");
  const id = newName.normalize("NFKC");
  if (id === "" || !isIdentifier(id)) refuse(`"${newName}" is not a valid name`);
  if (KEYWORDS.has(id)) refuse(`"${newName}" is a keyword`);
  if (id === nameOf(site)!.id) return [];
  if (DUNDER.test(id)) refuse(`names like "${newName}" have a meaning to Python`);
  const { replacements, needsTrial } = withProjectModules(file, (modules) => {
    const family = new Family(site, modules.filter(isOwnCode));
    checkCollisions(family, id);
    return { replacements: replacementsFor(sitesOf(family), newName), needsTrial: mayBeUsedByShape(family) };
  });
  const edits = replacements.map((change) => ({ ...placeOf(file, change.module, change), text: change.text }));
  if (needsTrial) checkOutcome(file.session, replacements);
  return edits;
}

function siteAt({ module }: OpenFile, cursor: Cursor): Site | undefined {
  const site = nameAt(module, offsetOfCursor(module, cursor));
  if (site === undefined || (site.role === "string" && referentsAt(site).length === 0)) return undefined;
  const { id } = nameOf(site)!;
  if (!isOwnCode(module)) refuse("this file is not the project's");
  if (DUNDER.test(id)) refuse(`"${id}" has a meaning to Python`);
  return site;
}

function sitesOf(family: Family): Site[] {
  const settled = [...family.sites, ...settleOpenUses(family)];
  checkMagics(family, settled);
  return [...settled, ...checkHiddenUses(family, settled)];
}

/** A notebook may use a member without naming it anywhere else. */
function checkMagics({ name, symbols, modules }: Family, sites: readonly Site[]): void {
  const isMember = symbols.some(({ scope }) => scope.kind === "class");
  for (const module of isMember ? modules : new Set(sites.map(({ scope }) => scope.module))) {
    const line = lineOfUseInMagic(module, name);
    if (line !== undefined) refuse(`the magic at ${shortPlace(module.location.path, textOf(module), line)} may use it`);
  }
}

/** Scopes alone decide about any other name. */
function mayBeUsedByShape({ symbols, name, hierarchy }: Family): boolean {
  if (symbols.some((symbol) => symbol.scope.kind === "class" || isKeyword(symbol))) return true;
  // A module can implement a protocol.
  return (
    symbols.some(({ scope }) => scope.kind === "module") &&
    hierarchy.declaring(name).some(({ isProtocol }) => isProtocol)
  );
}

/** By file, and in written order. A file that links lead to by two paths is edited through one. */
function replacementsFor(sites: readonly Site[], newName: string): Replacement[] {
  const replacements = new Map<string, Replacement>();
  const realPaths = new Map<string, string>();
  for (const site of sites) {
    const { module } = site.scope;
    const { path } = module.location;
    if (!realPaths.has(path)) realPaths.set(path, realPathOf(path));
    const replacement = replacementFor(site, newName);
    const key = `${realPaths.get(path)}:${replacement.start}`;
    if (!replacements.has(key)) replacements.set(key, replacement);
  }
  const pathOf = ({ module }: Replacement): string => module.location.path;
  return [...replacements.values()].sort((a, b) =>
    pathOf(a) === pathOf(b) ? a.start - b.start : pathOf(a) < pathOf(b) ? -1 : 1,
  );
}

function replacementFor(site: Site, newName: string): Replacement {
  const {
    node,
    parent,
    scope: { module },
  } = site;
  if (node.kind === "Str") {
    const start = textOf(module).indexOf(node.value, textOf(module).slice(node.start).search(/['"]/) + node.start);
    return { module, start, end: start + node.value.length, text: newName };
  }
  const { start, end, id } = nameOf(site)!;
  if (!needsAlias(site)) return { module, start, end, text: newName };
  if (parent.node.kind === "ImportItem" && parent.node.path.length > 1)
    refuse(`the import at ${lineOfSite(site)} binds "${id}" too`);
  return { module, start, end, text: `${id} as ${newName}` };
}
