// pydantic models, for projects whose config names pydantic's mypy plugin. Without it they are plain `dataclass_transform`
// classes. With it, constructors follow what pydantic does at run time: they convert values, and read the model's config.

import { memoize } from "../../../graph/memoize";
import { Module } from "../../../modules/module";
import type { Scope } from "../../../modules/scope";
import { keywordValue } from "../../../syntax/parts";
import type * as ast from "../../../syntax/tree";
import { named, strType } from "../../../types/builtins";
import { EMPTY, NONE, parameter, SPECIAL_ANY, union } from "../../../types/create";
import type { TypeEnvironment } from "../../../types/environment";
import type { Parameter, Type } from "../../../types/model";
import type { Member } from "../../classes/member";
import { inheritedMember } from "../../classes/member-lookup";
import { type Context, startRun } from "../../context";
import { assignedNames, definingAssignment, isAnnotated } from "../../declarations/class-body";
import type { ClassHandle } from "../../declarations/class-handle";
import type { Entity } from "../../declarations/entity";
import { fullNameOf, resolveEntity } from "../../declarations/lookup";
import { moduleMember } from "../../declarations/module-members";
import { constantString } from "../../expressions/literal-values";
import { type Field, inheritedType } from "../../special-classes/dataclasses/fields";
import {
  type ClassRule,
  changedMember,
  generatedFactory,
  generatedMethod,
} from "../../special-classes/generated-members";
import { variableFacts } from "../../variables/declared-variables";
import { variableType } from "../../variables/variable-types";

export const PLUGIN = "pydantic.mypy";

export function isPydanticModel(cls: ClassHandle): boolean {
  if (/^pydantic(_settings)?\./.test(cls.fullName)) return false;
  return cls.derivesFrom("pydantic.main.BaseModel");
}

const VALIDATORS: ReadonlySet<string> = new Set([
  "pydantic.functional_validators.field_validator",
  "pydantic.functional_validators.model_validator",
  "pydantic.deprecated.class_validators.validator",
  "pydantic.deprecated.class_validators.root_validator",
]);

/** pydantic makes a validator a class method, unless it is one that checks the finished model. */
export function makesClassMethod(ctx: Context, decorator: ast.Expression, name: string): boolean {
  if (!VALIDATORS.has(name) || ctx.scope.kind !== "class") return false;
  const mode = decorator.kind === "Call" ? keywordValue(decorator.args, "mode") : undefined;
  return !(name.endsWith(".model_validator") && mode?.kind === "Str" && mode.value === "after");
}

/** The fields of what `create_model(...)` makes are known only at run time, so it stands for its base. */
export function createdModel(ctx: Context, { args }: ast.Call): Entity | undefined {
  const library = ctx.module.import("pydantic.main");
  if (!(library instanceof Module)) return undefined;
  const written = keywordValue(args, "__base__");
  const base = written && resolveEntity(ctx, written);
  return base?.kind === "Class" ? base : moduleMember(library, "BaseModel", ctx.module);
}

/** A setting that is no literal counts as true, as an `alias_generator` does. */
type Config = ReadonlyMap<string, string | boolean>;
type Setting = readonly [name: string | undefined, value: ast.Expression | undefined];

/** From a nested `class Config`, from `model_config` and from the class's keywords, weakest first. */
function writtenSettings(scope: Scope): Setting[] {
  const settings: Setting[] = [];
  const nested = scope.lookup("Config")?.declarations[0];
  if (nested?.kind === "Class")
    for (const { symbol, statement } of assignedNames(scope.handleOf(nested.scope)))
      settings.push([symbol.name, statement.value]);
  const symbol = scope.lookup("model_config");
  const config = symbol && definingAssignment(symbol)?.value;
  if (config?.kind === "Dict")
    for (const { key, value } of config.entries) settings.push([key?.kind === "Str" ? key.value : undefined, value]);
  for (const { name, value } of [...(config?.kind === "Call" ? config.args : EMPTY), ...scope.classHeader.args])
    settings.push([name?.id, value]);
  return settings;
}

const configOf = memoize({
  name: "pydantic config",
  compute(cls: ClassHandle): Config {
    const config = new Map<string, string | boolean>();
    for (const { scope } of cls.mro.filter(isPydanticModel).reverse()) {
      for (const [name, value] of scope ? writtenSettings(scope) : EMPTY) {
        if (name === undefined || value === undefined) continue;
        if (value.kind === "Str" || value.kind === "Bool") config.set(name, value.value);
        else config.set(name, name === "extra" && value.kind === "Attribute" ? value.name.id : value.kind !== "None");
      }
    }
    return config;
  },
  onCycle: (): Config => new Map(),
});

interface ModelField extends Field {
  /** Its alias is computed, so the keyword that sets it is not known. */
  readonly hasUnknownAlias: boolean;
  readonly isStrict: boolean | undefined;
  readonly isFrozen: boolean;
}

/** The arguments of each `Field(...)` in the value, or in an `Annotated` around the type. */
function fieldArguments(ctx: Context, { annotation, value }: ast.Assign): { args: ast.Argument[]; isValue: boolean } {
  const isField = (node: ast.Expression | undefined): node is ast.Call =>
    node?.kind === "Call" && fullNameOf(ctx, node.callee) === "pydantic.fields.Field";
  const metadata =
    annotation?.kind === "Subscript" && annotation.index.kind === "Tuple" ? annotation.index.items : EMPTY;
  return { args: [value, ...metadata].filter(isField).flatMap(({ args }) => args), isValue: isField(value) };
}

function readField(ctx: Context, owner: ClassHandle, name: string, statement: ast.Assign): ModelField {
  const { args, isValue } = fieldArguments(ctx, statement);
  const given = args.find(({ form }) => form === "positional")?.value ?? keywordValue(args, "default");
  const value = given ?? (isValue ? undefined : statement.value);
  const factory = keywordValue(args, "default_factory");
  const written = keywordValue(args, "validation_alias") ?? keywordValue(args, "alias");
  const alias = written && constantString(ctx, written);
  const [strict, frozen] = [keywordValue(args, "strict"), keywordValue(args, "frozen")];
  return {
    name,
    owner,
    parameterName: alias ?? name,
    isInInit: true,
    hasDefault:
      (value !== undefined && value.kind !== "Ellipsis") || (factory !== undefined && factory.kind !== "None"),
    isKeywordOnly: name !== "root",
    isInitVar: false,
    hasConverter: false,
    hasUnknownAlias: written !== undefined && alias === undefined,
    isStrict: strict?.kind === "Bool" ? strict.value : undefined,
    isFrozen: frozen?.kind === "Bool" && frozen.value,
  };
}

const modelFields = memoize({
  name: "pydantic fields",
  compute(cls: ClassHandle): readonly ModelField[] {
    const fields = new Map<string, ModelField>();
    // A plain class among the bases lends its annotations too.
    for (const base of cls.mro.slice(0, -1).reverse()) {
      if (base.scope === undefined || base.module.isTypeshed) continue;
      const ctx = startRun(base.scope);
      for (const { symbol, statement } of assignedNames(base.scope)) {
        const { name } = symbol;
        if (
          name.startsWith("_") ||
          name === "model_config" ||
          !isAnnotated(statement) ||
          variableFacts(symbol).isClassVar
        )
          continue;
        fields.set(name, readField(ctx, base, name, statement));
      }
    }
    return [...fields.values()];
  },
  onCycle: (): readonly ModelField[] => EMPTY,
});

function initializer(env: TypeEnvironment, cls: ClassHandle): Member {
  const config = configOf(cls);
  const fields = modelFields(cls);
  const { init_typed: initTyped, init_forbid_extra: initForbidExtra } = cls.module.programOptions.plugins[PLUGIN];
  const isRoot = cls.derivesFrom("pydantic.root_model.RootModel");
  // Settings come from the environment, and take options such as `_env_file`.
  const isSettings = cls.derivesFrom("pydantic_settings.main.BaseSettings");
  const takesNames = config.get("populate_by_name") === true || config.get("validate_by_name") === true;
  const isUnknown = (field: ModelField): boolean => field.hasUnknownAlias || config.get("alias_generator") === true;
  const inputOf = (field: ModelField): Type => {
    const isTyped = initTyped || isRoot || (field.isStrict ?? config.get("strict") === true);
    const { scope } = field.owner;
    return scope && isTyped ? inheritedType(env, variableType(scope.symbol(field.name)), field, cls) : SPECIAL_ANY;
  };
  const parameters = fields.flatMap((field): Parameter[] => {
    const names = new Set(takesNames ? [field.name, field.parameterName] : [field.parameterName]);
    const isOptional = field.hasDefault || isSettings || isUnknown(field) || names.size > 1;
    return [...names].map((name) =>
      parameter(isRoot && !field.isKeywordOnly ? "standard" : "keyword-only", name, inputOf(field), isOptional),
    );
  });
  const forbidsExtra =
    (initForbidExtra || config.get("extra") === "forbid") && !isSettings && !cls.hasAnyBase && !fields.some(isUnknown);
  return generatedMethod(
    cls,
    "__init__",
    forbidsExtra ? parameters : [...parameters, parameter("**kwargs", "kwargs", SPECIAL_ANY)],
    NONE,
  );
}

/** `model_construct` converts nothing, and knows no aliases. */
function plainConstructor(env: TypeEnvironment, cls: ClassHandle): Member {
  const fields = modelFields(cls).flatMap((field) => {
    const {
      name,
      owner: { scope },
      hasDefault,
      parameterName,
    } = field;
    const type = scope ? inheritedType(env, variableType(scope.symbol(name)), field, cls) : SPECIAL_ANY;
    return parameter(
      "keyword-only",
      name,
      type,
      hasDefault || parameterName !== name || configOf(cls).has("alias_generator"),
    );
  });
  return generatedFactory(cls, "model_construct", "class", [
    parameter("standard", "_fields_set", union([named(env, "builtins.set", [strType(env)]), NONE]), true),
    ...fields,
    parameter("**kwargs", "kwargs", SPECIAL_ANY),
  ]);
}

export const PYDANTIC_RULE: ClassRule = {
  names: () => ["__init__"],
  member(env, cls, name, written) {
    if (name === "__init__") return written ?? initializer(env, cls);
    if (name === "model_construct" && !cls.derivesFrom("pydantic.root_model.RootModel"))
      return written ?? plainConstructor(env, cls);
    const field = name.startsWith("_") ? undefined : modelFields(cls).find((each) => each.name === name);
    const isFrozen = field?.isFrozen || configOf(cls).get("frozen");
    if (field === undefined || isFrozen === undefined) return written;
    const member = written ?? inheritedMember(cls, name);
    if (member?.form !== "variable" || member.isFinal || member.isReadOnly === isFrozen) return written;
    return changedMember(member, { isReadOnly: isFrozen === true });
  },
};
