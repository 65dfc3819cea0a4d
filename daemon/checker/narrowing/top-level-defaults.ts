// A function is checked apart from its module's top level, but its defaults are evaluated there, under what the top
// level has narrowed: `assert TOKEN is not None`, and then `def connect(token: str = TOKEN)`.

import { memoize } from "../../graph/memoize";
import type { Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import type { Type } from "../../types/model";
import { startRun } from "../context";
import { inferExpression } from "../expressions/infer";
import { checkBlock } from "../statements/block";
import { sliceOf } from "../variables/slices";
import { statementIndex } from "../variables/statement-index";

/** For each parameter of a module's function, the type of a default that is a name or an attribute. */
export const narrowedDefaults = memoize({
  name: "narrowed defaults",
  compute(scope: Scope): readonly (Type | undefined)[] {
    const topLevel = scope.module.scope;
    const node = scope.outlineWithin(topLevel.code)?.node;
    if (node?.kind !== "FunctionDef") return [];
    return node.parameters.map(({ default: value }) =>
      value?.kind === "Name" || value?.kind === "Attribute" ? typeInPlace(topLevel, value) : undefined,
    );
  },
  onCycle: (): readonly (Type | undefined)[] => [],
});

function typeInPlace(topLevel: Scope, value: ast.Expression): Type {
  const index = statementIndex(topLevel.code);
  const read: ast.Statement = { kind: "ExpressionStatement", start: value.start, end: value.end, value };
  const sourcesOf = (key: string): readonly ast.Statement[] => {
    const definition = topLevel.code.bindings.names.get(key)?.[0].statement;
    return index.writes.get(key)?.filter((write) => write !== definition) ?? [];
  };
  const { statements, roots } = sliceOf({ index, seeds: [read], needsReachability: false, sourcesOf });
  const ctx = startRun(topLevel);
  ctx.run.slice = statements;
  checkBlock(ctx, roots);
  return inferExpression(ctx, value);
}
