// What each special form of `typing` means in a type expression.

import * as messages from "../../diagnostics/messages/annotations";
import { typeArgumentsOf } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { boolType, strType } from "../../types/builtins";
import {
  ERROR_ANY,
  EXPLICIT_ANY,
  instance,
  NEVER,
  NONE,
  notAType,
  OMITTED_ANY,
  SPECIAL_ANY,
  selfVariable,
  typeForm,
  typeType,
  union,
} from "../../types/create";
import type { Type } from "../../types/model";
import { type Context, report } from "../context";
import { invalid, readLibraryForm, readType, type TypeRules } from "./annotations";
import { evaluateCallable } from "./callable-annotations";
import { enumMembers } from "./enum-members";
import { evaluateLiteral } from "./literal-annotations";
import { enclosingClass } from "./lookup";
import { evaluateTuple } from "./tuple-annotations";
import { reportBareGeneric } from "./type-arguments";

export function evaluateSpecialForm(
  ctx: Context,
  fullName: string,
  node: ast.Expression,
  subscript: ast.Subscript | undefined,
  rules: TypeRules,
): Type {
  const name = fullName.slice("typing.".length);
  const args = subscript ? typeArgumentsOf(subscript.index) : [];
  const onlyArgument = (): Type => {
    if (args.length === 1) return readType(ctx, args[0], rules);
    report(ctx, node, messages.takesOneArgument, name);
    return ERROR_ANY;
  };
  if (
    subscript === undefined &&
    (!rules.allowsBare || (rules.place === "alias" && name !== "Type")) &&
    (name === "Tuple" || name === "Callable" || name === "Type")
  )
    reportBareGeneric(ctx, node, name);
  switch (name) {
    case "Any":
      return EXPLICIT_ANY;
    case "Never":
    case "NoReturn":
      return NEVER;
    case "LiteralString":
      if (subscript) report(ctx, node, messages.wrongTypeArgumentCount, name, 0, 0, args.length);
      return instance(strType(ctx.env).class, undefined, undefined, { isLiteralString: true });
    case "Union":
      return union(args.map((argument) => readType(ctx, argument, rules)));
    case "Optional":
      return args.length === 1 ? optional(onlyArgument()) : onlyArgument();
    case "Tuple":
      return evaluateTuple(ctx, subscript, rules);
    case "Callable":
      return evaluateCallable(ctx, subscript, rules);
    case "Literal":
      if (subscript?.index.kind === "Tuple" && subscript.index.parenthesized)
        report(ctx, node, messages.tupleInLiteral);
      return args.length === 0
        ? invalid(ctx, node, '"Literal" needs at least one value')
        : evaluateLiteral(ctx, node, args, rules);
    case "Type":
      return subscript ? classObjectOfArgument(ctx, node, onlyArgument()) : typeType(OMITTED_ANY);
    case "TypeForm":
      return typeForm(subscript ? onlyArgument() : OMITTED_ANY);
    case "Annotated":
      return subscript === undefined || args.length < 2
        ? invalid(ctx, node, '"Annotated" needs a type and at least one annotation')
        : (readLibraryForm(ctx, fullName, subscript, rules) ?? readType(ctx, args[0], rules));
    case "TypeGuard":
    case "TypeIs":
      onlyArgument();
      return boolType(ctx.env);
    case "Self":
      return evaluateSelf(ctx, node, subscript, rules);
    case "ClassVar":
      report(
        ctx,
        node,
        rules.place === "signature" ? messages.classVarOutsideClass : messages.misplacedQualifier,
        name,
      );
      return args.length === 1 ? onlyArgument() : ERROR_ANY;
    case "Final":
    case "Required":
    case "NotRequired":
    case "ReadOnly":
      report(ctx, node, messages.misplacedQualifier, name);
      return ERROR_ANY;
    case "TypeAlias":
      report(ctx, node, messages.typeAliasAsType);
      return SPECIAL_ANY;
    case "Unpack":
      report(ctx, node, messages.misplacedUnpack);
      return ERROR_ANY;
    case "Concatenate":
      return invalid(ctx, node, '"Concatenate" stands for parameters, as in "Callable[Concatenate[int, P], int]"');
    default:
      invalid(ctx, node, `"${name}" can only be a base class`);
      return notAType(name);
  }
}

function optional(type: Type): Type {
  return union([...(type.kind === "Union" ? type.items : [type]).filter(({ kind }) => kind !== "None"), NONE]);
}

function classObjectOfArgument(ctx: Context, node: ast.Expression, item: Type): Type {
  const members = item.kind === "Union" ? item.items : [item];
  if (members.some(({ kind }) => kind === "Type" || kind === "Literal"))
    return typeType(invalid(ctx, node, '"type[...]" needs a class, and cannot hold another "type" or a "Literal"'));
  if (members.some(({ kind }) => kind === "Callable")) report(ctx, node, messages.typeOfCallable);
  return typeType(item);
}

function evaluateSelf(
  ctx: Context,
  node: ast.Expression,
  subscript: ast.Subscript | undefined,
  { place }: TypeRules,
): Type {
  const cls = enclosingClass(ctx.scope);
  const refuse = (reason: string): Type => {
    report(ctx, node, messages.misplacedSelf, reason);
    return ERROR_ANY;
  };
  if (subscript) refuse("takes no arguments");
  if (place === "alias" || place === "declared-alias") return refuse("cannot be part of an alias");
  if (cls === undefined || place === "base" || place === "bound")
    return refuse("only has a meaning in the body of a class");
  if (cls.derivesFrom("builtins.type")) return refuse("has no meaning in a metaclass");
  if (ctx.scope.kind === "class" && place !== "signature" && (cls.isTypedDict || cls.declaresNamedTuple))
    return refuse("cannot be the type of a field");
  return cls.isFinal || (cls.isEnum && enumMembers(cls).length > 0) ? cls.selfType : selfVariable(cls);
}
