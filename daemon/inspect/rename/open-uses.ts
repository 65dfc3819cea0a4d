// Decides about the namesakes whose receiver or callee has no known type. One that nothing else could explain is
// renamed too. One that could be either is a reason to refuse.

import { type ClassHandle, classOfScope } from "../../checker/declarations/class-handle";
import { enclosingClass, resolveEntity } from "../../checker/declarations/lookup";
import type { Module } from "../../modules/module";
import type { PySymbol } from "../../modules/scope";
import { dottedName } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { calleesOf } from "../keywords";
import { classMember, isSuperCall, ownersAt } from "../members";
import { namesSpelled } from "../names";
import { isKeySite, isKeywordSite } from "../navigation/candidates";
import { attributesBeside, libraryClassesWith, suitsReceiver, suitsUse } from "../navigation/duck-typing";
import { classIdentity, declarationsAlong, derivesFrom } from "../navigation/hierarchy";
import { isOwnCode } from "../navigation/project";
import { CONSTRUCTORS } from "../navigation/relatives";
import { referringSites } from "../references";
import { bindingsAt } from "../referents";
import { bestTypeAt, contextAt } from "../site-view";
import { isCallee, lenientSite, nameOf, type Site, siteIn } from "../sites";
import { useOfString } from "../string-names";
import type { Family } from "./family";
import { lineOfSite, refuse } from "./refusal";

/** Those that are to be renamed. */
export function settleOpenUses(family: Family): Site[] {
  const { openSites, holders, name } = family;
  const attributes = openSites.filter((site) => !isKeySite(site) && !isKeywordSite(site));
  const keywords = [...settleKeywords(family, openSites.filter(isKeywordSite)), ...lambdaKeywords(family)];
  checkModulesAsValues(family, attributes);
  if (!holders.some(({ isTypedDict }) => isTypedDict))
    return [...keywords, ...settleAttributes(family, holders, attributes)];
  const key = openSites.find(isKeySite);
  if (key) refuse(`"${name}" is a key of a value of unknown type at ${lineOfSite(key)}`);
  return keywords;
}

/** `sites` have one spelling, and `holders` are the classes whose member of that name is meant. */
function settleAttributes(family: Family, holders: readonly ClassHandle[], sites: readonly Site[]): Site[] {
  if (holders.length === 0) return [];
  const tests = sites.map(receiverTest);
  const possible = sites.filter((_, index) => holders.some(tests[index]));
  if (possible.length === 0) return [];
  const name = nameOf(sites[0])!.id;
  const ours = new Set(holders.map(classIdentity));
  const rivals = classesWith(name, possible, family);
  // An object that is known to be none of ours has the attribute too, though no class declares it.
  const stray = sites.find((site) => !possible.includes(site) && !isOfAnyClass(site));
  for (const site of possible) {
    const fits = tests[sites.indexOf(site)];
    const rival = rivals.find((cls) => !ours.has(classIdentity(cls)) && fits(cls));
    const doubt = `the type before "${name}" at ${lineOfSite(site)} is unknown`;
    if (rival) refuse(`${doubt}, and "${rival.fullName}" has such a member too; annotate it`);
    if (stray && isOfAnyClass(site)) refuse(`${doubt}, and the object at ${lineOfSite(stray)} has such a member too`);
    if (comesFromMissingImport(site)) refuse(`${doubt}, since it comes from an import that was not found`);
  }
  return possible;
}

/** Those of the project, and of the libraries that the packages of these sites import. */
function classesWith(name: string, sites: readonly Site[], { hierarchy, modules }: Family): ClassHandle[] {
  const packageOf = (module: Module): string => (module.name.includes(".") ? module.name.split(".")[0] : "");
  const packages = new Set(sites.map(({ scope }) => packageOf(scope.module)));
  const importers = modules.filter((module) => packages.has(packageOf(module)) || packages.has(module.name));
  return [...hierarchy.descendants(hierarchy.declaring(name)), ...libraryClassesWith(name, importers, hierarchy)];
}

function receiverOf(site: Site): ast.Expression | undefined {
  if (site.node.kind === "Attribute") return site.node.object;
  const use = site.role === "string" ? useOfString(site.parent) : undefined;
  return use?.kind === "attribute" ? use.object : undefined;
}

/** Tells whether the receiver may be an object of a class, or the class itself. */
function receiverTest(site: Site): (cls: ClassHandle) => boolean {
  if (isForeignName(site)) return () => false;
  const bounds = boundsOf(site);
  const beside = bounds.includes(undefined) ? attributesBeside(site) : [];
  return (cls) =>
    bounds.some((bound) => bound === undefined || derivesFrom(cls, bound)) &&
    suitsUse(cls, site) &&
    suitsReceiver(cls, beside);
}

function isOfAnyClass(site: Site): boolean {
  return boundsOf(site).includes(undefined);
}

/** For each alternative that lacks the member, the class that the receiver derives from. Undefined allows any. */
function boundsOf(site: Site): (ClassHandle | undefined)[] {
  const receiver = receiverOf(site);
  if (receiver === undefined) return [undefined];
  if (isSuperCall(receiver)) return [enclosingClass(site.scope)];
  return ownersAt(lenientSite(site), receiver).flatMap((owners) => {
    if (owners === undefined) return [undefined];
    const cls: ClassHandle | undefined = owners.classes[0];
    if (cls === undefined || owners.module || classMember(cls, nameOf(site)!.id)) return [];
    const isProxy = declarationsAlong(cls, "__getattr__").some(({ scope }) => isOwnCode(scope.module));
    return [isProxy || cls.isProtocol || /^builtins\.(?:object|type)$/.test(cls.fullName) ? undefined : cls];
  });
}

/** A dotted name that starts in a module which was not found, or an item of `__all__` that names nothing. */
function isForeignName(site: Site): boolean {
  const receiver = receiverOf(site);
  if (receiver === undefined) return site.role === "string" && useOfString(site.parent)!.kind !== "attribute";
  return resolveEntity(contextAt(lenientSite(site)), receiver)?.kind === "Unknown";
}

function comesFromMissingImport(site: Site): boolean {
  const receiver = receiverOf(site);
  const type = receiver && bestTypeAt(lenientSite(site), receiver);
  return type?.kind === "Any" && type.source === "unimported";
}

/** A module that is passed around, or imported by a computed name, may be the receiver of what no class explains. */
function checkModulesAsValues(family: Family, sites: readonly Site[]): void {
  const owners = family.symbols.flatMap(({ scope }) => (scope.kind === "module" ? scope.module : []));
  if (owners.length === 0) return;
  const unknown = sites.filter((site) => {
    const beside = attributesBeside(site);
    const isModule = (bound: ClassHandle | undefined): boolean => !bound || bound.fullName === "types.ModuleType";
    const hasAll = owners.some(({ lenient }) => beside.every((name) => lenient.scope.lookup(name)));
    return hasAll && !isForeignName(site) && boundsOf(site).some(isModule);
  });
  const certain = unknown.find((site) => !isOfAnyClass(site));
  const isUnexplained = unknown.length > 0 && classesWith(family.name, unknown, family).length === 0;
  const passed = isUnexplained && referringSites(owners, family.modules).some(isUsedAsValue);
  const doubtful = certain ?? (passed ? unknown[0] : undefined);
  if (doubtful) refuse(`the object before "${family.name}" at ${lineOfSite(doubtful)} may be its module`);
}

function isUsedAsValue(site: Site): boolean {
  const { node, parent } = site.parent;
  if (site.role !== "value" || isCallee(site) || node.kind === "Attribute" || "decorators" in node) return false;
  const holder = node.kind === "Tuple" ? parent?.parent?.node : node.kind === "Argument" ? parent?.node : undefined;
  const isTest =
    holder?.kind === "Call" && /^(?:isinstance|issubclass|super|\w+attr|cast)$/.test(dottedName(holder.callee) ?? "");
  return !isTest && holder?.kind !== "ClassDef" && node.kind !== "Compare" && node.kind !== "ExceptHandler";
}

/** The functions and classes whose calls take the name as a keyword. */
function calledSymbols({ symbols, holders, hierarchy }: Family): PySymbol[] {
  const functions = symbols.flatMap(({ scope }) => (scope.kind === "function" ? scope : []));
  const constructors = functions.filter(({ name, parent }) => CONSTRUCTORS.includes(name) && parent!.kind === "class");
  const classes = [...holders, ...hierarchy.descendants(constructors.map(({ parent }) => classOfScope(parent!)))];
  const scopes = [...functions.filter((scope) => !constructors.includes(scope)), ...classes.map(({ scope }) => scope!)];
  return scopes.map(({ parent, name }) => parent!.symbol(name));
}

/** The checker keeps no link from a call to a lambda, so the name that the lambda is given stands in for one. */
function lambdaKeywords({ sites, name }: Family): Site[] {
  const lambda = sites.find(({ role, parent }) => role === "label" && parent.parent?.node.kind === "Lambda")?.parent
    .parent;
  const holder = lambda?.parent?.node;
  if (holder?.kind !== "Assign") return [];
  const lastName = (node: ast.Expression): string | undefined => dottedName(node)?.split(".").at(-1);
  return namesSpelled(sites[0].scope.module, name).filter((site) => {
    const call = site.parent.parent?.node;
    const isNamesake =
      call?.kind === "Call" && holder.targets.some((target) => lastName(target) === lastName(call.callee));
    return isKeywordSite(site) && isNamesake && bindingsAt(site).isOpen;
  });
}

function settleKeywords(family: Family, sites: readonly Site[]): Site[] {
  const calls = sites.flatMap((site) => {
    const call = site.parent.parent!;
    return call.node.kind === "Call" ? { site, callee: siteIn(call, call.node.callee, site) } : [];
  });
  const called = calls.length > 0 ? calledSymbols(family) : [];
  const settled: Site[] = [];
  let isPassedAround: boolean | undefined;
  for (const { site, callee } of called.length > 0 ? calls : []) {
    const isMethod = callee.node.kind === "Attribute" && bindingsAt(callee).isOpen;
    const namesakes = called.filter(({ name }) => name === nameOf(callee)?.id);
    if (isMethod) {
      const owners = namesakes.flatMap(({ scope }) => (scope.kind === "class" ? classOfScope(scope) : []));
      if (settleAttributes(family, family.hierarchy.descendants(owners), [callee]).length > 0) settled.push(site);
    } else if (calleesOf(lenientSite(callee)).includes(undefined) && !isForeignName(callee)) {
      isPassedAround ??= referringSites(called, family.modules).some(isUsedAsValue);
      if (isPassedAround)
        refuse(`"${called[0].name}" is passed around, and may be what is called at ${lineOfSite(site)}`);
    }
  }
  return settled;
}
