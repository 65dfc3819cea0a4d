// The members that a dataclass is given, and `dataclasses.replace`.

import type { PySymbol } from "../../../modules/scope";
import { dictOf, named, strType } from "../../../types/builtins";
import { NONE, parameter, SPECIAL_ANY } from "../../../types/create";
import type { TypeEnvironment } from "../../../types/environment";
import type { Instance, Parameter, Type } from "../../../types/model";
import { membersOf } from "../../../types/shape";
import { type CallHook, peekArgument } from "../../calls/library-call";
import { instanceBehind } from "../../classes/class-attributes";
import { type Member, makeMember } from "../../classes/member";
import { asHandle, type ClassHandle } from "../../declarations/class-handle";
import { functionFlags } from "../../declarations/known-decorators";
import { decoratedType } from "../../functions/decorators";
import { variableFacts } from "../../variables/declared-variables";
import { type ClassRule, changedMember, generatedMethod, generatedVariable } from "../generated-members";
import { dataclassFields, fieldInput } from "./dataclass-fields";
import { type DataclassOptions, dataclassOptions } from "./dataclass-options";
import {
  copyingSignature,
  frozenMember,
  inheritedType,
  initParameters,
  matchArguments,
  ORDER_METHODS,
  orderMethod,
  slotNames,
} from "./fields";

function generatedNames(cls: ClassHandle, { init, order, matchArgs, slots }: DataclassOptions): string[] {
  const names = ["__dataclass_fields__"];
  if (init && dataclassFields(cls).length > 0) names.push("__init__");
  if (order) names.push(...ORDER_METHODS);
  if (matchArgs) names.push("__match_args__");
  if (slots) names.push("__slots__");
  if (cls.module.programOptions.pythonVersion[1] >= 13) names.push("__replace__");
  return names;
}

function initializer(env: TypeEnvironment, cls: ClassHandle): Member {
  const parameters = initParameters(env, cls, dataclassFields(cls), fieldInput);
  if (!cls.hasAnyBase) return generatedMethod(cls, "__init__", parameters, NONE);
  // An unknown base may put any fields first.
  const keywords = parameters.map(({ kind, name, type, isOptional }) =>
    parameter("keyword-only", name, type, isOptional || kind === "standard"),
  );
  const open = [
    parameter("*args", "generated_args", SPECIAL_ANY),
    ...keywords,
    parameter("**kwargs", "generated_kwargs", SPECIAL_ANY),
  ];
  return generatedMethod(cls, "__init__", open, NONE);
}

function replaceableParameters(env: TypeEnvironment, cls: ClassHandle, object?: Instance): Parameter[] {
  return dataclassFields(cls).map((field) =>
    parameter(
      "keyword-only",
      field.parameterName,
      inheritedType(env, fieldInput(field), field, cls, object),
      field.hasDefault || !field.isInitVar,
    ),
  );
}

function generatedMember(env: TypeEnvironment, cls: ClassHandle, name: string, options: DataclassOptions): Member {
  const fields = dataclassFields(cls);
  switch (name) {
    case "__init__":
      return initializer(env, cls);
    case "__dataclass_fields__":
      return generatedVariable(
        cls,
        name,
        dictOf(env, strType(env), options.isStandard ? named(env, "dataclasses.Field", [SPECIAL_ANY]) : SPECIAL_ANY),
        true,
      );
    case "__match_args__":
      return matchArguments(env, cls, fields);
    case "__slots__":
      return slotNames(env, cls, fields);
    case "__replace__":
      return generatedMethod(
        cls,
        name,
        replaceableParameters(env, cls).filter((_, index) => fields[index].isInInit),
        cls.selfType,
      );
    default:
      return orderMethod(env, cls, name, "_DT");
  }
}

/** An `InitVar` is no attribute, which leaves its name to a method or property. */
function functionAfterInitVar(cls: ClassHandle, { name, scope, declarations }: PySymbol): Member | undefined {
  const [first, ...others] = declarations.flatMap((each) =>
    each.kind === "Function" ? [scope.handleOf(each.scope)] : [],
  );
  if (first === undefined) return undefined;
  const { isProperty, binding } = functionFlags(first);
  const fields = { type: decoratedType(first), binding, isReadOnly: isProperty && others.length === 0, hasValue: true };
  return makeMember(cls, name, isProperty ? "property" : "method", fields);
}

export const DATACLASS_RULE: ClassRule = {
  names(cls) {
    const options = dataclassOptions(cls);
    return options ? generatedNames(cls, options) : [];
  },
  member(env, cls, name, written) {
    const options = dataclassOptions(cls);
    if (options === undefined) return written;
    if (written === undefined && name.startsWith("__") && generatedNames(cls, options).includes(name))
      return generatedMember(env, cls, name, options);
    if (written !== undefined && written.form !== "variable") return written;
    const field = dataclassFields(cls).find((each) => each.name === name);
    if (field === undefined) {
      const isFinal = written?.symbol && variableFacts(written.symbol).qualifiers.includes("Final");
      return isFinal ? changedMember(written, { isFinal }) : written;
    }
    if (field.isInitVar) return written?.symbol && functionAfterInitVar(cls, written.symbol);
    const member =
      written && field.hasConverter && field.owner === cls
        ? changedMember(written, { setterType: fieldInput(field) })
        : written;
    return options.frozen ? frozenMember(member) : member;
  },
};

/** The instances that a value may be. None where it may be something else. */
export function possibleInstances(env: TypeEnvironment, type: Type): Instance[] | undefined {
  const objects: Instance[] = [];
  for (const member of membersOf(type)) {
    const own = member.kind === "Instance" || member.kind === "Tuple" ? instanceBehind(env, member) : undefined;
    const found = member.kind === "TypeVar" ? possibleInstances(env, member.traits.bound) : own && [own];
    if (found === undefined) return undefined;
    objects.push(...found);
  }
  return objects;
}

export const callReplace: CallHook = (ctx, { args }, proceed) => {
  if (args[0]?.form !== "positional") return undefined;
  const type = peekArgument(ctx, args[0]);
  const alternatives = possibleInstances(ctx.env, type)?.map((object) => {
    const cls = asHandle(object.class).mro.find((base) => dataclassOptions(base));
    return cls && replaceableParameters(ctx.env, cls, object);
  });
  return alternatives?.every((each) => each !== undefined)
    ? proceed(copyingSignature(ctx.env, "replace", type, alternatives))
    : undefined;
};
