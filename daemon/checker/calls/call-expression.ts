// A call as written: special forms first, then the callee's type applied to the arguments.

import * as messages from "../../diagnostics/messages/calls";
import { isWithinName } from "../../modules/import-names";
import type * as ast from "../../syntax/tree";
import { callable, ERASED, parameter, SPECIAL_ANY } from "../../types/create";
import { joinAll } from "../../types/join";
import type { CallableType, ProperType, Type } from "../../types/model";
import { classObjectOf, fallbackOf, membersOf, proper, relevantMembers } from "../../types/shape";
import { simplifiedUnion } from "../../types/union";
import { attributeType } from "../classes/attributes";
import { checkConstructorCall } from "../classes/constructor-checks";
import { type Context, report } from "../context";
import { checkClassValue } from "../declarations/class-values";
import { resolveEntity } from "../declarations/lookup";
import { inferDictCall } from "../expressions/displays";
import { inferExpression, recordType } from "../expressions/infer";
import { LAMBDA_NAME } from "../expressions/lambdas";
import { inferAttributeOf, inferReceiver } from "../expressions/names";
import { checkBinaryOperation } from "../expressions/operators";
import { checkFormatCall } from "../formats/brace-format";
import { checkUncheckedCallee } from "../functions/no-type-check";
import { isHeard, observe } from "../run-modes";
import { inferTypedDictConstruction } from "../special-classes/typed-dicts/typed-dict-values";
import { completePartialType } from "../variables/partial-types";
import { argumentsOf, isStarred } from "./arguments";
import { type CallResult, callEach, callType, setReceiver } from "./call";
import { hasMethodHook } from "./call-hooks";
import { CallSite } from "./call-site";
import { checkClassTest, classTestNamed } from "./class-tests";
import { inferBuiltInDirective, inferDirective, takesPositional } from "./directives";
import { mapArguments } from "./mapping";
import { alwaysReturnsNone } from "./none-results";
import { describeCallee } from "./wording";

const ALLOW_ANY = { allowAny: true };

export function inferCall(ctx: Context, node: ast.Call, expected: Type | undefined, allowNone = true): Type {
  const written = node.callee;
  let receiver: Type | undefined;
  let callee: ProperType;
  if (written.kind === "Attribute") {
    completePartialType(ctx, node);
    receiver = inferReceiver(ctx, written);
    callee = proper(recordType(ctx, written, inferAttributeOf(ctx, written, receiver), true));
  } else {
    const revealed = written.kind === "Name" ? inferBuiltInDirective(ctx, node, written, expected) : undefined;
    if (revealed !== undefined) return recordType(ctx, node, revealed);
    const context = written.kind === "Lambda" ? contextForCalledLambda(ctx, node) : undefined;
    callee = proper(inferExpression(ctx, written, context, ALLOW_ANY));
  }

  const first = callee.kind === "Callable" ? callee : callee.kind === "Overloaded" ? callee.items[0] : undefined;
  const fullName = first?.classObject?.fullName ?? first?.definition?.fullName;
  const special = inferSpecialCall(ctx, node, callee, first, fullName, expected);
  if (special !== undefined) return special;

  const site = new CallSite(ctx, argumentsOf(node), node, expected);
  if (classTestNamed(fullName) !== undefined) site.rememberArguments();
  const result =
    receiver === undefined || written.kind !== "Attribute"
      ? callType(site, callee)
      : callMember(site, receiver, written, callee);
  ctx.run.expressionTypes?.set(written, result.callee);
  if (result.callee !== callee && first !== undefined && !site.isOverloaded) observe(ctx, written, result.callee);
  if (isHeard(ctx)) checkWrittenCall(site, node, callee, fullName, result.callee, receiver);
  if (!site.dependsOnContext) ctx.run.inference.lastSettled = node;

  const returns = proper(result.returns);
  if (returns.kind === "Union") return simplifiedUnion(ctx.env, returns.items);
  if (returns.kind === "Never" && !returns.isAmbiguous) ctx.flow.markUnreachable();
  if (returns.kind === "None" && !allowNone && alwaysReturnsNone(ctx, written, receiver)) {
    report(ctx, node, messages.noValueReturned, first === undefined ? "this callable" : describeCallee(first, node));
  }
  return returns;
}

/** The rules that only report, and leave the call's type alone. */
function checkWrittenCall(
  site: CallSite,
  node: ast.Call,
  callee: ProperType,
  fullName: string | undefined,
  solved: Type,
  receiver: Type | undefined,
): void {
  const { ctx } = site;
  const test = classTestNamed(fullName);
  if (test !== undefined && node.args.length === 2) checkClassTest(site, node, test);
  checkClassValue(ctx, node.callee, "callee");
  if (callee.kind === "Any") checkUncheckedCallee(ctx, node);
  else checkConstructorCall(ctx, node, callee);
  if (fullName === "builtins.str.format") checkFormatCall(ctx, node);
  if (ctx.options.disallowUntypedCalls && callee.kind === "Callable") checkTypedCallee(ctx, node, solved, receiver);
}

function inferSpecialCall(
  ctx: Context,
  node: ast.Call,
  callee: ProperType,
  first: CallableType | undefined,
  fullName: string | undefined,
  expected: Type | undefined,
): Type | undefined {
  if (first?.classObject?.isTypedDict) return inferTypedDictConstruction(ctx, node, callee, expected);
  const { args } = node;
  if (fullName === "builtins.dict") {
    const isBare = first!.variables.length > 0 && node.callee.kind !== "Subscript";
    return isBare && args.every(({ form }) => form === "keyword" || form === "**")
      ? inferDictCall(ctx, node, expected)
      : undefined;
  }
  if (fullName === "builtins.divmod") {
    if (!takesPositional(ctx, node, "divmod", 2)) return undefined;
    return checkBinaryOperation(ctx, "divmod", inferExpression(ctx, args[0].value), args[1].value, node, expected);
  }
  // Even as a statement of its own, a directive is held to `--disallow-any-expr`.
  const type = inferDirective(ctx, node, callee, fullName, expected);
  return type && recordType(ctx, node, type);
}

/** The methods of a TypedDict depend on its fields, and a library's on their receiver, so each member of a union is called on its own. */
function callMember(site: CallSite, receiver: Type, written: ast.Attribute, callee: Type): CallResult {
  const name = written.name.id;
  const isSplit =
    callee.kind !== "Any" &&
    (receiver.kind === "Union" || receiver.kind === "Alias") &&
    membersOf(receiver).some((member) => member.kind === "TypedDict" || hasMethodHook(site.ctx, member, name));
  if (isSplit)
    return callEach(site, relevantMembers(site.ctx.env, receiver), (member) => callOnMember(site, member, written));
  setReceiver(site, receiver, name);
  return callType(site, callee);
}

/** A missing method has been reported for the union as a whole. */
function callOnMember(site: CallSite, member: Type, written: ast.Attribute): CallResult {
  const { ctx } = site;
  const method = ctx.reporter.attempt(() => attributeType(ctx, member, written.name.id, written)).result;
  setReceiver(site, member, written.name.id);
  return callType(site, method);
}

/** A lambda that is called on the spot takes its parameters' types from the arguments. */
function contextForCalledLambda(ctx: Context, node: ast.Call): Type | undefined {
  const { parameters } = node.callee as ast.Lambda;
  const args = argumentsOf(node);
  const site = new CallSite(ctx, args, node, undefined);
  const declared = parameters.map(({ parameterKind, name, default: value }) =>
    parameter(parameterKind, name.id, SPECIAL_ANY, value !== undefined),
  );
  const groups = mapArguments(ctx.env, args, declared, (index) => site.peek(index));
  const typed = declared.map(({ kind, name, isOptional }, index) => {
    const given = groups[index].filter((argument) => !isStarred(args[argument])).map((argument) => site.peek(argument));
    return parameter(kind, name, given.length === 0 ? SPECIAL_ANY : joinAll(ctx.env, given), isOptional);
  });
  return callable({ parameters: typed, returns: ERASED });
}

function checkTypedCallee(ctx: Context, node: ast.Call, callee: Type, receiver: Type | undefined): void {
  if (callee.kind !== "Callable" || !callee.isUnannotated || callee.name === LAMBDA_NAME) return;
  const excluded = ctx.module.programOptions.untypedCallsExclude;
  const name = excluded.length === 0 ? undefined : nameForExclusion(ctx, node.callee, receiver);
  if (name === undefined || !excluded.some((prefix) => isWithinName(name, prefix)))
    report(ctx, node, messages.untypedCall, describeCallee(callee, node));
}

/** A method goes by the class that it is called on, wherever it is defined. Through `super()` it has no name. */
function nameForExclusion(ctx: Context, callee: ast.Expression, receiver: Type | undefined): string | undefined {
  const written = resolveEntity(ctx, callee)?.fullName;
  if (written !== undefined || callee.kind !== "Attribute" || receiver === undefined) return written;
  const type = proper(receiver);
  const owner = classObjectOf(type) ?? fallbackOf(ctx.env, type.kind === "Type" ? proper(type.item) : type)?.class;
  return owner && `${owner.fullName}.${callee.name.id}`;
}
