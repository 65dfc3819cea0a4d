// The calls of models, managers and querysets that are checked against fields, or whose results depend on them.

import type { CallHook } from "../../../calls/library-call";
import type { Library, MemberHook } from "../../../library";
import { BASE_MANAGER, MODEL, QUERY_SET } from "../names";
import { callAnnotate, callCustomMethod } from "./annotate";
import { ANNOTATION_FORMS, annotatedRule, annotationTypes } from "./annotated-models";
import { checkBulkCreate, checkBulkUpdate, checkInBulk, checkUpdate, saveModel } from "./columns";
import { checkCreate, checkGetOrCreate, constructModel } from "./constructors";
import { COMPLETIONS, ORIGINS } from "./editor";
import { checkDistinct, checkLoadedFields, checkOrdering, checkSelectRelated } from "./field-paths";
import { getField } from "./get-field";
import { checkLookups } from "./lookups";
import { rowRule } from "./named-rows";
import { callPrefetchRelated, GENERIC_PREFETCH, makePrefetch, PREFETCH } from "./prefetch";
import { checking } from "./subject";
import { callValues, callValuesList } from "./values";

const withAsync = (...names: string[]): string[] => names.flatMap((name) => [name, `a${name}`]);

function queryMethods(): MemberHook<CallHook>[] {
  const hooks: [names: (string | undefined)[], hook: CallHook][] = [
    [["filter", "exclude", ...withAsync("get")], checking(checkLookups)],
    [withAsync("create"), checking(checkCreate)],
    [withAsync("get_or_create", "update_or_create"), checking(checkGetOrCreate)],
    [withAsync("update"), checking(checkUpdate)],
    [withAsync("bulk_update"), checking(checkBulkUpdate)],
    [withAsync("bulk_create"), checking(checkBulkCreate)],
    [withAsync("in_bulk"), checking(checkInBulk)],
    [["order_by", ...withAsync("earliest", "latest")], checking(checkOrdering)],
    [["distinct"], checking(checkDistinct)],
    [["only", "defer"], checking(checkLoadedFields)],
    [["select_related"], checking(checkSelectRelated)],
    [["prefetch_related"], callPrefetchRelated],
    [["annotate", "alias"], callAnnotate],
    [["values"], callValues],
    [["values_list"], callValuesList],
    [[undefined], callCustomMethod],
  ];
  return [QUERY_SET, BASE_MANAGER].flatMap((ancestor) =>
    hooks.flatMap(([names, hook]) => names.map((name) => ({ ancestor, name, hook }))),
  );
}

export const QUERIES: Omit<Library, "isActive"> = {
  methods: [
    ...queryMethods(),
    { ancestor: MODEL, name: "__init__", hook: constructModel },
    ...withAsync("save").map((name) => ({ ancestor: MODEL, name, hook: saveModel })),
    { ancestor: "django.db.models.options.Options", name: "get_field", hook: getField },
  ],
  calls: [PREFETCH, GENERIC_PREFETCH].map((name) => [name, makePrefetch] as const),
  completions: COMPLETIONS,
  origins: ORIGINS,
  typeForms: ANNOTATION_FORMS,
  extraAttributes: annotationTypes,
  classRule: (cls) => annotatedRule(cls) ?? rowRule(cls),
};
