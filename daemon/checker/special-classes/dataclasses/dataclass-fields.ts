// The fields of a dataclass, and the type that `__init__` takes for each.

import * as messages from "../../../diagnostics/messages/dataclasses";
import { memoize, memoizeByName } from "../../../graph/memoize";
import type { PySymbol, Scope } from "../../../modules/scope";
import { parseStringAnnotation } from "../../../syntax/parser";
import { keywordValue } from "../../../syntax/parts";
import type * as ast from "../../../syntax/tree";
import { EMPTY, ERROR_ANY, UNANNOTATED_ANY } from "../../../types/create";
import type { Type } from "../../../types/model";
import { isPositional } from "../../../types/parameters";
import { proper } from "../../../types/shape";
import { asAncestor, substituteInstance } from "../../../types/substitute";
import type { Member } from "../../classes/member";
import { findMember, memberType } from "../../classes/member-lookup";
import { type Context, report, startRun } from "../../context";
import { isAnnotated } from "../../declarations/class-body";
import type { ClassHandle } from "../../declarations/class-handle";
import { entityOf } from "../../declarations/entity-resolution";
import { fullNameOf } from "../../declarations/lookup";
import { peelQualifiers } from "../../declarations/qualifiers";
import { evaluateDeclaration } from "../../declarations/variable-annotations";
import { inferExpression } from "../../expressions/infer";
import { variableType } from "../../variables/variable-types";
import { converterInput } from "./converters";
import { type DataclassOptions, dataclassOptions } from "./dataclass-options";
import { impliedFlag } from "./field-specifiers";
import { type Field, readAlias } from "./fields";

/** The annotated assignment in the class body that makes a name a field. */
export function fieldStatement(symbol: PySymbol): ast.Assign | undefined {
  const declaration = symbol.declarations.find(
    (each) => each.kind === "Variable" && each.assignment && isAnnotated(each.assignment),
  );
  return declaration?.kind === "Variable" ? declaration.assignment : undefined;
}

function specifierCall(ctx: Context, { value }: ast.Assign, { specifiers }: DataclassOptions): ast.Call | undefined {
  return value?.kind === "Call" && specifiers.includes(fullNameOf(ctx, value.callee) ?? "") ? value : undefined;
}

/** `ctx` is that of the class body. */
export function readOwnFields(ctx: Context, cls: ClassHandle, options: DataclassOptions): Field[] {
  const fields: Field[] = [];
  let hasMarker = false;
  for (const name of ctx.scope.names) {
    const symbol = ctx.scope.symbol(name);
    const statement = symbol.declarations[0].kind === "Variable" ? fieldStatement(symbol) : undefined;
    if (statement?.annotation === undefined) continue;
    const { layers, inner } = peelQualifiers(ctx, statement.annotation);
    const qualifiers = layers.map(({ qualifier }) => qualifier);
    if (qualifiers.includes("ClassVar")) continue;
    if (qualifiers.includes("TypeAlias") && entityOf(symbol).kind === "Alias")
      report(ctx, statement, messages.aliasAsField, name);
    else if (inner && isKeywordMarker(ctx, inner)) {
      if (hasMarker) report(ctx, statement, messages.secondKeywordMarker);
      hasMarker = true;
    } else
      fields.push(
        readField(ctx, cls, name, statement, options, hasMarker || options.kwOnly, qualifiers.includes("InitVar")),
      );
  }
  return fields;
}

function isKeywordMarker(ctx: Context, annotation: ast.Expression): boolean {
  const node = annotation.kind === "Str" ? parseStringAnnotation(annotation) : annotation;
  return node !== undefined && fullNameOf(ctx, node) === "dataclasses.KW_ONLY";
}

const DEFAULT_KEYWORDS: readonly string[] = ["default", "default_factory", "factory"];

function readField(
  ctx: Context,
  owner: ClassHandle,
  name: string,
  statement: ast.Assign,
  options: DataclassOptions,
  isKeywordOnly: boolean,
  isInitVar: boolean,
): Field {
  const call = specifierCall(ctx, statement, options);
  if (call === undefined)
    return {
      name,
      owner,
      parameterName: name,
      isInInit: true,
      hasDefault: statement.value !== undefined,
      isKeywordOnly,
      isInitVar,
      hasConverter: false,
    };
  const isUnreadable = call.args.some(({ form }) => form === "**" || (options.isStandard && form !== "keyword"));
  if (isUnreadable) report(ctx, call, messages.fieldNeedsKeywords);
  const args = isUnreadable ? EMPTY : call.args;
  const flag = (keyword: string): boolean | undefined => {
    const value = keywordValue(args, keyword);
    if (value === undefined) return options.isStandard ? undefined : impliedFlag(ctx, call, keyword);
    if (value.kind !== "Bool" && keyword === "kw_only") report(ctx, value, messages.transformOptionNeedsBool, keyword);
    return value.kind === "Bool" ? value.value : undefined;
  };
  return {
    name,
    owner,
    parameterName: readAlias(ctx, args) ?? name,
    isInInit: flag("init") ?? true,
    hasDefault: DEFAULT_KEYWORDS.some((keyword) => keywordValue(args, keyword)),
    isKeywordOnly: flag("kw_only") ?? isKeywordOnly,
    isInitVar,
    hasConverter: !options.isStandard && keywordValue(args, "converter") !== undefined,
  };
}

/** Inherited ones first. A field that is declared again keeps its place. */
export const dataclassFields = memoize({
  name: "dataclass fields",
  compute(cls: ClassHandle): readonly Field[] {
    const options = dataclassOptions(cls);
    if (options === undefined || cls.scope === undefined) return EMPTY;
    const fields = new Map<string, Field>();
    for (const base of cls.mro.slice(1, -1).reverse())
      for (const field of dataclassFields(base)) fields.set(field.name, field);
    for (const field of readOwnFields(startRun(cls.scope), cls, options)) fields.set(field.name, field);
    return [...fields.values()];
  },
  onCycle: (): readonly Field[] => EMPTY,
});

/** A dataclass keeps only its fields' defaults on the class. */
export function isFieldWithoutDefault({ owner, name, isClassVar }: Member): boolean {
  if (isClassVar || !dataclassOptions(owner)?.isStandard) return false;
  return dataclassFields(owner).some((field) => field.name === name && !field.hasDefault);
}

function isLiteral(node: ast.Expression | undefined): boolean {
  if (node?.kind === "Unary") return isLiteral(node.operand);
  return node !== undefined && ["Int", "Float", "Imaginary", "Str", "Bytes", "Bool"].includes(node.kind);
}

/** What `__init__` takes for a field of the class whose body `ctx` reads. */
export function readFieldInput(ctx: Context, name: string, options: DataclassOptions): Type {
  const symbol = ctx.scope.symbol(name);
  const statement = fieldStatement(symbol);
  if (statement?.annotation === undefined) return ERROR_ANY;
  const { layers, inner } = peelQualifiers(ctx, statement.annotation);
  if (inner === undefined && layers[0].qualifier === "Final") {
    if (isLiteral(statement.value)) return variableType(symbol);
    report(ctx, statement, messages.finalNeedsType, name);
  }
  if (inner === undefined) return ERROR_ANY;
  const { annotation } = statement;
  const declared =
    symbol.declarations[0].statement === statement
      ? variableType(symbol)
      : ctx.reporter.attempt(() => evaluateDeclaration(ctx, annotation, ["Final", "InitVar"]).type ?? ERROR_ANY).result;
  const call = options.isStandard ? undefined : specifierCall(ctx, statement, options);
  const converter = call && keywordValue(call.args, "converter");
  if (converter)
    return (
      converterInput(ctx.env, ctx.reporter.attempt(() => inferExpression(ctx, converter)).result, declared) ?? ERROR_ANY
    );
  // Without a value in the class there is no descriptor to take the assignment, unless a transform puts one there.
  return options.isStandard && statement.value === undefined ? declared : throughSetter(ctx, declared, statement);
}

function throughSetter(ctx: Context, declared: Type, at: ast.Span): Type {
  const type = proper(declared);
  const setter = type.kind === "Instance" ? findMember(type.class, "__set__") : undefined;
  if (type.kind !== "Instance" || setter === undefined) return declared;
  const method = setter.form === "method" ? proper(memberType(undefined, setter)) : undefined;
  if (method?.kind === "Callable" && method.isUnannotated) return UNANNOTATED_ANY;
  const isPlain =
    method?.kind === "Callable" && method.parameters.length === 3 && method.parameters.every(isPositional);
  if (isPlain) return substituteInstance(ctx.env, method.parameters[2].type, asAncestor(ctx.env, type, setter.owner));
  report(ctx, at, messages.unusableSetter, type.class.name);
  return declared;
}

const inputOfField = memoizeByName({
  name: "dataclass field input",
  compute(cls: ClassHandle, name: string): Type {
    const options = dataclassOptions(cls);
    return options ? readFieldInput(startRun(cls.scope as Scope), name, options) : ERROR_ANY;
  },
  onCycle: (): Type => ERROR_ANY,
});

/** In terms of the type parameters of the class that declares the field. */
export function fieldInput({ owner, name }: Field): Type {
  return inputOfField(owner, name);
}
