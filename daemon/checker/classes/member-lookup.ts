// The members of a class and of its ancestors. Finding one never works out its type, which keeps most cycles away.

import { memoize, memoizeByName } from "../../graph/memoize";
import type { Declaration } from "../../modules/outline";
import type { PySymbol } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { callable, EMPTY, ERROR_ANY, GRADUAL_PARAMETERS, parameter, SPECIAL_ANY } from "../../types/create";
import type { ClassInfo, Type } from "../../types/model";
import { type Context, startRun } from "../context";
import { asHandle, type ClassHandle, classOfScope } from "../declarations/class-handle";
import { entityOf } from "../declarations/entity-resolution";
import { functionShape } from "../declarations/function-groups";
import { functionFlags } from "../declarations/known-decorators";
import { FunctionHandle } from "../declarations/signatures";
import { typeOfEntity } from "../expressions/names";
import { functionType } from "../functions/function-types";
import { libraryAbstractNames, libraryMember, libraryMemberNames } from "../special-classes/class-rules";
import { variableFacts } from "../variables/declared-variables";
import { declaredType, variableType } from "../variables/variable-types";
import { type Member, makeMember } from "./member";

/** Stands for a position in a silent run, whose reports are dropped. */
export const NOWHERE: ast.Span = { start: 0, end: 0 };

const NO_NAMES: ReadonlySet<string> = new Set();

/** Most look-ups along an MRO miss. One set per class answers them without a query for each missing name. */
const writtenNames = memoize({
  name: "written member names",
  compute: (cls: ClassHandle): ReadonlySet<string> => (cls.scope ? new Set(cls.scope.names) : NO_NAMES),
});

/** A member as the class statement has it, before library rules change it. Depends on no other name of the class. */
export function writtenMember(cls: ClassHandle, name: string): Member | undefined {
  return cls.module.isFixed ? listedMember(cls, name) : writtenMemberOf(cls, name);
}

/** Cheaper where it misses, but depends on all the class's names. So it is for queries about this one name. */
function listedMember(cls: ClassHandle, name: string): Member | undefined {
  return writtenNames(cls).has(name) ? writtenMemberOf(cls, name) : undefined;
}

const writtenMemberOf = memoizeByName({
  name: "written member",
  compute(cls: ClassHandle, name: string): Member | undefined {
    const symbol = writtenNames(cls).has(name) ? cls.scope?.lookup(name) : undefined;
    if (symbol === undefined) return undefined;
    const { declarations } = symbol;
    const first = declarations[0];
    if (first.kind === "Function") return functionMember(cls, symbol);
    if (first.kind === "Attribute")
      return definesAttribute(cls, symbol, declarations) ? variableMember(cls, symbol, false) : undefined;
    if (first.kind === "Variable" && entityOf(symbol).kind === "Variable") return variableMember(cls, symbol, true);
    return makeMember(cls, name, "definition", { symbol, hasValue: true });
  },
  onCycle: (): undefined => undefined,
});

function functionMember(cls: ClassHandle, symbol: PySymbol): Member {
  const { form, scopes, implementation, isSettable } = functionShape(symbol);
  const flags = functionFlags(scopes[0] ?? implementation);
  const last = implementation && implementation !== scopes[0] ? functionFlags(implementation) : flags;
  const hasNoBody =
    (form === "overloaded" && implementation === undefined) ||
    (form === "property" ? flags : last).bodyShape !== "code";
  return makeMember(cls, symbol.name, form === "property" ? "property" : "method", {
    symbol,
    binding: flags.binding,
    isFinal: flags.isFinal || last.isFinal,
    isReadOnly: form === "property" && !isSettable && !flags.isCachedProperty,
    isAbstract: form !== "repeated" && (flags.isAbstract || (hasNoBody && !cls.module.isStub && cls.isProtocol)),
    hasValue: true,
  });
}

function variableMember(cls: ClassHandle, symbol: PySymbol, isInClassBody: boolean): Member {
  const { isAnnotated, isFinal, isClassVar, isReadOnly, hasValue } = variableFacts(symbol);
  return makeMember(cls, symbol.name, "variable", {
    symbol,
    isClassVar:
      isClassVar ||
      (isInClassBody &&
        !isAnnotated &&
        !isFinal &&
        cls.mro.some((base) => base !== cls && ownMember(base, symbol.name)?.isClassVar)),
    isFinal,
    isReadOnly,
    isAbstract:
      isInClassBody && !hasValue && cls.isProtocol && !symbol.declarations.some(({ kind }) => kind === "Attribute"),
    isInClassBody,
    isInferred: !isAnnotated,
    hasValue,
  });
}

/** Whether `self.name = ...` makes a new attribute, as against assigning an inherited one. */
function definesAttribute(cls: ClassHandle, symbol: PySymbol, declarations: readonly Declaration[]): boolean {
  const throughInstance = declarations.filter(
    ({ site }) => functionFlags(symbol.scope.handleOf(site)).binding === "instance" || site.node?.name.id === "__new__",
  );
  if (throughInstance.length === 0 || (cls.isProtocol && !inheritedMember(cls, symbol.name))) return false;
  if (throughInstance.some(({ statement }) => statement.kind === "Assign" && statement.annotation !== undefined))
    return true;
  const inherited = inheritedMember(cls, symbol.name);
  return inherited === undefined || (inherited.form === "variable" && inherited.isAbstract);
}

export function ownMember(cls: ClassHandle, name: string): Member | undefined {
  return finishedMember(cls, name, writtenMember(cls, name));
}

function finishedMember(cls: ClassHandle, name: string, written: Member | undefined): Member | undefined {
  if (name === "__call__" && cls.intersectionOf?.length === 1) return unknownCallMethod(cls);
  return libraryMember(cls, name, written);
}

/** `callable(x)` narrows to a subclass that can be called in some way. */
function unknownCallMethod(cls: ClassHandle): Member {
  const parameters = [parameter("positional-only", "self", SPECIAL_ANY), ...GRADUAL_PARAMETERS];
  return makeMember(cls, "__call__", "method", {
    type: callable({ parameters, isGradual: true, returns: SPECIAL_ANY }),
    hasValue: true,
  });
}

function firstMember(
  mro: readonly ClassHandle[],
  start: number,
  name: string,
  find: typeof writtenMember,
): Member | undefined {
  for (let index = start; index < mro.length; index++) {
    const member = finishedMember(mro[index], name, find(mro[index], name));
    if (member !== undefined) return member;
  }
  return undefined;
}

const memberAlongMro = memoizeByName({
  name: "member",
  compute: (cls: ClassHandle, name: string): Member | undefined => firstMember(cls.mro, 0, name, listedMember),
  onCycle: (): undefined => undefined,
});

export function findMember(cls: ClassInfo, name: string): Member | undefined {
  return memberAlongMro(asHandle(cls), name);
}

/** The member that the class would have without its own. */
export function inheritedMember(cls: ClassHandle, name: string): Member | undefined {
  return firstMember(cls.mro, 1, name, writtenMember);
}

/** The members of this name in all its ancestors, nearest first. */
export function overriddenMembers({ mro }: ClassHandle, name: string): Member[] {
  const members: Member[] = [];
  for (let index = 1; index < mro.length; index++) {
    const member = ownMember(mro[index], name);
    if (member !== undefined) members.push(member);
  }
  return members;
}

export const ownMemberNames = memoize({
  name: "member names",
  compute(cls: ClassHandle): readonly string[] {
    const names = new Set<string>();
    for (const name of writtenNames(cls)) {
      if (cls.scope?.symbol(name).declarations[0].kind !== "Attribute" || writtenMember(cls, name)) names.add(name);
    }
    for (const name of libraryMemberNames(cls)) names.add(name);
    return [...names];
  },
  onCycle: (cls: ClassHandle): readonly string[] => [...writtenNames(cls)],
});

/** Unbound, and in terms of the owner's type parameters. */
export function memberType(ctx: Context | undefined, member: Member, at: ast.Span = NOWHERE): Type {
  const { type, symbol, form } = member;
  if (type !== undefined) return type;
  if (symbol === undefined) throw new Error(`${member.owner.fullName}.${member.name} has neither a type nor a symbol`);
  if (form === "definition") return definitionType(symbol);
  if (form !== "variable" && symbol.declarations[0].kind === "Function") return functionType(symbol);
  return ctx ? declaredType(ctx, symbol, at) : variableType(symbol);
}

const definitionType = memoize({
  name: "nested definition type",
  compute: (symbol: PySymbol): Type => typeOfEntity(startRun(symbol.scope), entityOf(symbol), NOWHERE),
  onCycle: (): Type => ERROR_ANY,
});

/** Names that a protocol's body may define without demanding them. */
const NOT_PROTOCOL_MEMBERS: ReadonlySet<string> = new Set([
  "__abstractmethods__",
  "__annotations__",
  "__class_getitem__",
  "__dict__",
  "__doc__",
  "__init__",
  "__module__",
  "__new__",
  "__slots__",
  "__subclasshook__",
  "__weakref__",
]);

export const protocolMembers = memoize({
  name: "protocol members",
  compute(cls: ClassHandle): readonly string[] {
    const names = new Set<string>();
    for (const base of cls.mro) {
      if (!base.isProtocol || base.scope === undefined) continue;
      for (const name of writtenNames(base))
        if (!NOT_PROTOCOL_MEMBERS.has(name) && isDemanded(base.scope.symbol(name))) names.add(name);
    }
    return [...names].sort();
  },
  onCycle: (): readonly string[] => EMPTY,
});

function isDemanded(symbol: PySymbol): boolean {
  const { kind } = symbol.declarations[0];
  if (kind === "Function" || kind === "Attribute") return kind === "Function";
  const entity = entityOf(symbol).kind;
  return entity !== "Alias" && entity !== "TypeVariable" && entity !== "Module";
}

const ownAbstractNames = memoize({
  name: "own abstract members",
  compute(cls: ClassHandle): readonly string[] {
    const { scope, isProtocol } = cls;
    if (scope === undefined) return EMPTY;
    const mayBeAbstract = (name: string): boolean => {
      const first = scope.symbol(name).declarations[0];
      return isProtocol || (first.kind === "Function" && first.statement.decorators.length > 0);
    };
    const written = scope.names.filter((name) => mayBeAbstract(name) && writtenMember(cls, name)?.isAbstract);
    return cls.module.isTypeshed ? written : [...written, ...libraryAbstractNames(cls)];
  },
  onCycle: (): readonly string[] => EMPTY,
});

/** The members that are still abstract in this class, sorted. */
export const abstractMembers = memoize({
  name: "abstract members",
  compute(cls: ClassHandle): readonly string[] {
    if (cls.isTypedDict || cls.isNewType) return EMPTY;
    const candidates = new Set(cls.mro.flatMap((base) => ownAbstractNames(base)));
    return [...candidates].filter((name) => findMember(cls, name)?.isAbstract).sort();
  },
  onCycle: (): readonly string[] => EMPTY,
});

/** Whether overrides must let it be assigned. A cached property can be, but only as a side effect of how it works. */
export function promisesAssignment(member: Member): boolean {
  const { form, symbol } = member;
  return isWritable(member) && (form === "variable" || symbol === undefined || functionShape(symbol).scopes.length > 1);
}

/** Whether it can be assigned through an instance, `Final` aside. */
export function isWritable(member: Member): boolean {
  return (member.form === "variable" || member.form === "property") && !member.isReadOnly;
}

/** After `alias = name` in a class body, where `name` is a property, a class method or a static method, so is the alias. */
export function aliasedMember(type: Type, alias: Member): Member | undefined {
  const signature = type.kind === "Overloaded" ? type.items[0] : type.kind === "Callable" ? type : undefined;
  const scope =
    signature?.definition instanceof FunctionHandle && !signature.isBound && !signature.classObject
      ? signature.definition.scope
      : undefined;
  const original = scope?.parent?.kind === "class" ? writtenMember(classOfScope(scope.parent), scope.name) : undefined;
  if (original === undefined || (original.form !== "property" && original.binding === "instance")) return undefined;
  const { form, symbol, binding, isReadOnly } = original;
  return makeMember(alias.owner, alias.name, form, { symbol, binding, isReadOnly, type, hasValue: true });
}
