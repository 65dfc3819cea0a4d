// The lookups and transforms that may follow a field in a path.

import { memoizeByName } from "../../../../graph/memoize";
import { namedImports } from "../../../../modules/import-names";
import type { Module } from "../../../../modules/module";
import { type ClassHandle, classOfScope } from "../../../declarations/class-handle";
import { installedApps } from "../apps/installed";
import { modelModules } from "../apps/registry";
import type { ModelField } from "../models/fields";
import { FIELD } from "../names";
import type { Project } from "../project";
import { descendsFrom } from "../runtime";
import { classConstant } from "../settings/values";

export const COMPARISONS: readonly string[] = ["exact", "gt", "gte", "lt", "lte"];
export const TEXT_LOOKUPS: readonly string[] = ["contains", "startswith", "endswith", "regex"].flatMap((name) => [
  name,
  `i${name}`,
]);
export const RELATION_LOOKUPS: readonly string[] = [...COMPARISONS, "in", "isnull"];
export const LOOKUPS: readonly string[] = [...RELATION_LOOKUPS, "iexact", "range", ...TEXT_LOOKUPS];

const FIELDS = "django.db.models.fields";
const POSTGRES = "django.contrib.postgres.fields";
const DATE_PARTS = ["year", "iso_year", "quarter", "month", "week", "day", "week_day", "iso_week_day"];
const TIME_PARTS = ["hour", "minute", "second"];
const BOUNDS = ["startswith", "endswith", "isempty", "lower_inc", "lower_inf", "upper_inc", "upper_inf"];

const TRANSFORMS: readonly (readonly [fieldClass: string, names: readonly string[]])[] = [
  [`${FIELDS}.DateTimeField`, [...DATE_PARTS, ...TIME_PARTS, "date", "time"]],
  [`${FIELDS}.DateField`, DATE_PARTS],
  [`${FIELDS}.TimeField`, TIME_PARTS],
  [`${POSTGRES}.array.ArrayField`, ["len"]],
  [`${POSTGRES}.ranges.RangeField`, BOUNDS],
];

/** Django's own functions that a project or a contrib app may register on any field. */
const OPTIONAL_TRANSFORMS: ReadonlySet<string> = new Set(
  `abs acos asin atan ceil chr cos cot degrees exp floor length ln lower ltrim md5 ord radians reverse round rtrim sha1
  sha224 sha256 sha384 sha512 sign sin sqrt tan trim unaccent upper`.split(/\s+/),
);

export function transformsOf({ fieldClass }: ModelField): readonly string[] {
  return (fieldClass && TRANSFORMS.find(([name]) => descendsFrom(fieldClass, name))?.[1]) ?? [];
}

/** Any key or index may follow it. */
export function isTransformOf(field: ModelField, name: string): boolean {
  const isKind = (className: string): boolean =>
    field.fieldClass !== undefined && descendsFrom(field.fieldClass, className);
  return (
    transformsOf(field).includes(name) ||
    isKind(`${FIELDS}.json.JSONField`) ||
    isKind(`${POSTGRES}.hstore.HStoreField`) ||
    (isKind(`${POSTGRES}.array.ArrayField`) && /^\d+(_\d+)?$/.test(name))
  );
}

/** Whether `contains` and its kin compare text, which they do not for JSON, arrays, ranges or a field of a new kind. */
export function hasTextLookups({ fieldClass }: ModelField, lookup: string): boolean {
  const base = fieldClass?.mro.find(({ module }) => module.name.startsWith("django."));
  if (base === undefined || base.fullName === FIELD) return false;
  return base.module.name === FIELDS || base.module.name === `${FIELDS}.files` || lookup === "icontains";
}

function classesIn({ scope }: Module): ClassHandle[] {
  return scope.names.flatMap((name) => {
    const [first] = scope.symbol(name).declarations;
    return first.kind === "Class" ? [classOfScope(scope.handleOf(first.scope))] : [];
  });
}

/** Whether a class of this `lookup_name` is among what the apps import as Django starts. */
const definesLookup = memoizeByName({
  name: "custom lookup",
  compute(project: Project, name: string): boolean {
    const configs = installedApps(project).apps.flatMap((app) => [app.name, `${app.name}.apps`, `${app.name}.lookups`]);
    const roots = [...modelModules(project), ...configs.flatMap((each) => project.module(each) ?? [])];
    const isForeign = (module: Module): boolean => !module.isTypeshed && !/^django(\.|$)/.test(module.name);
    const imported = roots
      .filter(isForeign)
      .flatMap((root) => [...namedImports(root)].flatMap((each) => project.module(each) ?? []));
    return [...new Set([...roots, ...imported])]
      .filter(isForeign)
      .some((module) =>
        classesIn(module).some((cls) => cls.scope?.lookup("lookup_name") && classConstant(cls, "lookup_name") === name),
      );
  },
  onCycle: (): boolean => true,
});

/** Whether something that we do not run may have made this a transform of the field. */
export function mayBeTransform(project: Project, { kind, fieldClass }: ModelField, name: string): boolean {
  if (kind === "unknown" || (kind === "value" && !fieldClass?.module.name.startsWith(FIELDS)))
    return !LOOKUPS.includes(name);
  return (kind === "value" && OPTIONAL_TRANSFORMS.has(name)) || definesLookup(project, name);
}
