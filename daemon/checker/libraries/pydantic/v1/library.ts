// `pydantic.v1`, for projects whose config names its own mypy plugin.

import * as messages from "../../../../diagnostics/messages/pydantic";
import type * as ast from "../../../../syntax/tree";
import { named, strType } from "../../../../types/builtins";
import { callable, EMPTY, EXPLICIT_ANY, NONE, parameter, union } from "../../../../types/create";
import type { TypeEnvironment } from "../../../../types/environment";
import { eraseVariables } from "../../../../types/erase";
import type { Type } from "../../../../types/model";
import { isFunctionLike, proper, signaturesOf } from "../../../../types/shape";
import { type CallHook, peekArgument, returning } from "../../../calls/library-call";
import { classOfValue } from "../../../classes/class-attributes";
import type { Member } from "../../../classes/member";
import { inheritedMember } from "../../../classes/member-lookup";
import { type Context, report } from "../../../context";
import type { ClassHandle } from "../../../declarations/class-handle";
import type { Library } from "../../../library";
import { inheritedType } from "../../../special-classes/dataclasses/fields";
import {
  type ClassRule,
  changedMember,
  generatedFactory,
  generatedMethod,
} from "../../../special-classes/generated-members";
import { variableType } from "../../../variables/variable-types";
import {
  BASE_MODEL,
  configOf,
  FIELD,
  isModel,
  isOptionalField,
  type ModelField,
  modelFields,
  PLUGIN,
  SWITCHES,
  writtenSettings,
} from "./models";

function fieldType(env: TypeEnvironment, cls: ClassHandle, field: ModelField): Type {
  return inheritedType(env, variableType(field.symbol), field, cls);
}

/** Settings come from the environment, so none need be passed. */
function isSettings(cls: ClassHandle): boolean {
  return cls.derivesFrom("pydantic.v1.env_settings.BaseSettings");
}

function initializer(env: TypeEnvironment, cls: ClassHandle): Member {
  const { takesNames, generatesAliases, forbidsExtra } = configOf(cls);
  const settings = cls.module.programOptions.plugins[PLUGIN];
  const fields = modelFields(cls);
  const hasGeneratedKeywords = generatesAliases && !takesNames;
  const parameters = fields.flatMap((field) => {
    const name = takesNames ? field.symbol.name : field.keyword;
    const type = settings.init_typed ? fieldType(env, cls, field) : EXPLICIT_ANY;
    const isOptional = hasGeneratedKeywords || isSettings(cls) || isOptionalField(field);
    return name === undefined ? [] : [parameter("keyword-only", name, type, isOptional)];
  });
  const hasUnknownKeywords = hasGeneratedKeywords || parameters.length < fields.length;
  if (hasUnknownKeywords || !(forbidsExtra || settings.init_forbid_extra))
    parameters.push(parameter("**kwargs", "kwargs", EXPLICIT_ANY));
  return generatedMethod(cls, "__init__", parameters, NONE);
}

/** `construct` converts nothing, and knows no aliases. */
function plainConstructor(env: TypeEnvironment, cls: ClassHandle): Member {
  return generatedFactory(cls, "construct", "class", [
    parameter("standard", "_fields_set", union([named(env, "builtins.set", [strType(env)]), NONE]), true),
    ...modelFields(cls).map((field) =>
      parameter("keyword-only", field.symbol.name, fieldType(env, cls, field), isOptionalField(field)),
    ),
  ]);
}

function modelMember(
  env: TypeEnvironment,
  cls: ClassHandle,
  name: string,
  written: Member | undefined,
): Member | undefined {
  if (name === "__init__") return written ?? initializer(env, cls);
  if (name === "construct") return written ?? plainConstructor(env, cls);
  if (!modelFields(cls).some(({ symbol }) => symbol.name === name)) return written;
  const { isFrozen } = configOf(cls);
  const member = written ?? inheritedMember(cls, name);
  if (member?.form !== "variable" || member.isFinal || member.isReadOnly === isFrozen) return written;
  return changedMember(member, { isReadOnly: isFrozen });
}

function checkSettings(outer: Context, _: ast.ClassDef, { scope }: ClassHandle): void {
  for (const [name, value] of scope ? writtenSettings(scope) : [])
    if (SWITCHES.includes(name) && value.kind !== "Bool") report(outer, value, messages.settingNeedsBool, name);
}

const MODEL_RULE: ClassRule = { names: () => ["__init__"], member: modelMember, check: checkSettings };
/** `BaseModel` itself stays as it is written, and so is no dataclass. */
const BASE_RULE: ClassRule = { names: () => EMPTY, member: (_env, _cls, _name, written) => written };

const callFromOrm: CallHook = (ctx, { receiver, callee, at }, proceed) => {
  const cls = receiver && classOfValue(ctx.env, proper(receiver));
  if (cls === undefined || !isModel(cls) || configOf(cls).readsAttributes) return undefined;
  report(ctx, at, messages.readsNoAttributes, cls.name, "orm_mode");
  return proceed(callee);
};

/** `Field(...)` has the type of its default, so that the field's annotation is held against that. */
const callField: CallHook = (ctx, { args, callee, at, expected }, proceed) => {
  const given = args.find(({ form, name }) => form === "positional" || name === "default");
  const factory = args.find(({ name }) => name === "default_factory");
  if (given && factory) report(ctx, at, messages.defaultBesideFactory);
  const result = proceed(callee);
  if (given)
    return factory || given.value?.kind === "Ellipsis" ? result : returning(result, peekArgument(ctx, given, expected));
  const maker =
    factory && proper(peekArgument(ctx, factory, expected && callable({ parameters: EMPTY, returns: expected })));
  return maker && isFunctionLike(maker)
    ? returning(result, eraseVariables(ctx.env, signaturesOf(maker)[0].returns))
    : result;
};

export const PYDANTIC_V1: Library = {
  isActive: ({ plugins }) => PLUGIN in plugins,
  classRule: (cls) => (isModel(cls) ? MODEL_RULE : cls.fullName === BASE_MODEL ? BASE_RULE : undefined),
  calls: [[FIELD, callField]],
  methods: [{ ancestor: BASE_MODEL, name: "from_orm", hook: callFromOrm }],
  makesClassMethod: (_ctx, _decorator, name) => name === "pydantic.v1.class_validators.validator",
};
