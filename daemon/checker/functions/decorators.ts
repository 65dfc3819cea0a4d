// Applies a function's decorators to its signature, and checks where the well-known ones stand.

import * as messages from "../../diagnostics/messages/functions";
import { finalProtocolMember } from "../../diagnostics/messages/variables";
import { memoize } from "../../graph/memoize";
import type { Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { changeCallable, ERROR_ANY, instance, SPECIAL_ANY, UNANNOTATED_ANY } from "../../types/create";
import type { CallableType, Type } from "../../types/model";
import { isRequired } from "../../types/parameters";
import { isFunctionLike, mapSignatures, proper, signaturesOf } from "../../types/shape";
import { hasAny } from "../../types/traverse";
import { typedArgument } from "../calls/arguments";
import { checkCall } from "../calls/call";
import { findMember, memberType } from "../classes/member-lookup";
import { type Context, programOf, report, startRun } from "../context";
import { classOfScope } from "../declarations/class-handle";
import { standardEntity } from "../declarations/entity-resolution";
import { functionFlags } from "../declarations/known-decorators";
import { fullNameOf } from "../declarations/lookup";
import { declaredReturnOf, signatureOf } from "../declarations/signatures";
import { inferExpression } from "../expressions/infer";
import { isObserved } from "../run-modes";
import { readTransform } from "../special-classes/dataclasses/dataclass-options";
import { specialize } from "../variables/variable-state";
import { generatorTypes } from "./generators";

const decoratedTypeOf = memoize({
  name: "decorated type",
  compute: (scope: Scope): Type => applyDecorators(startRun(scope.parent ?? scope), scope),
  onCycle: (): Type => ERROR_ANY,
});

export function decoratedType(scope: Scope): Type {
  if (scope.functionHeader.decorators.length === 0) return signatureOf(scope);
  const { otherDecorators, isNoTypeCheck } = functionFlags(scope);
  return otherDecorators.length === 0 && !isNoTypeCheck ? signatureOf(scope) : decoratedTypeOf(scope);
}

/** Where a decorated definition starts. */
export function startOf(node: ast.FunctionDef): ast.Span {
  return node.decorators.length === 0 ? node : { start: node.headerStart, end: node.decorators[0].end };
}

/** `ctx` is that of the scope around the function. */
export function applyDecorators(ctx: Context, scope: Scope): Type {
  const node = scope.functionHeader;
  const { otherDecorators, isNoTypeCheck } = functionFlags(scope);
  if (isNoTypeCheck) return SPECIAL_ANY;
  const signature = signatureOf(scope);
  let type = specialize(ctx, signature);
  for (const index of otherDecorators.toReversed()) {
    const decorator = node.decorators[index];
    if (programOf(ctx.module).libraries.keepsFunction(scope, decorator)) continue;
    const fullName = fullNameOf(ctx, decorator);
    if (makesCoroutine(fullName) && node.isGenerator && type.kind === "Callable")
      type = changeCallable(type, { returns: asAwaitableGenerator(ctx, type.returns) });
    else type = applyDecorator(ctx, scope, decorator, fullName, type);
  }
  if (ctx.options.disallowAnyDecorated && !ctx.module.isStub && otherDecorators.length > 0 && hasAny(type))
    report(ctx, node, messages.anyAfterDecoration, scope.name, type);
  const whole = proper(type);
  if (!isFunctionLike(whole)) return type;
  return mapSignatures(whole, (item) => (item.classObject ? item : changeCallable(item, { name: signature.name })));
}

function applyDecorator(
  ctx: Context,
  scope: Scope,
  decorator: ast.Expression,
  fullName: string | undefined,
  type: Type,
): Type {
  const callee = inferExpression(ctx, decorator);
  if (ctx.options.disallowUntypedDecorators && !signatureOf(scope).isUnannotated && isUntypedDecorator(callee))
    report(ctx, decorator, messages.untypedDecorator, scope.name);
  const args = [typedArgument(type, decorator)];
  if (decorator.kind !== "Attribute" || callee.kind === "Any")
    return checkCall(ctx, callee, args, decorator, { fullName }).returns;
  // A library rule for a method, such as `singledispatch`'s `register`, needs its receiver.
  const receiver = proper(ctx.reporter.attempt(() => inferExpression(ctx, decorator.object)).result);
  const member =
    receiver.kind === "Instance" && !receiver.extra?.module ? findMember(receiver.class, decorator.name.id) : undefined;
  return checkCall(
    ctx,
    callee,
    args,
    decorator,
    member ? { receiver, fullName: `${member.owner.fullName}.${member.name}` } : { fullName },
  ).returns;
}

function makesCoroutine(decorator: string | undefined): boolean {
  return decorator === "types.coroutine" || decorator === "asyncio.coroutines.coroutine";
}

/** A generator that `@types.coroutine` decorates may also yield from awaitables. */
export function returnTypeInBody(ctx: Context, scope: Scope): Type {
  const { isGenerator, decorators } = scope.functionHeader;
  const declared = declaredReturnOf(scope);
  const isCoroutine = isGenerator && decorators.some((decorator) => makesCoroutine(fullNameOf(ctx, decorator)));
  return isCoroutine ? asAwaitableGenerator(ctx, declared) : declared;
}

function asAwaitableGenerator(ctx: Context, generator: Type): Type {
  const awaitable = standardEntity(ctx.module, "_typeshed._type_checker_internals.AwaitableGenerator");
  if (awaitable?.kind !== "Class") return generator;
  const { yields, receives, returns } = generatorTypes(ctx.env, generator, false);
  return instance(awaitable.class, [yields, receives, returns, generator]);
}

function isUntypedDecorator(type: Type): boolean {
  const whole = proper(type);
  if (isFunctionLike(whole)) {
    const isUntyped = ({ isUnannotated, classObject, parameters, returns }: CallableType): boolean =>
      classObject === undefined &&
      (isUnannotated || (returns === UNANNOTATED_ANY && parameters.every((item) => item.type === UNANNOTATED_ANY)));
    return signaturesOf(whole).some(isUntyped);
  }
  if (whole.kind !== "Instance") return true;
  const call = findMember(whole.class, "__call__");
  const method = call?.form === "method" ? proper(memberType(undefined, call)) : undefined;
  return method !== undefined && method.kind !== "Instance" && isUntypedDecorator(method);
}

/** A name has no effect on the run, and no rule needs the type of this one. */
function showToObserver(ctx: Context, name: ast.Expression): void {
  if (isObserved(ctx)) ctx.reporter.attempt(() => inferExpression(ctx, name));
}

const METHOD_DECORATORS = new Set([
  "builtins.staticmethod",
  "builtins.classmethod",
  "builtins.property",
  "functools.cached_property",
  "abc.abstractmethod",
  "abc.abstractproperty",
  "typing.final",
  "typing.override",
]);

/** Checks the decorators that are known by name, and so are not applied as calls. */
export function checkKnownDecorators(ctx: Context, scope: Scope, type: Type): void {
  const node = scope.functionHeader;
  const flags = functionFlags(scope);
  const at = startOf(node);
  readTransform(ctx, node.decorators);
  const names = node.decorators.map((decorator) => fullNameOf(ctx, decorator) ?? "");
  node.decorators.forEach((decorator, index) => {
    if (flags.otherDecorators.includes(index)) return;
    if (decorator.kind === "Call") inferExpression(ctx, decorator);
    else showToObserver(ctx, decorator);
    if (ctx.scope.kind !== "class" && METHOD_DECORATORS.has(names[index]))
      report(ctx, at, messages.decoratorNeedsMethod, names[index].split(".")[1]);
  });
  if (ctx.scope.kind !== "class") return;
  if (flags.isFinal && classOfScope(ctx.scope).isProtocol) report(ctx, at, finalProtocolMember);
  else if (flags.isFinal && flags.isAbstract) report(ctx, at, messages.abstractAndFinal, scope.name);
  if (names.includes("builtins.staticmethod") && names.includes("builtins.classmethod"))
    report(ctx, at, messages.staticAndClassMethod);
  const whole = proper(type);
  if (flags.isProperty) {
    if (flags.binding !== "instance") report(ctx, at, messages.propertyNeedsInstance, scope.name);
    const property = names.findIndex((name) => /property$|_magic_enum_attr|DynamicClassAttribute/.test(name));
    if (flags.otherDecorators.some((index) => index < property)) report(ctx, at, messages.decoratorAboveProperty);
    if (whole.kind === "Callable" && whole.parameters.filter(isRequired).length > 1)
      report(ctx, at, messages.propertyTakesArguments, scope.name);
  }
  const isConstructor = scope.name === "__init__" || scope.name === "__new__";
  if (isConstructor && !isFunctionLike(whole) && whole.kind !== "Any")
    report(ctx, at, messages.constructorNotFunction, scope.name, whole);
}
