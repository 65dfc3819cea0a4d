// Sentinels: `MISSING = Sentinel("MISSING")` names both a value and the type of that value alone.

import { memoize } from "../../graph/memoize";
import type { PySymbol } from "../../modules/scope";
import { instance, literal } from "../../types/create";
import type { LiteralType } from "../../types/model";
import { isSentinelClass } from "../../types/shape";
import { startRun } from "../context";
import { classOf } from "./lookup";

/** A literal type whose value is the sentinel's full name. */
export const sentinelOf = memoize({
  name: "sentinel",
  compute(symbol: PySymbol): LiteralType | undefined {
    const [first] = symbol.declarations;
    const assignment = first.kind === "Variable" && !symbol.scope.isLocal ? first.assignment : undefined;
    if (assignment?.value?.kind !== "Call" || assignment.annotation !== undefined) return undefined;
    const cls = classOf(startRun(symbol.scope), assignment.value.callee);
    return cls && isSentinelClass(cls) ? literal(symbol.fullName, instance(cls)) : undefined;
  },
  onCycle: (): LiteralType | undefined => undefined,
});
