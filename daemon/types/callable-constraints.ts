// Constraints where the template is a callable: from its result, its parameters and its ParamSpec.

import { tupleOf } from "./builtins";
import { correspondingSlot, isCallableCompatible } from "./callable-compatibility";
import { constructorOfType, resultOfCalling } from "./class-objects";
import { type Constraint, constraint, type Direction, infer, inferFromAny, opposite } from "./constraints";
import { asOwnArgument, DERIVED_ANY, GRADUAL_PARAMETERS, parametersType, typeVariable, unpack } from "./create";
import type { TypeEnvironment } from "./environment";
import type { CallableType, FunctionLike, Parameter, ParameterList, ProperType, Type } from "./model";
import { slotAt } from "./parameter-slots";
import { expandUnpacked, isPositional, isStar, keywordOf, paramSpecValue, starParameter } from "./parameters";
import { guarded, Operation } from "./recursion";
import { paramSpecOf } from "./shape";
import { freshCopies, substituteCallable } from "./substitute";
import { isSubtype } from "./subtype";
import { inferFromItems } from "./tuple-constraints";

export function inferFromCallable(
  env: TypeEnvironment,
  template: FunctionLike,
  actual: ProperType,
  direction: Direction,
  found: Constraint[],
): void {
  if (template.kind === "Overloaded") {
    const matching =
      actual.kind === "Callable" ? template.items.filter((item) => acceptsSameCalls(env, item, actual)) : [];
    for (const item of matching.length > 0 ? matching : template.items) infer(env, item, actual, direction, found);
    return;
  }
  switch (actual.kind) {
    case "Callable":
      inferFromSignatures(env, expandUnpacked(template), expandUnpacked(actual), direction, found);
      return;
    case "Overloaded":
      infer(
        env,
        template,
        actual.items.find((item) => acceptsSameCalls(env, item, template)) ?? actual.items[0],
        direction,
        found,
      );
      return;
    case "Any": {
      const paramSpec = paramSpecOf(template);
      const named = paramSpec ? template.parameters.slice(0, -2) : template.parameters;
      if (paramSpec) found.push(constraint(paramSpec, "subtype", parametersType(GRADUAL_PARAMETERS)));
      inferFromAny(
        env,
        [...named.map((item) => item.type), template.guard?.type ?? template.returns],
        direction,
        found,
        DERIVED_ANY,
      );
      return;
    }
    case "Type": {
      // A subclass may have any constructor, so the class's own counts only where a whole parameter list is asked for.
      const asksForList =
        paramSpecOf(template) !== undefined || starParameter(template, "*args")?.type.kind === "Unpack";
      const made = asksForList ? constructorOfType(env, actual) : undefined;
      if (made !== undefined) {
        infer(env, template, made, direction, found);
        return;
      }
      if (asksForList) inferFromParameterLists(env, template, parametersType(GRADUAL_PARAMETERS), direction, found);
      infer(env, template.returns, resultOfCalling(env, actual), direction, found);
      return;
    }
    case "Instance": {
      const call = env.viewMember(actual, "__call__", actual);
      const operation = direction === "subtype" ? Operation.InferSubtype : Operation.InferSupertype;
      if (call !== undefined)
        guarded(env, operation, template, actual, undefined, () => infer(env, template, call.type, direction, found));
      return;
    }
    default:
  }
}

/** The result may be what is being solved, so it does not count. */
function acceptsSameCalls(env: TypeEnvironment, item: CallableType, model: CallableType): boolean {
  return isCallableCompatible(env, item, model, { isCompatible: isSubtype, ignoreReturn: true });
}

function inferFromSignatures(
  env: TypeEnvironment,
  template: CallableType,
  given: CallableType,
  direction: Direction,
  found: Constraint[],
): void {
  // `Self` may pass through `Callable[..., T]`, to be bound when the result is used as a method.
  const passesSelf =
    template.isGradual && template.parameters.length === 2 && given.variables.some(({ name }) => name === "Self");
  if (given.variables.length === 0 || passesSelf) {
    inferOneWay(env, template, given, direction, found);
    return;
  }
  // A generic actual constrains the template, and the template constrains it. Negative numbers mark copies that are
  // distinct from the variables in scope but that the call itself does not solve.
  const copies = freshCopies(env, given.variables).map(({ kind, name, owner, traits, copy }) =>
    typeVariable(kind, name, owner, traits, -copy),
  );
  const actual = substituteCallable(env, given, given.variables, copies.map(asOwnArgument));
  const both: Constraint[] = [];
  inferOneWay(env, template, actual, direction, both);
  inferOneWay(env, actual, template, opposite(direction), both);
  for (const item of both)
    found.push(constraint(item.variable, item.direction, item.target, copies.concat(item.extraVariables ?? [])));
}

function inferOneWay(
  env: TypeEnvironment,
  template: CallableType,
  actual: CallableType,
  direction: Direction,
  found: Constraint[],
): void {
  if (template.guard && template.guard.form === actual.guard?.form)
    infer(env, template.guard.type, actual.guard.type, direction, found);
  else infer(env, template.returns, actual.returns, direction, found);
  inferFromParameterLists(env, template, actual, direction, found);
}

/** `direction` is that of the callables that take these lists. */
export function inferFromParameterLists(
  env: TypeEnvironment,
  template: ParameterList,
  actual: ParameterList,
  direction: Direction,
  found: Constraint[],
): void {
  const paramSpec = paramSpecOf(template);
  if (paramSpec === undefined) {
    if (starParameter(template, "*args")?.type.kind === "Unpack" && paramSpecOf(actual) === undefined) {
      inferFromItems(env, positionalItems(env, template), positionalItems(env, actual), opposite(direction), found);
      inferFromMatchedParameters(env, keywordsOf(template), keywordsOf(actual), direction, found);
    } else inferFromMatchedParameters(env, template, actual, direction, found);
    return;
  }
  const prefix = template.parameters.slice(0, -2);
  const available = actual.parameters.filter(isPositional).length;
  const taken = Math.min(prefix.length, available);
  // Only a `...` that was written as a type argument is shown as one.
  const isWrittenGradual = actual.isGradual && !("returns" in actual);
  const isActualParamSpec = paramSpecOf(actual) !== undefined;
  const front = actual.parameters.slice(0, isActualParamSpec ? taken : prefix.length);
  inferFromMatchedParameters(env, parametersType(prefix), parametersType(front), direction, found);
  if (isActualParamSpec && taken < prefix.length) return;
  found.push(constraint(paramSpec, direction, paramSpecValue(actual.parameters.slice(taken), isWrittenGradual)));
}

function keywordsOf({ parameters }: ParameterList): ParameterList {
  return parametersType(parameters.filter(({ kind }) => kind === "keyword-only" || kind === "**kwargs"));
}

/** The positional parameters, as the items of a tuple. */
function positionalItems(env: TypeEnvironment, list: ParameterList): Type[] {
  const items = list.parameters.filter(isPositional).map((item) => item.type);
  const rest = starParameter(list, "*args")?.type;
  if (rest === undefined) return items;
  if (rest.kind !== "Unpack") return [...items, unpack(tupleOf(env, rest))];
  return rest.inner.kind === "Tuple" ? [...items, ...rest.inner.items] : [...items, rest];
}

/** Pairs each parameter of the supertype with the one of the subtype that would receive its argument. */
function inferFromMatchedParameters(
  env: TypeEnvironment,
  template: ParameterList,
  actual: ParameterList,
  direction: Direction,
  found: Constraint[],
): void {
  const left = direction === "subtype" ? template : actual;
  const right = direction === "subtype" ? actual : template;
  const pair = (leftType: Type, rightType: Type): void => {
    // A ParamSpec or an unpacked item stands for several parameters, never for the type of one.
    if (isSeveral(leftType) || isSeveral(rightType)) return;
    if (direction === "subtype") infer(env, leftType, rightType, "supertype", found);
    else infer(env, rightType, leftType, "subtype", found);
  };
  for (let index = 0; index < right.parameters.length; index++) {
    const wanted = right.parameters[index];
    if (isStar(wanted)) {
      for (const item of receiversOfStar(left, right, index)) pair(item.type, wanted.type);
      continue;
    }
    const given = correspondingSlot(env, left, slotAt(right, index));
    if (given !== undefined) pair(given.type, wanted.type);
  }
}

function isSeveral({ kind }: Type): boolean {
  return kind === "ParamSpec" || kind === "Unpack";
}

function receiversOfStar(left: ParameterList, right: ParameterList, index: number): Parameter[] {
  if (right.parameters[index].kind === "*args")
    return left.parameters.filter((item, at) => item.kind === "*args" || (at >= index && isPositional(item)));
  const isTaken = (name: string): boolean => right.parameters.some((other) => keywordOf(other) === name);
  return left.parameters.filter((item) => {
    const name = keywordOf(item);
    return item.kind === "**kwargs" || (name !== undefined && !isTaken(name));
  });
}
