// A generic decorator that is given an overloaded function is applied to each overload.

import { overloaded } from "../../types/create";
import type { CallableType } from "../../types/model";
import { proper } from "../../types/shape";
import { isFailure } from "../reporter";
import { typedArgument } from "./arguments";
import type { CallResult } from "./call";
import { CallSite } from "./call-site";
import { bindCandidate, trySignature } from "./signature-call";

/** None where the call is of another form, or no overload fits. Overloads that do not fit are dropped. */
export function decorateEachOverload(site: CallSite, decorator: CallableType): CallResult | undefined {
  const { parameters, returns } = decorator;
  if (
    site.args.length !== 1 ||
    parameters.length !== 1 ||
    parameters[0].type.kind !== "Callable" ||
    returns.kind !== "Callable"
  )
    return undefined;
  if (site.args[0].value?.kind === "Lambda") return undefined;
  site.rememberArguments();
  const target = proper(site.peek(0));
  if (target.kind !== "Overloaded") return undefined;
  const solved = target.items.flatMap((item) => {
    const itemSite = new CallSite(site.ctx, [typedArgument(item, site.at)], site.at, site.expected);
    return trySignature(itemSite, bindCandidate(itemSite, decorator))?.callee ?? [];
  });
  const results = solved.flatMap((callee) => (callee.returns.kind === "Callable" ? [callee.returns] : []));
  if (results.length === 0) return undefined;
  // mypy reports no fault of inference inside such an argument.
  const { reports } = site.ctx.reporter.hold(() => site.infer(0));
  site.ctx.reporter.keep(reports.filter(({ message }) => !isFailure(message)));
  site.dependsOnContext = true;
  return { returns: overloaded(results), callee: overloaded(solved) };
}
