// The `def` statement, as a part of the code around it: its decorators, and how it relates to its namesakes.

import * as messages from "../../diagnostics/messages/functions";
import { alreadyDefined } from "../../diagnostics/messages/variables";
import type { PySymbol, Scope } from "../../modules/scope";
import { possibleBlocks, staticTruth } from "../../modules/static-conditions";
import { encloses } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import type { Type } from "../../types/model";
import { isFunctionLike, proper } from "../../types/shape";
import { isSameType, isSubtype } from "../../types/subtype";
import { type Context, InlineVariable, report } from "../context";
import { entityOf } from "../declarations/entity-resolution";
import {
  type FunctionGroup,
  functionGroups,
  functionShape,
  isAccessor,
  shapeOf,
} from "../declarations/function-groups";
import { functionFlags } from "../declarations/known-decorators";
import { lookupTarget } from "../declarations/lookup";
import { signatureOf } from "../declarations/signatures";
import { checkAssignable } from "../expressions/assignable";
import { inferExpression } from "../expressions/infer";
import { typeOfEntity } from "../expressions/names";
import { recordAssignment } from "../narrowing/reads-and-writes";
import { checkNamesOnly } from "../statements/names-only";
import { variableFacts } from "../variables/declared-variables";
import { completeByDefinition } from "../variables/partial-types";
import { checkRedefinition, isRedirected } from "../variables/redefinition";
import { Variable } from "../variables/variable-state";
import { checkFunctionUnit } from "./body";
import { applyDecorators, checkKnownDecorators, decoratedType, startOf } from "./decorators";
import { anySetter } from "./function-types";
import { checkOverloads } from "./overload-definitions";

export function checkFunctionDef(ctx: Context, node: ast.FunctionDef): void {
  const scope = ctx.scope.childAt(node);
  const symbol = lookupTarget(ctx, node.name);
  if (scope === undefined) return;
  const declarations = symbol instanceof InlineVariable ? undefined : symbol?.declarations;
  const isPlain = node.decorators.length === 0 && declarations?.[0]?.name === node.name;
  if (
    !isPlain &&
    symbol !== undefined &&
    !(symbol instanceof InlineVariable) &&
    !checkAmongNamesakes(ctx, scope, symbol)
  )
    return;
  if (!ctx.run.isUnit) {
    // The slice may be for a name that a default assigns.
    for (const { default: value } of node.parameters) if (value?.kind === "Walrus") inferExpression(ctx, value);
    return;
  }
  if (ctx.scope.isLocal) checkFunctionUnit(ctx, scope);
  else ctx.run.reachedUnits.add(scope);
}

/** Returns false for a definition that is left out of the program. */
function checkAmongNamesakes(ctx: Context, scope: Scope, symbol: PySymbol): boolean {
  const node = scope.functionHeader;
  const groups = symbol.scope === ctx.scope && symbol.name !== "_" ? functionGroups(symbol) : [];
  if (groups.some(({ undecided }) => undecided.some(({ statement }) => statement === node))) return false;
  const group = groups.find(({ scopes }) => scopes.includes(scope));
  const isHead = group === undefined || group.scopes[0] === scope;
  const form = group && shapeOf(group.scopes).form;
  if (form === "repeated") {
    // mypy checks no more than their names.
    if (isHead && symbol.declarations[0].name !== node.name) checkRedefinition(ctx, node.name, startOf(node));
    else if (!isHead) report(ctx, startOf(node), alreadyDefined, scope.name, false);
    checkNamesOnly(ctx, [node]);
    return false;
  }
  if (!isHead && form === "property" && !isAccessor(scope)) {
    report(ctx, node.decorators[0] ?? node, messages.notAnAccessor, scope.name);
    return true;
  }
  const type = node.decorators.length === 0 ? signatureOf(scope) : checkDecorators(ctx, scope, isHead);
  if (!isHead) return true;
  const isGroup = group !== undefined && group.scopes.length > 1;
  const first = symbol.declarations[0];
  // An `InitVar` is a parameter of `__init__`, which leaves its name free for a member.
  const isFree = (): boolean => first === group?.undecided[0] || variableFacts(symbol).qualifiers.includes("InitVar");
  if (first.name !== node.name && !isFree()) {
    if (isGroup) checkRedefinition(ctx, node.name, startOf(node));
    else checkLaterDefinition(ctx, scope, symbol, type);
  } else if (!isGroup && ctx.scope.kind === "function")
    ctx.run.variables.known.set(symbol, new Variable(symbol, type, "annotated", false));
  if (!ctx.run.isUnit) return true;
  if (isGroup) checkGroup(ctx, group);
  else if (functionFlags(scope).isOverload) report(ctx, startOf(node), messages.loneOverload, scope.name);
  if (group) reportUndecided(ctx, group);
  return true;
}

function checkDecorators(ctx: Context, scope: Scope, isHead: boolean): Type {
  const flags = functionFlags(scope);
  // An accessor that is parted from its property applies `.setter` to whatever the name holds.
  if (isHead && flags.accessor) inferExpression(ctx, scope.functionHeader.decorators[0]);
  const type = applyDecorators(ctx, scope);
  if (!flags.isNoTypeCheck) checkKnownDecorators(ctx, scope, type);
  return type;
}

function checkGroup(ctx: Context, { scopes }: FunctionGroup): void {
  const shape = shapeOf(scopes);
  if (shape.form === "overloaded") checkOverloads(ctx, scopes, shape);
  else if (shape.form === "property") {
    const setter = shape.scopes.findLast((scope) => functionFlags(scope).accessor === "setter");
    if (setter && !isSubtype(ctx.env, decoratedType(setter), anySetter()))
      report(ctx, setter.header, messages.wrongSetterSignature, setter.name);
  }
}

function reportUndecided(ctx: Context, { undecided }: FunctionGroup): void {
  if (undecided.length === 0) return;
  const { conditions } = ctx.module;
  const visit = (block: ast.Block): void => {
    for (const statement of block) {
      if (statement.kind !== "If" || !undecided.some((declaration) => encloses(statement, declaration.statement)))
        continue;
      const blocks = possibleBlocks(statement, conditions);
      const branch = statement.branches.find(({ test }) => staticTruth(test, conditions) === undefined);
      if (blocks.length === 1) visit(blocks[0]);
      else report(ctx, branch ?? statement, messages.undecidedOverloads, undecided[0].name.id);
    }
  };
  visit(ctx.scope.code.body);
}

/** Under a condition, a `def` may give a function or a variable another value of its type. */
function checkLaterDefinition(ctx: Context, scope: Scope, symbol: PySymbol, type: Type): void {
  const node = scope.functionHeader;
  const entity = entityOf(symbol);
  if (isRedirected(ctx, scope.name)) return;
  if (scope.name === "_" && entity.kind === "Function" && entity.symbol.name === "_") return;
  const form = entity.kind === "Function" ? functionShape(entity.symbol) : undefined;
  const holdsSpecialForm = entity.kind === "SpecialForm" && symbol.declarations[0].kind === "Variable";
  const isReplaceable =
    entity.kind === "Variable" ||
    (entity.kind === "SpecialForm" && (holdsSpecialForm || entity.fullName !== "typing.Any")) ||
    entity.kind === "Unknown" ||
    (form?.form !== "overloaded" && form?.scopes.length === 1);
  const isConditional = !ctx.scope.code.body.includes(node);
  if (!isReplaceable || !isConditional) {
    checkRedefinition(ctx, node.name, startOf(node));
    return;
  }
  if (!isFunctionLike(proper(type)) || holdsSpecialForm) return;
  const variable = ctx.run.variables.known.get(symbol);
  if (variable?.partial !== undefined) {
    if (!completeByDefinition(ctx, variable, type))
      report(ctx, node, messages.incompatibleRedefinition, type, variable.type, "");
    return;
  }
  // The variable's own definition was not reached.
  if (
    variable === undefined &&
    symbol.declarations[0].kind === "Variable" &&
    symbol.scope.kind === "function" &&
    symbol.scope === ctx.scope &&
    !variableFacts(symbol).isAnnotated
  )
    return;
  const original = typeOfEntity(ctx, entity, node.name);
  if (form?.form === "plain") {
    if (!isSameType(ctx.env, type, original)) report(ctx, node, messages.variantsDiffer, scope.name, type, original);
  } else {
    recordAssignment(ctx, node.name, type, original);
    checkAssignable(ctx, type, original, node, messages.incompatibleRedefinition);
  }
}
