// The body of a function without annotations. Its expressions all have type Any, so little in it is worth a look.

import { unimportedReveal } from "../../diagnostics/messages/calls";
import { uncheckedAnnotation, uncheckedReveal } from "../../diagnostics/messages/functions";
import { possibleBlocks } from "../../modules/static-conditions";
import type * as ast from "../../syntax/tree";
import { forEachBlock } from "../../syntax/walk";
import { type Context, report } from "../context";
import { checkImport } from "../declarations/imports";
import { lookupName } from "../declarations/lookup";
import { forEachOwnNode } from "../variables/statement-index";
import { checkFunctionUnit } from "./body";

export function visitUncheckedBody(ctx: Context, body: ast.Block): void {
  const { node, source } = ctx.scope.code;
  visitBlock(ctx, body, source.tree.text.slice(node?.start, node?.end).includes("reveal_type"));
}

function visitBlock(ctx: Context, block: ast.Block, mayReveal: boolean): void {
  for (const statement of block) {
    if (mayReveal) forEachOwnNode(statement, (node) => visitReveal(ctx, node));
    switch (statement.kind) {
      case "FunctionDef":
      case "ClassDef": {
        const scope = ctx.scope.childAt(statement);
        if (scope?.kind === "function") checkFunctionUnit(ctx, scope);
        else if (scope) visitBlock(ctx.inClass(scope), statement.body, mayReveal);
        break;
      }
      case "Import":
      case "ImportFrom": {
        const { reports } = ctx.reporter.attempt(() => checkImport(ctx, statement));
        ctx.reporter.keep(reports.filter(({ message }) => message.code?.startsWith("import")));
        break;
      }
      case "Assign":
        if (statement.annotation !== undefined) report(ctx, statement, uncheckedAnnotation);
        break;
      case "If":
        for (const inner of possibleBlocks(statement, ctx.module.conditions)) visitBlock(ctx, inner, mayReveal);
        break;
      default:
        forEachBlock(statement, (inner) => visitBlock(ctx, inner, mayReveal));
    }
  }
}

function visitReveal(ctx: Context, node: ast.AnyNode): void {
  if (node.kind !== "Call" || node.args.length !== 1) return;
  const name = node.callee.kind === "Attribute" ? node.callee.name : node.callee;
  if (name.kind !== "Name" || name.id !== "reveal_type") return;
  if (name === node.callee && lookupName(ctx, name) === undefined) report(ctx, node, unimportedReveal, name.id);
  report(ctx, node.args[0], uncheckedReveal);
}
