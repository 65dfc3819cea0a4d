// Checks a `class` statement: its body, its decorators and keywords, and what it inherits.

import { tolerated } from "../../diagnostics/message";
import {
  abstractFinalClass,
  abstractStubClass,
  aliasInProtocol,
  clashingDisjointBases,
  clashingMetaclasses,
  finalBase,
  misplacedDisjointBase,
  protocolWithPlainBase,
  runtimeCheckableNonProtocol,
  varianceAgainstBase,
} from "../../diagnostics/messages/classes";
import type { Scope } from "../../modules/scope";
import { headerSpan } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import type { ClassInfo, Type } from "../../types/model";
import { argumentsOf, typedArgument } from "../calls/arguments";
import { checkCall } from "../calls/call";
import { type Context, report } from "../context";
import { type ClassHandle, classOfScope } from "../declarations/class-handle";
import { entityOf } from "../declarations/entity-resolution";
import { fullNameOf } from "../declarations/lookup";
import { inferExpression } from "../expressions/infer";
import { checkLibraryClass } from "../special-classes/class-rules";
import { checkBlock } from "../statements/block";
import { checkClassHeader } from "../type-definitions/class-header-check";
import { closeVariableScope } from "../variables/partial-types";
import { checkRedefinition } from "../variables/redefinition";
import { Access } from "./access";
import { classMemberType, instanceBehind } from "./class-attributes";
import { classObjectType } from "./constructors";
import { clashingLayouts } from "./disjoint-bases";
import { abstractMembers, findMember, overriddenMembers } from "./member-lookup";
import { checkMultipleInheritance } from "./multiple-inheritance";
import { checkDeclaredVariance, checkProtocolVariance } from "./variance";

export function checkClassDef(ctx: Context, node: ast.ClassDef): void {
  const scope = ctx.scope.childAt(node);
  if (scope === undefined) return;
  if (!ctx.run.isUnit) {
    checkBody(ctx.inClass(scope), node);
    return;
  }
  const cls = classOfScope(scope);
  const at = headerSpan(node);
  checkRedefinition(ctx, node.name, node);
  checkClassHeader(ctx, node, cls);
  checkBases(ctx, cls, at);
  checkBody(ctx.inClass(scope), node);
  checkKeywords(ctx.inHeaderOf(scope), node, cls, at);
  checkMultipleInheritance(ctx, cls, at);
  checkMetaclasses(ctx, cls, at);
  checkAbstractness(ctx, cls, at);
  if (cls.isProtocol) checkProtocolBody(ctx, scope);
  checkDecorators(ctx, node, cls, at);
  if (cls.isProtocol && cls.typeParameters.length > 0) checkProtocolVariance(ctx, node, cls);
  if (cls.typeParameters.length > 0) checkDeclaredVariance(ctx, node, cls);
  checkLibraryClass(ctx, node, cls);
}

function checkBody(ctx: Context, node: ast.ClassDef): void {
  checkBlock(ctx, node.body);
  closeVariableScope(ctx);
}

function checkBases(ctx: Context, cls: ClassHandle, at: ast.Span): void {
  for (const base of cls.mro) if (base !== cls && base.isFinal) report(ctx, at, finalBase, base.name);
  const clash = cls.baseClasses.length > 1 ? clashingLayouts(cls.baseClasses) : undefined;
  if (clash) report(ctx, at, clashingDisjointBases, clash[0].name, clash[1].name);
  const plainBase = cls.isProtocol
    ? cls.baseClasses.find((base) => !base.isProtocol && base.fullName !== "builtins.object")
    : undefined;
  if (plainBase) report(ctx, at, protocolWithPlainBase, plainBase.name);
  if (cls.isRuntimeCheckable && !cls.isProtocol) report(ctx, at, runtimeCheckableNonProtocol, cls.name);

  if (cls.typeParameters.length === 0) return;
  for (const base of cls.bases) {
    base.args.forEach((argument, index) => {
      const needed = base.class.typeParameters[index];
      if (argument.kind !== "TypeVar" || needed.kind !== "TypeVar") return;
      const { variance } = argument.traits;
      if (variance === "invariant" || variance === "inferred") return;
      const declared = base.class.varianceOf(index);
      if (declared !== variance && declared !== "bivariant")
        report(ctx, at, varianceAgainstBase, argument.name, variance, base.class.name, declared);
    });
  }
}

/** The keywords of the header go to `__init_subclass__`, unless a metaclass may take them first. */
function checkKeywords(ctx: Context, node: ast.ClassDef, cls: ClassHandle, at: ast.Span): void {
  if (cls.isTypedDict) return;
  const keywords = node.args.filter(
    ({ form, name }) => form === "**" || (form === "keyword" && name?.id !== "metaclass"),
  );
  // As in mypy, an assignment hides no `def`, and an unpacked mapping supplies no keyword.
  const hook = overriddenMembers(cls, "__init_subclass__").find(({ form }) => form === "method");
  const object = hook && instanceBehind(ctx.env, hook.owner.selfType);
  const metaclass = cls.metaclass?.class.fullName ?? "builtins.type";
  const reachesHook =
    (metaclass === "builtins.type" || metaclass === "abc.ABCMeta") && !cls.isEnum && cls.tupleItems === undefined;
  const passed = reachesHook ? keywords.filter(({ form }) => form === "keyword") : [];
  for (const keyword of keywords) if (!passed.includes(keyword)) inferExpression(ctx, keyword.value);
  if (!hook || !object || !reachesHook || (hook.owner.fullName === "builtins.object" && passed.length === 0)) return;
  const callee = classMemberType(
    object,
    hook,
    new Access(ctx.env, ctx, classObjectType(hook.owner), hook.name, at),
    hook.owner.typeParameters,
  );
  checkCall(ctx, callee, argumentsOf({ args: passed }), at);
}

function checkMetaclasses(ctx: Context, cls: ClassHandle, at: ast.Span): void {
  if (cls.isTypedDict || cls.isNamedTuple || (cls.baseClasses.length < 2 && !cls.declaredMetaclass)) return;
  const clash = clashOfMetaclasses(cls);
  if (clash === undefined) return;
  // mypy holds an unknown base of a metaclass against it, but not in a class that derives from an enum.
  const isExcused = clash.some(({ hasAnyBase }) => hasAnyBase) && cls.mro.some(({ isEnum }) => isEnum);
  if (isExcused || cls.baseClasses.some(clashOfMetaclasses)) report(ctx, at, tolerated("metaclass"));
  else report(ctx, at, clashingMetaclasses, clash[0].name, clash[1].name);
}

function clashOfMetaclasses({ mro }: ClassHandle): [ClassInfo, ClassInfo] | undefined {
  // The stubs give `ABCMeta` to the collection classes, which at run time are no bases of `str` and its kin.
  const candidates = mro.flatMap((base) =>
    base.module.name === "typing" ? [] : (base.declaredMetaclass?.class ?? []),
  );
  let winner = candidates[0];
  for (const candidate of candidates) {
    if (winner.mro.includes(candidate)) continue;
    if (!candidate.mro.includes(winner)) return [winner, candidate];
    winner = candidate;
  }
  return undefined;
}

function checkAbstractness(ctx: Context, cls: ClassHandle, at: ast.Span): void {
  if (!ctx.module.isStub && !cls.isFinal) return;
  const names = abstractMembers(cls);
  if (names.length === 0) return;
  if (ctx.module.isStub) {
    // A stub cannot show by other means that leaving members abstract is no oversight.
    if (cls.isProtocol || cls.declaredMetaclass?.class.derivesFrom("abc.ABCMeta")) return;
    if (!names.some((name) => findMember(cls, name)?.owner === cls))
      report(ctx, at, abstractStubClass, cls.name, names);
  }
  if (cls.isFinal) report(ctx, at, abstractFinalClass, cls.name, names);
}

function checkProtocolBody(ctx: Context, scope: Scope): void {
  for (const name of scope.names) {
    const symbol = scope.symbol(name);
    const [first] = symbol.declarations;
    if (first.kind === "Variable" && entityOf(symbol).kind === "Alias")
      report(ctx, first.statement, aliasInProtocol, name);
  }
}

/** Each decorator must accept what the one below it gives. The class keeps its own type, whatever they return. */
function checkDecorators(ctx: Context, node: ast.ClassDef, cls: ClassHandle, at: ast.Span): void {
  if (node.decorators.length === 0) return;
  let decorated: Type = classObjectType(cls);
  for (const decorator of node.decorators.toReversed()) {
    const fullName = fullNameOf(ctx, decorator);
    if (fullName === "typing.disjoint_base" && (cls.isProtocol || cls.isTypedDict))
      report(ctx, decorator, misplacedDisjointBase, cls.isProtocol ? "protocol" : "TypedDict");
    const callee = inferExpression(ctx, decorator);
    decorated = checkCall(ctx, callee, [typedArgument(decorated, decorator)], at, {
      fullName,
      allowsAbstractClasses: true,
    }).returns;
  }
}
