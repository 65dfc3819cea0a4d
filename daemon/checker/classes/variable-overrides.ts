// Whether a variable of a class agrees with the members of the same name in its base classes.

import { tolerated } from "../../diagnostics/message";
import {
  classVarOverridesInstance,
  finalOverridesWritable,
  instanceOverridesClassVar,
  narrowsMutable,
  overrideSetter,
  overridesFinal,
  overrideVariable,
  readOnlyOverridesWritable,
} from "../../diagnostics/messages/classes";
import { isPrivateName } from "../../syntax/identifiers";
import type * as ast from "../../syntax/tree";
import { named, objectType, strType } from "../../types/builtins";
import { selfVariable } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { explainMismatch } from "../../types/explain-mismatch";
import { Holds, type Type } from "../../types/model";
import { classObjectOf, isFunctionLike } from "../../types/shape";
import { isSubtype } from "../../types/subtype";
import { type Context, isEnabled, report } from "../context";
import type { ClassHandle } from "../declarations/class-handle";
import { inferExpression } from "../expressions/infer";
import { isHeard } from "../run-modes";
import { variableFacts } from "../variables/declared-variables";
import { specializeVariable } from "./access";
import { instanceBehind } from "./class-attributes";
import { type Member, makeMember } from "./member";
import { memberType, overriddenMembers, ownMember, promisesAssignment } from "./member-lookup";
import { memberTypeIn } from "./member-view";
import { hasOwnSetterType } from "./overrides";

/** Each class lists its own, so they need not agree with a base's. */
export const PER_CLASS_VARIABLES: ReadonlySet<string> = new Set(["__slots__", "__deletable__", "__match_args__"]);

/** Python sets these up anew for each class. */
const MAY_BECOME_FINAL: ReadonlySet<string> = new Set([
  "__annotations__",
  "__dict__",
  "__doc__",
  "__module__",
  "__slots__",
]);

/** `value` is absent for a bare annotation, and for a target that takes a part of a value. */
export function checkVariableOverride(
  ctx: Context,
  member: Member,
  target: ast.Expression,
  value: ast.Expression | undefined,
): void {
  const { name, owner: cls } = member;
  if (!isHeard(ctx) || member.form !== "variable" || isPrivateName(name)) return;
  const bases = overriddenMembers(cls, name);
  if (bases.length === 0) return;
  bases.every((base) => checkQualifiers(ctx, member, base, target));

  if (name === "__init__") return;
  const actual = memberTypeIn(ctx.env, cls, withType(member, comparedType(ctx, member, target, value)), cls.selfType);
  const lastDirectBase = cls.baseClasses.at(-1);
  for (const base of bases) {
    if (PER_CLASS_VARIABLES.has(name) && !(name === "__slots__" && base.owner.fullName === "builtins.object")) continue;
    if (!checkType(ctx, member, base, actual, target, value ?? target) || base.owner === lastDirectBase) return;
  }
}

/** An unannotated variable takes its type from the base where it can, so it is the value that must be compared. */
function comparedType(ctx: Context, member: Member, target: ast.Expression, value: ast.Expression | undefined): Type {
  const declared = ctx.reporter.attempt(() => memberType(ctx, member, target)).result;
  return member.isInferred && value
    ? ctx.reporter.attempt(() => inferExpression(ctx, value, declared)).result
    : declared;
}

function withType(member: Member, type: Type): Member {
  return makeMember(member.owner, member.name, member.form, { ...member, type });
}

/** False once a fault is reported, since one is enough for a variable. */
function checkQualifiers(ctx: Context, member: Member, base: Member, at: ast.Span): boolean {
  const { name } = member;
  const baseName = base.owner.name;
  if (base.form === "definition") return true;
  if (
    base.form === "variable" &&
    member.isClassVar !== base.isClassVar &&
    (member.isClassVar || !member.isInferred) &&
    !member.isFinal
  ) {
    report(ctx, at, member.isClassVar ? classVarOverridesInstance : instanceOverridesClassVar, name, baseName);
  } else if (base.isFinal && (member.isFinal || base.form !== "variable"))
    report(ctx, at, overridesFinal, name, baseName);
  else if (
    member.isFinal &&
    promisesAssignment(base) &&
    base.owner.module.name !== "enum" &&
    !MAY_BECOME_FINAL.has(name)
  )
    report(ctx, at, finalOverridesWritable, name, baseName);
  else if (promisesAssignment(base) && member.symbol && variableFacts(member.symbol).isReadOnly)
    report(ctx, at, readOnlyOverridesWritable, name, baseName);
  else return true;
  return false;
}

function checkType(ctx: Context, member: Member, base: Member, actual: Type, target: ast.Span, at: ast.Span): boolean {
  const { name, owner: cls } = member;
  const baseName = base.owner.name;
  const expected = memberTypeIn(ctx.env, cls, base, cls.selfType);
  if (!isSubtype(ctx.env, actual, expected)) {
    report(ctx, at, overrideVariable, name, baseName, expected, actual, () =>
      explainMismatch(ctx.env, actual, expected),
    );
    return false;
  }
  // mypy does not solve a generic class against the type variables of a base's variable.
  if (isFunctionLike(actual) && classObjectOf(actual)?.typeParameters.length && expected.holds & Holds.TypeVariable)
    report(ctx, at, tolerated("assignment"));
  if (hasOwnSetterType(ctx.env, cls, base)) {
    const promised = memberTypeIn(ctx.env, cls, base, cls.selfType, true);
    if (isSubtype(ctx.env, promised, actual)) return true;
    report(ctx, target, overrideSetter, name, baseName, promised, actual);
    return false;
  }
  if (!isEnabled(ctx, "mutable-override") || !promisesAssignment(base) || isSubtype(ctx.env, expected, actual))
    return true;
  report(ctx, at, narrowsMutable, name, baseName, expected, actual);
  return false;
}

/** The narrowest type that the bases declare for a variable, where one is narrower than all the others. */
export function inheritedVariableType(env: TypeEnvironment, cls: ClassHandle, name: string): Type | undefined {
  if (name === "__slots__") return named(env, "typing.Iterable", [strType(env)]);
  let narrowest: Type | undefined;
  for (const base of cls.mro.slice(1)) {
    const member = ownMember(base, name);
    if (member === undefined) continue;
    const type =
      member.form !== "property"
        ? specializeVariable(
            env,
            memberType(undefined, member),
            instanceBehind(env, cls.selfType) ?? objectType(env),
            base,
            selfVariable(cls),
          )
        : memberTypeIn(env, cls, member, cls.selfType);
    if (narrowest === undefined || (!isSubtype(env, narrowest, type) && isSubtype(env, type, narrowest)))
      narrowest = type;
    else if (!isSubtype(env, narrowest, type)) return undefined;
  }
  return narrowest;
}
