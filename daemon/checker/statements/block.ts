// Checks a block's statements in order, for as long as they can run.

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
      checkUnreachable(ctx, block.slice(index));
      return;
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
