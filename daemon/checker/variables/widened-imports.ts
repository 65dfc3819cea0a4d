// Under `--allow-redefinition`, the name of a missing import is a variable like any other: it starts as Any, and the
// fallback in `except ImportError: name = None` widens it.

import { memoize } from "../../graph/memoize";
import type { PySymbol } from "../../modules/scope";
import { UNIMPORTED_ANY } from "../../types/create";
import { dropKnownValues } from "../../types/erase";
import type { Type } from "../../types/model";
import { simplifiedUnion } from "../../types/union";
import { startRun } from "../context";
import { inferExpression } from "../expressions/infer";
import { withAnyForUnsolved } from "./inferred-type";

export const widenedImportType = memoize({
  name: "widened import type",
  compute(symbol: PySymbol): Type {
    const ctx = startRun(symbol.scope);
    const values = symbol.declarations.flatMap((each) => (each.kind === "Variable" && each.assignment?.value) || []);
    const types = values.map((value) => withAnyForUnsolved(dropKnownValues(inferExpression(ctx, value))));
    return simplifiedUnion(ctx.env, [UNIMPORTED_ANY, ...types]);
  },
  onCycle: (): Type => UNIMPORTED_ANY,
});
