// The models of `pydantic.v1`: their settings and their fields, as its plugin reads them.

import { memoize } from "../../../../graph/memoize";
import type { PySymbol, Scope } from "../../../../modules/scope";
import { keywordValue } from "../../../../syntax/parts";
import type * as ast from "../../../../syntax/tree";
import { EMPTY } from "../../../../types/create";
import { membersOf } from "../../../../types/shape";
import { startRun } from "../../../context";
import { assignedNames } from "../../../declarations/class-body";
import type { ClassHandle } from "../../../declarations/class-handle";
import { fullNameOf } from "../../../declarations/lookup";
import { variableFacts } from "../../../variables/declared-variables";
import { variableType } from "../../../variables/variable-types";

export const PLUGIN = "pydantic.v1.mypy";
export const BASE_MODEL = "pydantic.v1.main.BaseModel";
export const FIELD = "pydantic.v1.fields.Field";

/** The settings that count only where they are written as `True` or `False`. */
export const SWITCHES: readonly string[] = ["allow_mutation", "frozen", "orm_mode", "allow_population_by_field_name"];

export function isModel(cls: ClassHandle): boolean {
  return cls.fullName !== BASE_MODEL && cls.derivesFrom(BASE_MODEL);
}

/** Weakest first. */
function modelsBehind(cls: ClassHandle): ClassHandle[] {
  return cls.mro.filter(isModel).reverse();
}

/** From a nested `class Config`. The plugin does not read the keywords of the class. */
export function writtenSettings(scope: Scope): [name: string, value: ast.Expression][] {
  const nested = scope.lookup("Config")?.declarations[0];
  const assigned = nested?.kind === "Class" ? assignedNames(scope.handleOf(nested.scope)) : EMPTY;
  return assigned.flatMap(({ symbol, statement: { value } }) => (value ? [[symbol.name, value]] : []));
}

export interface ModelConfig {
  readonly isFrozen: boolean;
  readonly forbidsExtra: boolean;
  readonly takesNames: boolean;
  readonly generatesAliases: boolean;
  readonly readsAttributes: boolean;
}

function configFrom(models: readonly ClassHandle[]): ModelConfig {
  const values = new Map(models.flatMap(({ scope }) => (scope ? writtenSettings(scope) : [])));
  const flag = (name: string): boolean | undefined => {
    const value = values.get(name);
    return value?.kind === "Bool" ? value.value : undefined;
  };
  const extra = values.get("extra");
  return {
    isFrozen: flag("frozen") === true || flag("allow_mutation") === false,
    forbidsExtra: (extra?.kind === "Str" ? extra.value : extra?.kind === "Attribute" && extra.name.id) === "forbid",
    takesNames: flag("allow_population_by_field_name") === true,
    generatesAliases: (values.get("alias_generator")?.kind ?? "None") !== "None",
    readsAttributes: flag("orm_mode") === true,
  };
}

export const configOf = memoize({
  name: "pydantic.v1 config",
  compute: (cls: ClassHandle): ModelConfig => configFrom(modelsBehind(cls)),
  onCycle: (): ModelConfig => configFrom(EMPTY),
});

export interface ModelField {
  readonly symbol: PySymbol;
  readonly owner: ClassHandle;
  /** The keyword that sets it. None where that is known only at run time. */
  readonly keyword: string | undefined;
  /** None where nothing is assigned, so that its type decides. */
  readonly hasDefault: boolean | undefined;
}

function readField(owner: ClassHandle, symbol: PySymbol, { value }: ast.Assign): ModelField {
  const isCall = value?.kind === "Call" && fullNameOf(startRun(symbol.scope), value.callee) === FIELD;
  const args = isCall ? value.args : EMPTY;
  const written = args.find(({ form }) => form === "positional")?.value ?? keywordValue(args, "default");
  const given = isCall ? (written ?? keywordValue(args, "default_factory")) : value;
  const alias = keywordValue(args, "alias");
  const keyword = alias === undefined ? symbol.name : alias.kind === "Str" ? alias.value : undefined;
  return { symbol, owner, keyword, hasDefault: given && given.kind !== "Ellipsis" };
}

/** Unlike in version 2, a field needs no annotation. */
const ownFields = memoize({
  name: "own pydantic.v1 fields",
  compute: (cls: ClassHandle): readonly ModelField[] =>
    (cls.scope ? assignedNames(cls.scope) : [])
      .filter(
        ({ symbol }) => (symbol.name[0] !== "_" || symbol.name === "__root__") && !variableFacts(symbol).isClassVar,
      )
      .map(({ symbol, statement }) => readField(cls, symbol, statement)),
  onCycle: (): readonly ModelField[] => EMPTY,
});

export function modelFields(cls: ClassHandle): ModelField[] {
  const fields = modelsBehind(cls).flatMap((model) => ownFields(model));
  return [...new Map(fields.map((field) => [field.symbol.name, field])).values()];
}

/** A field that may hold None has that as its default. */
export function isOptionalField({ symbol, hasDefault }: ModelField): boolean {
  return hasDefault ?? membersOf(variableType(symbol)).some(({ kind }) => kind === "None" || kind === "Any");
}
