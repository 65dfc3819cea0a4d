// Gathers all that must change together: the definitions that share a use or stand for one another, and their uses.

import { findMember } from "../../checker/classes/member-lookup";
import { type ClassHandle, classOfScope } from "../../checker/declarations/class-handle";
import { globalSymbol } from "../../checker/declarations/module-members";
import { starImportsOf } from "../../modules/exports";
import { Module } from "../../modules/module";
import type { Declaration } from "../../modules/outline";
import { PySymbol } from "../../modules/scope";
import { joinedNames } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { functionsOf, keywordParameter } from "../keywords";
import { candidateSites, isKeywordSite, isLexicalSite } from "../navigation/candidates";
import { Hierarchy, withKnownBases } from "../navigation/hierarchy";
import { isOwnCode } from "../navigation/project";
import { CONSTRUCTORS, relativesOf } from "../navigation/relatives";
import {
  type Bindings,
  bindingsAt,
  exactly,
  identityOf,
  lenientSymbol,
  merged,
  type Referent,
  referentsAt,
} from "../referents";
import { lenientScope, lenientSite, nameOf, type Site, siteIn } from "../sites";
import { refuse } from "./refusal";

export class Family {
  readonly name: string;
  readonly hierarchy: Hierarchy;
  /** Every place that is to have the new name. */
  readonly sites: Site[] = [];
  /** The namesakes of which it is not known what they refer to. */
  readonly openSites: Site[] = [];
  private readonly members = new Map<string | ast.Name, Referent>();

  constructor(
    readonly start: Site,
    readonly modules: readonly Module[],
  ) {
    this.name = nameOf(start)!.id;
    this.hierarchy = new Hierarchy(modules);
    this.add(this.linksAt(start).found);
    this.gatherUses();
    if (![...this.members.values()].some(isDefinedHere)) refuse(this.whyUndefined());
  }

  get symbols(): PySymbol[] {
    return [...this.members.values()].filter((member) => member instanceof PySymbol);
  }

  /** The classes that have one of the definitions, by declaration or by inheritance. */
  get holders(): ClassHandle[] {
    const owners = this.symbols.filter(({ scope, isTypeParameter }) => scope.kind === "class" && !isTypeParameter);
    return this.hierarchy.descendants(owners.map(({ scope }) => withKnownBases(classOfScope(scope))));
  }

  has(referent: Referent | undefined): boolean {
    return referent !== undefined && this.members.has(identityOf(referent));
  }

  private add(referents: readonly Referent[]): void {
    const waiting = [...referents];
    for (const referent of waiting) {
      if (this.has(referent)) continue;
      if (referent instanceof Module) refuse(`"${this.name}" is a module; rename its file instead`);
      this.members.set(identityOf(referent), referent);
      if (!(referent instanceof PySymbol)) continue;
      if (!isOwnCode(referent.scope.module)) refuse(this.whyForeign(referent));
      waiting.push(...relativesOf(referent, this.hierarchy));
    }
  }

  private gatherUses(): void {
    const resolved = new Map<string, [Site, Bindings]>();
    for (let searched: string | undefined, size = 0; size < this.members.size; ) {
      size = this.members.size;
      // One search serves all the definitions of a kind of scope, unless that is a function.
      const reach = [
        ...new Set(this.symbols.map(({ scope }) => (scope.kind === "function" ? scope.key : scope.kind))),
      ].join();
      if (searched !== reach) {
        searched = reach;
        for (const site of candidateSites(
          [...this.members.values()],
          this.name,
          this.modules,
          this.start.scope.module,
        )) {
          const key = `${site.scope.module.location.path}:${nameOf(site)!.start}`;
          if (!resolved.has(key)) resolved.set(key, [site, this.linksAt(site)]);
        }
      }
      for (const [, { found }] of resolved.values()) if (found.some((one) => this.has(one))) this.add(found);
    }
    for (const [site, { found, isOpen }] of resolved.values()) {
      if (found.some((one) => this.has(one))) this.sites.push(site);
      else if (isOpen && !isLexicalSite(site)) this.openSites.push(site);
    }
  }

  /** The definitions that one site ties together. */
  private linksAt(site: Site): Bindings {
    if (site.role === "label" && site.parent.node.kind === "ImportItem") return importLinks(site, site.parent.node);
    const checked = bindingsAt(site);
    if (isKeywordSite(site)) return merged([checked, exactly(...this.inSubclassConstructors(site, checked.found))]);
    if (!isLexicalSite(site)) return checked;
    // On another platform it may be another name, and of several star imports any may be the one that counts.
    const all = merged([checked, bindingsAt(lenientSite(site))]);
    const isGlobal = all.found.some((one) => one instanceof PySymbol && one.scope.kind === "module");
    const starred = isGlobal ? starImportsOf(site.scope.module.lenient) : [];
    const offered = starred.flatMap(({ source }) =>
      isOwnCode(source) ? (offeredByStar(source, this.name) ?? []) : [],
    );
    return merged([all, exactly(...offered)]);
  }

  /** `cls(name=1)` may make any subclass. */
  private inSubclassConstructors(site: Site, found: readonly Referent[]): PySymbol[] {
    const call = site.parent.parent!;
    const owners = found.flatMap((one) =>
      one instanceof PySymbol && CONSTRUCTORS.includes(one.scope.name) && one.scope.parent?.kind === "class"
        ? classOfScope(one.scope.parent)
        : [],
    );
    if (owners.length === 0 || call.node.kind !== "Call") return [];
    const named = referentsAt(siteIn(call, call.node.callee, site));
    if (named.some((one) => one instanceof PySymbol && /^(?:Class|Function)$/.test(one.declarations[0]?.kind)))
      return [];
    return this.hierarchy
      .descendants(owners)
      .flatMap((heir) => CONSTRUCTORS.flatMap((name) => functionsOf(findMember(heir, name)?.symbol)))
      .flatMap((scope) => (isOwnCode(scope.module) ? (keywordParameter(scope, this.name) ?? []) : []));
  }

  private whyForeign({ scope }: PySymbol): string {
    const where = scope.module.isTypeshed ? "the standard library" : "an installed package";
    const [first] = this.symbols;
    const owner = `"${scope.fullName}" of ${where}`;
    if (scope.kind === "module" || !isOwnCode(first.scope.module)) return `"${this.name}" belongs to ${owner}`;
    return `"${this.name}" must keep the name that it has in ${owner}`;
  }

  private whyUndefined(): string {
    const [referent] = referentsAt(this.start);
    if (referent instanceof Module) return `"${this.name}" is a module; rename its file instead`;
    if (referent instanceof PySymbol && !isOwnCode(referent.scope.module)) return this.whyForeign(referent);
    return `no definition of "${this.name}" is known in the project`;
  }
}

function offeredByStar(source: Module, name: string): PySymbol | undefined {
  const symbol = globalSymbol(source, name);
  // What a module merely imports is tied to its origin already, or is a library's.
  return symbol && isOwnCode(symbol.scope.module) && isDefinedHere(symbol) ? symbol : undefined;
}

/** `from a import name` ties the importer's name to that of `a`, if `a` is the project's. */
function importLinks(site: Site, item: ast.ImportItem): Bindings {
  const name = site.node as ast.Name;
  const source = name === item.alias ? [] : bindingsAt(site).found.filter(isOwnSymbol);
  const bound = item.alias ?? item.path[0];
  const isBound = name === bound || (source.length > 0 && bound.id === name.id);
  const scope = lenientScope(site.scope);
  const local = scope.lookup(name.id) ?? scope.module.scope.lookup(name.id);
  return exactly(...source, isBound ? local : undefined);
}

function isOwnSymbol(referent: Referent): boolean {
  return referent instanceof PySymbol && isOwnCode(referent.scope.module);
}

/** Whether the site imports, under its own name, what keeps that name. The new one then becomes its alias. */
export function needsAlias(site: Site): boolean {
  const { node } = site.parent;
  return (
    site.role === "label" && node.kind === "ImportItem" && !node.alias && !bindingsAt(site).found.some(isOwnSymbol)
  );
}

function isDefinedHere(referent: Referent): boolean {
  const isRenaming = ({ alias, path }: ast.ImportItem): boolean =>
    alias !== undefined && alias.id !== joinedNames(path);
  const defines = (declaration: Declaration): boolean => !("item" in declaration) || isRenaming(declaration.item);
  return !(referent instanceof PySymbol) || lenientSymbol(referent).declarations.some(defines);
}
