// The type of `receiver.name`, for every kind of receiver.

import { tolerated } from "../../diagnostics/message";
import type * as ast from "../../syntax/tree";
import { boolType, named, objectType, strType, tupleOf } from "../../types/builtins";
import { callable, DERIVED_ANY, EMPTY, literal, NONE, parameter, SPECIAL_ANY } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { upperBoundOf } from "../../types/erase";
import type { Instance, ParamSpecType, Type, TypeVarTupleType } from "../../types/model";
import { classObjectOf, fallbackOf, isFunctionLike, membersOf, proper, relevantMembers } from "../../types/shape";
import { isSubtype, paramSpecBound } from "../../types/subtype";
import { mappingViewOf } from "../../types/typed-dict-subtype";
import { simplifiedUnion } from "../../types/union";
import { extraAttribute } from "../calls/call-hooks";
import type { Context } from "../context";
import { memberOfInvalidType } from "../declarations/invalid-types";
import { checkHashRead } from "../special-classes/dataclasses/dataclass-hashing";
import { enumAttributeType } from "../special-classes/enums/enums";
import { Access } from "./access";
import { classObjectAttribute, instanceBehind, typeAttribute } from "./class-attributes";
import { dynamicAttributeHook, instanceAttribute } from "./instance-attributes";
import { findMember } from "./member-lookup";
import { reportMissingAttribute } from "./missing-attributes";
import { hasModuleAttribute } from "./module-attributes";
import { checkSlotAssignment } from "./slots";

export interface AttributeOptions {
  readonly isTarget?: boolean;
  readonly isOperator?: boolean;
  readonly self?: Type;
  readonly value?: ast.Expression;
}

export function attributeType(
  ctx: Context,
  receiver: Type,
  name: string,
  at: ast.Span,
  options?: AttributeOptions,
): Type {
  if (name === "__hash__" && !options?.isTarget && checkHashRead(ctx, receiver, at)) return NONE;
  const access = new Access(ctx.env, ctx, receiver, name, at);
  if (options !== undefined) {
    access.isTarget = options.isTarget === true;
    access.isOperator = options.isOperator === true;
    access.self = options.self ?? receiver;
    access.value = options.value;
    if (access.isTarget) checkSlotAssignment(ctx, receiver, name, at, false);
  }
  return attributeOf(receiver, access);
}

export function attributeOf(receiver: Type, access: Access): Type {
  const type = receiver.kind === "Instance" ? receiver : proper(receiver);
  switch (type.kind) {
    case "Instance":
      return instanceAttribute(type, access);
    case "Any":
      if (type.notAType !== undefined) return memberOfInvalidType(access.ctx, access.at, type, access.name);
      return type.source === "error" ? type : DERIVED_ANY;
    case "Union":
      return unionAttribute(type, access);
    case "Never":
    case "Erased":
      return type;
    case "None":
      if (access.name === "__bool__")
        return callable({ parameters: EMPTY, returns: literal(false, boolType(access.env)) });
      return instanceAttribute(objectType(access.env), access);
    case "Type":
      // As in mypy, a type form is taken to have what the class would.
      return typeAttribute(type, access);
    case "TypeVar":
      return attributeOf(upperBoundOf(access.env, type), access);
    case "ParamSpec":
    case "TypeVarTuple":
      return instanceAttribute(variadicFallback(access.env, type), access);
    case "Callable":
    case "Overloaded":
      if (classObjectOf(type)) return classObjectAttribute(type, access);
      if (access.name !== "__call__" || access.isTarget) break;
      if (access.node) access.report(tolerated("operator"));
      return type;
    case "Literal": {
      const known =
        type.fallback.class.isEnum && !access.isTarget ? enumAttributeType(access.env, type, access.name) : undefined;
      if (known) return known;
      break;
    }
    case "TypedDict":
      if (isItemMethod(access.name)) return typedDictItemMethod(access.env, access.name);
      if (type.extraItems && !findMember(type.fallback.class, access.name)) {
        const view = mappingViewOf(access.env, type);
        if (view?.class.fullName === "builtins.dict") return instanceAttribute(view, access);
      }
      break;
    default:
  }
  const fallback = fallbackOf(access.env, type);
  return fallback ? instanceAttribute(fallback, access) : reportMissingAttribute(access, undefined);
}

function unionAttribute(union: Type, access: Access): Type {
  return simplifiedUnion(
    access.env,
    relevantMembers(access.env, union).map((item) => attributeOf(item, access.onItem(item, union))),
  );
}

function variadicFallback(env: TypeEnvironment, type: ParamSpecType | TypeVarTupleType): Instance {
  return type.kind === "ParamSpec" ? paramSpecBound(env, type) : tupleOf(env, objectType(env));
}

function isItemMethod(name: string): boolean {
  return name === "__setitem__" || name === "__delitem__";
}

/** Subscripts are checked key by key elsewhere. This serves the methods where they are named. */
function typedDictItemMethod(env: TypeEnvironment, name: string): Type {
  const key = parameter("positional-only", undefined, strType(env));
  const parameters = name === "__setitem__" ? [key, parameter("positional-only", undefined, SPECIAL_ANY)] : [key];
  return callable({ parameters, returns: NONE, name });
}

/** Whether reading the attribute would find something, on every item of a union. It works out no type. */
export function hasAttribute(
  env: TypeEnvironment,
  ctx: Context | undefined,
  receiver: Type,
  name: string,
  isOperator = false,
): boolean {
  const type = proper(receiver);
  switch (type.kind) {
    case "Any":
    case "Never":
    case "Erased":
      return true;
    case "Union":
      return relevantMembers(env, type).every((item) => hasAttribute(env, ctx, item, name, isOperator));
    case "None":
      return name === "__bool__" || hasAttribute(env, ctx, objectType(env), name);
    case "TypeVar":
      return (type.traits.values.length > 0 ? type.traits.values : [type.traits.bound]).every((item) =>
        hasAttribute(env, ctx, item, name, isOperator),
      );
    case "ParamSpec":
    case "TypeVarTuple":
      return hasAttribute(env, ctx, variadicFallback(env, type), name, isOperator);
    case "Instance": {
      const cls = type.class;
      if (findMember(cls, name) || cls.hasAnyBase || extraAttribute(type, name)) return true;
      if (type.extra?.module && !isOperator) return hasModuleAttribute(ctx, type.extra.module, name);
      return dynamicAttributeHook(cls, name, false, isOperator) !== undefined;
    }
    case "Type":
      return membersOf(type.item.kind === "TypeVar" ? type.item.traits.bound : type.item).every((item) =>
        item.kind === "Any" ? true : classHasAttribute(env, ctx, instanceBehind(env, item), name, isOperator),
      );
    default: {
      const cls = classObjectOf(type);
      if (cls) return classHasAttribute(env, ctx, instanceBehind(env, cls.selfType), name, isOperator);
      if (name === "__call__" ? isFunctionLike(type) : type.kind === "TypedDict" && isItemMethod(name)) return true;
      const fallback = fallbackOf(env, type);
      return fallback !== undefined && hasAttribute(env, ctx, fallback, name, isOperator);
    }
  }
}

function classHasAttribute(
  env: TypeEnvironment,
  ctx: Context | undefined,
  object: Instance | undefined,
  name: string,
  isOperator: boolean,
): boolean {
  if (object && !isOperator && (object.class.hasAnyBase || findMember(object.class, name))) return true;
  return hasAttribute(env, ctx, object?.class.metaclass ?? named(env, "builtins.type"), name, isOperator);
}

export interface AttributeTarget {
  readonly accepts: Type;
  /** What reading it back gives. */
  readonly declared: Type;
  /** An assigned value that is also a `declared` may be taken as what the attribute now holds. */
  readonly narrows: boolean;
}

export function attributeTarget(
  ctx: Context,
  receiver: Type,
  node: ast.Attribute,
  value?: ast.Expression,
): AttributeTarget {
  const name = node.name.id;
  const accepts = attributeType(ctx, receiver, name, node, { isTarget: true, value });
  const declared = ctx.reporter.attempt(() => attributeType(ctx, receiver, name, node)).result;
  return { accepts, declared, narrows: declared === accepts || isSubtype(ctx.env, declared, accepts) };
}
