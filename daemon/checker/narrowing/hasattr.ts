// `hasattr(x, "name")`, which gives the value an attribute of unknown type.

import { Module } from "../../modules/module";
import type * as ast from "../../syntax/tree";
import { erasedInstanceTypeOf } from "../../types/class-objects";
import { changeCallable, instance, typeType, UNANNOTATED_ANY, union, withBound } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { Instance, ProperType, Type } from "../../types/model";
import { callableFallback, classObjectOf, mapSignatures, proper, relevantMembers } from "../../types/shape";
import { isProperSubtype } from "../../types/subtype";
import { attributeType } from "../classes/attributes";
import type { Context } from "../context";
import { moduleMember } from "../declarations/module-members";
import { NOTHING_KNOWN, type Outcomes, UNDECIDED } from "./narrowing";
import { unite } from "./split";
import { literalValues, narrowTo, typeOf } from "./subjects";

export function narrowByHasattr(ctx: Context, subject: ast.Expression, nameNode: ast.Expression): Outcomes {
  const type = typeOf(ctx, subject);
  const nameType = typeOf(ctx, nameNode);
  const [name, ...others] = (nameType && literalValues(nameType)) ?? [];
  if (type === undefined || type.kind === "Any" || typeof name !== "string" || others.length > 0) return UNDECIDED;
  const members = relevantMembers(ctx.env, type);
  const lacking = members.filter((member) => !isKnownToHave(ctx, member, name, subject));
  // An attribute that is declared may still be unset, so the test can fail.
  if (lacking.length === 0) return UNDECIDED;
  const having = members.filter(
    (member) => !lacking.some((other) => other === member || isProperSubtype(ctx.env, member, other)),
  );
  const given = lacking.map((member) => withAttribute(ctx.env, member, name, UNANNOTATED_ANY));
  const extended = union([...having, unite(ctx.env, given)]);
  return {
    whenTrue: narrowTo(ctx, subject, extended, true),
    whenFalse: members.length > 1 ? narrowTo(ctx, subject, unite(ctx.env, lacking)) : NOTHING_KNOWN,
  };
}

function isKnownToHave(ctx: Context, type: ProperType, name: string, at: ast.Span): boolean {
  if (type.kind === "Any") return false;
  const module = type.kind === "Instance" ? type.extra?.module : undefined;
  if (module instanceof Module && moduleMember(module, name, ctx.module) === undefined) return false;
  return !ctx.reporter.attempt(() => attributeType(ctx, type, name, at)).hasErrors;
}

/** As in mypy, a tuple, named or not, takes no attribute. */
export function withAttribute(env: TypeEnvironment, owner: Type, name: string, type: Type): Type {
  const whole = proper(owner);
  switch (whole.kind) {
    case "Instance":
      return instanceWithAttribute(whole, name, type);
    case "Callable":
    case "Overloaded":
      if (classObjectOf(whole) !== undefined)
        return withAttribute(env, typeType(erasedInstanceTypeOf(env, whole)), name, type);
      return mapSignatures(whole, (item) =>
        changeCallable(item, { fallback: instanceWithAttribute(callableFallback(env, item), name, type) }),
      );
    case "Type":
      return whole.item.kind === "Instance" ? typeType(instanceWithAttribute(whole.item, name, type)) : whole;
    case "TypeVar":
      return withBound(whole, withAttribute(env, whole.traits.bound, name, type));
    case "Union":
      return union(whole.items.map((item) => withAttribute(env, item, name, type)));
    default:
      return whole;
  }
}

function instanceWithAttribute({ class: info, args, knownValue, extra }: Instance, name: string, type: Type): Instance {
  const attributes = new Map(extra?.attributes).set(name, type);
  return instance(info, args, knownValue, { ...extra, attributes });
}
