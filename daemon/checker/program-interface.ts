// What `declarations/` and `context.ts` need from the rules above them. They reach it through `programOf(module)`,
// so that what a name means never imports how an expression is inferred.

import type { Handle } from "../graph/memoize";
import type { PySymbol } from "../modules/scope";
import type * as ast from "../syntax/tree";
import type { TypedProgram } from "../types/environment";
import type { Type, Variance } from "../types/model";
import type { Context } from "./context";
import type { ClassHandle } from "./declarations/class-handle";
import type { InferenceState } from "./expressions/inference-state";
import type { FunctionState } from "./functions/function-state";
import type { ActiveLibraries } from "./library";
import type { Flow } from "./narrowing/flow";

export type { Flow, FunctionState, InferenceState };

export interface CheckerProgram extends Handle, TypedProgram {
  readonly libraries: ActiveLibraries;
  variableType(symbol: PySymbol): Type;
  /** After its decorators. */
  functionType(symbol: PySymbol): Type;
  inferredVariance(cls: ClassHandle, parameterIndex: number): Variance | "bivariant";
  /** The value of a string literal, or of a name that is declared to hold one. */
  constantString(ctx: Context, node: ast.Expression): string | undefined;
  newFlow(): Flow;
  newInferenceState(): InferenceState;
}
