// Which classes are pydantic models, and the settings that each one has.

import { memoize } from "../../../graph/memoize";
import type { Scope } from "../../../modules/scope";
import type * as ast from "../../../syntax/tree";
import { EMPTY } from "../../../types/create";
import { assignedNames, definingAssignment } from "../../declarations/class-body";
import type { ClassHandle } from "../../declarations/class-handle";

export const PLUGIN = "pydantic.mypy";
export const BASE_MODEL = "pydantic.main.BaseModel";
export const ROOT_MODEL = "pydantic.root_model.RootModel";
export const BASE_SETTINGS = "pydantic_settings.main.BaseSettings";

export function isModel(cls: ClassHandle): boolean {
  return cls.fullName !== BASE_MODEL && cls.derivesFrom(BASE_MODEL);
}

export type Setting = readonly [name: string | undefined, value: ast.Expression | undefined];

/** From a nested `class Config`, from `model_config` and from the class's keywords, weakest first. */
export function writtenSettings(scope: Scope): Setting[] {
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

/** The settings that count only where they are written as `True` or `False`. */
export const SWITCHES: readonly string[] = [
  "frozen",
  "strict",
  "populate_by_name",
  "validate_by_name",
  "from_attributes",
];

export interface ModelConfig {
  /** None where no class says. */
  readonly isFrozen: boolean | undefined;
  readonly isStrict: boolean;
  readonly forbidsExtra: boolean;
  /** The constructor takes the names of fields in place of their aliases. */
  readonly takesNames: boolean;
  readonly generatesAliases: boolean;
  readonly readsAttributes: boolean;
}

function configFrom(models: readonly ClassHandle[]): ModelConfig {
  const values = new Map<string, ast.Expression>();
  for (const { scope } of models) {
    for (const [name, value] of scope ? writtenSettings(scope) : EMPTY)
      if (name && value && (value.kind === "Bool" || !SWITCHES.includes(name))) values.set(name, value);
  }
  const flag = (name: string): boolean | undefined => (values.get(name) as ast.Bool | undefined)?.value;
  const extra = values.get("extra");
  return {
    isFrozen: flag("frozen"),
    isStrict: flag("strict") === true,
    forbidsExtra: (extra?.kind === "Str" ? extra.value : extra?.kind === "Attribute" && extra.name.id) === "forbid",
    takesNames: flag("populate_by_name") === true || flag("validate_by_name") === true,
    generatesAliases: (values.get("alias_generator")?.kind ?? "None") !== "None",
    readsAttributes: flag("from_attributes") === true,
  };
}

export const configOf = memoize({
  name: "pydantic config",
  compute: (cls: ClassHandle): ModelConfig => configFrom(cls.mro.filter(isModel).reverse()),
  onCycle: (): ModelConfig => configFrom(EMPTY),
});
