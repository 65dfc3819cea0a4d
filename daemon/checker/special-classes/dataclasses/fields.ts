// What dataclasses and attrs classes share: a list of fields, and the members that are made from it.

import * as messages from "../../../diagnostics/messages/dataclasses";
import { keywordValue } from "../../../syntax/parts";
import type * as ast from "../../../syntax/tree";
import { boolType, objectType, strType } from "../../../types/builtins";
import { callable, EMPTY, NEVER, parameter, selfVariable, tuple, typeVariable } from "../../../types/create";
import type { TypeEnvironment } from "../../../types/environment";
import { meetTypes } from "../../../types/meet";
import type { CallableType, Instance, Parameter, Type } from "../../../types/model";
import { asAncestor, substitute, substituteInstance } from "../../../types/substitute";
import { mentionsSelf } from "../../classes/access";
import { instanceBehind } from "../../classes/class-attributes";
import { type Member, makeMember } from "../../classes/member";
import { type Context, report } from "../../context";
import type { ClassHandle } from "../../declarations/class-handle";
import { constantString } from "../../expressions/literal-values";
import { changedMember, generatedVariable, tupleOfNames } from "../generated-members";

/** Its type is asked for separately, so that finding a member evaluates none. */
export interface Field {
  readonly name: string;
  readonly owner: ClassHandle;
  readonly parameterName: string;
  readonly isInInit: boolean;
  readonly hasDefault: boolean;
  readonly isKeywordOnly: boolean;
  /** It is passed to `__init__`, and is no attribute. */
  readonly isInitVar: boolean;
  readonly hasConverter: boolean;
}

export const ORDER_METHODS: readonly string[] = ["__lt__", "__le__", "__gt__", "__ge__"];

export function readFlag(
  ctx: Context,
  args: readonly ast.Argument[],
  name: string,
  allowsNone = false,
): boolean | undefined {
  const value = keywordValue(args, name);
  if (value?.kind === "Bool") return value.value;
  if (value !== undefined && !(allowsNone && value.kind === "None")) report(ctx, value, messages.optionNeedsBool, name);
  return undefined;
}

export function readAlias(ctx: Context, args: readonly ast.Argument[]): string | undefined {
  const value = keywordValue(args, "alias");
  const alias = value && constantString(ctx, value);
  if (value !== undefined && alias === undefined) report(ctx, value, messages.aliasNeedsString);
  return alias;
}

/** A type that is written in the class which declares a field, as `cls` or one of its instances inherits it. */
export function inheritedType(
  env: TypeEnvironment,
  type: Type,
  { owner }: Pick<Field, "owner">,
  cls: ClassHandle,
  object: Instance | undefined = instanceBehind(env, cls.selfType),
): Type {
  const own = mentionsSelf(type, owner) ? substitute(env, type, [selfVariable(owner)], [cls.selfType]) : type;
  return object && owner.typeParameters.length > 0 ? substituteInstance(env, own, asAncestor(env, object, owner)) : own;
}

export function initParameters(
  env: TypeEnvironment,
  cls: ClassHandle,
  fields: readonly Field[],
  inputOf: (field: Field) => Type,
): Parameter[] {
  const given = fields.filter(({ isInInit }) => isInInit);
  return [
    ...given.filter(({ isKeywordOnly }) => !isKeywordOnly),
    ...given.filter(({ isKeywordOnly }) => isKeywordOnly),
  ].map((field) =>
    parameter(
      field.isKeywordOnly ? "keyword-only" : "standard",
      field.parameterName,
      inheritedType(env, inputOf(field), field, cls),
      field.hasDefault,
    ),
  );
}

/** Both operands are of one class. */
export function orderMethod(env: TypeEnvironment, cls: ClassHandle, name: string, variableName: string): Member {
  const traits = { bound: objectType(env), values: EMPTY, default: undefined, variance: "invariant" } as const;
  const self = typeVariable("TypeVar", variableName, `${cls.key}.${name}`, traits);
  const parameters = [parameter("standard", "self", self), parameter("standard", "other", self)];
  const type = callable({ parameters, returns: boolType(env), variables: [self], name: `${cls.name}.${name}` });
  return makeMember(cls, name, "method", { type, hasValue: true });
}

export function matchArguments(
  env: TypeEnvironment,
  cls: ClassHandle,
  fields: readonly Field[],
  typeOfName?: (name: string) => Type,
): Member {
  const names = fields.flatMap(({ name, isInInit, isKeywordOnly }) => (isInInit && !isKeywordOnly ? [name] : []));
  return generatedVariable(cls, "__match_args__", typeOfName ? tuple(names.map(typeOfName)) : tupleOfNames(env, names));
}

export function slotNames(env: TypeEnvironment, cls: ClassHandle, fields: readonly Field[]): Member {
  const slots = generatedVariable(cls, "__slots__", tuple(fields.map(() => strType(env))));
  return changedMember(slots, { slotNames: fields.map(({ name }) => name) });
}

export function frozenMember(member: Member | undefined): Member | undefined {
  return member?.form === "variable" && !member.isFinal ? changedMember(member, { isReadOnly: true }) : member;
}

export function checkDefaultOrder(
  ctx: Context,
  cls: ClassHandle,
  fields: readonly Field[],
  placeOf: (name: string) => ast.Span | undefined,
  header: ast.Span,
): void {
  let followsDefault = false;
  for (const { name, owner, isInInit, isKeywordOnly, hasDefault } of fields) {
    if (!isInInit || isKeywordOnly) continue;
    if (followsDefault && !hasDefault)
      report(ctx, (owner === cls && placeOf(name)) || header, messages.fieldAfterDefault, name);
    followsDefault ||= hasDefault;
  }
}

/** The signature of copying an object with changes. A keyword must suit every class that the object may have. */
export function copyingSignature(
  env: TypeEnvironment,
  name: string,
  object: Type,
  alternatives: readonly (readonly Parameter[])[],
): CallableType {
  const names = new Set(alternatives.flatMap((parameters) => parameters.map((each) => each.name)));
  const keywords = [...names].map((keyword) => {
    const namesakes = alternatives.map((parameters) => parameters.find((each) => each.name === keyword));
    const type = namesakes.map((each) => each?.type ?? NEVER).reduce((a, b) => meetTypes(env, a, b));
    return parameter(
      "keyword-only",
      keyword,
      type,
      namesakes.every((each) => each?.isOptional !== false),
    );
  });
  return callable({
    parameters: [parameter("positional-only", undefined, object), ...keywords],
    returns: object,
    name,
  });
}
