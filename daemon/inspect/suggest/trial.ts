// Checks a function's body as if its parameters had other types. Nothing that the program knows is changed.

import { startHeaderRun, startRun } from "../../checker/context";
import { lookupName } from "../../checker/declarations/lookup";
import { signatureOf } from "../../checker/declarations/signatures";
import { inferExpression } from "../../checker/expressions/infer";
import { FunctionState } from "../../checker/functions/function-state";
import { enterParameters } from "../../checker/functions/parameters";
import { checkBlock } from "../../checker/statements/block";
import { closeVariableScope } from "../../checker/variables/partial-types";
import { Variable } from "../../checker/variables/variable-state";
import type { Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { returnsIn } from "../../syntax/walk";
import { dictOf, objectType, strType, tupleOf } from "../../types/builtins";
import { NONE } from "../../types/create";
import { dropKnownValues } from "../../types/erase";
import { Holds, type Type } from "../../types/model";
import { Observation } from "../observation";
import { evaluateOnce } from "../scratch-query";
import { nodeOf } from "./find-function";

export interface Trial {
  readonly errors: number;
  /** With None for each way out that gives no value. */
  readonly returned: readonly Type[];
  readonly yielded: readonly Type[];
  /** For each parameter, the types that the calls which it is passed on to ask for. */
  readonly demands: readonly (readonly Type[])[];
}

export function runTrial(definition: Scope, types: readonly Type[]): Trial {
  return evaluateOnce(definition.graph, () => {
    const node = nodeOf(definition);
    const outer = startRun(definition.parent!, true).checkingUntypedBodies();
    const observation = new Observation();
    outer.run.observer = observation;
    const flow = outer.flow.forNestedFunction(outer, definition);
    // `object` takes any value, and unlike `Any` leaves the items of a display to be inferred.
    const ctx = outer.inFunction(definition, new FunctionState(node, objectType(outer.env)), flow);
    enterParameters(ctx);
    signatureOf(definition).parameters.forEach(({ kind, type: written }, index) => {
      const item = types[index];
      if (item === written) return;
      const symbol = definition.symbol(node.parameters[index].name.id);
      const type =
        kind === "*args"
          ? tupleOf(outer.env, item)
          : kind === "**kwargs"
            ? dictOf(outer.env, strType(outer.env), item)
            : item;
      ctx.run.variables.known.set(symbol, new Variable(symbol, type, "parameter", false));
    });
    checkBlock(ctx, node.body);
    const fallsThrough = !flow.isUnreachable;
    closeVariableScope(ctx);

    const typesOf = (value: ast.Expression | undefined): Type[] =>
      value ? [...(observation.expressions.get(value)?.types.values() ?? [])].map(dropKnownValues) : [NONE];
    const yields = [...observation.expressions].flatMap(([expression, seen]) =>
      expression.kind === "Yield" && seen.ctx.enclosingFunction?.node === node ? typesOf(expression.value) : [],
    );
    const returns = returnsIn(node.body);
    const bareReturns = new Set<ast.Span>(returns.filter(({ value }) => value === undefined));
    return {
      errors: ctx.reporter.reports.filter(({ message, at }) => message.severity === "error" && !bareReturns.has(at))
        .length,
      returned: [...returns.flatMap(({ value }) => typesOf(value)), ...(fallsThrough ? [NONE] : [])],
      yielded: yields,
      demands: node.parameters.map(({ name }) => demandsOn(definition, name.id, observation)),
    };
  });
}

/** `...` stands for a default that a stub leaves out. */
export function defaultTypes(definition: Scope): (Type | undefined)[] {
  return evaluateOnce(definition.graph, () => {
    const ctx = startHeaderRun(definition);
    return nodeOf(definition).parameters.map(({ default: value }) =>
      value && value.kind !== "Ellipsis" ? dropKnownValues(inferExpression(ctx, value)) : undefined,
    );
  });
}

function demandsOn(definition: Scope, name: string, { calls, expressions }: Observation): Type[] {
  const isParameter = (argument: ast.Argument | undefined): boolean => {
    if (argument?.value.kind !== "Name" || argument.value.id !== name || argument.form.startsWith("*")) return false;
    const seen = expressions.get(argument.value);
    return seen !== undefined && lookupName(seen.ctx, argument.value) === definition.symbol(name);
  };
  return [...calls].flatMap(([span, observed]) => {
    const args = "args" in span ? (span as ast.Call).args : [];
    return observed.flatMap(({ callee, argumentsOf }) =>
      callee.parameters
        .filter((_, index) => argumentsOf[index].some((at) => isParameter(args[at])))
        .map(({ type }) => type)
        .filter(({ holds }) => (holds & (Holds.Any | Holds.TypeVariable)) === 0),
    );
  });
}
