// The definition behind a member of a value, a class or a module.

import { findMember } from "../checker/classes/member-lookup";
import { asHandle, type ClassHandle } from "../checker/declarations/class-handle";
import { entityOf } from "../checker/declarations/entity-resolution";
import { classOf, classOfEntity, enclosingClass, resolveEntity } from "../checker/declarations/lookup";
import { globalSymbol } from "../checker/declarations/module-members";
import { Module } from "../modules/module";
import type { PySymbol } from "../modules/scope";
import { dottedName } from "../syntax/parts";
import type * as ast from "../syntax/tree";
import type { TypeEnvironment } from "../types/environment";
import type { Type } from "../types/model";
import { classObjectOf, membersOf } from "../types/shape";
import { type Owners, ownersOf } from "./attributes";
import { type Bindings, exactly, merged, UNKNOWN } from "./referents";
import { contextAt, viewSite } from "./site-view";
import type { Site } from "./sites";
import { tracedType } from "./traced-types";

/** A name of the module, though it be hidden or for another platform, or else a submodule. */
export function moduleBinding(module: Module, name: string): PySymbol | Module | undefined {
  const own = globalSymbol(module, name);
  if (own?.declarations.length) return own;
  const submodule = module.location.form === "module" ? undefined : module.import(`${module.name}.${name}`);
  return submodule instanceof Module ? submodule : (own ?? globalSymbol(module.lenient, name));
}

/** Also finds what is no member to the checker: a TypedDict's key, or an attribute that only a class method sets. */
export function classMember(cls: ClassHandle, name: string): PySymbol | undefined {
  return findMember(cls, name)?.symbol ?? firstDeclared(cls.mro, name);
}

/** What defines a class. One that the checker made up goes by its bases. */
export function symbolsOfClass({ origin, baseClasses }: ClassHandle): PySymbol[] {
  if (origin.kind === "call") return [origin.symbol];
  return "scope" in origin ? [origin.scope.parent!.symbol(origin.scope.name)] : baseClasses.flatMap(symbolsOfClass);
}

function firstDeclared(classes: readonly ClassHandle[], name: string): PySymbol | undefined {
  return classes.find(({ scope }) => scope?.lookup(name))?.scope?.symbol(name);
}

export function isSuperCall(node: ast.Expression): boolean {
  return node.kind === "Call" && dottedName(node.callee) === "super";
}

function viewedType(site: Site, object: ast.Expression): Type | undefined {
  return site.scope.module.strict ? tracedType(site, object) : viewSite(site, (view) => view.typeOf(object));
}

/** Where the attributes of `object`, which stands at or near the site, are looked up. Undefined for an `Any` part. */
export function ownersAt(site: Site, object: ast.Expression, typeOf = viewedType): (Owners | undefined)[] {
  const ctx = contextAt(site);
  if (object.kind === "Call" && isSuperCall(object)) {
    const cls = object.args.length > 0 ? classOf(ctx, object.args[0].value) : enclosingClass(ctx.scope);
    return [cls && { module: undefined, classes: cls.mro.slice(1) }];
  }
  // Most receivers in annotations and many in code are modules, which need no check of the unit.
  const entity = resolveEntity(ctx, object);
  if (entity?.kind === "Module") return [{ module: entity.module, classes: [] }];
  const cls = classOfEntity(entity);
  const type = cls && site.role === "annotation" ? undefined : typeOf(site, object);
  const owners = type ? ownersOfType(ctx.env, type) : [undefined];
  return cls && owners.includes(undefined) ? [{ module: undefined, classes: [cls] }] : owners;
}

function ownersOfType(env: TypeEnvironment, type: Type): (Owners | undefined)[] {
  const members = membersOf(type);
  return members.flatMap((member) => {
    // Where None is one alternative, the code is meant for the others.
    if (member.kind === "None" && members.length > 1) return [];
    const owners = ownersOf(env, member);
    return owners.length > 0 ? owners : [undefined];
  });
}

export function attributeBindings(site: Site, object: ast.Expression, name: string, typeOf = viewedType): Bindings {
  const isSuper = isSuperCall(object);
  const parts = ownersAt(site, object, typeOf).map((owners): Bindings => {
    if (owners === undefined) return UNKNOWN;
    const { module, classes } = owners;
    if (module) return exactly(moduleBinding(module, name));
    const found = isSuper ? firstDeclared(classes, name) : classes.map((cls) => classMember(cls, name)).find(Boolean);
    if (found) return exactly(found);
    // A library rule made it up.
    return classes.some((cls) => findMember(cls, name)) ? exactly() : UNKNOWN;
  });
  return merged(parts);
}

export function keyBindings(site: Site, object: ast.Expression, key: string): Bindings {
  const type = viewSite(site, (view) => view.typeOf(object));
  return type ? keysOfType(type, key) : UNKNOWN;
}

export function keysOfType(type: Type, key: string): Bindings {
  return merged(
    membersOf(type).map((member) => {
      if (member.kind === "TypeVar") return keysOfType(member.traits.bound, key);
      if (member.kind === "TypedDict") return exactly(firstDeclared(asHandle(member.fallback.class).mro, key));
      const cls = classObjectOf(member);
      if (cls?.isEnum) return exactly(firstDeclared(asHandle(cls).mro, key));
      return member.kind === "Any" ? UNKNOWN : exactly();
    }),
  );
}

/** What `module.name.name` stands for. */
export function pathBinding(importer: Module, [first, ...rest]: readonly string[]): PySymbol | Module | undefined {
  const top = importer.import(first);
  let found: PySymbol | Module | undefined = top instanceof Module ? top : undefined;
  for (const name of rest) {
    if (found === undefined) break;
    const entity: ReturnType<typeof entityOf> | undefined = found instanceof Module ? undefined : entityOf(found);
    const module: Module | undefined =
      found instanceof Module ? found : entity?.kind === "Module" ? entity.module : undefined;
    const cls = classOfEntity(entity);
    found = module ? moduleBinding(module, name) : cls && classMember(cls, name);
  }
  return found;
}
