// `isinstance(x, C)`, `issubclass(x, C)` and `type(x) is C`.

import type * as ast from "../../syntax/tree";
import { objectType } from "../../types/builtins";
import { NEVER, NONE, SPECIAL_ANY, typeType, union } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { eraseVariables } from "../../types/erase";
import type { ClassInfo, ProperType, Type } from "../../types/model";
import { classObjectOf, isInstanceOf, membersOf, proper } from "../../types/shape";
import { applyClass, unknownArguments } from "../../types/substitute";
import type { Context } from "../context";
import { fullNameOf, resolveEntity } from "../declarations/lookup";
import { splitOrIntersect } from "./intersections";
import { NOTHING_KNOWN, type Outcomes, UNDECIDED } from "./narrowing";
import { exactly, type Target, unite } from "./split";
import { narrowTo, outcomesOfSplit, typeOf } from "./subjects";

export function narrowByIsinstance(ctx: Context, subject: ast.Expression, classes: ast.Expression): Outcomes {
  const type = typeOf(ctx, subject);
  const targets = targetsOf(ctx, classes);
  if (type === undefined || targets === undefined) return UNDECIDED;
  return outcomesOfSplit(ctx, subject, splitOrIntersect(ctx, type, targets, subject));
}

export function narrowByIssubclass(ctx: Context, subject: ast.Expression, classes: ast.Expression): Outcomes {
  const type = typeOf(ctx, subject);
  const instances = type && instancesOf(ctx.env, type);
  const targets = targetsOf(ctx, classes);
  if (instances === undefined || targets === undefined) return UNDECIDED;
  const { yes, no } = splitOrIntersect(ctx, instances, targets, subject);
  if (yes?.kind === "Any") return UNDECIDED;
  const asClass = (part: Type | undefined): Type | undefined =>
    part === undefined || part.kind === "Never" ? part : typeType(part);
  return outcomesOfSplit(ctx, subject, { yes: asClass(yes), no: asClass(no) });
}

/** The instances of the classes that a value may be. None if it may be anything else. */
function instancesOf(env: TypeEnvironment, type: Type): Type | undefined {
  const whole = proper(type);
  if (whole.kind === "TypeVar") return instancesOf(env, whole.traits.bound);
  if (whole.kind === "Instance") return whole.class.derivesFrom("builtins.type") ? objectType(env) : undefined;
  const items: Type[] = [];
  for (const member of membersOf(whole)) {
    if (member.kind !== "Type") return undefined;
    items.push(member.item);
  }
  return union(items);
}

/** What `type(x)` or `x.__class__` asks the class of. */
export function subjectOfClassQuery(ctx: Context, node: ast.Expression): ast.Expression | undefined {
  if (node.kind === "Attribute") return node.name.id === "__class__" ? node.object : undefined;
  if (node.kind !== "Call" || node.args.length !== 1 || node.args[0].form !== "positional") return undefined;
  return fullNameOf(ctx, node.callee) === "builtins.type" ? node.args[0].value : undefined;
}

/** `type(subject) == other`. */
export function narrowByExactClass(ctx: Context, subject: ast.Expression, other: Type, isFinal: boolean): Outcomes {
  const type = typeOf(ctx, subject);
  const targets = membersOf(other).map((item) => targetOfClass(ctx.env, item));
  if (type === undefined || !targets.every((target) => target !== undefined)) return UNDECIDED;
  if (targets.some((target) => target.type.kind === "Any")) return UNDECIDED;
  const exact = classObjectOf(proper(other));
  const { yes = type, no } = splitOrIntersect(ctx, type, targets, subject);
  if (yes.kind === "Never" && type.kind === "TypeVar") return UNDECIDED;
  const members = membersOf(type);
  const mayBeExact = (member: ProperType): boolean =>
    exact === undefined || (isIntersection(member) ? members.includes(member) : !isOfStrictSubclass(member, exact));
  const passing = union(membersOf(yes).filter(mayBeExact));
  // An instance of a subclass fails the test too, so only a final class is ruled out.
  return { whenTrue: narrowTo(ctx, subject, passing), whenFalse: isFinal ? narrowTo(ctx, subject, no) : NOTHING_KNOWN };
}

function isOfStrictSubclass(type: ProperType, info: ClassInfo): boolean {
  if (type.kind !== "Instance" || type.class === info) return false;
  return !type.class.isNewType && !type.class.isProtocol && type.class.mro.includes(info);
}

function isIntersection(type: ProperType): boolean {
  return type.kind === "Instance" && type.class.intersectionOf !== undefined;
}

/** What the second argument of `isinstance` tests for. None where that is not known. */
function targetsOf(ctx: Context, node: ast.Expression): Target[] | undefined {
  if (node.kind === "None") return exactly(NONE);
  if (node.kind === "Binary" && node.operator === "|")
    return concatenate([targetsOf(ctx, node.left), targetsOf(ctx, node.right)]);
  if (node.kind === "Tuple")
    return concatenate(node.items.map((item) => targetsOf(ctx, item.kind === "Starred" ? item.value : item)));
  const type = typeOf(ctx, node);
  if (type === undefined || isInstanceOf(type, "types.UnionType")) {
    // An alias of `A | B` is one target. One of `Union[A, B]` is a special form, by which mypy does not narrow.
    const entity = resolveEntity(ctx, node);
    if (entity?.kind === "Alias" && proper(entity.alias.target).kind === "Union")
      return exactly(eraseVariables(ctx.env, entity.alias.target));
  }
  return type && targetsOfType(ctx.env, type, 0);
}

/** Tuples of classes may nest, and through a recursive alias without end. */
const MAX_CLASS_TUPLE_DEPTH = 8;

function targetsOfType(env: TypeEnvironment, type: Type, depth: number): Target[] | undefined {
  if (depth > MAX_CLASS_TUPLE_DEPTH) return undefined;
  const whole = proper(type);
  const within = (items: readonly Type[]): Target[] | undefined =>
    concatenate(items.map((item) => targetsOfType(env, item, depth + 1)));
  if (whole.kind === "Tuple") return within(whole.items);
  if (whole.kind === "Unpack") return within([whole.inner]);
  const isSequence = whole.kind === "Instance" && whole.class.fullName === "builtins.tuple";
  if (whole.kind === "Union" || isSequence) {
    // Any of these may be absent at run time.
    const targets = (whole.kind === "Union" ? whole.items : whole.args).flatMap((item) => within([item]) ?? []);
    // As in mypy, no subclass is made up for a value that is one of several classes.
    if (whole.kind === "Union" && targets.length > 1)
      return [
        {
          type: unite(
            env,
            targets.map((target) => target.type),
          ),
          isUpperBound: true,
        },
      ];
    return targets.length === 0 ? undefined : targets.map((target) => ({ type: target.type, isUpperBound: true }));
  }
  const target = targetOfClass(env, whole);
  return target && [target];
}

function concatenate(parts: readonly (Target[] | undefined)[]): Target[] | undefined {
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}

/** What a value tests for where it is used as a class. */
export function targetOfClass(env: TypeEnvironment, value: ProperType): Target | undefined {
  const info = classObjectOf(value);
  if (info !== undefined) return { type: anyInstanceOf(env, info), isUpperBound: false };
  if (value.kind === "Any") return { type: value, isUpperBound: false };
  if (value.kind === "TypeVar") return targetOfClass(env, proper(value.traits.bound));
  if (value.kind === "Type") {
    const item = proper(value.item);
    if (item.kind === "Instance" && item.class.fullName === "types.NoneType")
      return { type: NONE, isUpperBound: false };
    return { type: item, isUpperBound: item.kind !== "None" && !(item.kind === "Instance" && item.class.isFinal) };
  }
  if (value.kind !== "Instance" || !value.class.derivesFrom("builtins.type")) return undefined;
  // For mypy's sake, nothing is an instance of a class that is known only by its metaclass, as a join of classes often is.
  return value.class.fullName === "builtins.type"
    ? { type: objectType(env), isUpperBound: true }
    : { type: NEVER, isUpperBound: false };
}

function anyInstanceOf(env: TypeEnvironment, info: ClassInfo): Type {
  if (info.fullName === "types.NoneType") return NONE;
  return applyClass(env, info, unknownArguments(env, info.typeParameters, SPECIAL_ANY));
}
