// `break`, `continue` and `return` where Python does not allow them. These are faults in unchecked code too.

import { jumpOutOfStarHandler, jumpOutsideLoop } from "../../diagnostics/messages/statements";
import type { Scope } from "../../modules/scope";
import { possibleBlocks } from "../../modules/static-conditions";
import type * as ast from "../../syntax/tree";
import { forEachBlock } from "../../syntax/walk";
import { type Context, report } from "../context";

interface Surroundings {
  /** What a `break` would have to leave first. */
  readonly nearest: "loop" | "except*" | "scope";
  readonly isInStarHandler: boolean;
}

const SCOPE_START: Surroundings = { nearest: "scope", isInStarHandler: false };

export function checkJumps(ctx: Context, unit: Scope): void {
  const visit = (block: ast.Block, around: Surroundings): void => {
    for (const statement of block) {
      switch (statement.kind) {
        case "Break":
        case "Continue":
          if (around.nearest !== "loop")
            report(
              ctx,
              statement,
              around.nearest === "scope" ? jumpOutsideLoop : jumpOutOfStarHandler,
              statement.kind.toLowerCase(),
            );
          break;
        case "Return":
          if (around.isInStarHandler) report(ctx, statement, jumpOutOfStarHandler, "return");
          break;
        case "If":
          for (const inner of possibleBlocks(statement, ctx.module.conditions)) visit(inner, around);
          break;
        case "For":
        case "While":
          visit(statement.body, { nearest: "loop", isInStarHandler: around.isInStarHandler });
          visit(statement.orElse, around);
          break;
        case "Try":
          for (const inner of [statement.body, statement.orElse, statement.finalBody]) visit(inner, around);
          for (const { body } of statement.handlers)
            visit(body, statement.isStar ? { nearest: "except*", isInStarHandler: true } : around);
          break;
        case "FunctionDef":
        case "ClassDef":
          // A top level leaves the bodies of functions to their own units.
          if (unit.kind === "function" || statement.kind === "ClassDef") visit(statement.body, SCOPE_START);
          break;
        case "With":
        case "Match":
          forEachBlock(statement, (inner) => visit(inner, around));
          break;
        default:
      }
    }
  };
  visit(unit.code.body, SCOPE_START);
}
