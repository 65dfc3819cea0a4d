// Refuses a new name that is taken, that would hide or be hidden by another, or that Python treats differently.

import { findMember } from "../../checker/classes/member-lookup";
import { enclosingClass } from "../../checker/declarations/lookup";
import { globalSymbol } from "../../checker/declarations/module-members";
import { declaredExports, starImportsOf } from "../../modules/exports";
import { Module } from "../../modules/module";
import type { PySymbol, Scope } from "../../modules/scope";
import { isPrivateName } from "../../syntax/identifiers";
import { inlineScopesAround } from "../inline-scopes";
import { namesSpelled } from "../names";
import { isKeywordSite, isLexicalSite } from "../navigation/candidates";
import { classIdentity, declarationsAlong } from "../navigation/hierarchy";
import { textOf } from "../navigation/project";
import type { Referent } from "../referents";
import { lenientScope, lenientSite, type Site } from "../sites";
import type { Family } from "./family";
import { lineOfSite, lineOfSymbol, refuse } from "./refusal";

/** One step of Python's search for a name. */
type Namespace = (name: string) => Referent | undefined;

export function checkCollisions(family: Family, newName: string): void {
  checkTaken(family, newName);
  checkCapture(family, newName);
  checkUnderscores(family, newName);
}

function checkTaken({ symbols, holders, sites }: Family, newName: string): void {
  const refuseFor = (symbol: PySymbol | undefined): void => {
    if (symbol) refuse(`"${newName}" is already defined at ${lineOfSymbol(symbol)}`);
  };
  for (const symbol of symbols) {
    const scope = lenientScope(symbol.scope);
    const { module } = scope;
    if (scope.kind !== "module") {
      refuseFor(scope.lookup(newName) ?? scope.typeParameter(newName));
      if (scope.code.bindings.redirected?.has(newName)) refuse(`"${newName}" is an outer name in "${scope.name}"`);
      continue;
    }
    refuseFor(globalSymbol(module, newName));
    if (module.location.form === "package" && module.import(`${module.name}.${newName}`) instanceof Module)
      refuse(`"${module.name}" has a submodule "${newName}"`);
  }
  for (const cls of holders) {
    refuseFor(declarationsAlong(cls, newName)[0]);
    if (findMember(cls, newName)) refuse(`"${cls.name}" already has a member "${newName}"`);
  }
  for (const site of sites.filter(isKeywordSite)) {
    const call = site.parent.parent!.node;
    if ("args" in call && call.args.some(({ name }) => name?.id === newName))
      refuse(`the call at ${lineOfSite(site)} already passes "${newName}"`);
  }
}

function checkCapture(family: Family, newName: string): void {
  const { name, sites, modules, symbols } = family;
  for (const site of sites.filter(isLookedUp)) {
    const decisive = namespacesAt(site, name).find((find) => find(newName) ?? find(name));
    if (decisive?.(newName)) refuse(`at ${lineOfSite(site)}, "${newName}" already means something else`);
  }
  const edited = new Set(sites.map(({ scope }) => scope.module.location));
  const isGlobal = symbols.some(({ scope }) => scope.kind === "module");
  const exposed = modules.filter((module) => edited.has(module.location) || (isGlobal && hasStarImport(module)));
  for (const site of exposed.flatMap((module) => namesSpelled(module, newName)).filter(isLookedUp)) {
    const decisive = namespacesAt(site, newName).find((find) => family.has(find(name)) || find(newName));
    if (family.has(decisive?.(name))) refuse(`it would hide the "${newName}" that is used at ${lineOfSite(site)}`);
  }
}

function hasStarImport(module: Module): boolean {
  return /import\s*\*/.test(textOf(module));
}

/** The names of an import statement are another module's, and a `def`'s parameters are not looked up around it. */
function isLookedUp(site: Site): boolean {
  const { node, parent } = site.parent;
  const isOfDefinition = node.kind === "Parameter" && parent?.node.kind !== "Lambda";
  return isLexicalSite(site) && !(site.role === "label" && (isOfDefinition || node.kind.startsWith("Import")));
}

/** Innermost first, as searched for `name`. */
function namespacesAt(site: Site, name: string): Namespace[] {
  const { scope: own, headerOf } = lenientSite(site);
  const inline = inlineScopesAround(site);
  const namespaces: Namespace[] = inline.map(
    ({ names }) =>
      (id) =>
        names.find((bound) => bound.id === id),
  );
  if (headerOf) namespaces.push((id) => headerOf.typeParameter(id));
  for (let outer: Scope = own; outer.parent !== undefined; outer = outer.parent) {
    const scope = outer;
    if (scope.code.bindings.redirected?.get(name) === "Global") break;
    if (scope.kind === "function" || (scope === own && inline.length === 0)) {
      namespaces.push((id) => (scope.lookup(id)?.declarations[0].kind === "Attribute" ? undefined : scope.lookup(id)));
    }
    namespaces.push((id) => scope.typeParameter(id));
  }
  return [...namespaces, (id) => globalSymbol(own.module, id)];
}

function checkUnderscores({ name, sites, symbols, modules }: Family, newName: string): void {
  if (isPrivateName(newName) && !isPrivateName(name)) {
    const classOf = (site: Site): string | undefined => {
      const cls = enclosingClass(site.scope);
      return cls && classIdentity(cls);
    };
    const apart = sites.find(
      (site) => classOf(site) !== classOf(sites[0]) || site.role === "string" || isKeywordSite(site),
    );
    if (apart) refuse(`Python mangles "${newName}" in a class, so the use at ${lineOfSite(apart)} would not find it`);
  }
  if (name.startsWith("_") || !newName.startsWith("_")) return;
  const unlisted = symbols.filter(({ scope }) => scope.kind === "module" && !declaredExports(scope.module)?.has(name));
  for (const module of unlisted.length > 0 ? modules.filter(hasStarImport) : []) {
    const isSource = ({ scope }: PySymbol): boolean =>
      starImportsOf(module.lenient).some(({ source }) => source.location === scope.module.location);
    if (unlisted.some(isSource)) refuse(`the "import *" in "${module.name}" would leave out "${newName}"`);
  }
}
