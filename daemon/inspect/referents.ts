// What the name at a site refers to, for every kind of site. Call these outside any query.

import { InlineVariable } from "../checker/context";
import { classOfScope } from "../checker/declarations/class-handle";
import type { Entity } from "../checker/declarations/entity";
import { entityOf, importedName, moduleEntity } from "../checker/declarations/entity-resolution";
import { classOf, implicitEntity, lookupName, lookupTarget } from "../checker/declarations/lookup";
import { absoluteModuleName } from "../modules/import-names";
import { Module } from "../modules/module";
import { PySymbol } from "../modules/scope";
import { joinedNames } from "../syntax/parts";
import type * as ast from "../syntax/tree";
import { keywordBindings } from "./keywords";
import { attributeBindings, classMember, keyBindings, moduleBinding, pathBinding } from "./members";
import { contextAt } from "./site-view";
import { lenientScope, lenientSite, type Site } from "./sites";
import { useOfString } from "./string-names";

/** A parameter of a lambda or a target of a comprehension has no symbol, and goes by the name that declares it. */
export type Referent = PySymbol | Module | ast.Name;

export interface Bindings {
  /** Several where the receiver or the callee is a union. An imported name is the importer's own. */
  readonly found: readonly Referent[];
  /** It may mean something else too, as on a value of type `Any`. */
  readonly isOpen: boolean;
}

export const UNKNOWN: Bindings = { found: [], isOpen: true };

export function exactly(...found: readonly (Referent | undefined)[]): Bindings {
  return { found: found.filter((referent) => referent !== undefined), isOpen: false };
}

export function merged(parts: readonly Bindings[]): Bindings {
  return { found: [...new Set(parts.flatMap(({ found }) => found))], isOpen: parts.some(({ isOpen }) => isOpen) };
}

/** The definitions, through imports. Only attributes, keywords and keys cost a check of the unit. */
export function referentsAt(site: Site): Referent[] {
  const followed = bindingsAt(site).found.map(followImports);
  return [...new Map(followed.map((referent) => [identityOf(referent), referent])).values()];
}

/** Equal for a definition and its counterpart in the lenient module. */
export function identityOf(referent: Referent): string | ast.Name {
  if (referent instanceof Module) return referent.location.path;
  if (!(referent instanceof PySymbol)) return referent;
  const { scope, name, isTypeParameter } = referent;
  return `${scope.module.location.path}:${scope.parent ? scope.header.start : ""}:${isTypeParameter ? "[" : ""}${name}`;
}

/** An import that leads nowhere stays as it is. */
export function followImports(referent: Referent): Referent {
  if (!(referent instanceof PySymbol)) return referent;
  const lenient = (): Referent | undefined => referentOf(entityOf(lenientSymbol(referent)));
  return referentOf(entityOf(referent)) ?? lenient() ?? referent;
}

/** It has the declarations that static conditions rule out too. */
export function lenientSymbol(symbol: PySymbol): PySymbol {
  const scope = lenientScope(symbol.scope);
  return symbol.isTypeParameter
    ? scope.typeParameter(symbol.name)!
    : scope.rebinding(symbol.name, symbol.earlierBindings);
}

function referentOf(entity: Entity | undefined): Referent | undefined {
  if (entity?.kind === "Module") return entity.module;
  return entity && "symbol" in entity ? entity.symbol : undefined;
}

/** What a check finds there, or else what the lenient module does. */
export function bindingsAt(site: Site): Bindings {
  const checked = bindingsIn(site);
  if (!checked.isOpen || site.scope.module.strict || site.scope.module.isTypeshed) return checked;
  const lenient = bindingsIn(lenientSite(site));
  return { found: [...checked.found, ...lenient.found], isOpen: lenient.isOpen };
}

function bindingsIn(site: Site): Bindings {
  const { node, role } = site;
  if (node.kind === "Attribute") return attributeBindings(site, node.object, node.name.id);
  if (node.kind !== "Name") return exactly();
  if (role === "string") return stringBindings(site, node);
  return role === "label" ? labelBindings(site, node) : nameBindings(site, node);
}

function known(referent: Referent | InlineVariable | undefined): Bindings {
  if (referent === undefined) return UNKNOWN;
  return exactly(referent instanceof InlineVariable ? referent.declaredAt : referent);
}

function nameBindings(site: Site, name: ast.Name): Bindings {
  const ctx = contextAt(site);
  let holder = site.parent;
  while (holder.node.kind === "Attribute" && holder.parent) holder = holder.parent;
  // The checker knows a quoted name by its having the string's span.
  const { start, end } = holder.node.kind === "Str" ? holder.node : name;
  const found = lookupName(ctx, start === name.start ? name : { ...name, start, end });
  return known(found ?? referentOf(implicitEntity(ctx, name.id)));
}

function labelBindings(site: Site, name: ast.Name): Bindings {
  const { parent, headerOf, scope } = site;
  const { node } = parent;
  switch (node.kind) {
    case "ImportFrom":
      return known(referentOf(importedEntity(site)));
    case "ImportItem": {
      if (name === node.alias) break;
      const statement = parent.parent!.node;
      if (statement.kind !== "ImportFrom") return known(referentOf(importedEntity(site)));
      return known(importSource(scope.module, statement, name.id));
    }
    case "Argument":
      return keywordBindings(site, name.id);
    case "ClassPattern": {
      const cls = classOf(contextAt(site), node.class);
      return known(cls && classMember(cls, name.id));
    }
    case "Parameter":
      return exactly(parent.parent?.node.kind === "Lambda" ? name : headerOf!.symbol(name.id));
    case "TypeParameter":
      return exactly(headerOf!.typeParameter(name.id));
    default:
  }
  return known(
    (scope.kind === "module" && scope.module.isNotebook ? undefined : scope.lookup(name.id)) ??
      lookupTarget(contextAt(site), name),
  );
}

/** What `from ... import name` takes, one step away. */
export function importSource(importer: Module, statement: ast.ImportFrom, name: string): PySymbol | Module | undefined {
  const path = absoluteModuleName(importer.location, statement);
  if (path === undefined) return undefined;
  const source = importer.import(path);
  const submodule = importer.import(`${path}.${name}`);
  // A package that imports a name from itself means its submodule.
  const isOwn = source === importer && submodule instanceof Module;
  const member = source instanceof Module && !isOwn ? moduleBinding(source, name) : undefined;
  return member ?? (submodule instanceof Module ? submodule : undefined);
}

/** What one name of an import statement stands for: in a dotted path, the module that ends there. */
export function importedEntity({ node: name, parent: { node, parent }, scope: { module } }: Site): Entity | undefined {
  const upTo = (path: readonly ast.Name[]): readonly ast.Name[] =>
    path.slice(0, path.indexOf(name as ast.Name) + 1 || undefined);
  const load = (dotted: string | undefined): Entity | undefined =>
    dotted === undefined ? undefined : moduleEntity(module.import(dotted), dotted);
  if (node.kind === "ImportFrom")
    return load(absoluteModuleName(module.location, { ...node, module: upTo(node.module) }));
  if (node.kind !== "ImportItem") return undefined;
  if (parent?.node.kind === "ImportFrom") return importedName(module, { statement: parent.node, item: node });
  return load(joinedNames(upTo(node.path)));
}

function stringBindings(site: Site, name: ast.Name): Bindings {
  const { scope, parent } = site;
  const use = useOfString(parent)!;
  switch (use.kind) {
    case "export":
      return known(moduleBinding(scope.module, name.id));
    case "own member":
      return known(scope.lookup(name.id) ?? classMember(classOfScope(scope), name.id));
    case "own name":
      return known(scope.lookup(name.id));
    case "attribute":
      return use.object ? attributeBindings(site, use.object, name.id) : UNKNOWN;
    case "key":
      return keyBindings(site, use.object, name.id);
    case "path": {
      const before = scope.module.outline.source.tree.text.slice(parent.node.start, name.end);
      return exactly(pathBinding(scope.module.lenient, /[\w.:]+$/.exec(before)![0].split(/[.:]/)));
    }
  }
}
