// Turns a type expression into a type.

import { tolerated } from "../../diagnostics/message";
import * as messages from "../../diagnostics/messages/annotations";
import type { Scope } from "../../modules/scope";
import { parseStringAnnotation } from "../../syntax/parser";
import { dottedName, typeArgumentsOf } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { named } from "../../types/builtins";
import { aliasType, ERROR_ANY, NONE, notAType, SPECIAL_ANY, union } from "../../types/create";
import type { AnyType, Type, TypeVariable } from "../../types/model";
import { isInstanceOf, proper } from "../../types/shape";
import { applyClass, substitute } from "../../types/substitute";
import { type Context, isAtLeastPython, programOf, report } from "../context";
import { specialize } from "../variables/variable-state";
import type { AliasHandle } from "./aliases";
import type { ClassHandle } from "./class-handle";
import { checkEntityUse } from "./deprecation";
import type { Entity } from "./entity";
import { classOf, isHiddenByMethod, lookupName, reportUndefinedName, resolveEntity } from "./lookup";
import { isRecursive } from "./mentions";
import { implicitType } from "./module-members";
import { sentinelOf } from "./sentinels";
import { evaluateSpecialForm } from "./special-forms";
import { tolerateAsType } from "./tolerated-types";
import { checkPassedArguments, matchTypeArguments, omittedArguments, passedOn } from "./type-arguments";
import { readTypeVariable } from "./type-variable-uses";
import type { TypeVariableHandle } from "./type-variables";
import { inlineTypedDict } from "./typed-dict-fields";

export interface TypeRules {
  /** Where the expression stands, if that is not an ordinary annotation. `declared-alias` lists its own parameters. */
  readonly place?: "signature" | "variable" | "base" | "bound" | "alias" | "declared-alias" | "value";
  /** Type variables that the expression's owner binds. */
  readonly variables?: readonly TypeVariable[];
  /** The whole expression, where it is a base. What is special about a base does not hold for its arguments. */
  readonly base?: ast.Expression;
  /** The function whose signature this is. */
  readonly function?: Scope;
  /** Variables of the scopes around it are out of sight. */
  readonly isClosed?: boolean;
  /** The whole expression may be a generic class without arguments. */
  readonly allowsBare?: boolean;
  readonly isQuoted?: boolean;
  /** The type variable whose default this is. */
  readonly defaultOf?: TypeVariableHandle;
}

const PLAIN: TypeRules = {};

export function evaluateType(ctx: Context, node: ast.Expression, rules: TypeRules = PLAIN): Type {
  const reported = ctx.reporter.reports.length;
  const type = readType(ctx, node, rules);
  if (rules.place === "signature" || rules.place === "variable") moveToFirstLine(ctx, node, reported);
  else if (rules.place === "alias") moveCallsToWhole(ctx, node, reported);
  return ctx.enclosingFunction ? specialize(ctx, type) : type;
}

/** mypy puts every fault of an annotation on its first line, and that is where ignore comments stand. */
function moveToFirstLine(
  { reporter: { reports }, run, module }: Context,
  annotation: ast.Expression,
  from: number,
): void {
  for (let index = from; run.isUnit && index < reports.length; index++) {
    const { text } = module.peekOutline().source.tree;
    if (text.lastIndexOf("\n", reports[index].at.start) > annotation.start)
      reports[index] = { ...reports[index], at: annotation };
  }
}

/** A call makes the whole of an alias no type, and mypy says so where the whole starts. */
function moveCallsToWhole({ reporter: { reports } }: Context, whole: ast.Expression, from: number): void {
  for (let index = from; index < reports.length; index++) {
    const { at, message } = reports[index];
    if (message === messages.invalidType && (at as ast.AnyNode).kind === "Call")
      reports[index] = { ...reports[index], at: whole };
  }
}

/** Reports nothing. None where the expression is not a valid type. */
export function tryEvaluateType(ctx: Context, node: ast.Expression): Type | undefined {
  const { result, reports } = ctx.reporter.attempt(() => evaluateType(ctx, node, { place: "value" }));
  const isInvalid = reports.some(
    ({ message: { code } }) => code === "valid-type" || code === "name-defined" || code === "syntax" || code === "misc",
  );
  return isInvalid ? undefined : result;
}

/** As `evaluateType`, for a part of a type expression. */
export function readType(ctx: Context, node: ast.Expression, rules: TypeRules): Type {
  switch (node.kind) {
    case "Name":
    case "Attribute":
      return readReference(ctx, node, undefined, rules);
    case "Subscript":
      return readReference(ctx, node.object, node, rules.allowsBare ? { ...rules, allowsBare: false } : rules);
    case "None":
      return NONE;
    case "Str": {
      const parsed = parseStringAnnotation(node);
      return parsed
        ? readType(ctx, parsed, { ...rules, isQuoted: true })
        : invalid(ctx, node, "this string does not hold a type");
    }
    case "Binary":
      return node.operator === "|"
        ? readUnion(ctx, node, rules)
        : invalid(ctx, node, `"${node.operator}" does not combine types`);
    case "Dict":
      return ctx.module.programOptions.incompleteFeatures.includes("InlineTypedDict")
        ? inlineTypedDict(ctx, node)
        : reportInlineTypedDict(ctx, node);
    case "Tuple":
      report(ctx, node, messages.tupleAsType);
      return ERROR_ANY;
    case "Ellipsis":
      report(ctx, node, messages.misplacedEllipsis);
      return ERROR_ANY;
    case "Starred":
      report(ctx, node, messages.misplacedUnpack);
      return ERROR_ANY;
    case "List":
      return invalid(ctx, node, 'a list is not a type; write "list[X]" for a list of X');
    case "Int":
    case "Bool":
    case "Bytes":
      return invalid(ctx, node, 'a value is not a type; write "Literal[...]" for exactly this value');
    case "Call":
      return invalid(ctx, node, "a call is not a type; type arguments go in square brackets");
    case "InvalidExpression":
      return ERROR_ANY;
    default:
      return invalid(ctx, node, "this kind of expression cannot be a type");
  }
}

export function invalid(ctx: Context, at: ast.Span, reason: string): Type {
  report(ctx, at, messages.invalidType, reason);
  return ERROR_ANY;
}

function rejectName(ctx: Context, head: ast.Expression, at: ast.Span, reason: string): Type {
  invalid(ctx, at, reason);
  return notAType(dottedName(head) ?? "");
}

function reportInlineTypedDict(ctx: Context, node: ast.Dict): Type {
  if (node.entries.length === 0 || node.entries.some(({ key }) => key !== undefined && key.kind !== "Str"))
    return invalid(ctx, node, 'a dict is not a type; write "dict[K, V]"');
  report(ctx, node, messages.inlineTypedDictIsOff);
  return inlineTypedDict(ctx, node);
}

function readUnion(ctx: Context, node: ast.Binary, rules: TypeRules): Type {
  const operands: ast.Expression[] = [];
  let rest: ast.Expression = node;
  for (; rest.kind === "Binary" && rest.operator === "|"; rest = rest.left) operands.push(rest.right);
  operands.push(rest);
  const inner = rules.allowsBare ? { ...rules, allowsBare: false } : rules;
  if (ctx.run.isUnit && !rules.isQuoted && !ctx.module.isStub && isRunAsCode(ctx, rules)) {
    const quoted = operands.find(({ kind }) => kind === "Str");
    const isPlain = (operand: ast.Expression): boolean =>
      operand.kind === "Str" || operand.kind === "None" || resolveEntity(ctx, operand)?.kind === "Class";
    if (quoted && operands.every(isPlain)) report(ctx, quoted, messages.quotedUnionOperand);
  }
  return union(operands.reverse().map((operand) => readType(ctx, operand, inner)));
}

function isRunAsCode(ctx: Context, { place }: TypeRules): boolean {
  return (
    place === "alias" ||
    place === "base" ||
    (!ctx.module.hasFutureAnnotations && !isAtLeastPython(ctx, 14) && place !== "declared-alias")
  );
}

/** Resolves a name in a type expression, and reports it if it is undefined. */
export function resolveTypeName(ctx: Context, node: ast.Expression): Entity | undefined {
  const entity = resolveEntity(ctx, node);
  if (entity !== undefined) return entity;
  if (node.kind === "Name") {
    if (lookupName(ctx, node)) invalid(ctx, node, `"${node.id}" is a variable`);
    else reportUndefinedName(ctx, node);
    return undefined;
  }
  const name = dottedName(node);
  if (name === undefined || node.kind !== "Attribute") {
    invalid(ctx, node, "only a name can take type arguments");
    return undefined;
  }
  const owner = longestKnownPrefix(ctx, node);
  if (owner?.kind === "TypeVariable" && owner.variable.kind === "ParamSpec")
    invalid(ctx, node, `"${name}" can only annotate "*args" or "**kwargs"`);
  else if (!owner || !unknownTypeHeldBy(ctx, owner)) report(ctx, node, messages.undefinedTypeName, name);
  return undefined;
}

/** What `a.b` stands for, where `a.b.c.d` stands for nothing. */
export function longestKnownPrefix(ctx: Context, node: ast.Expression): Entity | undefined {
  return node.kind === "Attribute"
    ? (resolveEntity(ctx, node.object) ?? longestKnownPrefix(ctx, node.object))
    : undefined;
}

function readReference(
  ctx: Context,
  head: ast.Expression,
  subscript: ast.Subscript | undefined,
  rules: TypeRules,
): Type {
  const entity = resolveTypeName(ctx, head);
  if (entity === undefined) return ERROR_ANY;
  const node = subscript ?? head;
  if (ctx.run.isUnit) {
    checkEntityUse(ctx, head, entity, rules.place !== "base" && rules.place !== "value");
    tolerateAsType(ctx, head, entity, rules);
  }
  const type = readEntity(ctx, entity, head, subscript, rules);
  if (!rules.isQuoted || head.kind !== "Name" || !isHiddenByMethod(ctx, head)) return type;
  report(ctx, node, tolerated("valid-type"));
  return notAType(head.id, type);
}

function readEntity(
  ctx: Context,
  entity: Entity,
  head: ast.Expression,
  subscript: ast.Subscript | undefined,
  rules: TypeRules,
): Type {
  const node = subscript ?? head;
  switch (entity.kind) {
    case "Class":
      return readClass(ctx, entity.class, node, subscript, rules);
    case "Alias":
      return readAlias(ctx, entity.alias, node, subscript, rules);
    case "SpecialForm":
      return evaluateSpecialForm(ctx, entity.fullName, node, subscript, rules);
    case "TypeVariable":
      if (subscript) return invalid(ctx, node, `the type variable "${entity.symbol.name}" takes no arguments`);
      return readTypeVariable(ctx, entity.variable, node, rules);
    case "Unknown":
      if (subscript && ctx.run.isUnit) checkArgumentsOfUnknown(ctx, subscript, rules);
      return entity.type;
    case "Module":
      return rejectName(ctx, head, node, `"${entity.fullName}" is a module; a protocol can describe what it offers`);
    case "Function":
      return rejectName(ctx, head, node, `"${entity.fullName}" is a function; ${adviceForFunction(entity.fullName)}`);
    default: {
      const held =
        (entity.kind === "Variable" ? sentinelOf(entity.symbol) : undefined) ??
        unknownTypeHeldBy(ctx, entity, rules.base === node);
      if (held) return held;
      // Such as a union of classes whose imports are missing. `isinstance` with those narrows nothing, so uses must pass.
      if (entity.kind === "Variable" && programOf(ctx.module).variableType(entity.symbol).kind === "Any") {
        invalid(ctx, node, `"${entity.fullName}" is a variable; annotate it with "TypeAlias" if it names a type`);
        return notAType(dottedName(head) ?? "", ERROR_ANY);
      }
      if (head.kind === "Attribute" && classOf(ctx, head.object)?.isEnum)
        return invalid(
          ctx,
          node,
          `"${dottedName(head)}" is a value; write "Literal[${dottedName(head)}]" for exactly this member`,
        );
      return rejectName(
        ctx,
        head,
        node,
        `"${entity.fullName}" is a variable; annotate it with "TypeAlias" if it names a type`,
      );
    }
  }
}

/** Nothing is known of what they should be, but their names must exist. A string may be a plain value. */
function checkArgumentsOfUnknown(ctx: Context, { index }: ast.Subscript, rules: TypeRules): void {
  const unquoted = typeArgumentsOf(index).filter(({ kind }) => kind !== "Str");
  const { reports } = ctx.reporter.attempt(() => unquoted.map((argument) => readType(ctx, argument, rules)));
  ctx.reporter.keep(reports.filter(({ message }) => message.code === "name-defined"));
}

function readClass(
  ctx: Context,
  cls: ClassHandle,
  node: ast.Expression,
  subscript: ast.Subscript | undefined,
  rules: TypeRules,
): Type {
  switch (cls.fullName) {
    case "builtins.tuple":
      return evaluateSpecialForm(ctx, "typing.Tuple", node, subscript, rules);
    case "builtins.type":
      return subscript && rules.base !== node
        ? evaluateSpecialForm(ctx, "typing.Type", node, subscript, rules)
        : named(ctx.env, "builtins.type");
    case "mypy_extensions.FlexibleAlias":
    case "dataclasses.InitVar":
      if (subscript) return readType(ctx, typeArgumentsOf(subscript.index).at(-1) ?? subscript.index, rules);
      break;
    case "types.NoneType":
      report(ctx, node, messages.noneTypeAsType);
      return NONE;
    default:
  }
  const args = argumentsFor(ctx, cls, node, subscript, rules);
  if (cls.hasShape && isRecursive(cls)) return aliasType(cls.asAlias, args);
  return args.length === 0 ? cls.selfType : applyClass(ctx.env, cls, args);
}

function readAlias(
  ctx: Context,
  alias: AliasHandle,
  node: ast.Expression,
  subscript: ast.Subscript | undefined,
  rules: TypeRules,
): Type {
  const special = subscript && readLibraryForm(ctx, alias.fullName, subscript, rules);
  if (special) return special;
  const { bareTarget } = alias;
  if (bareTarget && subscript && alias.form === "explicit")
    report(ctx, node, messages.bareAliasWithArguments, alias.name);
  if (bareTarget) return readClass(ctx, bareTarget.class, node, subscript, rules);

  if (subscript && alias.typeParameters.length === 0 && alias.head?.kind === "Unknown") return alias.target;
  const args = argumentsFor(ctx, alias, node, subscript, rules);
  if (isRecursive(alias)) return aliasType(alias, args);
  if (args.length === 0) return alias.target;
  if (ctx.run.isUnit && subscript && rules.place !== "alias") checkPassedArguments(ctx, node, alias, args);
  const type = substitute(ctx.env, alias.target, alias.typeParameters, args);
  return type.kind === "Instance" ? passedOn(type) : type;
}

export function readLibraryForm(ctx: Context, name: string, node: ast.Subscript, rules: TypeRules): Type | undefined {
  const hook = programOf(ctx.module).libraries.typeFormHooks.get(name);
  return hook?.(ctx, typeArgumentsOf(node.index), (argument) => readType(ctx, argument, rules));
}

function argumentsFor(
  ctx: Context,
  generic: ClassHandle | AliasHandle,
  node: ast.Expression,
  subscript: ast.Subscript | undefined,
  rules: TypeRules,
): readonly Type[] {
  const { name, typeParameters } = generic;
  if (subscript) return matchTypeArguments(ctx, node, name, typeParameters, subscript.index, rules);
  return typeParameters.length === 0
    ? typeParameters
    : omittedArguments(ctx, rules.allowsBare ? undefined : node, name, typeParameters, rules);
}

/** A variable of unknown type may hold any type, and a base may be any `type`. In its own module it must say so. */
export function unknownTypeHeldBy(ctx: Context, entity: Entity, isBase = false): AnyType | undefined {
  if (entity.kind !== "Variable" && entity.kind !== "Implicit") return undefined;
  const type = proper(
    entity.kind === "Variable" ? programOf(ctx.module).variableType(entity.symbol) : implicitType(ctx.env, entity),
  );
  const anyClass = type.kind === "Type" ? proper(type.item) : isInstanceOf(type, "builtins.type") ? SPECIAL_ANY : type;
  const held = isBase ? anyClass : type;
  if (held.kind !== "Any") return undefined;
  if (entity.kind === "Implicit" || entity.symbol.scope.module !== ctx.module) return held;
  const [first] = entity.symbol.declarations;
  const isDeclared =
    first.kind === "Parameter" || (first.statement.kind === "Assign" && first.statement.annotation !== undefined);
  return isDeclared && held.source !== "error" ? held : undefined;
}

const TYPE_SHAPED = new Set<ast.Expression["kind"]>([
  "Name",
  "Attribute",
  "Subscript",
  "Str",
  "None",
  "Binary",
  "Starred",
  "InvalidExpression",
]);

/** An argument of a call such as `TypeVar(...)` that cannot be a type, whatever its names mean. */
export function isPlainValue({ kind }: ast.Expression): boolean {
  return !TYPE_SHAPED.has(kind);
}

/** Functions that are easily taken for the type of what they test or make. */
const TYPE_MEANT_BY_FUNCTION: ReadonlyMap<string, string> = new Map([
  ["builtins.any", "typing.Any"],
  ["builtins.callable", "collections.abc.Callable"],
  ["builtins.iter", "collections.abc.Iterator"],
  ["builtins.open", "typing.IO"],
]);

function adviceForFunction(fullName: string): string {
  const meant = TYPE_MEANT_BY_FUNCTION.get(fullName);
  return meant === undefined ? 'a "Callable[...]" can describe it' : `did you mean "${meant}"?`;
}
