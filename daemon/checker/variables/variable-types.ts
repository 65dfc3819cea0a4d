// The type of a variable: as any reader sees it, and as the run that is executing its scope sees it.

import { undeterminedType } from "../../diagnostics/messages/variables";
import { memoize } from "../../graph/memoize";
import type { Declaration, VariableDeclaration } from "../../modules/outline";
import type { PySymbol, Scope } from "../../modules/scope";
import { encloses } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { EMPTY, ERROR_ANY, NONE, SPECIAL_ANY, UNANNOTATED_ANY, union } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { Type } from "../../types/model";
import { type Context, newEnvironment, report, startRun } from "../context";
import { lookupName } from "../declarations/lookup";
import { PLAIN_LITERALS, precedesCompletion, seesOpenAttribute } from "./checking-order";
import { constantType } from "./constants";
import {
  definingDeclaration,
  isVariableDeclaration,
  parameterVariableType,
  predefinedType,
  siteOf,
  variableFacts,
  writtenType,
} from "./declared-variables";
import { isDiscard, receiverSymbol } from "./first-assignment";
import { withoutModules } from "./inferred-type";
import { readPartial } from "./partial-types";
import { VariableInference } from "./variable-inference";
import { type CycleCut, specialize } from "./variable-state";

interface VariableType {
  readonly type: Type;
  readonly leftEmptyIn: Scope | undefined;
  readonly isReportedByWriter: boolean;
  /** The function that first gives a `None` variable of a module or class another value. */
  readonly completedBy: Scope | undefined;
  /** The cycles that were cut on the way to it. */
  readonly cuts: readonly CycleCut[];
}

function settled(type: Type): VariableType {
  return { type, leftEmptyIn: undefined, isReportedByWriter: false, completedBy: undefined, cuts: EMPTY };
}

const IN_CYCLE = settled(ERROR_ANY);

/** The type of a variable that needs no inference. */
function givenType(env: TypeEnvironment, symbol: PySymbol, first: Declaration | undefined): Type | undefined {
  if (first?.kind === "Parameter") return parameterVariableType(env, symbol.scope, first.index);
  if (!isVariableDeclaration(first)) return ERROR_ANY;
  const written = writtenType(symbol, first) ?? predefinedType(env, symbol);
  if (written !== undefined) return written;
  if (!variableFacts(symbol).hasValue) return UNANNOTATED_ANY;
  return isDiscard(symbol) ? SPECIAL_ANY : undefined;
}

const variableTypeOf = memoize({
  name: "variable type",
  rank: -1,
  compute(symbol: PySymbol): VariableType {
    const env = newEnvironment(symbol.scope.module);
    const first = definingDeclaration(symbol);
    const given = givenType(env, symbol, first);
    if (given !== undefined) return settled(given);
    const inference = new VariableInference(symbol, first as VariableDeclaration);
    const type = inference.infer() ?? ERROR_ANY;
    const { leftEmptyIn, isReportedByWriter, completedBy, cuts } = inference;
    return { type, leftEmptyIn, isReportedByWriter, completedBy, cuts: cuts.length > 0 ? cuts : EMPTY };
  },
  onCycle: (): VariableType => IN_CYCLE,
});

export function variableType(symbol: PySymbol): Type {
  return variableTypeOf(symbol).type;
}

/** For a container that has Any for its arguments only because nothing says what it holds, the scope that makes it. */
export function leftEmptyIn(symbol: PySymbol): Scope | undefined {
  return variableTypeOf(symbol).leftEmptyIn;
}

/** Whether the function that `leftEmptyIn` names reports it, rather than the scope of the variable. */
export function isReportedByWriter(symbol: PySymbol): boolean {
  return variableTypeOf(symbol).isReportedByWriter;
}

/** The type of a variable that is read at `at`, before narrowing. */
export function declaredType(ctx: Context, symbol: PySymbol, at: ast.Span): Type {
  if (symbol.scope === ctx.scope.parent && symbol.scope.kind === "class" && precedesInference(ctx, symbol, at)) {
    report(ctx, at, undeterminedType, symbol.name);
    return ERROR_ANY;
  }
  const state = ctx.run.variables;
  const known = state.known.get(symbol);
  if (known !== undefined) return known.partial === undefined ? known.type : readPartial(ctx, known, at);
  if (precedesDefinition(ctx, symbol, at)) {
    report(ctx, at, undeterminedType, symbol.name);
    return ERROR_ANY;
  }
  const result = symbol === state.subject ? IN_CYCLE : variableTypeOf(symbol);
  if (result === IN_CYCLE || result.cuts.length > 0) {
    if (!ctx.run.isUnit) noteCuts(ctx, symbol, result);
    else if (result.cuts.some((cut) => cut.read === symbol && isInCyclicDefinition(ctx, cut, at))) {
      report(ctx, at, undeterminedType, symbol.name);
      return ERROR_ANY;
    }
  }
  const type = typeSeenAt(ctx, symbol, result, at);
  return symbol.scope.isLocal ? specialize(ctx, type) : type;
}

function typeSeenAt(ctx: Context, symbol: PySymbol, { type, completedBy }: VariableType, at: ast.Span): Type {
  if (completedBy !== undefined) return precedesCompletion(ctx, symbol, completedBy, at) ? NONE : type;
  if (type === NONE && !variableFacts(symbol).isAnnotated && seesOpenAttribute(ctx, symbol))
    return union([UNANNOTATED_ANY, NONE]);
  // After `self.codec = json`, only `self.codec` is that module. Through any other object it is some module.
  if (type.kind === "Instance" && type.extra?.module && !isThroughReceiver(ctx, at)) return withoutModules(type);
  return type;
}

function isThroughReceiver({ scope }: Context, at: Partial<ast.AnyNode>): boolean {
  return at.kind === "Attribute" && receiverSymbol(scope, at as ast.Attribute) !== undefined;
}

/** Whether a method reads an attribute above the statement of its own that the attribute's type is inferred from. */
function precedesInference(ctx: Context, symbol: PySymbol, at: ast.Span): boolean {
  const [first] = symbol.declarations;
  const method = ctx.enclosingFunction?.node;
  // A lambda runs later, when the attribute is there.
  if (first?.kind !== "Attribute" || method?.kind !== "FunctionDef" || siteOf(symbol, first) !== ctx.scope)
    return false;
  return at.start >= method.headerEnd && at.end <= first.statement.start && !variableFacts(symbol).isAnnotated;
}

/**
 * Whether the code that this run executes reads one of its own variables above the statement that infers its type.
 * A lambda at the top level is checked where it stands.
 */
function precedesDefinition(ctx: Context, symbol: PySymbol, at: ast.Span): boolean {
  const { scope } = symbol;
  const { runsTopLevel, subject } = ctx.run.variables;
  const isExecuted =
    scope.kind === "function"
      ? scope === ctx.scope && ctx.enclosingFunction?.node.kind === "FunctionDef" && subject === undefined
      : runsTopLevel && scope === ctx.module.scope && !ctx.scope.isLocal && !ctx.module.isStub;
  const first = isExecuted ? symbol.declarations[0] : undefined;
  if (first?.kind !== "Variable" || variableFacts(symbol).isAnnotated || isDiscard(symbol)) return false;
  const { statement, name } = first;
  const value =
    statement.kind === "Assign" ? statement.value : statement.kind === "For" ? statement.iterable : undefined;
  // A `:=` may run before a read that is written to its left.
  if (value === undefined || encloses(value, name) || (at.end > name.start && !encloses(value, at))) return false;
  // Until a local is bound, mypy takes its name for that of any scope further out.
  if (scope.parent && lookupName(startRun(scope.parent), name) !== undefined) return false;
  // A global that is given a constant needs no inference.
  const given = first.assignment?.value;
  const isConstant = given !== undefined && (PLAIN_LITERALS.has(given.kind) || constantType(ctx, given) !== undefined);
  return scope.kind === "function" || !(isConstant || predefinedType(ctx.env, symbol));
}

function noteCuts(ctx: Context, read: PySymbol, result: VariableType): void {
  const { subject, cuts } = ctx.run.variables;
  if (subject === undefined || cuts === undefined) return;
  for (const cut of result === IN_CYCLE ? [{ reader: subject, read }] : result.cuts) {
    if (!cuts.some((other) => other.reader === cut.reader && other.read === cut.read)) cuts.push(cut);
  }
}

/** Within one scope, a cycle means a read before a definition, which has its own report. */
function isInCyclicDefinition(ctx: Context, { reader, read }: CycleCut, at: ast.Span): boolean {
  const [first] = reader.declarations;
  if (first.kind === "Variable" && reader.scope === read.scope) return false;
  return siteOf(reader, first) === ctx.scope && encloses(first.statement, at);
}
