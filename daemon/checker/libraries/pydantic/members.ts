// The constructors that a pydantic model is given, and its frozen fields.

import { named, strType } from "../../../types/builtins";
import { EXPLICIT_ANY, NONE, parameter, union } from "../../../types/create";
import type { TypeEnvironment } from "../../../types/environment";
import type { Parameter, Type } from "../../../types/model";
import type { Member } from "../../classes/member";
import { inheritedMember, memberType, writtenMember } from "../../classes/member-lookup";
import type { ClassHandle } from "../../declarations/class-handle";
import { inheritedType } from "../../special-classes/dataclasses/fields";
import { changedMember, generatedFactory, generatedMethod } from "../../special-classes/generated-members";
import { variableType } from "../../variables/variable-types";
import { BASE_SETTINGS, configOf, PLUGIN, ROOT_MODEL } from "./config";
import { type ModelField, mayNameField, modelFields } from "./fields";

const OTHER_KEYWORDS = parameter("**kwargs", "kwargs", EXPLICIT_ANY);

function fieldType(env: TypeEnvironment, cls: ClassHandle, field: ModelField): Type {
  const { scope } = field.owner;
  return scope ? inheritedType(env, variableType(scope.symbol(field.name)), field, cls) : EXPLICIT_ANY;
}

function forbidsExtra(cls: ClassHandle): boolean {
  return configOf(cls).forbidsExtra || cls.module.programOptions.plugins[PLUGIN].init_forbid_extra === true;
}

/** Whether the keyword that sets the field is known only at run time. */
export function hasUnknownKeyword(cls: ClassHandle, { alias }: ModelField): boolean {
  const { takesNames, generatesAliases } = configOf(cls);
  return !takesNames && (alias === "computed" || (alias === "none" && generatesAliases));
}

/** Settings take options such as `_env_file` beside their fields. */
function settingsOptions(cls: ClassHandle): Parameter[] {
  const base = cls.mro.find(({ fullName }) => fullName === BASE_SETTINGS);
  const written = base && writtenMember(base, "__init__");
  const type = written && memberType(undefined, written);
  if (type?.kind !== "Callable") return [];
  const options = type.parameters.filter(({ name }) => /^_[^_]/.test(name ?? ""));
  return options.map(({ name, type }) => parameter("keyword-only", name, type, true));
}

/** pydantic converts the values that it is given, so they may have any type unless something asks for strictness. */
function initializer(env: TypeEnvironment, cls: ClassHandle): Member {
  const { takesNames, generatesAliases, isStrict } = configOf(cls);
  const fields = modelFields(cls);
  const isTyped = cls.module.programOptions.plugins[PLUGIN].init_typed === true;
  // Settings come from the environment, so none need be passed.
  const areOptional = generatesAliases || cls.derivesFrom(BASE_SETTINGS);
  const parameters = fields
    .filter(({ alias }) => takesNames || alias !== "computed")
    .map((field) =>
      parameter(
        field.isKeywordOnly ? "keyword-only" : "standard",
        takesNames ? field.name : field.parameterName,
        isTyped || (field.isStrict ?? isStrict) ? fieldType(env, cls, field) : EXPLICIT_ANY,
        field.hasDefault || areOptional,
      ),
    );
  parameters.push(...settingsOptions(cls));
  if (!forbidsExtra(cls) || fields.some((field) => hasUnknownKeyword(cls, field))) parameters.push(OTHER_KEYWORDS);
  return generatedMethod(cls, "__init__", parameters, NONE);
}

/** `model_construct` converts nothing, and knows no aliases. */
function plainConstructor(env: TypeEnvironment, cls: ClassHandle): Member {
  const isSettings = cls.derivesFrom(BASE_SETTINGS);
  const fields = modelFields(cls);
  const parameters = (kind: "standard" | "keyword-only"): Parameter[] =>
    fields
      .filter(({ isKeywordOnly }) => isKeywordOnly === (kind === "keyword-only"))
      .map((field) => parameter(kind, field.name, fieldType(env, cls, field), field.hasDefault || isSettings));
  const isOpen = !forbidsExtra(cls) || fields.some((field) => hasUnknownKeyword(cls, field));
  return generatedFactory(cls, "model_construct", "class", [
    ...parameters("standard"),
    parameter("standard", "_fields_set", union([named(env, "builtins.set", [strType(env)]), NONE]), true),
    ...parameters("keyword-only"),
    ...(isOpen ? [OTHER_KEYWORDS] : []),
  ]);
}

export function modelMember(
  env: TypeEnvironment,
  cls: ClassHandle,
  name: string,
  written: Member | undefined,
): Member | undefined {
  if (name === "__init__") return written && cls.fullName !== ROOT_MODEL ? written : initializer(env, cls);
  if (name === "model_construct") return written ?? plainConstructor(env, cls);
  const field = mayNameField(name) ? modelFields(cls).find((each) => each.name === name) : undefined;
  const isFrozen = field?.isFrozen || configOf(cls).isFrozen;
  if (field === undefined || isFrozen === undefined) return written;
  const member = written ?? inheritedMember(cls, name);
  if (member?.form !== "variable" || member.isFinal || member.isReadOnly === isFrozen) return written;
  return changedMember(member, { isReadOnly: isFrozen });
}
