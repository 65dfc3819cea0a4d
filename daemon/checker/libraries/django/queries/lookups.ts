// The keywords of `filter` and its kin: the fields that they name, and the values that they take.

import * as messages from "../../../../diagnostics/messages/django-queries";
import { boolType, named, strType } from "../../../../types/builtins";
import { NONE, SPECIAL_ANY, union } from "../../../../types/create";
import type { TypeEnvironment } from "../../../../types/environment";
import type { ProperType, Type } from "../../../../types/model";
import { fallbackOf, membersOf, withoutNone } from "../../../../types/shape";
import { isSubtype } from "../../../../types/subtype";
import { report } from "../../../context";
import { columnTypes, modelType, optional, privateType, targetField } from "../models/field-types";
import { type ModelField, primaryKeyOf } from "../models/fields";
import { concreteModel } from "../models/meta";
import { BASE_MANAGER, COMBINABLE, QUERY_SET } from "../names";
import { freeKeywords, type Keyword, valueType } from "./arguments";
import { ACCEPTED, annotationAt, followPath, type Path, reportUnknownStart, type Step } from "./paths";
import { hasRecentStubs, type Query } from "./subject";
import { COMPARISONS, hasTextLookups, TEXT_LOOKUPS } from "./transforms";

/** These are worked out by the database, so their Python type says nothing of the value. */
const COMPUTED = [COMBINABLE, QUERY_SET, BASE_MANAGER];

/** Keywords that `Q` takes for itself. */
const NO_FIELDS = ["_connector", "_negated"];

/** `author_id` stands for the column alone where the key is named after its model, and else takes a model too. */
function comparedField({ name, field }: Step): ModelField {
  const isParentKey = name === "pk" && field.kind === "one-to-one" && (field.declared?.isParentLink ?? true);
  const isColumn = name === field.attname && name === `${field.related?.name.toLowerCase()}_id`;
  return (isParentKey ? targetField(field) : isColumn && field.related ? primaryKeyOf(field.related) : field) ?? field;
}

function exactType(env: TypeEnvironment, field: ModelField): Type {
  const { kind, fieldClass, related, isNull } = field;
  if (kind === "value" && fieldClass) {
    const exact = privateType(fieldClass, "_pyi_lookup_exact_type");
    return isNull ? optional(exact) : exact;
  }
  if (related === undefined || kind === "unknown") return SPECIAL_ANY;
  return union([modelType(env, concreteModel(related)), withoutNone(columnTypes(env, field).get), NONE]);
}

function iterableOf(env: TypeEnvironment, item: Type): Type {
  return named(env, "typing.Iterable", [item]);
}

/** None where any value may do. */
function typeForPath({ ctx }: Query, { steps, rest }: Path): Type | undefined {
  const { env } = ctx;
  const field = comparedField(steps[steps.length - 1]);
  const lookup = rest.at(-1);
  if (lookup === undefined) return exactType(env, field);
  const isDirect = rest.length === 1;
  const isValue = field.kind === "value";
  if (lookup === "isnull")
    return isValue || (isDirect && field.kind.endsWith("many-to-many")) ? boolType(env) : undefined;
  if (TEXT_LOOKUPS.includes(lookup)) return strType(env);
  if (!hasRecentStubs(ctx) || !(isDirect || isValue)) return undefined;
  const exact = isDirect ? exactType(env, field) : SPECIAL_ANY;
  return lookup === "in" ? iterableOf(env, exact) : lookup === "exact" ? exact : undefined;
}

function mayCompareOtherwise({ steps, rest }: Path): boolean {
  const field = comparedField(steps[steps.length - 1]);
  const lookup = rest.at(-1) ?? "exact";
  return (
    TEXT_LOOKUPS.includes(lookup) && !(field.kind === "value" && rest.length === 1 && hasTextLookups(field, lookup))
  );
}

function typeForAnnotation(env: TypeEnvironment, type: Type, rest: readonly string[]): Type {
  const lookup = rest.at(-1) ?? "exact";
  if (lookup === "isnull") return boolType(env);
  return TEXT_LOOKUPS.includes(lookup) ? strType(env) : lookup === "in" ? iterableOf(env, type) : type;
}

function isComputed(env: TypeEnvironment, type: ProperType): boolean {
  const cls = fallbackOf(env, type)?.class;
  return cls !== undefined && COMPUTED.some((name) => cls.derivesFrom(name));
}

function checkValue({ ctx, call }: Query, keyword: Keyword, expected: Type | undefined, isDoubtful = false): void {
  if (expected === undefined || expected.kind === "Any") return;
  const { env } = ctx;
  const actual = valueType(ctx, keyword);
  if (membersOf(actual).every((member) => isComputed(env, member) || isSubtype(env, member, expected))) return;
  if (isDoubtful) report(ctx, call.at, ACCEPTED);
  else report(ctx, call.at, messages.wrongLookupValue, keyword.name, expected, actual);
}

function checkLookup(query: Query, keyword: Keyword): void {
  const { ctx, call, model } = query;
  const annotation = annotationAt(query, keyword.name);
  if (annotation) {
    const { type, rest } = annotation;
    // A transform or a range takes something else than the annotation's own type.
    const isPlain = rest.every((name) => [...COMPARISONS, ...TEXT_LOOKUPS, "in", "isnull"].includes(name));
    if (hasRecentStubs(ctx)) checkValue(query, keyword, typeForAnnotation(ctx.env, type, rest), !isPlain);
    return;
  }
  const path = followPath(model, keyword.name);
  const last = path.steps.at(-1);
  if (NO_FIELDS.includes(keyword.name)) report(ctx, call.at, ACCEPTED);
  else if (last === undefined) reportUnknownStart(query, path.rest[0]);
  else if (last.field.kind === "generic-foreign-key") report(ctx, call.at, messages.genericKeyInQuery, last.name);
  else checkValue(query, keyword, typeForPath(query, path), mayCompareOtherwise(path));
}

export function checkLookups(query: Query): void {
  for (const keyword of freeKeywords(query.call)) checkLookup(query, keyword);
}
