// Which names of an enum are its members, whether a class statement or a call makes it.

import * as messages from "../../diagnostics/messages/libraries";
import { memoize } from "../../graph/memoize";
import type { PySymbol } from "../../modules/scope";
import { keywordValue } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { EMPTY, withKnownValue } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { Instance } from "../../types/model";
import { fallbackOf } from "../../types/shape";
import { type Context, programOf, report, startRun } from "../context";
import { definingAssignment } from "./class-body";
import type { ClassHandle } from "./class-handle";
import { decoratorName } from "./known-decorators";
import { classOf, resolveEntity } from "./lookup";

/** Private, `_sunder_` and `__dunder__` names are never members. */
function isReservedName(name: string): boolean {
  return name.startsWith("__") || (name.length > 2 && name.startsWith("_") && name.endsWith("_"));
}

/** Functions and other descriptors stay what they are. This is told without inference, which may ask for the members. */
function isMemberValue(ctx: Context, value: ast.Expression): boolean {
  if (value.kind === "Lambda") return false;
  if (value.kind === "Name" || value.kind === "Attribute") return resolveEntity(ctx, value)?.kind !== "Function";
  const made = value.kind === "Call" ? classOf(ctx, value.callee) : undefined;
  return (
    made === undefined ||
    !(made.fullName === "enum.nonmember" || made.mro.some(({ scope }) => scope?.lookup("__get__")))
  );
}

function isMember(ctx: Context, symbol: PySymbol): boolean {
  const first = symbol.declarations[0];
  if (first.kind === "Function" || first.kind === "Class")
    return first.statement.decorators.some((decorator) => decoratorName(ctx, decorator) === "enum.member");
  if (first.kind !== "Variable" || first.statement.kind !== "Assign") return false;
  const value = symbol.declarations.flatMap(
    (each) => (each.kind === "Variable" && each.statement.kind === "Assign" && each.statement.value) || [],
  )[0];
  return value !== undefined && (first.assignment === undefined || isMemberValue(ctx, value));
}

function ignoredNames(symbol: PySymbol | undefined): string[] {
  const value = symbol && definingAssignment(symbol)?.value;
  if (value?.kind === "Str") return value.value.split(/[\s,]+/);
  const items = value?.kind === "List" || value?.kind === "Tuple" ? value.items : [];
  return items.flatMap((item) => (item.kind === "Str" ? [item.value] : []));
}

/** Aliases included. */
export const memberNames = memoize({
  name: "enum member names",
  compute(cls: ClassHandle): readonly string[] {
    const { scope } = cls;
    if (scope === undefined) {
      const made = cls.callForm === "Enum" ? cls.definingCall() : undefined;
      return made ? [...new Set(readMembersOfCall(made.ctx, made.call).map(({ name }) => name))] : EMPTY;
    }
    const ctx = startRun(scope);
    const ignored = ignoredNames(scope.lookup("_ignore_"));
    return scope.names.filter(
      (name) => !isReservedName(name) && !ignored.includes(name) && isMember(ctx, scope.symbol(name)),
    );
  },
  onCycle: (): readonly string[] => EMPTY,
});

/** For each name, the member that it stands for: after `AMBER = YELLOW`, both stand for `YELLOW`. */
export const memberByName = memoize({
  name: "enum members by name",
  compute(cls: ClassHandle): ReadonlyMap<string, string> {
    const members = new Map<string, string>();
    for (const name of memberNames(cls)) {
      const value = cls.scope && definingAssignment(cls.scope.symbol(name))?.value;
      members.set(name, (value?.kind === "Name" && members.get(value.id)) || name);
    }
    return members;
  },
  onCycle: (): ReadonlyMap<string, string> => new Map(),
});

export const enumMembers = memoize({
  name: "enum members",
  compute: (cls: ClassHandle): readonly string[] => [...new Set(memberByName(cls).values())],
  onCycle: (): readonly string[] => EMPTY,
});

export interface ListedMember {
  readonly name: string;
  readonly value: ast.Expression | undefined;
}

const PARAMETERS: readonly string[] = ["value", "names", "module", "qualname", "type", "start", "boundary"];

export function rejectCall(ctx: Context, call: ast.Call, reason: string): ListedMember[] {
  report(ctx, call, messages.badEnumCall, reason);
  return [];
}

export function argumentFor({ args }: ast.Call, index: number): ast.Expression | undefined {
  return args[index]?.form === "positional" ? args[index].value : keywordValue(args, PARAMETERS[index]);
}

export function readMembersOfCall(ctx: Context, call: ast.Call): ListedMember[] {
  const { args } = call;
  if (args.some(({ form }) => form === "*" || form === "**"))
    return rejectCall(ctx, call, "its arguments cannot be unpacked");
  if (args.length < 2 || args.length > PARAMETERS.length - 1)
    return rejectCall(ctx, call, "it takes a name, the members and a few options");
  for (const { name } of args)
    if (name && !PARAMETERS.includes(name.id)) rejectCall(ctx, call, `it has no option "${name.id}"`);
  if (argumentFor(call, 0)?.kind !== "Str") return rejectCall(ctx, call, "its name must be a string literal");
  const listed = argumentFor(call, 1);
  const members = listed && listedMembers(ctx, listed);
  if (members === undefined)
    return rejectCall(
      ctx,
      call,
      "its members must be a string, a display of names or of (name, value) pairs, or a dict display",
    );
  return members.length > 0 ? members : rejectCall(ctx, call, "it needs at least one member");
}

function listedMembers(ctx: Context, node: ast.Expression): ListedMember[] | undefined {
  const text = programOf(ctx.module).constantString(ctx, node);
  if (text !== undefined) return (text.match(/[^\s,]+/g) ?? []).map((name) => ({ name, value: undefined }));
  let pairs: (readonly (ast.Expression | undefined)[])[];
  if (node.kind === "Dict") pairs = node.entries.map(({ key, value }) => [key, value]);
  else if (node.kind !== "List" && node.kind !== "Tuple") return undefined;
  else if (node.items.every(({ kind }) => kind === "Str")) pairs = node.items.map((item) => [item]);
  else
    pairs = node.items.map((item) =>
      (item.kind === "Tuple" || item.kind === "List") && item.items.length === 2 ? item.items : [],
    );
  const members = pairs.flatMap(([name, value]) => (name?.kind === "Str" ? [{ name: name.value, value }] : []));
  return members.length === pairs.length ? members : undefined;
}

/** `Color.RED`, with its known value. */
export function enumMemberType(env: TypeEnvironment, cls: ClassHandle, name: string): Instance | undefined {
  for (const base of cls.mro) {
    const member = base.isEnum ? memberByName(base).get(name) : undefined;
    const object = member === undefined ? undefined : fallbackOf(env, cls.selfType);
    if (member !== undefined && object) return withKnownValue(object, member);
  }
  return undefined;
}
