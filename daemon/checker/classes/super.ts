// `super().name`: continues the search along the MRO of the object.

import {
  assignsThroughSuper,
  superArgumentForm,
  superNeedsClass,
  superOfEmptyAbstract,
  superOfUnrelated,
  superOutsideMethod,
  superUnsupportedArgument,
  superWithoutBase,
  superWithoutReceiver,
} from "../../diagnostics/messages/attributes";
import type * as ast from "../../syntax/tree";
import { DERIVED_ANY, ERROR_ANY, SPECIAL_ANY, typeType } from "../../types/create";
import type { AnyType, ProperType, Type } from "../../types/model";
import { classObjectOf, isInstanceOf, proper } from "../../types/shape";
import { type Context, report } from "../context";
import type { ClassHandle } from "../declarations/class-handle";
import { functionShape } from "../declarations/function-groups";
import { functionFlags } from "../declarations/known-decorators";
import { enclosingClass, fullNameOf } from "../declarations/lookup";
import { inferExpression } from "../expressions/infer";
import { specialize } from "../variables/variable-state";
import { variableType } from "../variables/variable-types";
import { Access } from "./access";
import { attributeOf } from "./attributes";
import { classOfValue } from "./class-attributes";
import type { Member } from "./member";
import { ownMember } from "./member-lookup";

interface SuperArguments {
  readonly kind: "Super";
  readonly after: ClassHandle;
  readonly object: ProperType;
}

/** None where the object is not a call of `super`. */
export function inferSuperAttribute(ctx: Context, node: ast.Attribute, isTarget = false): Type | undefined {
  const call = node.object;
  if (
    call.kind !== "Call" ||
    call.callee.kind !== "Name" ||
    call.callee.id !== "super" ||
    fullNameOf(ctx, call.callee) !== "builtins.super"
  )
    return undefined;
  if (isTarget) {
    report(ctx, node, assignsThroughSuper, node.name.id);
    return ERROR_ANY;
  }
  const found = call.args.length === 0 ? implicitArguments(ctx, node) : explicitArguments(ctx, node, call);
  if (found.kind === "Any") return found;
  const { after, object } = found;
  const bases = basesToSearch(ctx, node, after, object);
  if (bases === undefined) return ERROR_ANY;
  const name = node.name.id;
  const last = bases[bases.length - 1];
  const base = bases.find((candidate) => ownMember(candidate, name)) ?? last;
  if (base === last && enclosingClass(ctx.scope)?.hasAnyBase) return SPECIAL_ANY;
  const member = ownMember(base, name);
  const isOnInstance = object.kind !== "Type" && !classObjectOf(object);
  if (member?.isAbstract && isOnInstance && hasEmptyBody(member))
    report(ctx, node, superOfEmptyAbstract, name, base.name);
  const access = new Access(ctx.env, ctx, object, name, node);
  access.isSuper = true;
  access.from = base;
  return attributeOf(object, access);
}

function hasEmptyBody({ symbol, owner, form }: Member): boolean {
  if (symbol === undefined || form === "variable" || owner.module.isStub) return false;
  const shape = functionShape(symbol);
  const scope = shape.form === "overloaded" ? shape.implementation : (shape.scopes[0] ?? shape.implementation);
  return scope === undefined ? functionFlags(shape.scopes[0]).isAbstract : functionFlags(scope).bodyShape !== "code";
}

function implicitArguments(ctx: Context, node: ast.Attribute): SuperArguments | AnyType {
  const after = enclosingClass(ctx.scope);
  if (after === undefined || ctx.scope.kind !== "function") {
    report(ctx, node, superOutsideMethod);
    return ERROR_ANY;
  }
  if (ctx.enclosingFunction?.isChecked === false) return SPECIAL_ANY;
  const method = ctx.scope;
  const first = ctx.scope.functionHeader.parameters[0];
  if (first === undefined || (ctx.inline?.kind === "lambda" && ctx.inline.variables.size === 0)) {
    report(ctx, node, superWithoutReceiver);
    return ERROR_ANY;
  }
  // As in mypy, it keeps the type variables of which the body is being checked for one value. `Self`
  // must still be the one that the other parameters name.
  const written = proper(variableType(ctx.scope.symbol(first.name.id)));
  const receiver = written.kind === "Type" ? written.item : written;
  const declared = receiver.kind === "TypeVar" && receiver.name === "Self" ? proper(specialize(ctx, written)) : written;
  const isClassMethod = functionFlags(method).binding === "class" || method.name === "__new__";
  const isImplied = first.annotation === undefined && (declared.kind === "Any" || first.parameterKind === "*args");
  return withObject(
    ctx,
    node,
    after,
    isImplied ? (isClassMethod ? typeType(after.selfType) : after.selfType) : declared,
  );
}

function explicitArguments(ctx: Context, node: ast.Attribute, { args }: ast.Call): SuperArguments | AnyType {
  const [first, second] = args.map(({ value }) => proper(inferExpression(ctx, value)));
  if (ctx.enclosingFunction?.isChecked === false) return SPECIAL_ANY;
  if (args.length !== 2 || args.some(({ form }) => form !== "positional")) {
    report(ctx, node, superArgumentForm);
    return ERROR_ANY;
  }
  // Arguments of unknown types are taken to be what `super()` would pass.
  const enclosing = enclosingClass(ctx.scope);
  if (first.kind === "Any" || isUnknownClass(first))
    return enclosing ? withObject(ctx, node, enclosing, second) : DERIVED_ANY;
  if (first.kind !== "Type" && !classObjectOf(first)) {
    report(ctx, node, superNeedsClass, first);
    return ERROR_ANY;
  }
  const after = classOfValue(ctx.env, first);
  if (after !== undefined) return withObject(ctx, node, after, second);
  report(ctx, node, superUnsupportedArgument, "first", first);
  return ERROR_ANY;
}

function withObject(
  ctx: Context,
  node: ast.Attribute,
  after: ClassHandle,
  object: ProperType,
): SuperArguments | AnyType {
  const enclosing = object.kind === "Any" || isUnknownClass(object) ? enclosingClass(ctx.scope)?.selfType : undefined;
  if (enclosing) return { kind: "Super", after, object: object.kind === "Any" ? enclosing : typeType(enclosing) };
  if (classOfValue(ctx.env, object)) return { kind: "Super", after, object };
  const item = proper(object.kind === "Type" ? object.item : object);
  if (item.kind === "Any" || item.kind === "TypeVar") return DERIVED_ANY;
  report(ctx, node, superUnsupportedArgument, "second", object);
  return ERROR_ANY;
}

function basesToSearch(
  ctx: Context,
  node: ast.Attribute,
  after: ClassHandle,
  object: ProperType,
): readonly ClassHandle[] | undefined {
  const objectClass = classOfValue(ctx.env, object) as ClassHandle;
  let { mro } = objectClass;
  // A method may annotate `self` with a variable whose bound is wider than its own class.
  const takesClass = ctx.scope.kind === "function" && functionFlags(ctx.scope).binding !== "instance";
  const isSelfVariable = (object.kind === "Type" && takesClass ? object.item : object).kind === "TypeVar";
  if (!mro.includes(after) && isSelfVariable && ctx.scope.kind === "function")
    mro = enclosingClass(ctx.scope)?.mro ?? mro;
  const index = mro.indexOf(after);
  // A mixin states what it will be mixed with by annotating `self` with a protocol.
  if (index < 0 && objectClass.isProtocol && !after.isProtocol) return objectClass.mro;
  if (index < 0) report(ctx, node, superOfUnrelated, object, after.name);
  else if (index === mro.length - 1) report(ctx, node, superWithoutBase, after.name);
  else return mro.slice(index + 1);
  return undefined;
}

function isUnknownClass(type: ProperType): boolean {
  return isInstanceOf(type, "builtins.type") || (type.kind === "Type" && proper(type.item).kind === "Any");
}
