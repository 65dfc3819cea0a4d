// Flows between functions: through their results, along the routes of their parameters, and into a ParamSpec.

import { tupleOf } from "../builtins";
import { takesCallsOf } from "../callable-compatibility";
import { constructorOfType, resultOfCalling } from "../class-objects";
import { asOwnArgument, GRADUAL_PARAMETERS, parametersType, tuple, typeVariable, unpack } from "../create";
import type { TypeEnvironment } from "../environment";
import type { CallableType, FunctionLike, ParameterList, ParamSpecType, ProperType, Type, TypeType } from "../model";
import { asParameterList, expandUnpacked, isPositional, paramSpecValue, starParameter } from "../parameters";
import { demandedMembers } from "../protocols";
import { isFunctionLike, paramSpecOf, signaturesOf } from "../shape";
import { routesBetween } from "../signatures/routes";
import { freshCopies, substituteCallable } from "../substitute";
import { Collector, otherSide, type Side } from "./collector";
import { matchItems } from "./tuples";

export function flowIntoFunction(collector: Collector, source: ProperType, target: FunctionLike, side: Side): void {
  const { env } = collector;
  if (isFunctionLike(source)) {
    if (side === "source") matchOverloads(collector, source, target, side);
    else matchOverloads(collector, target, source, side);
  } else if (source.kind === "Type") {
    if (side === "source") collector.flow(source.item, signaturesOf(target)[0].returns, side);
    else for (const signature of signaturesOf(target)) flowConstructor(collector, source, signature);
  } else if (source.kind === "Instance") {
    // For mypy's sake, an instance that is the pattern learns from a callable only if it is a callback protocol.
    if (side === "source" && !(source.class.isProtocol && demandedMembers(source.class).includes("__call__"))) return;
    const call = env.viewMember(source, "__call__", source)?.type;
    if (call === undefined || (side === "source" && !collector.couldFit(call, target, side))) return;
    collector.once(source, target, side, () => collector.flow(call, target, side));
  }
}

/** A subclass may have any constructor, so the class's own counts only where a whole parameter list is asked for. */
function flowConstructor(collector: Collector, source: TypeType, pattern: CallableType): void {
  const asksForList = paramSpecOf(pattern) !== undefined || takesItems(pattern);
  const made = asksForList ? constructorOfType(collector.env, source) : undefined;
  if (made !== undefined) {
    collector.flow(made, pattern, "target");
    return;
  }
  if (asksForList) flowParameters(collector, parametersType(GRADUAL_PARAMETERS), pattern, "target");
  collector.flow(resultOfCalling(collector.env, source), pattern.returns, "target");
}

/** Overloads are chosen by their parameters alone, since the result may be what is being solved. */
function matchOverloads(collector: Collector, pattern: FunctionLike, known: FunctionLike, side: Side): void {
  const { env } = collector;
  const hasChoice = pattern.kind === "Overloaded" && known.kind === "Callable";
  const serving = hasChoice ? pattern.items.filter((item) => takesCallsOf(env, item, known)) : [];
  for (const signature of serving.length > 0 ? serving : signaturesOf(pattern)) {
    const chosen =
      known.kind === "Callable"
        ? known
        : (known.items.find((item) => takesCallsOf(env, item, signature)) ?? known.items[0]);
    matchSignature(collector, expandUnpacked(signature), expandUnpacked(chosen), side);
  }
}

function matchSignature(collector: Collector, pattern: CallableType, known: CallableType, side: Side): void {
  const { env } = collector;
  const flowWith = (into: Collector, other: CallableType, open: Side): void =>
    side === "source" ? flowSignature(into, pattern, other, open) : flowSignature(into, other, pattern, open);
  // `Self` may pass through `Callable[..., T]`, to be bound when the result is used as a method.
  const passesSelf =
    pattern.isGradual && pattern.parameters.length === 2 && known.variables.some(({ name }) => name === "Self");
  if (known.variables.length === 0 || passesSelf) {
    flowWith(collector, known, side);
    return;
  }
  // A generic function is a pattern too. Negative numbers mark copies that are distinct from the variables in scope, but
  // that the call itself does not solve.
  const copies = freshCopies(env, known.variables).map(({ kind, name, owner, traits, copy }) =>
    typeVariable(kind, name, owner, traits, -copy),
  );
  const opened = substituteCallable(env, known, known.variables, copies.map(asOwnArgument));
  const mutual = new Collector(env, []);
  flowWith(mutual, opened, side);
  flowWith(mutual, opened, otherSide(side));
  for (const { variable, direction, target, extraVariables = [] } of mutual.found)
    collector.found.push({ variable, direction, target, extraVariables: [...copies, ...extraVariables] });
}

function flowSignature(collector: Collector, source: CallableType, target: CallableType, side: Side): void {
  if (source.guard && source.guard.form === target.guard?.form)
    collector.flow(source.guard.type, target.guard.type, side);
  else collector.flow(source.returns, target.returns, side);
  flowParameters(collector, source, target, side);
}

/** For the arguments of a class that is generic in a ParamSpec. */
export function flowParameterValues(collector: Collector, source: ProperType, target: ProperType, side: Side): void {
  const listOf = (type: ProperType): ParameterList | undefined =>
    type.kind === "Parameters" || (type.kind === "ParamSpec" && type.part === "whole")
      ? asParameterList(type)
      : undefined;
  const [given, wanted] = [listOf(source), listOf(target)];
  if (given && wanted) flowParameters(collector, given, wanted, side);
}

/** `source` and `target` are the lists of the functions that flow. Their arguments flow the other way. */
export function flowParameters(collector: Collector, source: ParameterList, target: ParameterList, side: Side): void {
  const pattern = side === "source" ? source : target;
  const known = side === "source" ? target : source;
  const paramSpec = paramSpecOf(pattern);
  if (paramSpec !== undefined) matchParamSpec(collector, paramSpec, pattern, known, side);
  else if (takesItems(pattern) && paramSpecOf(known) === undefined) {
    const { env } = collector;
    matchItems(collector, positionalItems(env, pattern), tuple(positionalItems(env, known)), otherSide(side));
    matchRoutes(collector, keywordsOf(pattern), keywordsOf(known), side);
  } else matchRoutes(collector, pattern, known, side);
}

function matchRoutes(collector: Collector, pattern: ParameterList, known: ParameterList, side: Side): void {
  for (const { sender, receiver } of side === "source" ? routesBetween(known, pattern) : routesBetween(pattern, known))
    if (receiver && isSingle(sender.type) && isSingle(receiver.type))
      collector.flowBack(receiver.type, sender.type, side);
}

/** A ParamSpec or an unpacked item stands for several parameters, never for the type of one. */
function isSingle({ kind }: Type): boolean {
  return kind !== "ParamSpec" && kind !== "Unpack";
}

/** The pattern's own parameters use up positional ones, and the ParamSpec takes all that are left. */
function matchParamSpec(
  collector: Collector,
  paramSpec: ParamSpecType,
  pattern: ParameterList,
  known: ParameterList,
  side: Side,
): void {
  const own = pattern.parameters.slice(0, -2);
  const usedUp = Math.min(own.length, known.parameters.filter(isPositional).length);
  if (own.length > 0)
    matchRoutes(collector, parametersType(own), parametersType(known.parameters.slice(0, own.length)), side);
  // `*args` can yield further arguments, but another ParamSpec cannot be taken apart.
  if (usedUp < own.length && paramSpecOf(known) !== undefined) return;
  // Only a `...` that was written as a type argument is shown as one.
  const isWrittenGradual = known.isGradual && !("returns" in known);
  collector.bound(paramSpec, paramSpecValue(known.parameters.slice(usedUp), isWrittenGradual), side);
}

function takesItems(list: ParameterList): boolean {
  return starParameter(list, "*args")?.type.kind === "Unpack";
}

function keywordsOf({ parameters }: ParameterList): ParameterList {
  return parametersType(parameters.filter(({ kind }) => kind === "keyword-only" || kind === "**kwargs"));
}

/** The positional parameters, as the items of a tuple. */
function positionalItems(env: TypeEnvironment, list: ParameterList): readonly Type[] {
  const items = list.parameters.filter(isPositional).map((item) => item.type);
  const rest = starParameter(list, "*args")?.type;
  return rest === undefined
    ? items
    : tuple([...items, rest.kind === "Unpack" ? rest : unpack(tupleOf(env, rest))]).items;
}
