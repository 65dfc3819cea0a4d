// The members that an attrs class is given, the checks of its statement, and `evolve` and `fields`.

import * as messages from "../../../diagnostics/messages/dataclasses";
import { memoize } from "../../../graph/memoize";
import { Module } from "../../../modules/module";
import { headerSpan } from "../../../syntax/parts";
import type * as ast from "../../../syntax/tree";
import { intType, objectType, strType, tupleOf } from "../../../types/builtins";
import {
  callable,
  EMPTY,
  instance,
  NONE,
  parameter,
  SPECIAL_ANY,
  tuple,
  UNANNOTATED_ANY,
  withKnownValue,
} from "../../../types/create";
import type { TypeEnvironment } from "../../../types/environment";
import type { Type } from "../../../types/model";
import { membersOf, proper } from "../../../types/shape";
import { arePositional, type CallHook, peekArgument } from "../../calls/library-call";
import { classOfValue } from "../../classes/class-attributes";
import type { Member } from "../../classes/member";
import { findMember, inheritedMember } from "../../classes/member-lookup";
import { type Context, newEnvironment, report } from "../../context";
import { asHandle, ClassHandle } from "../../declarations/class-handle";
import { classOfEntity } from "../../declarations/lookup";
import { moduleMember } from "../../declarations/module-members";
import { possibleInstances } from "../../special-classes/dataclasses/dataclasses";
import {
  checkDefaultOrder,
  copyingSignature,
  frozenMember,
  inheritedType,
  initParameters,
  matchArguments,
  ORDER_METHODS,
  orderMethod,
  slotNames,
} from "../../special-classes/dataclasses/fields";
import {
  type ClassRule,
  changedMember,
  generatedMethod,
  generatedVariable,
} from "../../special-classes/generated-members";
import {
  type AttrsOptions,
  attributeTypes,
  attrsFields,
  attrsOptions,
  readAttribute,
  readAttributes,
  readAttributeTypes,
  readAttrsOptions,
} from "./attrs-fields";

function generatedNames({ init, order, matchArgs, slots, isHashable }: AttrsOptions): string[] {
  const names = ["__attrs_attrs__", init ? "__init__" : "__attrs_init__"];
  if (order) names.push(...ORDER_METHODS);
  if (matchArgs) names.push("__match_args__");
  if (slots) names.push("__slots__");
  if (isHashable !== undefined) names.push("__hash__");
  return names;
}

function attributeOf(module: Module, value: Type): Type {
  const library = module.import("attr");
  const cls = library instanceof Module ? classOfEntity(moduleMember(library, "Attribute", module)) : undefined;
  return cls?.typeParameters.length === 1 ? instance(cls, [value]) : SPECIAL_ANY;
}

/** The tuple class that attrs makes for `__attrs_attrs__`. */
const attributesClass = memoize({
  name: "attrs attributes class",
  compute(cls: ClassHandle): ClassHandle {
    const env = newEnvironment(cls.module);
    const name = `__${cls.fullName.replaceAll(".", "_")}_AttrsAttributes__`;
    const parts = [tupleOf(env, attributeOf(cls.module, SPECIAL_ANY))];
    return new ClassHandle(
      cls.module,
      { kind: "intersection", parts },
      name,
      `${cls.fullName}.${name}`,
      `${cls.key}.${name}`,
    );
  },
});

function attributesTuple(env: TypeEnvironment, cls: ClassHandle): Type {
  const attributes = new Map(
    attrsFields(cls).map((field) => [
      field.name,
      attributeOf(cls.module, inheritedType(env, attributeTypes(field).declared ?? UNANNOTATED_ANY, field, cls)),
    ]),
  );
  return tuple([...attributes.values()], instance(attributesClass(cls), EMPTY, undefined, { attributes }));
}

function generatedMember(env: TypeEnvironment, cls: ClassHandle, name: string, options: AttrsOptions): Member {
  const fields = attrsFields(cls);
  switch (name) {
    case "__init__":
    case "__attrs_init__":
      return generatedMethod(
        cls,
        name,
        initParameters(env, cls, fields, (field) => attributeTypes(field).input),
        NONE,
      );
    case "__attrs_attrs__":
      return generatedVariable(cls, name, attributesTuple(env, cls), true);
    case "__match_args__":
      return matchArguments(env, cls, fields, (field) => withKnownValue(strType(env), field));
    case "__slots__":
      return slotNames(env, cls, fields);
    case "__hash__":
      return options.isHashable
        ? generatedMethod(cls, name, EMPTY, intType(env), objectType(env))
        : generatedVariable(cls, name, NONE, true);
    default:
      return orderMethod(env, cls, name, "_AT");
  }
}

export const ATTRS_RULE: ClassRule = {
  check: checkAttrsClass,
  names(cls) {
    const options = attrsOptions(cls);
    return options ? generatedNames(options) : EMPTY;
  },
  member(env, cls, name, written) {
    const options = attrsOptions(cls);
    if (options === undefined) return written;
    if (generatedNames(options).includes(name))
      return written && name !== "__init__" && !ORDER_METHODS.includes(name)
        ? written
        : generatedMember(env, cls, name, options);
    const field = attrsFields(cls).find((each) => each.name === name);
    if (field === undefined) return written;
    const declared = written?.isInferred && field.owner === cls ? attributeTypes(field).declared : undefined;
    const member = written && declared ? changedMember(written, { type: declared, isInferred: false }) : written;
    if (!options.frozen) return member;
    const inherited = member ? undefined : inheritedMember(cls, name);
    return frozenMember(member ?? (inherited?.isReadOnly ? undefined : inherited));
  },
};

function checkAttrsClass(ctx: Context, node: ast.ClassDef, cls: ClassHandle): void {
  const options = readAttrsOptions(ctx, node, cls);
  if (options === undefined || cls.scope === undefined) return;
  const body = ctx.inClass(cls.scope);
  const attributes = readAttributes(body, options);
  for (const attribute of attributes)
    if (readAttribute(body, cls, attribute, options).isInInit) readAttributeTypes(body, attribute);
  checkDefaultOrder(
    ctx,
    cls,
    attrsFields(cls),
    (name) => attributes.find((each) => each.name === name)?.statement,
    headerSpan(node),
  );
}

export const callEvolve: CallHook = (ctx, { args, at, fullName }, proceed) => {
  if (args[0]?.form !== "positional") return undefined;
  const type = peekArgument(ctx, args[0]);
  if (membersOf(type).some(({ kind }) => kind === "Any")) return undefined;
  const name = fullName.slice(fullName.lastIndexOf(".") + 1);
  const alternatives = possibleInstances(ctx.env, type)?.map((object) => {
    const cls = asHandle(object.class).mro.find((base) => attrsOptions(base));
    const fields = cls ? attrsFields(cls).filter(({ isInInit }) => isInInit) : EMPTY;
    return (
      cls &&
      fields.map((field) =>
        parameter(
          "keyword-only",
          field.parameterName,
          inheritedType(ctx.env, attributeTypes(field).input, field, cls, object),
          true,
        ),
      )
    );
  });
  if (alternatives?.every((each) => each !== undefined))
    return proceed(copyingSignature(ctx.env, name, type, alternatives));
  report(ctx, at, messages.notAttrsClass, name, type);
  return undefined;
};

export const callFields: CallHook = (ctx, { args }, proceed) => {
  if (!arePositional(args, 1)) return undefined;
  const type = proper(peekArgument(ctx, args[0]));
  const cls = classOfValue(ctx.env, type);
  const returns = cls && findMember(cls, "__attrs_attrs__")?.type;
  return (
    returns && proceed(callable({ parameters: [parameter("positional-only", "cls", type)], returns, name: "fields" }))
  );
};
