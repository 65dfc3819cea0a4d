// The description of one attribute access, which the rules for each kind of receiver share.

import { type Message, tolerated } from "../../diagnostics/message";
import type { Module } from "../../modules/module";
import type * as ast from "../../syntax/tree";
import { selfVariable } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { dropKnownValues } from "../../types/erase";
import { type FunctionLike, Holds, type Instance, type Type } from "../../types/model";
import { signaturesOf } from "../../types/shape";
import { asAncestor, substitute, substituteInstance } from "../../types/substitute";
import { someType } from "../../types/traverse";
import { Context, isEnabled, Run, report } from "../context";
import type { ClassHandle } from "../declarations/class-handle";
import { checkEntityUse, reportDeprecated } from "../declarations/deprecation";
import { entityOf } from "../declarations/entity-resolution";
import { functionShape } from "../declarations/function-groups";
import { functionFlags } from "../declarations/known-decorators";
import type { Parts } from "../reporter";
import { isHeard } from "../run-modes";
import type { Member } from "./member";

export class Access {
  /** It asks what may be assigned. */
  isTarget = false;
  /** A special method is looked up on the receiver's class alone. */
  isOperator = false;
  /** The class where the search starts, for `super()` and for comparing with a base. */
  from: ClassHandle | undefined = undefined;
  isSuper = false;
  /** The value being assigned, which picks among the overloads of `__set__`. */
  value: ast.Expression | undefined = undefined;
  /** The union of which the receiver is one item. */
  union: Type | undefined = undefined;
  /** What methods bind to. */
  self: Type;

  constructor(
    readonly env: TypeEnvironment,
    /** Absent where types are compared, which reports nothing and sees no run's variables. */
    readonly ctx: Context | undefined,
    readonly receiver: Type,
    readonly name: string,
    readonly at: ast.Span,
  ) {
    this.self = receiver;
  }

  /** The same access on one item of a union. */
  onItem(item: Type, union: Type): Access {
    const access = new Access(this.env, this.ctx, this.receiver, this.name, this.at);
    access.isTarget = this.isTarget;
    access.isOperator = this.isOperator;
    access.from = this.from;
    access.isSuper = this.isSuper;
    access.value = this.value;
    access.union = union;
    access.self = item;
    return access;
  }

  report<Values extends readonly unknown[]>(message: Message<Values>, ...parts: Parts<Values>): void {
    if (this.ctx) report(this.ctx, this.at, message, ...parts);
  }

  /** For an attribute that simmer accepts, and that mypy may not find. */
  tolerateAbsence(): void {
    this.report(tolerated(this.union ? "union-attr" : "attr-defined"));
  }

  /** The expression, where the access is written as `object.name`. */
  get node(): ast.Attribute | undefined {
    const node = this.at as Partial<ast.AnyNode>;
    return node.kind === "Attribute" && node.name?.id === this.name ? (node as ast.Attribute) : undefined;
  }

  /** For the calls that descriptors make. Unlike `startRun`, it keeps the environment of whoever asks. */
  contextIn({ scope, options }: Module): Context {
    return (
      this.ctx ?? new Context(new Run(this.env, false), scope, options, undefined, undefined, undefined, undefined)
    );
  }
}

/** Puts a receiver's type arguments into a type that is written in terms of an ancestor's parameters. */
export function specialize(env: TypeEnvironment, type: Type, receiver: Instance, owner: ClassHandle): Type {
  if (!(type.holds & Holds.TypeVariable) || owner.typeParameters.length === 0) return type;
  return substituteInstance(env, type, receiver.class === owner ? receiver : asAncestor(env, receiver, owner));
}

export function mentionsSelf(type: Type, owner: ClassHandle): boolean {
  return (
    (type.holds & Holds.TypeVariable) !== 0 &&
    someType(
      type,
      (part) => part.kind === "TypeVar" && part.name === "Self" && part.owner === owner.key && part.copy === 0,
    )
  );
}

/** A decorator that rewrites a method's parameters may leave `Self` in its type with nothing to solve it from. */
export function hasFreeSelf(method: FunctionLike, owner: ClassHandle): boolean {
  return (
    mentionsSelf(method, owner) &&
    signaturesOf(method).every(({ variables }) => !variables.some(({ name }) => name === "Self"))
  );
}

/** As `specialize`, for a variable's type, in which `Self` is free. Both are replaced at once, since each may mention the other. */
export function specializeVariable(
  env: TypeEnvironment,
  type: Type,
  receiver: Instance,
  owner: ClassHandle,
  self: Type,
): Type {
  if (!mentionsSelf(type, owner)) return specialize(env, type, receiver, owner);
  const { args } = receiver.class === owner ? receiver : asAncestor(env, receiver, owner);
  return substitute(env, type, [...owner.typeParameters, selfVariable(owner)], [...args, dropKnownValues(self)]);
}

/** Overloads are deprecated one by one, which is reported where a call picks one. */
export function checkDeprecation({ ctx, at, node, isTarget }: Access, { symbol, form, owner, name }: Member): void {
  if (ctx === undefined || !isHeard(ctx) || form === "variable") return;
  if (form === "definition" && symbol) checkEntityUse(ctx, at, entityOf(symbol));
  if (!isEnabled(ctx, "deprecated")) return;
  if (symbol?.declarations[0].kind !== "Function") return;
  const shape = functionShape(symbol);
  const setter =
    isTarget && form === "property"
      ? shape.scopes.find((scope) => functionFlags(scope).accessor === "setter")
      : undefined;
  const scope =
    setter ?? (shape.form === "overloaded" ? shape.implementation : (shape.scopes[0] ?? shape.implementation));
  const text = scope && functionFlags(scope).deprecation;
  if (text === undefined) return;
  // mypy misses a hook that is called implicitly, and the getter of a property with more accessors.
  const isImplicit = node === undefined && (name === "__getattr__" || name === "__init_subclass__");
  const isMissedByMypy = isImplicit || (form === "property" && shape.scopes.length > 1 && setter === undefined);
  if (!isMissedByMypy || isEnabled(ctx, "spec-class")) reportDeprecated(ctx, at, `${owner.fullName}.${name}`, text);
}
