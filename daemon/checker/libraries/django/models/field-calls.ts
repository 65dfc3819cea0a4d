// Calling a field's class. The stubs leave its type arguments open, and its own arguments tell them.

import { tolerated } from "../../../../diagnostics/message";
import { nullNeedsOptional, unknownModel } from "../../../../diagnostics/messages/django-models";
import type * as ast from "../../../../syntax/tree";
import { instance, NEVER, NONE, SPECIAL_ANY, union } from "../../../../types/create";
import type { Instance, Type } from "../../../../types/model";
import { isAmbiguousNever, isInstanceOf, membersOf, proper } from "../../../../types/shape";
import { asAncestor, unknownInstance } from "../../../../types/substitute";
import { isSubtype } from "../../../../types/subtype";
import { type CallHook, type LibraryCall, peekArgument, returning } from "../../../calls/library-call";
import { type Context, report } from "../../../context";
import { asHandle, type ClassHandle } from "../../../declarations/class-handle";
import { isSurelyMissing } from "../apps/registry";
import { ARRAY_FIELD, AUTO_FIELD_MIXIN, COMBINABLE, FIELD, MANY_TO_MANY_FIELD, MODEL } from "../names";
import { projectOf } from "../project";
import { assignedValue, isTyped, runtimeClass } from "../runtime";
import { hasFieldDefaults, hasStubsBefore6, stubInstance } from "../stubs";
import { declaredField, kindOfFieldClass, type Reference, referenceIn, referenceOf } from "./declared-fields";
import { FieldCall, makingCall } from "./field-arguments";
import { type FieldTypes, fieldWith, keyTypes, modelType, optional, plainTypes, typesOfInstance } from "./field-types";
import { modelOfReference } from "./fields";
import { isAbstract, modelAround } from "./meta";
import { isRegistered, standingOf } from "./standing";
import { impliedThrough } from "./through";

function argumentOf({ args }: LibraryCall, name: string, position = -1): ast.Expression | undefined {
  const positional = args[position]?.form === "positional" ? args[position] : undefined;
  return (args.find((argument) => argument.name === name) ?? positional)?.value;
}

/** As with the plugin, only a literal counts. */
function isSet(call: LibraryCall, name: string): boolean {
  const value = argumentOf(call, name);
  return value?.kind === "Bool" && value.value;
}

function isOpen(type: Type): boolean {
  return type.kind === "Any" || isAmbiguousNever(type);
}

/** Reports a string that names no model, where all models are known. */
function resolveModel(ctx: Context, at: ast.Span, model: ClassHandle, reference: Reference): ClassHandle | undefined {
  const found = modelOfReference(model, reference);
  if (found !== undefined || typeof reference !== "string") return found;
  // An abstract model's relations are resolved in the app of each model that derives from it.
  const isSure =
    isSurelyMissing(projectOf(ctx.module), reference) && standingOf(model) === "registered" && !isAbstract(model);
  if (isSure) report(ctx, at, unknownModel, reference);
  else report(ctx, at, tolerated("misc"));
  return undefined;
}

/** The items of an array take what its base field does, but for query expressions. */
function arrayTypes(ctx: Context, call: LibraryCall, plain: FieldTypes): FieldTypes {
  const given = call.args.find(({ name, form }) => name === "base_field" || form === "positional");
  const base = given && proper(peekArgument(ctx, given));
  if (base?.kind !== "Instance") return plain;
  const { set, get } = typesOfInstance(ctx.env, base);
  const holding = (container: Type, item: Type): Type =>
    union(
      membersOf(container).map((each) =>
        each.kind === "Instance" && each.args.length === 1 ? instance(each.class, [item]) : each,
      ),
    );
  const settable = union(membersOf(set).filter((item) => !isInstanceOf(item, COMBINABLE)));
  return { set: holding(plain.set, settable), get: holding(plain.get, get) };
}

/** None for a model's key to a model that is not known. */
function impliedTypes(
  ctx: Context,
  call: LibraryCall,
  cls: ClassHandle,
  model: ClassHandle | undefined,
): FieldTypes | undefined {
  const kind = kindOfFieldClass(cls);
  if (kind !== "foreign-key" && kind !== "one-to-one")
    return cls.derivesFrom(ARRAY_FIELD) ? arrayTypes(ctx, call, plainTypes(cls)) : plainTypes(cls);
  if (model === undefined) return plainTypes(cls);
  const node = call.at as ast.AnyNode;
  const reference = node.kind === "Call" ? referenceIn(new FieldCall(ctx, node), "to") : undefined;
  const related = isRegistered(model) ? resolveModel(ctx, call.at, model, reference) : undefined;
  return related && keyTypes(ctx.env, cls, related);
}

/** Neither brackets nor an annotation give the type arguments. */
function isLeftToDefaults(ctx: Context, { at, expected }: LibraryCall, made: Instance): boolean {
  const node = at as ast.AnyNode;
  const isWritten = expected?.kind === "Instance" || (node.kind === "Call" && node.callee.kind === "Subscript");
  return made.args.length > 0 && !isWritten && hasFieldDefaults(ctx.module);
}

function typedField(ctx: Context, call: LibraryCall, made: Instance, model: ClassHandle | undefined): Instance {
  const cls = asHandle(made.class);
  const isNull = isSet(call, "null");
  const given = typesOfInstance(ctx.env, made);
  const isSolved = !isOpen(given.set) && !isOpen(given.get);
  const implied = isSolved && kindOfFieldClass(cls) === "value" ? given : impliedTypes(ctx, call, cls, model);
  if (isSolved && !isLeftToDefaults(ctx, call, made)) {
    if (isNull && model && !isSubtype(ctx.env, NONE, given.get))
      report(ctx, call.at, nullNeedsOptional, cls.name, given.get);
    return made;
  }
  if (implied === undefined) return fieldWith(ctx.env, made, { set: SPECIAL_ANY, get: SPECIAL_ANY });
  // A key that has a default, or that the database fills in, is None until the row is saved.
  const isFilledIn =
    (isSet(call, "primary_key") && argumentOf(call, "default") !== undefined) ||
    (model !== undefined && cls.derivesFrom(AUTO_FIELD_MIXIN));
  const set = isNull || isFilledIn ? optional(implied.set) : implied.set;
  return fieldWith(ctx.env, made, { set, get: isNull ? optional(implied.get) : implied.get });
}

/** The name that the class body assigns this call to. */
function nameOfField(ctx: Context, model: ClassHandle, { at }: LibraryCall): string | undefined {
  const { scope } = ctx;
  const name = scope.names.find((each) => makingCall(ctx, assignedValue(scope.symbol(each)))?.start === at.start);
  return name && (declaredField(model, name)?.name ?? name);
}

function throughType(ctx: Context, call: LibraryCall, model: ClassHandle): Type {
  const reference = referenceOf(ctx, argumentOf(call, "through"));
  if (reference !== null) {
    if (typeof reference === "string" && !reference.includes(".")) report(ctx, call.at, tolerated("var-annotated"));
    const through = resolveModel(ctx, call.at, model, reference);
    const isMissing = !through && typeof reference === "string" && isSurelyMissing(projectOf(ctx.module), reference);
    return isMissing && isRegistered(model) && !isAbstract(model) ? NEVER : modelType(ctx.env, through);
  }
  if (isAbstract(model)) return stubInstance(ctx.module, MODEL, []);
  const name = nameOfField(ctx, model, call);
  return name ? instance(impliedThrough(model, name)) : SPECIAL_ANY;
}

function manyToManyField(ctx: Context, call: LibraryCall, made: Instance, model: ClassHandle | undefined): Instance {
  const base = made.class.mro.find(({ fullName }) => fullName === MANY_TO_MANY_FIELD);
  const [given] = base ? asAncestor(ctx.env, made, base).args : [];
  if (given === undefined || made.args.length !== 2) return made;
  const target = argumentOf(call, "to", 0);
  // As with the plugin, a name without its app's label leaves the field to be annotated.
  if (model && target?.kind === "Str" && target.value !== "self" && !target.value.includes(".")) return made;
  const reference = referenceOf(ctx, target);
  const isFollowed = typeof reference !== "string" || target?.kind !== "Name";
  const related = model && isFollowed ? resolveModel(ctx, call.at, model, reference) : undefined;
  if (model === undefined || related === undefined || !isTyped(related)) {
    if (isAmbiguousNever(given)) report(ctx, call.at, tolerated("var-annotated"));
    return instance(made.class, [isOpen(given) ? SPECIAL_ANY : given, SPECIAL_ANY]);
  }
  // The plugin makes no through model for a target that only a variable or a call gives.
  const isIndirect = typeof reference !== "string" && target !== undefined && runtimeClass(ctx, target) === undefined;
  if (isIndirect) report(ctx, call.at, tolerated("var-annotated"));
  return instance(made.class, [modelType(ctx.env, related), isIndirect ? SPECIAL_ANY : throughType(ctx, call, model)]);
}

export const constructField: CallHook = (ctx, call, proceed) => {
  const result = proceed(call.callee);
  const made = proper(result.returns);
  if (made.kind !== "Instance" || !made.class.derivesFrom(FIELD)) return result;
  const model = modelAround(ctx);
  // Before django-stubs 6, the plugin leaves a field outside a model to be annotated.
  if (!model && made.args.some(isAmbiguousNever) && hasStubsBefore6(ctx.module)) {
    report(ctx, call.at, tolerated("var-annotated"));
    return returning(result, unknownInstance(ctx.env, made.class));
  }
  const isMany = made.class.derivesFrom(MANY_TO_MANY_FIELD);
  return returning(result, isMany ? manyToManyField(ctx, call, made, model) : typedField(ctx, call, made, model));
};
