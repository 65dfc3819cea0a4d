// The types of the names and values of an enum's members.

import { memoize } from "../../../graph/memoize";
import { intType, strType } from "../../../types/builtins";
import { EMPTY, SPECIAL_ANY, withKnownValue } from "../../../types/create";
import type { TypeEnvironment } from "../../../types/environment";
import { dropKnownValues } from "../../../types/erase";
import type { ProperType, Type } from "../../../types/model";
import { isFunctionLike, isInstanceOf, literalOf, proper } from "../../../types/shape";
import { isEquivalent } from "../../../types/subtype";
import { simplifiedUnion } from "../../../types/union";
import { makeMember } from "../../classes/member";
import { findMember, memberType, writtenMember } from "../../classes/member-lookup";
import { newEnvironment, startRun } from "../../context";
import { definingAssignment } from "../../declarations/class-body";
import { asHandle, type ClassHandle } from "../../declarations/class-handle";
import { enumMembers, memberByName, readMembersOfCall } from "../../declarations/enum-members";
import { fullNameOf } from "../../declarations/lookup";
import { isAnnotated } from "../../declarations/signatures";
import { inferExpression } from "../../expressions/infer";
import { constantType } from "../../variables/constants";
import { variableType } from "../../variables/variable-types";
import { type ClassRule, changedMember } from "../generated-members";

/** The argument of `member(...)` or `nonmember(...)`. */
function unwrapped(type: Type, wrapper: string): Type {
  return type.kind === "Instance" && type.class.fullName === wrapper ? type.args[0] : type;
}

export const ENUM_RULE: ClassRule = {
  names: (cls) => (cls.scope ? EMPTY : enumMembers(cls)),
  member(_, cls, name, written) {
    // Python removes these once the class is made.
    if (name === "_ignore_" || name === "_order_" || name === "__order__") return undefined;
    if (written?.symbol === undefined)
      return !cls.scope && memberByName(cls).has(name)
        ? makeMember(cls, name, "variable", { type: SPECIAL_ANY, isReadOnly: true, hasValue: true })
        : written;
    if (memberByName(cls).has(name))
      return changedMember(
        written,
        written.form === "variable" ? { isFinal: true } : { form: "variable", isFinal: true, type: SPECIAL_ANY },
      );
    const value = definingAssignment(written.symbol)?.value;
    if (value?.kind !== "Call" || fullNameOf(startRun(written.symbol.scope), value.callee) !== "enum.nonmember")
      return written;
    return changedMember(written, { type: unwrapped(variableType(written.symbol), "enum.nonmember") });
  },
};

function isStandard(cls: ClassHandle): boolean {
  return cls.module.isTypeshed && cls.module.name === "enum";
}

/** A `__new__` may store any value for a member. */
export function hasOwnNew(cls: ClassHandle): boolean {
  const owner = cls.mro.find((base) => base.module.name !== "builtins" && base.scope?.lookup("__new__"));
  return owner !== undefined && (!isStandard(owner) || owner.name === "IntFlag");
}

function automaticValue(env: TypeEnvironment, cls: ClassHandle): Type | undefined {
  const generator = findMember(cls, "_generate_next_value_");
  if (generator === undefined || generator.owner.fullName === "enum.Enum") return intType(env);
  const type = proper(memberType(undefined, generator));
  return type.kind === "Callable" ? type.returns : undefined;
}

export function memberValue(env: TypeEnvironment, cls: ClassHandle, name: string): Type | undefined {
  const made = cls.definingCall();
  if (made) {
    const listed = readMembersOfCall(made.ctx, made.call).find((each) => each.name === name)?.value;
    const type = listed && (constantType(made.ctx, listed) ?? inferExpression(made.ctx, listed));
    return type && isInstanceOf(type, "enum.auto") ? automaticValue(env, cls) : type;
  }
  const symbol = findMember(cls, name)?.symbol;
  if (symbol?.declarations[0].kind !== "Variable") return undefined;
  const value = definingAssignment(symbol)?.value;
  if (cls.module.isStub && value?.kind === "Ellipsis") return undefined;
  const type = variableType(symbol);
  if (isInstanceOf(type, "enum.auto")) return automaticValue(env, cls);
  const wrapped = value?.kind === "Call" && isInstanceOf(type, "enum.member") ? value.args[0]?.value : undefined;
  return (wrapped && constantType(startRun(symbol.scope), wrapped)) ?? unwrapped(type, "enum.member");
}

/** The values of a larger enum are known by their class alone, since a union costs each of its uses. */
const MAX_LISTED_VALUES = 256;

/**
 * mypy counts all that the class body defines as a possible value, but for functions. So an annotated attribute widens
 * `value`, and what it has no type for, such as an unannotated method or a nested class, makes `value` unknown.
 */
function otherAttributeTypes(cls: ClassHandle): (Type | undefined)[] {
  return (cls.scope?.names ?? []).flatMap((name) => {
    const member = memberByName(cls).has(name) ? undefined : writtenMember(cls, name);
    const first = member?.symbol?.declarations[0];
    if (member === undefined || !member.isInClassBody) return [];
    if (first?.kind === "Function" && first.statement.decorators.length === 0)
      return isAnnotated(first.statement) ? [] : [undefined];
    if (member.form === "definition") return [undefined];
    const type = proper(memberType(undefined, member));
    return isFunctionLike(type) || isInstanceOf(type, "enum.nonmember") ? [] : [type];
  });
}

/** The value of a member that is not known, where all members agree on its type. */
const commonValue = memoize({
  name: "enum value",
  compute(cls: ClassHandle): Type | undefined {
    if (cls.module.isTypeshed && enumMembers(cls).length === 0) return undefined;
    const env = newEnvironment(cls.module);
    const values = [...enumMembers(cls).map((name) => memberValue(env, cls, name)), ...otherAttributeTypes(cls)];
    if (!values.every((value) => value !== undefined)) return undefined;
    if (!values.every((value) => isEquivalent(env, value, values[0]))) return undefined;
    if (values.length > MAX_LISTED_VALUES) return dropKnownValues(values[0]);
    return values.length > 0 ? simplifiedUnion(env, values) : undefined;
  },
  onCycle: (): Type | undefined => undefined,
});

/** `name`, `value` and their underscored forms, where more is known than the stubs declare. */
export function enumAttributeType(env: TypeEnvironment, receiver: ProperType, name: string): Type | undefined {
  const isName = name === "name" || name === "_name_";
  if (!isName && name !== "value" && name !== "_value_") return undefined;
  const known = literalOf(receiver);
  const object = known?.fallback ?? receiver;
  if (object.kind !== "Instance") return undefined;
  const cls = asHandle(object.class);
  const owner = findMember(cls, name)?.owner;
  if (owner === undefined || !isStandard(owner)) return undefined;
  const member = typeof known?.value === "string" ? known.value : undefined;
  if (isName) return member === undefined ? undefined : withKnownValue(strType(env), member);
  const value = hasOwnNew(cls) ? undefined : member === undefined ? commonValue(cls) : memberValue(env, cls, member);
  if (value !== undefined || !cls.module.isStub) return value;
  // A stub may leave its values out, and declare their type.
  const declared = findMember(cls, "_value_");
  return declared && !isStandard(declared.owner) && !declared.isInferred ? memberType(undefined, declared) : undefined;
}
