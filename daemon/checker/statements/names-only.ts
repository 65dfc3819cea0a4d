// Checks the names, imports and annotations of statements that types show cannot run. Nothing is inferred.

import type { Scope } from "../../modules/scope";
import { possibleBlocks } from "../../modules/static-conditions";
import { boundNames } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { forEachBlock, forEachChild } from "../../syntax/walk";
import { SPECIAL_ANY } from "../../types/create";
import { type Context, InlineVariable } from "../context";
import { evaluateType } from "../declarations/annotations";
import { fullNameOf, implicitEntity, lookupName, reportUndefinedName } from "../declarations/lookup";
import { isAnnotated } from "../declarations/signatures";
import { evaluateDeclaration } from "../declarations/variable-annotations";
import { FunctionState } from "../functions/function-state";
import { Flow } from "../narrowing/flow";
import { checkSignature } from "../type-definitions/signature-check";
import { checkRedefinition } from "../variables/redefinition";
import { checkImport } from "./imports";
import { noteDeadEnd, skipBlock } from "./unreachable";

const REVEALERS: ReadonlySet<string> = new Set(["reveal_type", "reveal_locals"]);

export function checkNamesOnly(ctx: Context, nodes: readonly ast.AnyNode[]): void {
  for (const node of nodes) checkNode(ctx, node);
}

function checkNode(ctx: Context, node: ast.AnyNode): void {
  switch (node.kind) {
    case "Name":
      if (!REVEALERS.has(node.id) && lookupName(ctx, node) === undefined && implicitEntity(ctx, node.id) === undefined)
        reportUndefinedName(ctx, node);
      break;
    case "Import":
    case "ImportFrom":
      checkImport(ctx, node);
      break;
    case "Assign":
      if (node.annotation)
        evaluateDeclaration(ctx, node.annotation, [
          "Final",
          "ClassVar",
          "InitVar",
          "Required",
          "NotRequired",
          "ReadOnly",
          "TypeAlias",
        ]);
      checkNamesOnly(
        ctx,
        node.targets.filter(({ kind }) => kind !== "Name"),
      );
      if (node.annotation && node.targets[0].kind === "Name") checkRedefinition(ctx, node.targets[0], node);
      if (node.value) checkNode(ctx, node.value);
      break;
    case "ExpressionStatement":
      // It may be a call that never returns.
      noteDeadEnd(ctx, node, true);
      checkNode(ctx, node.value);
      break;
    case "Call": {
      const isCast = node.args.length === 2 && fullNameOf(ctx, node.callee) === "typing.cast";
      if (isCast) evaluateType(ctx, node.args[0].value);
      checkNamesOnly(ctx, isCast ? [node.args[1]] : [node.callee, ...node.args]);
      break;
    }
    case "If":
      for (const { test } of node.branches) checkNode(ctx, test);
      checkPossibleBlocks(ctx, node);
      break;
    case "Lambda":
      checkNode(
        withNames(
          ctx,
          "lambda",
          node.parameters.map(({ name }) => name),
        ),
        node.body,
      );
      break;
    case "Comprehension": {
      const inner = withNames(
        ctx,
        "comprehension",
        node.clauses.flatMap(({ target }) => boundNames(target)),
      );
      checkNode(ctx, node.clauses[0].iterable);
      for (const clause of node.clauses)
        checkNamesOnly(inner, clause === node.clauses[0] ? clause.conditions : [clause.iterable, ...clause.conditions]);
      checkNamesOnly(inner, node.key ? [node.key, node.element] : [node.element]);
      break;
    }
    case "FunctionDef":
    case "ClassDef":
      checkDefinition(ctx, node);
      break;
    case "TypeAlias":
      break;
    default:
      forEachChild(node, (child) => checkNode(ctx, child));
  }
}

function checkPossibleBlocks(ctx: Context, statement: ast.If): void {
  const possible = possibleBlocks(statement, ctx.module.conditions);
  forEachBlock(statement, (block) => (possible.includes(block) ? checkNamesOnly(ctx, block) : skipBlock(ctx, block)));
}

function checkDefinition(ctx: Context, node: ast.FunctionDef | ast.ClassDef): void {
  const scope = ctx.scope.childAt(node);
  if (scope === undefined) return;
  checkNamesOnly(ctx, node.decorators);
  if (node.kind === "ClassDef") {
    checkNamesOnly(ctx.inHeaderOf(scope), node.args);
    checkNamesOnly(ctx.inClass(scope), node.body);
  } else if (ctx.scope.isLocal) checkNamesInFunction(ctx, scope);
  // An outermost function is a unit of its own, whose text this one may not read.
  else ctx.run.unreachedUnits.add(scope);
}

/** `ctx` is that of the scope around the function. */
export function checkNamesInFunction(ctx: Context, scope: Scope): void {
  const node = scope.code.node as ast.FunctionDef;
  checkSignature(ctx, scope);
  if (isAnnotated(node) || ctx.options.checkUntypedDefs)
    checkNamesOnly(ctx.inFunction(scope, new FunctionState(node, SPECIAL_ANY), new Flow()), node.body);
}

function withNames(ctx: Context, kind: "lambda" | "comprehension", names: readonly ast.Name[]): Context {
  const variables = new Map(names.map((name) => [name.id, new InlineVariable(name, SPECIAL_ANY)]));
  return ctx.inInlineScope({ kind, variables, parent: ctx.inline });
}
