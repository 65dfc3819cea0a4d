// Checks the class statement of a dataclass.

import * as messages from "../../../diagnostics/messages/dataclasses";
import type { Scope } from "../../../modules/scope";
import { headerSpan } from "../../../syntax/parts";
import type * as ast from "../../../syntax/tree";
import { takesCallsOf } from "../../../types/callable-compatibility";
import { callable, changeCallable, NONE, parameter } from "../../../types/create";
import { proper } from "../../../types/shape";
import { isSubtype } from "../../../types/subtype";
import { memberType, writtenMember } from "../../classes/member-lookup";
import { type Context, isAtLeastPython, report } from "../../context";
import { startOf } from "../../declarations/class-body";
import type { ClassHandle } from "../../declarations/class-handle";
import { dataclassFields, fieldInput, fieldStatement, readFieldInput, readOwnFields } from "./dataclass-fields";
import { type DataclassOptions, dataclassOptions, readDataclassOptions } from "./dataclass-options";
import { checkDefaultOrder, inheritedType, ORDER_METHODS } from "./fields";

export function checkDataclass(ctx: Context, node: ast.ClassDef, cls: ClassHandle): void {
  const { scope } = cls;
  const options = readDataclassOptions(ctx, node, cls);
  if (scope === undefined || options === undefined) return;
  const at = headerSpan(node);
  if (cls.isNamedTuple) report(ctx, at, messages.namedTupleAsDataclass, cls.name);
  if (dataclassOptions(cls) === undefined) return;
  const body = ctx.inClass(scope);
  for (const { name, isInitVar, hasDefault } of readOwnFields(body, cls, options)) {
    readFieldInput(body, name, options);
    const later = scope.symbol(name).declarations.find(({ kind }) => kind === "Function");
    if (later && isInitVar && hasDefault) report(ctx, startOf(later.statement), messages.initVarRedefined, name);
  }
  const fields = dataclassFields(cls);
  checkDefaultOrder(ctx, cls, fields, (name) => fieldStatement(scope.symbol(name)), at);
  for (const { name, owner } of fields) {
    const first = owner === cls ? undefined : scope.lookup(name)?.declarations[0];
    if (first && first.kind !== "Variable" && first.kind !== "Attribute")
      report(ctx, startOf(first.statement), messages.fieldReplaced, name);
  }
  checkOptions(ctx, cls, scope, options, at);
  checkPostInit(ctx, cls);
  if (isAtLeastPython(ctx, 13) && cls.typeParameters.length > 0) checkReplaceableFields(ctx, cls, scope);
}

/** `__replace__` takes each field, which is a use against covariance like that in any other method. */
function checkReplaceableFields(ctx: Context, cls: ClassHandle, scope: Scope): void {
  if (writtenMember(cls, "__replace__")) return;
  for (const field of dataclassFields(cls)) {
    const type = field.owner === cls && field.isInInit ? fieldInput(field) : undefined;
    const at = type && fieldStatement(scope.symbol(field.name));
    if (at && type.kind === "TypeVar" && type.traits.variance === "covariant")
      report(ctx, at, messages.covariantField, type.name, field.name);
  }
}

function checkOptions(ctx: Context, cls: ClassHandle, scope: Scope, options: DataclassOptions, at: ast.Span): void {
  for (const name of options.order ? ORDER_METHODS : []) {
    const own = scope.lookup(name)?.declarations[0];
    if (own) report(ctx, own.name, messages.ownOrderMethod, name);
  }
  if (options.slots && scope.lookup("__slots__")) report(ctx, at, messages.ownSlots, cls.name);
  const differing = cls.mro.find((base) => {
    const inherited = dataclassOptions(base);
    return inherited !== undefined && !inherited.isRoot && inherited.frozen !== options.frozen;
  });
  if (differing) report(ctx, at, messages.frozenDiffers, cls.name, differing.name, options.frozen);
}

function checkPostInit(ctx: Context, cls: ClassHandle): void {
  const member = writtenMember(cls, "__post_init__");
  const first = member?.symbol?.declarations[0];
  if (member === undefined || first === undefined) return;
  if (member.form !== "method") {
    report(ctx, first.name, messages.postInitNotMethod);
    return;
  }
  const method = proper(memberType(ctx, member));
  if (method.kind !== "Callable" || method.isUnannotated || first.kind !== "Function") return;
  const given = dataclassFields(cls).flatMap((field) =>
    field.isInitVar
      ? [parameter("positional-only", field.name, inheritedType(ctx.env, fieldInput(field), field, cls))]
      : [],
  );
  const expected = callable({ parameters: given, returns: NONE });
  const parameters =
    member.binding === "static" || method.parameters[0]?.kind === "*args"
      ? method.parameters
      : method.parameters.slice(1);
  const bound = changeCallable(method, { parameters });
  if (takesCallsOf(ctx.env, bound, expected, { returns: isSubtype })) return;
  const unfit =
    parameters.length === given.length
      ? given.flatMap(({ type }, index) => (isSubtype(ctx.env, type, parameters[index].type) ? [] : [index]))
      : [];
  if (unfit.length === 0) report(ctx, first.name, messages.postInitDiffers, expected);
  for (const index of unfit) {
    const written =
      first.statement.parameters[index + method.parameters.length - parameters.length] ?? first.statement.parameters[0];
    report(ctx, written, messages.postInitParameter, written.name.id, parameters[index].type, given[index].type);
  }
}
