// The arguments that a field is made with: those of its call, and those that a helper function or its own class supplies.

import type { Scope } from "../../../../modules/scope";
import { dottedName, keywordValue } from "../../../../syntax/parts";
import type * as ast from "../../../../syntax/tree";
import { returnsIn } from "../../../../syntax/walk";
import { type Context, startHeaderRun, startRun } from "../../../context";
import type { ClassHandle } from "../../../declarations/class-handle";
import { fullNameOf } from "../../../declarations/lookup";
import { isDjangos, lineageOf, runtimeClass, runtimeEntity, sourceScope } from "../runtime";

/** An expression, and where its names are looked up. */
export interface Argument {
  readonly ctx: Context;
  readonly value: ast.Expression;
}

/** The call that makes the value, inside any `cast`. */
export function makingCall(ctx: Context, value: ast.Expression | undefined): ast.Call | undefined {
  if (value?.kind !== "Call") return undefined;
  return fullNameOf(ctx, value.callee) === "typing.cast" ? makingCall(ctx, value.args[1]?.value) : value;
}

/** The body of the function that a name stands for. */
export function functionNamed(ctx: Context, node: ast.Expression): Scope | undefined {
  const entity = runtimeEntity(ctx, node);
  const first = entity?.kind === "Function" ? entity.symbol.declarations[0] : undefined;
  return entity?.kind === "Function" && first?.kind === "Function"
    ? entity.symbol.scope.handleOf(first.scope)
    : undefined;
}

export class FieldCall {
  /** Absent where the call is of no class, nor of a function that only returns the call of one. */
  readonly fieldClass: ClassHandle | undefined;
  /** It passes on `**` arguments that cannot be read. */
  readonly isOpen: boolean;
  private readonly given = new Map<string, Argument>();

  constructor(
    private readonly ctx: Context,
    private readonly call: ast.Call,
  ) {
    this.isOpen = call.args.some(({ form }) => form === "**");
    this.fieldClass = runtimeClass(ctx, call.callee);
    const helper = this.fieldClass ? undefined : functionNamed(ctx, call.callee);
    const returned = helper && !helper.module.isStub ? returnsIn(helper.code.body) : [];
    const inside = helper && returned.length === 1 ? startRun(helper) : undefined;
    const inner = inside && makingCall(inside, returned[0].value);
    if (inside && inner) {
      this.fieldClass = runtimeClass(inside, inner.callee);
      this.take(inside, inner.args);
    }
    this.take(ctx, call.args, true);
    for (const ancestor of this.fieldClass ? lineageOf(this.fieldClass).mro : []) {
      if (isDjangos(ancestor) || ancestor.module.isTypeshed) continue;
      const scope = sourceScope(ancestor);
      const first = scope?.lookup("__init__")?.declarations.at(-1);
      if (scope && first?.kind === "Function") this.takePresets(scope.handleOf(first.scope));
    }
  }

  /** The first positional argument goes by the name `to`, as it does for a relation. */
  argument(name: string): Argument | undefined {
    return this.given.get(name);
  }

  /** What a function was given for a parameter that it passes on. Any other value stands for itself. */
  private passedOn(ctx: Context, value: ast.Expression): Argument | undefined {
    const { scope } = ctx;
    const parameters = scope.kind === "function" && value.kind === "Name" ? scope.functionHeader.parameters : [];
    const index = parameters.findIndex(({ name }) => name.id === dottedName(value));
    if (index < 0) return { ctx, value };
    const { name, parameterKind, default: fallback } = parameters[index];
    const { args } = this.call;
    const placed =
      parameterKind === "keyword-only" ? undefined : args[scope.parent?.kind === "class" ? index - 1 : index];
    const given = keywordValue(args, name.id) ?? (placed?.form === "positional" ? placed.value : undefined);
    if (given) return { ctx: this.ctx, value: given };
    return this.given.get(name.id) ?? (fallback && { ctx: startHeaderRun(scope), value: fallback });
  }

  private set(ctx: Context, name: string, value: ast.Expression, isDefault = false): void {
    const argument = isDefault && this.given.has(name) ? undefined : this.passedOn(ctx, value);
    if (argument) this.given.set(name, argument);
  }

  private take(ctx: Context, args: readonly ast.Argument[], isDefault = false): void {
    if (args[0]?.form === "positional" && !keywordValue(args, "to")) this.set(ctx, "to", args[0].value, isDefault);
    for (const { name, value } of args) if (name) this.set(ctx, name.id, value, isDefault);
  }

  /** `kwargs["name"] = ...`, `kwargs.setdefault("name", ...)` and `super().__init__(...)`, where they always run. */
  private takePresets(initializer: Scope): void {
    const ctx = startRun(initializer);
    for (const statement of initializer.code.body) {
      if (statement.kind === "Assign" && statement.value) {
        const [target] = statement.targets;
        if (target.kind === "Subscript" && target.index.kind === "Str")
          this.set(ctx, target.index.value, statement.value);
      } else if (statement.kind === "ExpressionStatement" && statement.value.kind === "Call") {
        const { callee, args } = statement.value;
        if (callee.kind !== "Attribute") continue;
        const [key, fallback] = args.map(({ value }) => value);
        if (callee.name.id === "setdefault" && key?.kind === "Str" && fallback)
          this.set(ctx, key.value, fallback, true);
        else if (callee.name.id === "update")
          this.take(
            ctx,
            args.filter(({ name }) => name),
          );
        else if (callee.name.id === "__init__") this.take(ctx, args);
      }
    }
  }
}
