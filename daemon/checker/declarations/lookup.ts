// Finds what a name refers to, by Python's rules of scope.

import { closestName } from "../../diagnostics/closest-name";
import { undefinedName } from "../../diagnostics/messages/imports";
import { memoizeByName } from "../../graph/memoize";
import { isIdentity } from "../../modules/binder";
import { importedNames } from "../../modules/import-names";
import { Module } from "../../modules/module";
import type { Declaration } from "../../modules/outline";
import type { PySymbol, Scope } from "../../modules/scope";
import { encloses } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { type Context, InlineVariable, programOf, report } from "../context";
import { type ClassHandle, classOfScope } from "./class-handle";
import type { Entity } from "./entity";
import { entityOf, moduleEntity, standardEntity, unknownEntity } from "./entity-resolution";
import { globalSymbol, implicit, implicitAttribute, isExported, moduleMember } from "./module-members";
import { boundByCells, existsInNotebook, isIPythonName, variesByCell } from "./notebook-names";

export function lookupName(ctx: Context, name: ast.Name): PySymbol | InlineVariable | undefined {
  const { id } = name;
  const inline = ctx.inline && inlineVariable(ctx, id);
  if (inline) return inline;
  const parameter = ctx.headerOf?.typeParameter(id);
  if (parameter) return parameter;
  let later: PySymbol | undefined;
  for (let scope = ctx.scope; scope.parent !== undefined; scope = scope.parent) {
    if (scope.kind === "function") {
      const { names, redirected } = scope.code.bindings;
      if (names.has(id)) return scope.symbol(id);
      if (redirected?.get(id) === "Global") break;
    } else if (scope === ctx.scope && ctx.inline === undefined) {
      const member = scope.lookup(id);
      if (member && isInSightInClass(ctx, member, name)) return member;
      if (member && isFallbackInClass(member, name)) later = member;
    }
    const typeParameter = scope.typeParameter(id);
    if (typeParameter) return typeParameter;
  }
  const global = visibleGlobal(ctx.module, id);
  if (ctx.module.isNotebook && variesByCell(ctx.module, id)) {
    const bound = boundByCells(ctx.scope, name, isQuoted(name));
    if (bound !== undefined || isIPythonName(id)) return bound;
  }
  const isNested = later?.declarations[0].kind === "Class";
  if (isNested && global?.scope === ctx.module.scope && isDeclaredAfter(global, name)) return later;
  if (global?.scope === ctx.module.scope && !ctx.scope.isLocal && isNotYetBound(ctx, global, name))
    return builtinSymbol(ctx.module, id) ?? global;
  return global ?? later;
}

function inlineVariable(ctx: Context, id: string): InlineVariable | undefined {
  for (let inline = ctx.inline; inline !== undefined; inline = inline.parent) {
    const variable = inline.variables.get(id);
    if (variable) return variable;
  }
  return undefined;
}

const visibleGlobal = memoizeByName({
  name: "global or builtin",
  compute(module: Module, name: string): PySymbol | undefined {
    const global = globalSymbol(module, name);
    const isProbe = global?.declarations.length === 1 && isIdentity(global.declarations[0]);
    return (isProbe ? undefined : global) ?? builtinSymbol(module, name);
  },
});

function builtinSymbol(module: Module, name: string): PySymbol | undefined {
  if (name[0] === "_" && name[1] !== "_") return undefined;
  const symbol = module.modules.builtins.scope.lookup(name);
  return symbol && isExported(symbol) ? symbol : undefined;
}

/** Whether a use stands in the simple statement or the header that first declares its name. */
function isInOwnDefinition({ statement, kind }: Declaration, use: ast.Span): boolean {
  if (statement.kind === "ClassDef" || statement.kind === "FunctionDef")
    return use.start >= statement.headerStart && use.end <= statement.headerEnd;
  return kind === "Variable" && statement.kind === "Assign" && encloses(statement, use);
}

/** Code at the top of a module still sees a builtin until the module has bound its namesake. */
function isNotYetBound(ctx: Context, global: PySymbol, use: ast.Name): boolean {
  if (ctx.headerOf?.kind === "function" || builtinSymbol(ctx.module, use.id) === undefined) return false;
  const [first] = global.declarations;
  if (first.name === use) return false;
  if (isInOwnDefinition(first, use)) return true;
  return !ctx.module.isStub && isDeclaredAfter(global, use);
}

function isDeclaredAfter(symbol: PySymbol, use: ast.Span): boolean {
  // The order of two statements is a fact about the scope's code.
  const [first] = symbol.scope.code.bindings.names.get(symbol.name) ?? symbol.declarations;
  return first.name.start > use.start;
}

/** A class body sees its own variables and methods only after they are bound, but its aliases anywhere. */
function isInSightInClass(ctx: Context, member: PySymbol, use: ast.Name): boolean {
  const [first] = member.declarations;
  if (first.kind === "Attribute") return false;
  if (first.name === use || first.kind === "TypeAlias") return true;
  if (isInOwnDefinition(first, use)) return false;
  if (first.kind === "Class") return isQuoted(use) || !isDeclaredAfter(member, use);
  if (first.kind !== "Function" && first.kind !== "Variable") return true;
  if (first.kind === "Function" ? isQuoted(use) : isFieldOutOfSight(member)) return false;
  // The annotations of an overload do not see the earlier overloads.
  if (first.kind === "Function" && ctx.headerOf?.name === use.id && use.start > ctx.headerOf.header.start) return false;
  if (!isDeclaredAfter(member, use)) return true;
  return first.kind === "Variable" && entityOf(member).kind !== "Variable";
}

/** A key of a TypedDict hides nothing. As in mypy, a named tuple's field hides no module. */
function isFieldOutOfSight({ scope, name }: PySymbol): boolean {
  const cls = classOfScope(scope);
  if (cls.isTypedDict) return true;
  return cls.declaresNamedTuple && globalSymbol(scope.module, name)?.declarations[0].kind === "Import";
}

/** Whether mypy takes a quoted name in a class body for an earlier method, which the specification skips. */
export function isHiddenByMethod(ctx: Context, use: ast.Name): boolean {
  const member = ctx.scope.kind === "class" && ctx.headerOf?.name !== use.id ? ctx.scope.lookup(use.id) : undefined;
  return (
    member?.declarations[0].kind === "Function" && lookupName(ctx, use) !== member && !isDeclaredAfter(member, use)
  );
}

/** What a class-level name means where nothing outside the class has it. */
function isFallbackInClass(member: PySymbol, use: ast.Name): boolean {
  const [first] = member.declarations;
  if (first.kind === "Class") return true;
  return first.kind === "Function" ? isQuoted(use) : isInOwnDefinition(first, use);
}

/** A name in a string annotation spans the whole string. Such a name is looked up outside the class first. */
function isQuoted({ id, start, end }: ast.Name): boolean {
  return end - start >= id.length + 2;
}

/** The variable that an assignment to the name sets. */
export function lookupTarget(ctx: Context, name: ast.Name): PySymbol | InlineVariable | undefined {
  const { id } = name;
  const inline = ctx.inline && inlineVariable(ctx, id);
  if (inline) return inline;
  const { scope } = ctx;
  if (scope.kind === "module") return globalTarget(ctx, name);
  const own = scope.lookup(id);
  if (own) return own;
  if (scope.code.bindings.redirected?.get(id) === "Global") return globalTarget(ctx, name);
  return lookupName(ctx, name);
}

function globalTarget({ module, scope }: Context, name: ast.Name): PySymbol | undefined {
  const bound = module.isNotebook && variesByCell(module, name.id) ? boundByCells(scope, name, false) : undefined;
  return bound ?? globalSymbol(module, name.id);
}

/** Names that exist without a declaration. */
export function implicitEntity(ctx: Context, name: string): Entity | undefined {
  const { module, scope } = ctx;
  if (name === "__debug__" || (scope.kind === "class" && (name === "__module__" || name === "__qualname__")))
    return implicit(module, name);
  if (name === "__builtins__") return moduleEntity(module.modules.builtins, "builtins");
  if (name === "__class__") {
    const cls = scope.kind === "function" ? enclosingClass(scope) : undefined;
    const symbol = cls?.scope?.parent?.symbol(cls.name);
    return cls && symbol && { kind: "Class", fullName: cls.fullName, class: cls, symbol };
  }
  // Importing a submodule binds its name in the package.
  const submodule = `${module.name}.${name}`;
  if (module.location.form === "package" && importedNames(module).has(submodule)) {
    const found = module.import(submodule);
    if (found instanceof Module) return moduleEntity(found, submodule);
  }
  return module.isNotebook && existsInNotebook(module, name) ? implicit(module, name) : implicitAttribute(module, name);
}

/** What a name, or a dotted path through modules and classes, stands for. */
export function resolveEntity(ctx: Context, expression: ast.Expression): Entity | undefined {
  if (expression.kind === "Name") {
    const symbol = lookupName(ctx, expression);
    if (symbol === undefined) return implicitEntity(ctx, expression.id);
    return symbol instanceof InlineVariable ? undefined : entityOf(symbol);
  }
  if (expression.kind !== "Attribute") return undefined;
  const owner = resolveEntity(ctx, expression.object);
  return owner && memberEntity(ctx, owner, expression.name.id);
}

function memberEntity(ctx: Context, owner: Entity, name: string): Entity | undefined {
  if (owner.kind === "Module") return moduleMember(owner.module, name, ctx.module);
  if (owner.kind === "Unknown") return unknownEntity(`${owner.fullName}.${name}`, owner.type);
  const cls = classOfEntity(owner);
  if (cls === undefined) return undefined;
  // Its own body comes first without the MRO, which may be waiting for this very name.
  let symbol = cls.scope?.lookup(name);
  const added = symbol ? undefined : programOf(ctx.module).libraries.nestedClass(cls, name);
  if (added) return added;
  for (let index = 1; symbol === undefined && index < cls.mro.length; index++)
    symbol = cls.mro[index].scope?.lookup(name);
  return symbol && entityOf(symbol);
}

/** Through a plain alias of a class, the class's name. */
export function fullNameOf(ctx: Context, expression: ast.Expression): string | undefined {
  const entity = resolveEntity(ctx, expression);
  if (entity?.kind === "Unknown") return undefined;
  return entity?.kind === "Alias" ? (entity.alias.bareTarget ?? entity).fullName : entity?.fullName;
}

export function classOf(ctx: Context, expression: ast.Expression): ClassHandle | undefined {
  return classOfEntity(resolveEntity(ctx, expression));
}

export function classOfEntity(entity: Entity | undefined): ClassHandle | undefined {
  const target = entity?.kind === "Alias" ? entity.alias.bareTarget : entity;
  return target?.kind === "Class" ? target.class : undefined;
}

/** The innermost class around a scope, or the scope's own. */
export function enclosingClass(scope: Scope): ClassHandle | undefined {
  for (let outer: Scope | undefined = scope; outer !== undefined; outer = outer.parent)
    if (outer.kind === "class") return classOfScope(outer);
  return undefined;
}

export function reportUndefinedName(ctx: Context, name: ast.Name): void {
  const isInTyping =
    /^[A-Z]|^cast$|^overload$/.test(name.id) && standardEntity(ctx.module, `typing.${name.id}`) !== undefined;
  report(ctx, name, undefinedName, name.id, isInTyping, () => (isInTyping ? "" : suggestName(ctx, name.id)));
}

/** The end of a message about an undefined name: the name in sight that it may be a misspelling of. */
function suggestName(ctx: Context, id: string): string {
  const names = ctx.module.modules.builtins.scope.names.filter((name) => builtinSymbol(ctx.module, name));
  for (let inline = ctx.inline; inline !== undefined; inline = inline.parent) names.push(...inline.variables.keys());
  for (let scope: Scope | undefined = ctx.scope; scope !== undefined; scope = scope.parent)
    if (scope.kind !== "class" || scope === ctx.scope) names.push(...scope.names);
  const guess = closestName(id, names);
  return guess === undefined ? "" : `; did you mean "${guess}"?`;
}
