// Solves a generic callee's type variables: first from the context, then from the arguments.

import * as messages from "../../diagnostics/messages/calls";
import { applySolutions } from "../../types/apply";
import { strType } from "../../types/builtins";
import { type Constraint, inferConstraints } from "../../types/constraints";
import { AMBIGUOUS_NEVER, ERROR_ANY, parameter, parametersType, tuple } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { generalize } from "../../types/generalize";
import {
  type CallableType,
  Holds,
  type Parameter,
  type ParamSpecType,
  type Type,
  type TypeVariable,
} from "../../types/model";
import { expandUnpacked } from "../../types/parameters";
import { describeType, describeTypes } from "../../types/print";
import { isOptional, membersOf, paramSpecOf, proper, sameVariable, withoutNone } from "../../types/shape";
import { solve, variableOfTwoLengths } from "../../types/solve";
import { freshen, substitute, unknownArguments } from "../../types/substitute";
import { isSubtype } from "../../types/subtype";
import { hasAmbiguousNever, mentionsVariable, someType } from "../../types/traverse";
import { isEnabled, report } from "../context";
import { checkSpecAssignable } from "../expressions/assignable";
import { eraseUnsolved, isLiteralContext } from "../expressions/contexts";
import { argumentFor, variadicItems } from "./argument-types";
import { bindAt } from "./arity";
import type { CallSite } from "./call-site";
import { breaksLiteralString } from "./literal-strings";
import type { Binding } from "./mapping";
import { singleItem } from "./starred";
import { describeCallee, quotedList } from "./wording";

type Solutions = readonly (Type | undefined)[];

/** Solving a ParamSpec or a TypeVarTuple changes the parameters themselves, so the arguments must be bound again. */
export function changesShape({ variables }: CallableType): boolean {
  return variables.some(({ kind }) => kind !== "TypeVar");
}

export function solveCall(site: CallSite, generic: CallableType, declaredBindings: readonly Binding[]): CallableType {
  site.rememberArguments();
  const reshapes = changesShape(generic);
  let callee = freshen(site.ctx.env, generic);
  let bindings = declaredBindings;
  const applyKnown = (known: Solutions, skipUnsatisfied: boolean): void => {
    if (known.every((type) => type === undefined)) return;
    callee = skipUnsatisfied
      ? applySolutions(site.ctx.env, callee, known, undefined, true)
      : applyChecked(site, callee, known);
    if (!reshapes) return;
    callee = expandUnpacked(callee);
    bindings = bindAt(site, callee);
  };

  if (callee.returns.holds & Holds.TypeVariable) {
    site.dependsOnContext = true;
    if (site.expected !== undefined)
      applyKnown(solveFromContext(site.ctx.env, callee.variables, callee.returns, site.expected), true);
    if (callee.variables.length === 0) return callee;
  }

  const first = { callee, bindings };
  const firstTypes = peekArguments(site, callee, bindings, true);
  const postponed = postponedArguments(site, callee, bindings, firstTypes);
  const constraints = constraintsOf(site, callee, bindings, firstTypes, postponed);
  let solutions: Solutions = solve(site.ctx.env, callee.variables, constraints).solutions;
  const stretched = reshapes && !site.isTrial ? variableOfTwoLengths(constraints) : undefined;
  if (stretched !== undefined)
    report(site.ctx, site.at, messages.variadicOfTwoLengths, describeCallee(callee, site.at), stretched.name);
  if (postponed !== undefined) {
    // What the plain arguments have settled gives the parameters of lambdas their types.
    applyKnown(
      solutions.map((type) => (isInformative(type) ? type : undefined)),
      false,
    );
    if (callee.variables.length === 0) return callee;
    solutions = solve(
      site.ctx.env,
      callee.variables,
      constraintsOf(site, callee, bindings, peekArguments(site, callee, bindings)),
    ).solutions;
  }

  if (isDictWithKeywords(site, callee)) solutions = withStrKeys(site, callee, solutions);

  const { variables } = callee;
  if (solutions.some((type) => type === undefined || type.kind === "Never" || mentionsVariable(type, variables))) {
    // A generic argument may leave variables free, in which the result is then generic.
    const unsolvedTypes = postponed === undefined ? firstTypes : peekArguments(site, first.callee, first.bindings);
    const types = site.args.map((_, index) => unsolvedTypes[index] ?? site.peek(index));
    const { solutions: open, free } = solve(site.ctx.env, variables, constraintsOf(site, callee, bindings, types), {
      polymorphic: true,
    });
    if (open.every((type) => type !== undefined && type.kind !== "Never")) {
      const general = generalize(site.ctx.env, applyChecked(site, callee, open), free);
      if (general !== undefined) return general;
    }
    const unknown = [...variables, ...free];
    const nothing = unknown.map((item) => nothingFor(site.ctx.env, item));
    solutions = open.map((type) => type && substitute(site.ctx.env, type, unknown, nothing));
  }

  const unsolved = solutions.findIndex((type) => type === undefined || (type.holds & Holds.Erased) !== 0);
  if (unsolved < 0) return applyChecked(site, callee, solutions);
  site.fail(site.at, messages.unsolvedVariable, describeCallee(callee, site.at), variables[unsolved].name);
  return applySolutions(site.ctx.env, callee, unknownArguments(site.ctx.env, variables, ERROR_ANY));
}

function nothingFor(env: TypeEnvironment, variable: TypeVariable): Type {
  return variable.kind === "TypeVar" ? AMBIGUOUS_NEVER : (solve(env, [variable], []).solutions[0] ?? AMBIGUOUS_NEVER);
}

function isInformative(type: Type | undefined): boolean {
  return type !== undefined && type.kind !== "None" && type.kind !== "Never" && (type.holds & Holds.Erased) === 0;
}

/** What the expected result says about each variable. It is only a hint, so nothing is reported. */
export function solveFromContext(
  env: TypeEnvironment,
  variables: readonly TypeVariable[],
  result: Type,
  expected: Type,
): Solutions {
  let template = result;
  let context = eraseUnsolved(env, expected);
  if (isOptional(template) && isOptional(context)) {
    template = withoutNone(template);
    context = withoutNone(context);
  }
  // For a bare `T`, a context such as `object` or a union would only blur what the arguments tell. A generic instance
  // or a literal is different: the arguments may need it to be inferred at all.
  if (membersOf(template).every(({ kind }) => kind === "TypeVar")) {
    const wanted = proper(expected);
    if (!(wanted.kind === "Instance" && wanted.args.length > 0) && !isLiteralContext(wanted))
      return variables.map(() => undefined);
  }
  const constraints = inferConstraints(env, template, context, "subtype");
  return solve(env, variables, constraints, { skipUnsatisfied: true }).solutions.map((type, index) => {
    if (type === undefined || type.holds & Holds.Erased || hasAmbiguousNever(type)) return undefined;
    return type.kind === "Never" && limitsItself(variables[index], constraints) ? undefined : type;
  });
}

/** A protocol's `Self` is the result itself, so it sets each of the result's variables against that same variable. */
function limitsItself(variable: TypeVariable, constraints: readonly Constraint[]): boolean {
  return constraints.some(
    (each) =>
      sameVariable(each.variable, variable) && each.target.kind === "TypeVar" && sameVariable(each.target, variable),
  );
}

function applyChecked(site: CallSite, callee: CallableType, solutions: Solutions): CallableType {
  if (!site.isTrial && isEnabled(site.ctx, "spec-call")) {
    callee.variables.forEach(({ traits: { bound } }, index) => {
      const type = solutions[index];
      if (type !== undefined && breaksLiteralString(site.ctx.env, type, bound))
        checkSpecAssignable(site.ctx, type, bound, site.at);
    });
  }
  return applySolutions(site.ctx.env, callee, solutions, (variable, type) =>
    site.fail(
      site.at,
      messages.variableOutOfRange,
      describeCallee(callee, site.at),
      variable.name,
      () => describeRange(variable),
      type,
      () => (type.kind === "TypeVar" ? `\nthe caller's "${type.name}" may be ${describeRange(type, "any")}` : ""),
    ),
  );
}

function describeRange({ traits: { values, bound } }: TypeVariable, article: "a" | "any" = "a"): string {
  if (values.length === 0) return `${article} subtype of "${describeType(bound)}"`;
  return `${article === "a" ? "one" : "any"} of ${quotedList(describeTypes(values))}`;
}

/** The types of the unstarred arguments, each in the context of its parameter. */
function peekArguments(
  site: CallSite,
  callee: CallableType,
  bindings: readonly Binding[],
  skipsWaitingLambdas = false,
): (Type | undefined)[] {
  const types = new Array<Type | undefined>(site.args.length);
  for (const { argument, parameter: index, item } of bindings) {
    if (item !== undefined) continue;
    const { type } = callee.parameters[index];
    if (skipsWaitingLambdas && site.args[argument].value?.kind === "Lambda" && takesGenericCallback(type)) continue;
    types[argument] = type.kind === "Unpack" ? site.peek(argument) : argumentFor(site, argument, type, true);
  }
  return types;
}

/** Arguments for generic callable parameters wait for a second pass. None where there are no such arguments. */
function postponedArguments(
  site: CallSite,
  callee: CallableType,
  bindings: readonly Binding[],
  types: Solutions,
): Set<number> | undefined {
  let postponed: Set<number> | undefined;
  for (const { argument, parameter: index } of bindings) {
    const { type } = callee.parameters[index];
    if (!takesGenericCallback(type)) continue;
    // A plain function is the best evidence for a ParamSpec, which the other arguments then depend on.
    const isEvidence =
      type.kind === "Callable" &&
      paramSpecOf(type) !== undefined &&
      site.args[argument].value?.kind !== "Lambda" &&
      isPlainFunction(site.ctx.env, types[argument]);
    if (isEvidence) continue;
    postponed ??= new Set();
    postponed.add(argument);
  }
  return postponed;
}

function takesGenericCallback(type: Type): boolean {
  return (type.holds & Holds.TypeVariable) !== 0 && type.kind !== "TypeVar" && someType(type, isGenericCallback);
}

function isGenericCallback(type: Type): boolean {
  return type.kind === "Callable" && (type.holds & Holds.TypeVariable) !== 0;
}

function isPlainFunction(env: TypeEnvironment, argument: Type | undefined): boolean {
  const type = argument && proper(argument);
  const called = type?.kind === "Instance" ? env.viewMember(type, "__call__", type)?.type : type;
  return called?.kind === "Callable" && called.variables.length === 0;
}

function constraintsOf(
  site: CallSite,
  callee: CallableType,
  bindings: readonly Binding[],
  types: Solutions,
  skipped?: ReadonlySet<number>,
): Constraint[] {
  const constraints: Constraint[] = [];
  const require = (template: Type, actual: Type): void => {
    for (const constraint of inferConstraints(site.ctx.env, template, actual, "supertype"))
      constraints.push(constraint);
  };
  const { parameters } = callee;
  for (const { argument, parameter: index, item } of bindings) {
    const { type } = parameters[index];
    if (
      (type.holds & Holds.TypeVariable) === 0 ||
      type.kind === "Unpack" ||
      type.kind === "ParamSpec" ||
      skipped?.has(argument)
    )
      continue;
    require(type, item === undefined ? (types[argument] ?? site.peek(argument)) : singleItem(site.ctx.env, item));
  }
  for (let index = 0; index < parameters.length; index++) {
    const { kind, type } = parameters[index];
    if (kind !== "*args" || (type.kind !== "Unpack" && type.kind !== "ParamSpec")) continue;
    const given = bindings.filter(
      (binding) => binding.parameter === index || (type.kind === "ParamSpec" && binding.parameter > index),
    );
    if (given.some(({ argument }) => skipped?.has(argument))) continue;
    const items = given.map(({ argument, item }) => item ?? types[argument] ?? site.peek(argument));
    if (type.kind === "Unpack") {
      require(tuple(variadicItems(type)), tuple(items));
    } else if (!constraints.some(({ variable }) => sameVariable(variable, type))) {
      // A function that is checked against it later must take the keywords by name, wherever it has them.
      const isForFunction = bindings.some(
        ({ argument, parameter }) =>
          parameter < index &&
          site.args[argument].value?.kind !== "Lambda" &&
          mentionsVariable(parameters[parameter].type, [type]),
      );
      const keywordKind = isForFunction ? "keyword-only" : "standard";
      constraints.push(paramSpecFromArguments(site, paramSpecOf(callee) ?? type, given, items, keywordKind));
    }
  }
  return constraints;
}

/** With no callable to tell a ParamSpec, the arguments that it is given spell it out. */
function paramSpecFromArguments(
  site: CallSite,
  variable: ParamSpecType,
  bindings: readonly Binding[],
  items: readonly Type[],
  keywordKind: "keyword-only" | "standard",
): Constraint {
  const parameters = bindings.map(({ argument }, index): Parameter => {
    const { form, name } = site.args[argument];
    const item = items[index];
    if (form === "**") return parameter("**kwargs", undefined, item);
    if (item.kind === "Unpack" || item.kind === "ParamSpec")
      return parameter("*args", undefined, singleItem(site.ctx.env, item));
    return parameter(name === undefined ? "positional-only" : keywordKind, name, item);
  });
  return { variable, direction: "supertype", target: parametersType(parameters) };
}

function isDictWithKeywords({ args }: CallSite, { classObject, definition, variables }: CallableType): boolean {
  if (classObject === undefined || variables.length !== 2 || definition?.fullName !== "builtins.dict.__init__")
    return false;
  return args.some(({ form }) => form === "keyword" || form === "**");
}

/** Keywords become keys, which no signature of `dict` can say. */
function withStrKeys(site: CallSite, callee: CallableType, solutions: Solutions): Solutions {
  const [key] = solutions;
  if (key === undefined || key.kind === "Never") return solutions.with(0, strType(site.ctx.env));
  if (!isSubtype(site.ctx.env, strType(site.ctx.env), key))
    site.fail(site.at, messages.keywordsNeedStrKeys, describeCallee(callee, site.at), key);
  return solutions;
}
