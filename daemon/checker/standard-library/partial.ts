// `functools.partial`: the arguments that it is given are checked, and the object remembers the signature that is left.

import { tolerated } from "../../diagnostics/message";
import { neverCallable, notCallable, tooFewArguments } from "../../diagnostics/messages/calls";
import { argumentsGivenTwice } from "../../diagnostics/messages/libraries";
import { named } from "../../types/builtins";
import { isExactClassObject } from "../../types/class-objects";
import {
  callable,
  changeCallable,
  GRADUAL_PARAMETERS,
  instance,
  parameter,
  SPECIAL_ANY,
  union,
} from "../../types/create";
import { eraseVariables } from "../../types/erase";
import type { CallableType, Instance, Parameter, ProperType, Type } from "../../types/model";
import { expandUnpacked } from "../../types/parameters";
import { indexOfVariable, membersOf, paramSpecOf, proper } from "../../types/shape";
import { substituteCallable, unknownArguments } from "../../types/substitute";
import { hasAmbiguousNever, mentionsVariable } from "../../types/traverse";
import type { CallArgument } from "../calls/arguments";
import { checkCall } from "../calls/call";
import { CallSite } from "../calls/call-site";
import { checkInstantiation } from "../calls/instantiation";
import { type CallHook, inferArgument, type LibraryCall, peekArgument, returning } from "../calls/library-call";
import { mapArguments } from "../calls/mapping";
import { tolerateFailures } from "../calls/tolerance";
import { describeCallee } from "../calls/wording";
import { attributeType, hasAttribute } from "../classes/attributes";
import { constructorOf } from "../classes/constructors";
import { type Context, report } from "../context";

// These keys of `extra.attributes` are no identifiers, so no attribute can clash with them.
const REMAINING = "partial signature";
const GIVEN_ARGS = "partial *args";
const GIVEN_KWARGS = "partial **kwargs";
const OPEN_PARAM_SPEC = "partial ParamSpec";

/** The one signature of a callable value. An overloaded one has none. */
function signatureOf(ctx: Context, type: ProperType, { at }: LibraryCall): CallableType | undefined {
  const callee = ctx.reporter.attempt((): Type => {
    if (type.kind === "Type") return constructorOf(ctx, type.item, at);
    if (type.kind === "TypeVar") return type.traits.bound;
    return type.kind === "Instance" && hasAttribute(ctx.env, ctx, type, "__call__", true)
      ? attributeType(ctx, type, "__call__", at, { isOperator: true })
      : type;
  });
  const signature = proper(callee.result);
  return signature.kind === "Callable" ? expandUnpacked(signature) : undefined;
}

/** A ParamSpec that the function is generic in says nothing about the arguments that are still to come. */
function withOpenParamSpecs(ctx: Context, signature: CallableType): CallableType {
  const own = signature.variables.filter(({ kind }) => kind === "ParamSpec");
  return substituteCallable(ctx.env, signature, own, unknownArguments(ctx.env, own, SPECIAL_ANY));
}

export const makePartial: CallHook = (ctx, call, proceed) => {
  const [first] = call.args;
  if (first?.form !== "positional") return undefined;
  const anyFunction = callable({ parameters: GRADUAL_PARAMETERS, isGradual: true, returns: SPECIAL_ANY });
  const members = membersOf(peekArgument(ctx, first, anyFunction));
  for (const member of members) {
    if (member.kind === "None") report(ctx, call.at, neverCallable, member);
    else if (member.kind === "Instance" && !hasAttribute(ctx.env, ctx, member, "__call__", true))
      report(ctx, call.at, notCallable, member);
    else if (member.kind === "Callable" && member.classObject !== undefined && isExactClassObject(member))
      checkInstantiation(new CallSite(ctx, call.args, call.at, undefined), member.classObject);
  }
  const signatures = members.map((member) => signatureOf(ctx, member, call));
  if (signatures.every((signature) => signature === undefined)) return undefined;
  const isSpecialized = call.callee.kind === "Callable" && call.callee.variables.length === 0;
  const plain =
    isSpecialized || signatures.includes(undefined) || first.value?.kind === "Lambda"
      ? proceed(call.callee).returns
      : undefined;
  if (plain === undefined) inferArgument(ctx, first, anyFunction);
  return returning(
    call,
    union(signatures.map((signature) => (signature ? applyPartly(ctx, signature, call) : (plain ?? SPECIAL_ANY)))),
  );
};

function starredArgument(form: "*" | "**", type: Type, { at }: LibraryCall): CallArgument {
  return { form, name: undefined, value: undefined, type, at };
}

function applyPartly(ctx: Context, signature: CallableType, call: LibraryCall): Instance {
  const args = call.args.slice(1);
  const { parameters, variables } = signature;
  const groups = mapArguments(ctx.env, args, parameters, (index) => peekArgument(ctx, args[index]));
  const attributes = new Map<string, Type>();
  const paramSpec = paramSpecOf(signature);
  const isForwarding = paramSpec !== undefined && indexOfVariable(variables, paramSpec) < 0;
  if (isForwarding) {
    if (args.some(({ form }) => form === "*")) attributes.set(GIVEN_ARGS, parameters[parameters.length - 2].type);
    if (args.some(({ form }) => form === "**")) attributes.set(GIVEN_KWARGS, parameters[parameters.length - 1].type);
  } else if (paramSpec !== undefined) attributes.set(OPEN_PARAM_SPEC, SPECIAL_ANY);
  // A variable that only the remaining parameters mention is left for the later call to solve.
  const solvable = variables.filter((variable) =>
    parameters.some(({ type }, index) => groups[index].length > 0 && mentionsVariable(type, [variable])),
  );
  const optional = parameters.map(({ kind, name, type }) =>
    parameter(kind, name, type, kind !== "*args" && kind !== "**kwargs"),
  );
  const isLeftOpen = ({ type }: Parameter, index: number): boolean =>
    type.kind === "Unpack" && groups[index].length === 0;
  const lenient = changeCallable(signature, {
    parameters: optional.map((item, index) =>
      isLeftOpen(item, index) ? parameter(item.kind, item.name, SPECIAL_ANY) : item,
    ),
    variables: solvable,
    returns: named(ctx.env, "functools.partial", [signature.returns]),
    classObject: undefined,
    definition: undefined,
  });
  const check = (callee: CallableType): Type =>
    checkCall(ctx, callee, args, call.at, { expected: call.expected, isPartial: true }).callee;
  // mypy takes a `*args: *Ts` that is given nothing yet to stay empty.
  if (optional.some(isLeftOpen)) tolerateFailures(ctx, () => check(changeCallable(lenient, { parameters: optional })));
  const solved = proper(check(lenient));
  const bound = solved.kind === "Callable" ? solved : lenient;
  const usable = (type: Type | undefined, declared: Type): Type => (type && !hasAmbiguousNever(type) ? type : declared);
  const isAligned = bound.parameters.length === parameters.length && (paramSpec === undefined || isForwarding);
  const remaining = parameters.flatMap((declared, index): Parameter[] => {
    const { kind, name, isOptional } = declared;
    const isSolved = isAligned && declared.type.kind !== "Unpack";
    const type = usable(isSolved ? bound.parameters[index].type : undefined, declared.type);
    if (groups[index].length === 0 || kind === "*args" || kind === "**kwargs")
      return [parameter(kind, name, type, isOptional)];
    const isPositional = groups[index].some((given) => args[given].form === "positional" || args[given].form === "*");
    return isPositional ? [] : [parameter("keyword-only", name, type, true)];
  });
  const returns = usable(bound.returns.kind === "Instance" ? bound.returns.args[0] : undefined, signature.returns);
  const left = changeCallable(signature, { parameters: remaining, returns, definition: undefined });
  attributes.set(REMAINING, withOpenParamSpecs(ctx, left));
  const result = eraseVariables(ctx.env, returns, (variable) => indexOfVariable(variables, variable) >= 0);
  return instance(named(ctx.env, "functools.partial").class, [result], undefined, { attributes });
}

export const callPartial: CallHook = (ctx, call) => {
  const attributes = call.receiver?.kind === "Instance" ? call.receiver.extra?.attributes : undefined;
  const signature = attributes?.get(REMAINING);
  if (attributes === undefined || signature?.kind !== "Callable") return undefined;
  const [args, kwargs] = [attributes.get(GIVEN_ARGS), attributes.get(GIVEN_KWARGS)];
  const completed = [...call.args];
  if (args && call.args.some(({ form }) => form === "*")) report(ctx, call.at, argumentsGivenTwice, args);
  else if (args)
    completed.splice(
      completed.findLastIndex(({ form }) => form === "positional" || form === "*") + 1,
      0,
      starredArgument("*", args, call),
    );
  if (kwargs && !call.args.some(({ form }) => form === "**")) completed.push(starredArgument("**", kwargs, call));
  const passes = (stars: "*" | "**"): boolean =>
    completed.some((argument) => argument.form === stars && peekArgument(ctx, argument).kind === "ParamSpec");
  const isOpen = attributes.has(OPEN_PARAM_SPEC);
  if ((isOpen || paramSpecOf(signature) !== undefined) && !(passes("*") && passes("**"))) {
    // mypy wants both halves of a ParamSpec passed on even where it is the function's own.
    if (isOpen) report(ctx, call.at, tolerated("call-arg"));
    else report(ctx, call.at, tooFewArguments, describeCallee(signature, call.at));
  }
  return checkCall(ctx, signature, completed, call.at, { expected: call.expected });
};
