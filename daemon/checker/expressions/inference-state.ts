// What a run remembers while it infers nested calls, so that their cost does not multiply with depth.

import { sameData } from "../../graph/same-data";
import type * as ast from "../../syntax/tree";
import type { Type } from "../../types/model";
import type { Context, InlineScope } from "../context";
import type { Report } from "../reporter";

/** An argument's type under one context, with what inferring it reported. */
export interface Inference {
  readonly expected: Type | undefined;
  /** `expected` without the variables being solved, which are new in each attempt. */
  readonly key: Type | undefined;
  readonly type: Type;
  readonly reports: readonly Report[];
  readonly hasErrors: boolean;
}

export class InferenceHistory {
  /** The one result of an expression that ignores its context. */
  settled: Inference | undefined = undefined;
  readonly inferences: Inference[] = [];
  /** The inference that an observer saw last, and how often one was repeated for its sake. */
  lastShown: Inference | undefined = undefined;
  timesShown = 0;
  readonly lambda: InlineScope | undefined;
  /** Where the types of the inner nodes went. */
  readonly recordedIn: unknown;

  constructor(
    ctx: Context,
    public count: number,
    public latest: Inference | undefined,
  ) {
    this.lambda = innermostLambda(ctx);
    this.recordedIn = ctx.run.expressionTypes;
  }
}

/** The scope in which a lambda's body was last inferred. */
interface LambdaReading {
  readonly scope: InlineScope;
  readonly signature: unknown;
}

export class InferenceState {
  /** The latest expression that turned out not to depend on its context. */
  lastSettled: ast.Expression | undefined = undefined;
  private argumentDepth = 0;
  /** Kept only while an outermost argument is inferred: narrowing may change after that. */
  private histories: Map<ast.Expression, InferenceHistory> | undefined = undefined;

  private lambdas: Map<ast.Lambda, LambdaReading> | undefined = undefined;

  /**
   * The scope of the lambda's last reading if `signature` is the same, else the given one. A lambda that is read again
   * only for another result type then finds the histories of the calls in its body.
   */
  sharedScope(node: ast.Lambda, scope: InlineScope, signature: unknown): InlineScope {
    if (this.argumentDepth === 0) return scope;
    const known = this.lambdas?.get(node);
    if (known !== undefined && known.scope.parent === scope.parent && sameData(known.signature, signature))
      return known.scope;
    this.lambdas ??= new Map();
    this.lambdas.set(node, { scope, signature });
    return scope;
  }

  historyOf(ctx: Context, node: ast.Expression): InferenceHistory {
    if (this.argumentDepth === 0 || node.kind === "Name") {
      return new InferenceHistory(ctx, 0, undefined);
    }
    this.histories ??= new Map();
    const known = this.histories.get(node);
    const { expressionTypes } = ctx.run;
    const isRecorded = expressionTypes === undefined || expressionTypes === known?.recordedIn;
    if (known !== undefined && isRecorded && known.lambda === innermostLambda(ctx)) return known;
    // Each inference of a lambda has a scope of its own, in which the parameters may have other types. And a
    // condition that is checked again needs the types of its parts recorded again.
    const history = new InferenceHistory(ctx, known?.count ?? 0, known?.latest);
    this.histories.set(node, history);
    return history;
  }

  enterArgument(): void {
    this.argumentDepth++;
    this.lastSettled = undefined;
  }

  leaveArgument(): void {
    if (--this.argumentDepth > 0) return;
    this.histories = undefined;
    this.lambdas = undefined;
  }
}

/** The variables of a comprehension get the same types each time, so only lambdas set inferences apart. */
function innermostLambda({ inline }: Context): InlineScope | undefined {
  let scope = inline;
  while (scope?.kind === "comprehension") scope = scope.parent;
  return scope;
}
