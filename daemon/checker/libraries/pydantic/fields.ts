// The fields of a pydantic model. Like the plugin, this reads only a `Field(...)` that is assigned, and only in models.

import { memoize } from "../../../graph/memoize";
import type { PySymbol } from "../../../modules/scope";
import { keywordValue } from "../../../syntax/parts";
import type * as ast from "../../../syntax/tree";
import { EMPTY } from "../../../types/create";
import { type Context, startRun } from "../../context";
import { assignedNames } from "../../declarations/class-body";
import type { ClassHandle } from "../../declarations/class-handle";
import { fullNameOf } from "../../declarations/lookup";
import type { Field } from "../../special-classes/dataclasses/fields";
import { variableFacts } from "../../variables/declared-variables";
import { isModel, ROOT_MODEL } from "./config";

export interface ModelField extends Field {
  /** A `computed` alias is no string literal, so the keyword that sets the field is not known. */
  readonly alias: "none" | "literal" | "computed";
  readonly isStrict: boolean | undefined;
  readonly isFrozen: boolean;
}

export function mayNameField(name: string): boolean {
  return !name.startsWith("_") && name !== "model_config";
}

function declaresField(symbol: PySymbol, { annotation }: ast.Assign): boolean {
  if (annotation === undefined || !mayNameField(symbol.name)) return false;
  const { isClassVar, isFinal, hasValue } = variableFacts(symbol);
  return !isClassVar && !(isFinal && hasValue);
}

function readField(ctx: Context, owner: ClassHandle, name: string, { value }: ast.Assign): ModelField {
  const isCall = value?.kind === "Call" && fullNameOf(ctx, value.callee) === "pydantic.fields.Field";
  const args = isCall ? value.args : EMPTY;
  const given = isCall
    ? (args.find(({ form }) => form === "positional")?.value ?? keywordValue(args, "default"))
    : value;
  const factory = keywordValue(args, "default_factory");
  const alias = keywordValue(args, "validation_alias") ?? keywordValue(args, "alias");
  const [strict, frozen] = [keywordValue(args, "strict"), keywordValue(args, "frozen")];
  const isRoot = name === "root" && owner.derivesFrom(ROOT_MODEL);
  return {
    name,
    owner,
    parameterName: alias?.kind === "Str" ? alias.value : name,
    isInInit: true,
    hasDefault: isRoot || (given ? given.kind !== "Ellipsis" : factory !== undefined && factory.kind !== "None"),
    isKeywordOnly: !isRoot,
    isInitVar: false,
    hasConverter: false,
    alias: alias === undefined ? "none" : alias.kind === "Str" ? "literal" : "computed",
    isStrict: strict?.kind === "Bool" ? strict.value : undefined,
    isFrozen: frozen?.kind === "Bool" && frozen.value,
  };
}

const ownFields = memoize({
  name: "own pydantic fields",
  compute(cls: ClassHandle): readonly ModelField[] {
    if (cls.scope === undefined) return EMPTY;
    const ctx = startRun(cls.scope);
    return assignedNames(cls.scope)
      .filter(({ symbol, statement }) => declaresField(symbol, statement))
      .map(({ symbol, statement }) => readField(ctx, cls, symbol.name, statement));
  },
  onCycle: (): readonly ModelField[] => EMPTY,
});

export const modelFields = memoize({
  name: "pydantic fields",
  compute(cls: ClassHandle): readonly ModelField[] {
    const fields = cls.mro
      .filter(isModel)
      .reverse()
      .flatMap((model) => ownFields(model));
    return [...new Map(fields.map((field) => [field.name, field])).values()];
  },
  onCycle: (): readonly ModelField[] => EMPTY,
});
