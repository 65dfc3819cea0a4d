// `annotate` and `alias`, and a queryset's own methods that are declared to annotate.

import { annotationHidesName } from "../../../../diagnostics/messages/django-queries";
import { dictOf, strType, tupleOf } from "../../../../types/builtins";
import { SPECIAL_ANY } from "../../../../types/create";
import type { TypeEnvironment } from "../../../../types/environment";
import type { Instance, ProperType, Type, TypedDictType } from "../../../../types/model";
import { membersOf, proper } from "../../../../types/shape";
import type { CallArgument } from "../../../calls/arguments";
import { type CallHook, type LibraryCall, peekArgument } from "../../../calls/library-call";
import { Access } from "../../../classes/access";
import { instanceAttribute } from "../../../classes/instance-attributes";
import { findMember, NOWHERE } from "../../../classes/member-lookup";
import { type Context, report } from "../../../context";
import { asHandle } from "../../../declarations/class-handle";
import { plainTypes, typesOfInstance } from "../models/field-types";
import { forwardField } from "../models/fields";
import { FIELD, MODEL, QUERY_SET } from "../names";
import { hasFieldDefaults } from "../stubs";
import {
  annotationsOf,
  mergedKeys,
  modelInstance,
  requiredKeys,
  withAnnotations,
  withoutAnnotations,
} from "./annotated-models";
import { freeKeywords, knownString } from "./arguments";
import { type Columns, columnsOfRow, namedRow } from "./named-rows";
import { SEPARATOR } from "./paths";
import {
  argumentsAs,
  asOpenEnded,
  checkedModel,
  hasRecentStubs,
  querySetWith,
  type Subject,
  subjectOf,
} from "./subject";

const EXPRESSIONS = "django.db.models.expressions";
const AGGREGATE = "django.db.models.aggregates.Aggregate";

function valueOfField(env: TypeEnvironment, type: Type | undefined): Type | undefined {
  const field = type && proper(type);
  if (field?.kind !== "Instance" || !field.class.derivesFrom(FIELD)) return undefined;
  const candidates = [typesOfInstance(env, field).get, plainTypes(asHandle(field.class)).get];
  return candidates.find((candidate) => !membersOf(candidate).some(({ kind }) => kind === "Any"));
}

/** What an expression's output field holds, whether a type argument or the class says which field that is. */
function outputType(env: TypeEnvironment, expression: ProperType): Type {
  if (expression.kind !== "Instance" || !findMember(expression.class, "output_field")) return SPECIAL_ANY;
  const given =
    argumentsAs(env, expression, `${EXPRESSIONS}.Func`) ?? argumentsAs(env, expression, `${EXPRESSIONS}.Subquery`);
  const declared = instanceAttribute(expression, new Access(env, undefined, expression, "output_field", NOWHERE));
  return valueOfField(env, given?.at(0)) ?? valueOfField(env, declared) ?? SPECIAL_ANY;
}

export function expressionType(ctx: Context, argument: CallArgument): Type {
  return hasRecentStubs(ctx) ? outputType(ctx.env, proper(peekArgument(ctx, argument))) : SPECIAL_ANY;
}

/** `Count("books")` without a keyword is named `books__count`. */
function defaultAlias(ctx: Context, argument: CallArgument): Columns[number] | undefined {
  const { value, form } = argument;
  const first = form === "positional" && value?.kind === "Call" ? value.args.at(0) : undefined;
  const path = first?.form === "positional" && hasRecentStubs(ctx) ? knownString(ctx, first.value) : undefined;
  const type = path === undefined ? undefined : proper(peekArgument(ctx, argument));
  if (type?.kind !== "Instance" || !type.class.derivesFrom(AGGREGATE)) return undefined;
  return [path + SEPARATOR + type.class.name.toLowerCase(), outputType(ctx.env, type)];
}

/** After `values`, an annotation may take the name of a field that was left out. */
export function isTaken({ modelType, row, annotations }: Subject, name: string): boolean {
  const selected = row.kind === "TypedDict" ? [...row.fields.keys()] : columnsOfRow(row)?.map(([each]) => each);
  if (annotations.has(name) || selected?.includes(name)) return true;
  const model = modelInstance(modelType);
  if (model === undefined || findMember(model.class, name) === undefined) return false;
  return (
    modelInstance(row) !== undefined || forwardField(asHandle(withoutAnnotations(model).class), name)?.name !== name
  );
}

/** Those whose names are free. The others are reported. */
export function withFreeNames(ctx: Context, { at }: LibraryCall, subject: Subject, wanted: Columns): Columns {
  const model = modelInstance(subject.modelType);
  return wanted.filter(([name], index) => {
    const isFree = !isTaken(subject, name) && wanted.findIndex(([other]) => other === name) === index;
    if (!isFree && model) report(ctx, at, annotationHidesName, withoutAnnotations(model).class.name, name);
    return isFree;
  });
}

/** A row that is no model takes no annotations. Nor does a type variable, before django-stubs 6.1.3. */
export function annotatedQuerySet(
  env: TypeEnvironment,
  querySet: Instance,
  subject: Subject,
  added: TypedDictType,
  row: Type = subject.row,
): Instance {
  const model = modelInstance(subject.modelType);
  const rowModel =
    row.kind === "TypeVar" && !hasFieldDefaults(asHandle(querySet.class).module) ? undefined : modelInstance(row);
  // With neither fields to check nor objects to read them from, annotations would only lengthen the type.
  const isIdle = model?.class.fullName === MODEL && modelInstance(row) === undefined;
  const annotated = model && !isIdle ? withAnnotations(env, model, added) : (model ?? subject.modelType);
  return querySetWith(env, querySet, annotated, rowModel ? withAnnotations(env, rowModel, added) : row);
}

/** The database adds the annotations to the rows of `values` and `values_list` too. */
function widenedRow(ctx: Context, row: ProperType, added: Columns): Type {
  const { env } = ctx;
  const untyped = added.map(([name]) => [name, SPECIAL_ANY] as const);
  if (row.kind === "TypedDict")
    return hasRecentStubs(ctx)
      ? mergedKeys(env, row, requiredKeys(env, untyped))
      : dictOf(env, strType(env), SPECIAL_ANY);
  if (row.kind !== "Tuple") return row;
  const columns = columnsOfRow(row);
  return columns
    ? namedRow(ctx.module, [...columns, ...untyped])
    : row.subclass
      ? SPECIAL_ANY
      : tupleOf(env, SPECIAL_ANY);
}

function withUnknownAnnotations(env: TypeEnvironment, querySet: Instance): Instance {
  const subject = subjectOf(env, querySet);
  if (subject?.modelType.kind !== "Instance") return asOpenEnded(querySet);
  return querySetWith(env, querySet, asOpenEnded(subject.modelType), subject.row);
}

export const callAnnotate: CallHook = (ctx, call, proceed) => {
  const receiver = subjectOf(ctx.env, call.receiver);
  if (receiver === undefined) return undefined;
  const result = proceed(call.callee);
  const querySet = proper(result.returns);
  const subject =
    querySet.kind === "Instance" && querySet.class.derivesFrom(QUERY_SET) ? subjectOf(ctx.env, querySet) : undefined;
  if (querySet.kind !== "Instance" || subject === undefined) return result;
  const model = modelInstance(subject.modelType);
  // Nothing is known of the rows of an unknown model, so they may have any attribute.
  if (model === undefined || !checkedModel(model)) {
    const isGeneric = subject.modelType.kind === "TypeVar" && model !== undefined && freeKeywords(call).length > 0;
    if (!isGeneric && annotationsOf(subject.modelType) === undefined) return { ...result, returns: SPECIAL_ANY };
  }
  const written = [
    ...call.args.filter(({ form }) => form !== "keyword").map((argument) => defaultAlias(ctx, argument)),
    ...freeKeywords(call).map((keyword) => [keyword.name, expressionType(ctx, keyword)] as const),
  ];
  const known = written.filter((each) => each !== undefined);
  const added = withFreeNames(ctx, call, subject, known);
  const annotated =
    added.length === 0
      ? querySet
      : annotatedQuerySet(
          ctx.env,
          querySet,
          subject,
          requiredKeys(ctx.env, added),
          widenedRow(ctx, subject.row, added),
        );
  return { ...result, returns: known.length < written.length ? withUnknownAnnotations(ctx.env, annotated) : annotated };
};

/** A method that returns `QuerySet[WithAnnotations[M, Totals]]` adds these to the model and annotations that it is called on. */
export const callCustomMethod: CallHook = (ctx, call, proceed) => {
  const { env } = ctx;
  const declared = call.callee.kind === "Callable" ? subjectOf(env, call.callee.returns) : undefined;
  const added = declared && annotationsOf(declared.modelType);
  const receiver = added && subjectOf(env, call.receiver);
  const [own, promised] = [
    receiver && modelInstance(receiver.modelType),
    declared && modelInstance(declared.modelType),
  ];
  if (!declared || !added || !own || !promised || own === promised) return undefined;
  if (!own.class.mro.includes(withoutAnnotations(promised).class)) return undefined;
  const result = proceed(call.callee);
  const querySet = proper(result.returns);
  if (querySet.kind !== "Instance") return result;
  const model = withAnnotations(env, own, added);
  return { ...result, returns: querySetWith(env, querySet, model, modelInstance(declared.row) ? model : declared.row) };
};
