// Checks a block's statements in order, for as long as they can run.

import { cellIndexAt } from "../../modules/cell-bindings";
import { endsModule } from "../../modules/static-conditions";
import type * as ast from "../../syntax/tree";
import { checkClassDef } from "../classes/class-statement";
import type { Context } from "../context";
import { checkFunctionDef } from "../functions/function-statement";
import { checkReturn } from "../functions/returns";
import { checkTypeAliasStatement } from "../type-definitions/alias-check";
import { checkAssign, checkAugmentedAssign } from "../variables/assignment";
import { checkDelete } from "./delete";
import { checkRedirection } from "./global-and-nonlocal";
import { checkIf } from "./if";
import { checkImport } from "./imports";
import { checkFor, checkJump, checkWhile } from "./loops";
import { checkMatch } from "./match";
import { checkAssert, checkExpressionStatement, checkRaise } from "./simple";
import { checkTry } from "./try";
import { checkUnreachable, skipBlock } from "./unreachable";
import { checkWith } from "./with";

export function checkBlock(ctx: Context, block: ast.Block): void {
  const { flow } = ctx;
  const { slice } = ctx.run;
  for (let index = 0; index < block.length; index++) {
    if (flow.isUnreachable) {
      const next = ctx.module.isNotebook ? startOfNextCell(ctx, block, index) : block.length;
      if (next > index) checkUnreachable(ctx, block.slice(index, next));
      if (next === block.length) return;
      flow.isUnreachable = false;
      index = next;
    }
    const statement = block[index];
    if (slice === undefined || slice.has(statement)) checkStatement(ctx, statement);
    if (
      statement.kind === "Assert" &&
      ctx.scope.kind === "module" &&
      block === ctx.scope.code.body &&
      endsModule(statement, ctx.module.conditions)
    ) {
      skipBlock(ctx, block.slice(index + 1));
      return;
    }
  }
}

/** A notebook's cell can be run after the one above has raised. Returns the block's length where no cell follows. */
function startOfNextCell({ scope }: Context, block: ast.Block, index: number): number {
  if (index === 0 || scope.kind !== "module") return block.length;
  const cellOf = ({ start }: ast.Statement): number => cellIndexAt(scope.code.source.tree, start);
  const cell = cellOf(block[index - 1]);
  return block.findLastIndex((statement) => cellOf(statement) === cell) + 1;
}

function checkStatement(ctx: Context, statement: ast.Statement): void {
  switch (statement.kind) {
    case "ExpressionStatement":
      checkExpressionStatement(ctx, statement);
      break;
    case "Assign":
      checkAssign(ctx, statement);
      break;
    case "If":
      checkIf(ctx, statement);
      break;
    case "Return":
      checkReturn(ctx, statement);
      ctx.flow.markUnreachable();
      break;
    case "FunctionDef":
      checkFunctionDef(ctx, statement);
      break;
    case "AugmentedAssign":
      checkAugmentedAssign(ctx, statement);
      break;
    case "For":
      checkFor(ctx, statement);
      break;
    case "While":
      checkWhile(ctx, statement);
      break;
    case "Break":
    case "Continue":
      checkJump(ctx, statement);
      break;
    case "Raise":
      checkRaise(ctx, statement);
      break;
    case "Assert":
      checkAssert(ctx, statement);
      break;
    case "Try":
      checkTry(ctx, statement);
      break;
    case "With":
      checkWith(ctx, statement);
      break;
    case "Match":
      checkMatch(ctx, statement);
      break;
    case "Import":
    case "ImportFrom":
      checkImport(ctx, statement);
      break;
    case "ClassDef":
      checkClassDef(ctx, statement);
      break;
    case "TypeAlias":
      checkTypeAliasStatement(ctx, statement);
      break;
    case "Delete":
      checkDelete(ctx, statement);
      break;
    case "Global":
    case "Nonlocal":
      checkRedirection(ctx, statement);
      break;
    case "Pass":
    case "InvalidStatement":
      break;
  }
}
