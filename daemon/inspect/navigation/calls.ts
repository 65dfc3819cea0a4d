// The call hierarchy: who calls a function, and what it calls.

import { classOfScope } from "../../checker/declarations/class-handle";
import { entityOf } from "../../checker/declarations/entity-resolution";
import { functionShape } from "../../checker/declarations/function-groups";
import { classOfEntity } from "../../checker/declarations/lookup";
import { PySymbol, type Scope } from "../../modules/scope";
import { encloses } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { functionsOf } from "../keywords";
import { classMember } from "../members";
import { nameAt, namesIn } from "../names";
import { type Cursor, type OpenFile, offsetOfCursor, type Place, placeOf } from "../places";
import { referencesAt, referringSites } from "../references";
import { identityOf, referentsAt } from "../referents";
import { isCallee, nameOf, type Site, scopeDefinedAt } from "../sites";
import { Hierarchy } from "./hierarchy";
import { withProjectModules } from "./project";
import { CONSTRUCTORS } from "./relatives";
import { kindOfDefinition, type SymbolKind } from "./symbols";

/** A function, a class, or a module's top level. */
export interface CallItem extends Place {
  readonly name: string;
  readonly kind: SymbolKind;
  readonly container: string;
  readonly namePlace: Place;
}

export interface Calls {
  readonly item: CallItem;
  /** Where the calls stand, which is always in the caller. */
  readonly places: readonly Place[];
}

export function callItems(file: OpenFile, cursor: Cursor): CallItem[] {
  const site = nameAt(file.module, offsetOfCursor(file.module, cursor));
  return site ? calledScopes(site).map((scope) => itemOf(file, scope)) : [];
}

/** `cursor` is on an item's name. */
export function incomingCalls(file: OpenFile, cursor: Cursor): Calls[] {
  const site = nameAt(file.module, offsetOfCursor(file.module, cursor));
  const defined = site && scopeDefinedAt(site);
  if (site === undefined || defined === undefined) return [];
  const { name, parent } = defined;
  return withProjectModules(file, (modules) => {
    const uses = referencesAt(site, modules);
    if (parent!.kind === "class" && CONSTRUCTORS.includes(name)) {
      const heirs = new Hierarchy(modules).descendants([classOfScope(parent!)]);
      const made = heirs.filter((cls) => identityOf(classMember(cls, name)!) === identityOf(parent!.symbol(name)));
      for (const { scope } of made) uses.push(...referringSites([scope!.parent!.symbol(scope!.name)], modules));
    }
    return grouped(
      file,
      uses.filter(runs).map((use) => [use.scope, use]),
    );
  });
}

/** `cursor` is on an item's name, or for a module at its start. */
export function outgoingCalls(file: OpenFile, cursor: Cursor): Calls[] {
  const { module } = file;
  const label = nameAt(module, offsetOfCursor(module, cursor));
  const node = label && scopeDefinedAt(label)?.code.node;
  const sites = namesIn(module, (span) => node === undefined || encloses(node, span) || encloses(span, node));
  const own = sites.filter((site) => site.scope.code.node === node && runs(site));
  return grouped(
    file,
    own.flatMap((site) => calledScopes(site).map((scope): [Scope, Site] => [scope, site])),
  );
}

/** A decorator and a property run without brackets. */
function runs(site: Site): boolean {
  const { node, parent } = site;
  if (isCallee(site) || ("decorators" in parent.node && parent.node.decorators.includes(node))) return true;
  const isProperty = (symbol: PySymbol): boolean => functionShape(symbol).form === "property";
  return node.kind === "Attribute" && symbolsAt(site).some(isProperty);
}

function symbolsAt(site: Site): PySymbol[] {
  return referentsAt(site).filter((referent) => referent instanceof PySymbol);
}

function calledScopes(site: Site): Scope[] {
  return symbolsAt(site).flatMap((symbol) => {
    const cls = classOfEntity(entityOf(symbol));
    if (cls) return cls.scope ?? [];
    const [first] = functionsOf(symbol);
    return first ? (functionShape(symbol).implementation ?? first) : [];
  });
}

function grouped(file: OpenFile, calls: readonly [Scope, Site][]): Calls[] {
  const groups = new Map<string, { item: CallItem; places: Place[] }>();
  for (const [scope, site] of calls) {
    const key = `${scope.module.location.path}:${scope.parent ? scope.header.start : ""}`;
    const group = groups.get(key) ?? { item: itemOf(file, scope), places: [] };
    group.places.push(placeOf(file, site.scope.module, nameOf(site)!));
    groups.set(key, group);
  }
  return [...groups.values()];
}

function itemOf(file: OpenFile, scope: Scope): CallItem {
  const { module, parent, name } = scope;
  if (parent === undefined) {
    const whole = placeOf(file, module, { start: 0, end: module.outline.source.tree.text.length });
    return { ...whole, name, kind: "module", container: "", namePlace: placeOf(file, module, { start: 0, end: 0 }) };
  }
  const node = scope.code.node as ast.FunctionDef | ast.ClassDef | ast.TypeAlias;
  return {
    ...placeOf(file, module, node),
    name,
    kind: node.kind === "TypeAlias" ? "alias" : kindOfDefinition(node, parent.kind === "class"),
    container: parent.fullName,
    namePlace: placeOf(file, module, node.name),
  };
}
