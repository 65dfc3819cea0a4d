// The type that a name of a type has where it is used as a value.

import { tolerated } from "../../diagnostics/message";
import { parametersForTypeVariable, paramSpecNeedsParameters } from "../../diagnostics/messages/annotations";
import * as messages from "../../diagnostics/messages/type-definitions";
import { typeArgumentsOf } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { named } from "../../types/builtins";
import { changeCallable, ERROR_ANY, NONE, typeType } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { Instance, ProperType, Type } from "../../types/model";
import { isFunctionLike, isInstanceOf, mapSignatures, proper } from "../../types/shape";
import { substitute } from "../../types/substitute";
import { classObjectType, constructorWithArguments } from "../classes/constructors";
import { type Context, report } from "../context";
import type { AliasHandle } from "../declarations/aliases";
import { evaluateType } from "../declarations/annotations";
import { classOfScope } from "../declarations/class-handle";
import type { Entity, SpecialFormEntity } from "../declarations/entity";
import { standardEntity } from "../declarations/entity-resolution";
import { classOfEntity, resolveEntity } from "../declarations/lookup";
import { implicitType, moduleType } from "../declarations/module-members";
import { omittedArguments, passedOn } from "../declarations/type-arguments";
import { variableInScope } from "../declarations/type-variables";
import { variableType } from "../variables/variable-types";
import { widenedImportType } from "../variables/widened-imports";
import { inferExpression } from "./infer";

export function valueTypeOf(ctx: Context, entity: Entity, at?: ast.Span): Type {
  switch (entity.kind) {
    case "Module":
      return moduleType(ctx.env, entity.module);
    case "Class":
      return entity.fullName === "types.NoneType" ? typeType(NONE) : classObjectType(entity.class);
    case "Alias":
      return aliasValueType(ctx, entity.alias);
    case "TypeVariable":
      if (
        !at ||
        entity.symbol.isTypeParameter ||
        entity.variable.kind !== "TypeVar" ||
        !variableInScope(ctx.scope, entity.variable)
      )
        return typingClass(ctx, entity.variable.kind);
      report(ctx, at, messages.variableAsValue, entity.symbol.name);
      return ERROR_ANY;
    case "SpecialForm":
      return specialFormValueType(entity);
    case "Unknown":
      return entity.widened ? widenedImportType(entity.widened) : entity.type;
    case "Implicit":
      return implicitType(ctx.env, entity);
    default:
      throw new Error(`${entity.fullName} is a value, not the name of a type`);
  }
}

/** The minor version from which `typing` has the class. */
const ADDED_IN: Readonly<Record<string, number>> = { TypeVar: 0, ParamSpec: 10, TypeVarTuple: 11, TypeAliasType: 12 };

function typingClass(ctx: Context, name: string): Instance {
  return named(ctx.env, `${ctx.pythonVersion[1] >= ADDED_IN[name] ? "typing" : "typing_extensions"}.${name}`);
}

function specialFormValueType({ symbol }: SpecialFormEntity): Type {
  const [first] = symbol.declarations;
  // `typing_extensions` imports the forms that `typing` has.
  const original =
    first.kind === "ImportFrom" ? standardEntity(symbol.scope.module, `typing.${symbol.name}`) : undefined;
  if (original?.kind === "SpecialForm" && original.symbol !== symbol) return specialFormValueType(original);
  return first.kind === "Class"
    ? classObjectType(classOfScope(symbol.scope.handleOf(first.scope)))
    : variableType(symbol);
}

function aliasValueType(ctx: Context, alias: AliasHandle): Type {
  const { isTypeAliasType, bareTarget, typeParameters } = alias;
  if (isTypeAliasType) return typingClass(ctx, "TypeAliasType");
  if (bareTarget) return classObjectType(bareTarget.class);
  const target = proper(
    substitute(ctx.env, alias.target, typeParameters, omittedArguments(ctx, undefined, alias.name, typeParameters)),
  );
  if (target.kind === "Union")
    return named(ctx.env, alias.head === undefined ? "types.UnionType" : "typing._SpecialForm");
  return (isClassLike(target) && runtimeValueOf(ctx.env, target)) || named(ctx.env, "typing._SpecialForm");
}

export function isSpecialFormValue(type: Type): boolean {
  return isInstanceOf(type, "typing._SpecialForm") || isInstanceOf(type, "types.UnionType");
}

/** Whether an alias of this type can be called and given arguments, as a class can. */
function isClassLike(type: ProperType): boolean {
  return type.kind === "Tuple"
    ? type.subclass !== undefined
    : ["Instance", "TypedDict", "Any", "None"].includes(type.kind);
}

/** The class object that a type is at run time, with its arguments applied. */
function runtimeValueOf(env: TypeEnvironment, written: Type): Type | undefined {
  const type = proper(written);
  if (type.kind === "Any") return type;
  if (type.kind === "None") return typeType(type);
  const applied =
    type.kind === "Instance"
      ? type
      : type.kind === "TypedDict"
        ? type.fallback
        : type.kind === "Tuple"
          ? type.subclass
          : undefined;
  if (applied === undefined && type.kind !== "Tuple") return undefined;
  if (applied !== undefined) return constructorWithArguments(env, passedOn(applied));
  const value = proper(constructorWithArguments(env, named(env, "builtins.tuple")));
  return isFunctionLike(value)
    ? mapSignatures(value, (signature) => changeCallable(signature, { returns: type }))
    : value;
}

/** Expressions that give a type only at run time. */
const COMPUTED: ReadonlySet<ast.Expression["kind"]> = new Set(["Call", "Conditional", "Logical"]);

/** `list[int]` or `Alias[int]` as a value. None for an ordinary subscript. */
export function inferTypeApplication(ctx: Context, node: ast.Subscript): Type | undefined {
  const head = resolveEntity(ctx, node.object);
  if (
    head?.kind === "Function" &&
    head.symbol.declarations.every((first) => first.kind === "Function" && first.statement.decorators.length === 0)
  ) {
    for (const argument of typeArgumentsOf(node.index)) evaluateType(ctx, argument, { place: "value" });
    report(ctx, node, messages.functionWithTypeArguments, head.symbol.name);
    return ERROR_ANY;
  }
  const cls = classOfEntity(head);
  if (cls?.fullName === "builtins.type") {
    inferExpression(ctx, node.index);
    return named(ctx.env, "types.GenericAlias");
  }
  // mypy takes whatever follows an alias for type arguments, even where the metaclass has a `__getitem__`.
  if (
    head?.kind === "Alias" &&
    cls?.typeParameters.length === 0 &&
    !cls.isEnum &&
    cls.metaclass &&
    ctx.env.program.hasMember(cls.metaclass.class, "__getitem__")
  ) {
    for (const code of ["misc", "valid-type"] as const) report(ctx, node, tolerated(code));
    inferExpression(ctx, node.index);
    return ERROR_ANY;
  }
  if (cls ? cls.typeParameters.length === 0 : head?.kind !== "Alias") return undefined;
  if (typeArgumentsOf(node.index).some(({ kind }) => COMPUTED.has(kind))) {
    report(ctx, node, messages.needsType, "each type argument");
    return ERROR_ANY;
  }
  const { result, reports } = ctx.reporter.attempt(() => evaluateType(ctx, node, { place: "value" }));
  const miscount = reports.find(({ message, at }) => message.code === "type-arg" && at === node);
  if (cls && miscount) {
    report(ctx, node, messages.wrongApplication, cls.name);
    return ERROR_ANY;
  }
  if (
    cls &&
    reports.some(({ message }) => message === paramSpecNeedsParameters || message === parametersForTypeVariable)
  )
    report(ctx, node, messages.wrongKindInApplication, cls.name);
  else ctx.reporter.keep(reports);
  if (head?.kind === "Alias" && head.alias.isTypeAliasType) return typingClass(ctx, "TypeAliasType");
  const isForm = head?.kind === "Alias" && !cls && !isClassLike(proper(head.alias.target));
  if (!isForm) return runtimeValueOf(ctx.env, result) ?? named(ctx.env, "typing._SpecialForm");
  // mypy applies only classes here, and goes on with Any.
  report(ctx, node, tolerated("misc"));
  return ERROR_ANY;
}
