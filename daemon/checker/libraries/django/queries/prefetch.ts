// `Prefetch` objects, whose types hold their strings, and the paths and attributes of `prefetch_related`.

import { closestName } from "../../../../diagnostics/closest-name";
import * as messages from "../../../../diagnostics/messages/django-queries";
import { listOf, strType } from "../../../../types/builtins";
import { instance, literal, SPECIAL_ANY } from "../../../../types/create";
import type { TypeEnvironment } from "../../../../types/environment";
import type { ProperType, Type } from "../../../../types/model";
import { proper } from "../../../../types/shape";
import { type CallHook, peekArgument } from "../../../calls/library-call";
import { isDescriptor } from "../../../classes/descriptors";
import { findMember, memberType } from "../../../classes/member-lookup";
import { report } from "../../../context";
import type { ClassHandle } from "../../../declarations/class-handle";
import { possibleStrings } from "../../../expressions/literal-values";
import { modelType } from "../models/field-types";
import { forwardField, hasUnknownNames, isReverse, type ModelField } from "../models/fields";
import { reverseAccessor } from "../models/relations";
import { MODEL } from "../names";
import { annotatedQuerySet, withFreeNames } from "./annotate";
import { modelInstance, requiredKeys } from "./annotated-models";
import { argumentNamed, knownString } from "./arguments";
import { ACCEPTED, allFields, followPath, SEPARATOR } from "./paths";
import { argumentsAs, type Query, queryOf, subjectOf } from "./subject";

export const PREFETCH = "django.db.models.query.Prefetch";
export const GENERIC_PREFETCH = "django.contrib.contenttypes.prefetch.GenericPrefetch";

/** The parameters whose values become type arguments, at the positions of those. */
const LITERAL_PARAMETERS = ["lookup", undefined, "to_attr"];

export const makePrefetch: CallHook = (ctx, call, proceed) => {
  const result = proceed(call.callee);
  const made = proper(result.returns);
  if (made.kind !== "Instance") return result;
  const args = made.args.map((argument, index) => {
    const parameter = LITERAL_PARAMETERS.at(index);
    const text = parameter && knownString(ctx, argumentNamed(call, parameter));
    return text === undefined ? argument : literal(text, strType(ctx.env));
  });
  return { ...result, returns: instance(made.class, args) };
};

interface Prefetching {
  readonly path: string | undefined;
  readonly isGeneric: boolean;
  readonly querySet: Type | undefined;
  readonly attribute: string | undefined;
}

function onlyString(type: Type | undefined): string | undefined {
  const strings = type && possibleStrings(type);
  return strings?.length === 1 ? strings[0] : undefined;
}

function prefetchingOf(env: TypeEnvironment, type: ProperType): Prefetching {
  const generic = type.kind === "Instance" ? argumentsAs(env, type, GENERIC_PREFETCH) : undefined;
  const args = generic ?? (type.kind === "Instance" ? argumentsAs(env, type, PREFETCH) : undefined) ?? [type];
  return {
    path: onlyString(args[0]),
    isGeneric: generic !== undefined,
    querySet: args[1],
    attribute: onlyString(args[2]),
  };
}

function prefetchingsOf({ ctx, call }: Query): Prefetching[] {
  return call.args.flatMap((argument) => {
    const type = proper(peekArgument(ctx, argument));
    const items = argument.form === "positional" ? [type] : type.kind === "Tuple" ? type.items : [];
    return items.map((item) => prefetchingOf(ctx.env, proper(item)));
  });
}

/** Prefetching goes by attributes, as `book_set`, and not by the names of lookups. */
export function relationAt(model: ClassHandle, name: string): ModelField | undefined {
  const field = forwardField(model, name);
  return field ? (field.name === name && field.kind !== "value" ? field : undefined) : reverseAccessor(model, name);
}

/** Django walks through any attribute on its way, and a descriptor may prefetch by itself. */
function mayBePrefetched(model: ClassHandle, name: string, isLast: boolean): boolean {
  if (forwardField(model, name)) return false;
  const member = findMember(model, name);
  if (member === undefined) return hasUnknownNames(model) || model.hasAnyBase;
  const type = member.form === "variable" ? proper(memberType(undefined, member)) : undefined;
  return !isLast || type?.kind === "Any" || (type !== undefined && isDescriptor(type));
}

function checkPath(query: Query, path: string, isGeneric: boolean, attributes: readonly string[]): void {
  const { ctx, call, model, annotations } = query;
  const { steps, rest } = followPath(model, path, relationAt);
  const last = steps.at(-1)?.field;
  const owner = last ? last.related : model;
  if (rest.length === 0) {
    if (isGeneric && last && last.kind !== "generic-foreign-key" && last.kind !== "unknown")
      report(ctx, call.at, messages.needsGenericKey, last.model.name, last.name);
    return;
  }
  if (owner === undefined) return;
  const [name] = rest;
  const isMade = annotations.has(name) || attributes.includes(name);
  if (isMade || mayBePrefetched(owner, name, rest.length === 1)) {
    report(ctx, call.at, ACCEPTED);
    return;
  }
  const choices = allFields(owner).flatMap(({ kind, accessor }) => (kind !== "value" && accessor) || []);
  report(ctx, call.at, messages.cannotPrefetch, owner.name, name, closestName(name, choices));
}

/** A list of the queryset's model, or without one of the relation's. */
function prefetchedType({ ctx: { env }, model }: Query, { path, querySet, isGeneric }: Prefetching): Type {
  const given = isGeneric ? SPECIAL_ANY : subjectOf(env, querySet)?.modelType;
  if (given && modelInstance(given)?.class.fullName !== MODEL) return listOf(env, given);
  const field = path === undefined ? undefined : relationAt(model, path);
  const isKnown = field !== undefined && (!isReverse(field) || field.name === path);
  return listOf(env, isKnown ? modelType(env, field.related) : SPECIAL_ANY);
}

export const callPrefetchRelated: CallHook = (ctx, call, proceed) => {
  const query = queryOf(ctx, call, subjectOf(ctx.env, call.receiver));
  if (query === undefined) return undefined;
  const result = proceed(call.callee);
  const querySet = proper(result.returns);
  if (querySet.kind !== "Instance") return result;
  const prefetchings = prefetchingsOf(query);
  const attributes = prefetchings.flatMap(({ attribute }) => attribute ?? []);
  for (const { path, isGeneric, attribute } of prefetchings)
    if (path !== undefined && attribute === undefined) checkPath(query, path, isGeneric, attributes);
  // The attribute of a longer path goes to the objects at its last step but one.
  const wanted = prefetchings.flatMap((each) =>
    each.attribute === undefined || each.path?.includes(SEPARATOR)
      ? []
      : [[each.attribute, prefetchedType(query, each)] as const],
  );
  const added = withFreeNames(ctx, call, query, wanted);
  if (added.length === 0) return result;
  return { ...result, returns: annotatedQuerySet(ctx.env, querySet, query, requiredKeys(ctx.env, added)) };
};
