// The body of a function without annotations. Its expressions all have type Any, so little in it is worth a look.

import { unimportedReveal } from "../../diagnostics/messages/calls";
import { uncheckedAnnotation, uncheckedReveal, variantsDiffer } from "../../diagnostics/messages/functions";
import { PySymbol, type Scope } from "../../modules/scope";
import { possibleBlocks } from "../../modules/static-conditions";
import type * as ast from "../../syntax/tree";
import { forEachBlock } from "../../syntax/walk";
import { isSameType } from "../../types/subtype";
import { type Context, report } from "../context";
import { functionShape } from "../declarations/function-groups";
import { lookupName, lookupTarget } from "../declarations/lookup";
import { signatureOf } from "../declarations/signatures";
import {
  checkUncheckedExpression,
  tolerateTestOfCallable,
  UNCHECKED_TRIGGERS,
} from "../expressions/in-untyped-function";
import { checkImport } from "../statements/imports";
import { checkUncheckedAnnotation } from "../variables/annotated-assignment";
import { checkNotFinal } from "../variables/final-names";
import { completeFromUncheckedCode } from "../variables/partial-types";
import { forEachOwnNode } from "../variables/statement-index";
import { checkFunctionUnit } from "./body";

export function visitUncheckedBody(ctx: Context, body: ast.Block): void {
  completeFromUncheckedCode(ctx);
  const { node, source } = ctx.scope.code;
  const text = source.tree.text.slice(node?.start, node?.end);
  visitBlock(ctx, body, text.includes("reveal_type") || UNCHECKED_TRIGGERS.test(text));
}

function visitBlock(ctx: Context, block: ast.Block, visitsExpressions: boolean): void {
  for (const statement of block) {
    if (visitsExpressions) {
      forEachOwnNode(statement, (node) => visitExpression(ctx, node));
      if (statement.kind === "If") for (const { test } of statement.branches) tolerateTestOfCallable(ctx, test);
      else if (statement.kind === "While" || statement.kind === "Assert") tolerateTestOfCallable(ctx, statement.test);
    }
    switch (statement.kind) {
      case "FunctionDef":
      case "ClassDef": {
        const scope = ctx.scope.childAt(statement);
        if (scope?.kind === "function") {
          checkVariant(ctx, scope);
          checkFunctionUnit(ctx, scope);
        } else if (scope) visitBlock(ctx.inClass(scope), statement.body, visitsExpressions);
        break;
      }
      case "Import":
      case "ImportFrom": {
        const { reports } = ctx.reporter.attempt(() => checkImport(ctx, statement));
        ctx.reporter.keep(reports.filter(({ message }) => message.code?.startsWith("import")));
        break;
      }
      case "Assign":
        if (statement.annotation !== undefined) {
          if (!ctx.options.warnUntypedBodies) report(ctx, statement, uncheckedAnnotation);
          checkUncheckedAnnotation(ctx, statement, statement.annotation);
        } else for (const target of statement.targets) visitTarget(ctx, target);
        break;
      case "If":
        for (const inner of possibleBlocks(statement, ctx.module.conditions)) visitBlock(ctx, inner, visitsExpressions);
        break;
      default:
        forEachBlock(statement, (inner) => visitBlock(ctx, inner, visitsExpressions));
    }
  }
}

/** Signatures are known here too, so a further `def` under a condition must repeat the first. */
function checkVariant(ctx: Context, scope: Scope): void {
  const node = scope.functionHeader;
  const symbol = ctx.scope.lookup(scope.name);
  if (symbol?.declarations[0].kind !== "Function" || symbol.declarations.length === 1 || scope.name === "_") return;
  const { form, scopes } = functionShape(symbol);
  if (form !== "plain" || node.decorators.length > 0 || ctx.scope.code.body.includes(node)) return;
  const [type, original] = [signatureOf(scope), signatureOf(scopes[0])];
  if (!isSameType(ctx.env, type, original)) report(ctx, node, variantsDiffer, scope.name, type, original);
}

function visitTarget(ctx: Context, target: ast.Expression): void {
  const symbol = target.kind === "Name" ? lookupTarget(ctx, target) : undefined;
  if (symbol instanceof PySymbol) checkNotFinal(ctx, symbol, target);
}

function visitExpression(ctx: Context, node: ast.AnyNode): void {
  // The second look checks the same expressions, and knows their types.
  if (!ctx.options.warnUntypedBodies) checkUncheckedExpression(ctx, node);
  if (node.kind !== "Call" || node.args.length !== 1) return;
  const name = node.callee.kind === "Attribute" ? node.callee.name : node.callee;
  if (name.kind !== "Name" || name.id !== "reveal_type") return;
  if (name === node.callee && lookupName(ctx, name) === undefined) report(ctx, node, unimportedReveal, name.id);
  report(ctx, node.args[0], uncheckedReveal);
}
