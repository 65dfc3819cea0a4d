// The type of a variable: as any reader sees it, and as the run that is executing its scope sees it.

import { undeterminedType } from "../../diagnostics/messages/variables";
import { memoize } from "../../graph/memoize";
import type { Declaration } from "../../modules/outline";
import type { PySymbol, Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { EMPTY, ERROR_ANY, SPECIAL_ANY, UNANNOTATED_ANY } from "../../types/create";
import type { Type } from "../../types/model";
import { type Context, report } from "../context";
import { signatureOf } from "../declarations/signatures";
import { isVariableDeclaration, parameterVariableType, siteOf, variableFacts, writtenType } from "./declared-variables";
import { isDiscard } from "./definitions";
import { readPartial } from "./partial-types";
import { isDefinedByLiteral, VariableInference } from "./variable-inference";
import { type CycleCut, specialize } from "./variable-state";

export { variableFacts };

interface VariableType {
  readonly type: Type;
  /** `inferred`: it is known only once its definition has run. `failed`: no definition gives it a type. */
  readonly status: "declared" | "inferred" | "failed";
  /** The cycles that were cut on the way to it. */
  readonly cuts: readonly CycleCut[];
}

const IN_CYCLE: VariableType = { type: ERROR_ANY, status: "failed", cuts: EMPTY };

const declared = (type: Type): VariableType => ({ type, status: "declared", cuts: EMPTY });

const variableTypeOf = memoize({
  name: "variable type",
  rank: -1,
  compute(symbol: PySymbol): VariableType {
    const first: Declaration | undefined = symbol.declarations[0];
    if (first?.kind === "Parameter")
      return declared(parameterVariableType(signatureOf(symbol.scope).parameters[first.index]));
    if (!isVariableDeclaration(first)) return declared(ERROR_ANY);
    const written = writtenType(symbol, first);
    if (written !== undefined) return declared(written);
    if (!variableFacts(symbol).hasValue) return declared(UNANNOTATED_ANY);
    if (isDiscard(symbol)) return declared(SPECIAL_ANY);
    const inference = new VariableInference(symbol, first);
    const type = inference.infer();
    if (type !== undefined && isDefinedByLiteral(first)) return declared(type);
    return {
      type: type ?? ERROR_ANY,
      status: type ? "inferred" : "failed",
      cuts: inference.cuts.length > 0 ? inference.cuts : EMPTY,
    };
  },
  onCycle: (): VariableType => IN_CYCLE,
});

export function variableType(symbol: PySymbol): Type {
  return variableTypeOf(symbol).type;
}

/** The type of a variable that is read at `at`, before narrowing. */
export function declaredType(ctx: Context, symbol: PySymbol, at: ast.Span): Type {
  const state = ctx.run.variables;
  const known = state.known.get(symbol);
  if (known !== undefined) {
    if (state.earlyReads?.has(at)) return reportUndetermined(ctx, symbol, at);
    return known.partial === undefined ? known.type : readPartial(ctx, known, at);
  }
  if (symbol === state.subject) return ERROR_ANY;
  const result = variableTypeOf(symbol);
  if (result.status !== "declared") {
    if (!ctx.run.isUnit) noteCuts(ctx, symbol, result);
    else if (isEarlyRead(ctx, symbol, at)) {
      state.earlyReads ??= new Set();
      state.earlyReads.add(at);
      return reportUndetermined(ctx, symbol, at);
    } else if (
      result.status === "failed" ||
      result.cuts.some((cut) => cut.read === symbol && isInDefinition(ctx, cut.reader, at))
    ) {
      return reportUndetermined(ctx, symbol, at);
    }
  }
  return symbol.scope.isLocal ? specialize(ctx, result.type) : result.type;
}

function reportUndetermined(ctx: Context, symbol: PySymbol, at: ast.Span): Type {
  report(ctx, at, undeterminedType, symbol.name);
  return ERROR_ANY;
}

function noteCuts(ctx: Context, read: PySymbol, result: VariableType): void {
  const { subject, cuts } = ctx.run.variables;
  if (subject === undefined || cuts === undefined) return;
  for (const cut of result === IN_CYCLE ? [{ reader: subject, read }] : result.cuts) {
    if (!cuts.some((other) => other.reader === cut.reader && other.read === cut.read)) cuts.push(cut);
  }
}

/** Whether the code at hand runs as a part of `site`, and not at some later time. */
function runsIn(ctx: Context, site: Scope): boolean {
  if (ctx.enclosingFunction?.node.kind === "Lambda") return false;
  let { scope } = ctx;
  while (scope !== site && scope.kind === "class" && scope.parent !== undefined) scope = scope.parent;
  return scope === site;
}

function isEarlyRead(ctx: Context, symbol: PySymbol, at: ast.Span): boolean {
  if (symbol.scope.module !== ctx.module) return false;
  const [first] = symbol.declarations;
  // A function's defaults are checked in the function's own unit, which has run nothing of the scope around it.
  const isExecuted = ctx.headerOf === undefined && runsIn(ctx, siteOf(symbol, first));
  return isExecuted && at.start < (first.statement.kind === "Assign" ? first.statement.end : first.name.start);
}

function isInDefinition(ctx: Context, symbol: PySymbol, at: ast.Span): boolean {
  const [first] = symbol.declarations;
  return siteOf(symbol, first) === ctx.scope && first.statement.start <= at.start && at.end <= first.statement.end;
}
