// Reverse relations. Each module lists those that its models make, an index gathers them, and each model and name has
// a query of its own, so that a new foreign key rechecks only the readers of its accessor.

import { memoize, memoizeByName } from "../../../../graph/memoize";
import type { Module } from "../../../../modules/module";
import { EMPTY } from "../../../../types/create";
import type { ClassHandle } from "../../../declarations/class-handle";
import { modelModules, modelsIn } from "../apps/registry";
import { type Project, projectOf } from "../project";
import type { Constant } from "../settings/constant";
import { settingValue } from "../settings/values";
import { localFields, type ModelField, type ReverseKind } from "./fields";
import { appLabelOf, concreteModel, hasTable, metaOption, modelAncestors } from "./meta";

interface Relation {
  /** Absent where it cannot be known. */
  readonly target: ClassHandle | undefined;
  /** Absent where its name cannot be known. */
  readonly reverse: ModelField | undefined;
}

const REVERSE_KINDS: Partial<Record<ModelField["kind"], ReverseKind>> = {
  "foreign-key": "reverse-foreign-key",
  "one-to-one": "reverse-one-to-one",
  "many-to-many": "reverse-many-to-many",
  "generic-relation": "reverse-foreign-key",
};

function filledIn(pattern: Constant, model: ClassHandle): Constant {
  if (typeof pattern !== "string") return pattern === null ? null : undefined;
  const label = appLabelOf(model)?.toLowerCase();
  if (label === undefined && pattern.includes("%(app_label)s")) return undefined;
  return pattern
    .replace(/%\((?:class|model_name)\)s/g, model.name.toLowerCase())
    .replaceAll("%(app_label)s", label ?? "");
}

/** A many-to-many relation of a model with itself has one side, unless it says otherwise. */
function isSymmetrical({ kind, declared }: ModelField): boolean {
  return kind === "many-to-many" && (declared?.isSymmetrical ?? declared?.target === "self");
}

function relationOf(field: ModelField): Relation | undefined {
  const { model, declared, related } = field;
  const kind = REVERSE_KINDS[field.kind];
  const written = declared ? declared.relatedName : null;
  const mayRelate = field.kind === "unknown" && (related !== undefined || typeof written === "string");
  if ((kind === undefined && !mayRelate) || isSymmetrical(field)) return undefined;
  const relatedName = filledIn(written === null ? metaOption(model, "default_related_name") : written, model);
  const queryName = filledIn(declared ? declared.relatedQueryName : null, model);
  const isHidden = field.kind === "generic-relation" || (typeof relatedName === "string" && relatedName.endsWith("+"));
  if (isHidden && queryName === null) return undefined;
  // A model that a string names but that is not installed has no accessor to give.
  if (related === undefined && declared?.target !== undefined) return undefined;
  const target = related && concreteModel(related);
  const lowerName = model.name.toLowerCase();
  const name = queryName === null ? (relatedName === null ? lowerName : relatedName) : queryName;
  if (typeof name !== "string" || relatedName === undefined) return { target, reverse: undefined };
  const accessor =
    typeof relatedName === "string" ? relatedName : kind === "reverse-one-to-one" ? lowerName : `${lowerName}_set`;
  const reverse: ModelField = {
    ...field,
    name,
    kind: (target && kind) ?? "unknown",
    model: target ?? model,
    accessor: isHidden ? undefined : accessor,
    attname: undefined,
    related: model,
    isNull: true,
    isPrimaryKey: false,
    hasDefault: false,
  };
  return { target, reverse };
}

/** A model for which the settings name a replacement, as they do for `auth.User`, makes no relations. */
function isSwapped(model: ClassHandle): boolean {
  const setting = metaOption(model, "swappable");
  const chosen = typeof setting === "string" ? settingValue(projectOf(model.module), setting) : undefined;
  return typeof chosen === "string" && chosen.toLowerCase() !== `${appLabelOf(model)}.${model.name}`.toLowerCase();
}

const relationsIn = memoize({
  name: "relations of a module",
  compute: (module: Module): readonly Relation[] =>
    modelsIn(module)
      .filter((model) => hasTable(model) && !isSwapped(model))
      .flatMap((model) => localFields(model).flatMap((field) => relationOf(field) ?? [])),
  onCycle: (): readonly Relation[] => EMPTY,
});

const relationIndex = memoize({
  name: "relation index",
  compute(project: Project): ReadonlyMap<ClassHandle | undefined, readonly Relation[]> {
    const index = new Map<ClassHandle | undefined, Relation[]>();
    for (const relation of modelModules(project).flatMap((module) => relationsIn(module))) {
      const others = index.get(relation.target);
      if (others) others.push(relation);
      else index.set(relation.target, [relation]);
    }
    return index;
  },
  onCycle: (): ReadonlyMap<ClassHandle | undefined, readonly Relation[]> => new Map(),
});

/** Those to the model or its parents, then those whose target is unknown, which may be any model. */
function relationsTo(model: ClassHandle): Relation[] {
  const project = projectOf(model.module);
  const index = relationIndex(project);
  const targets = modelAncestors(model).filter(hasTable);
  const neighbours = modelModules(project).includes(model.module) ? EMPTY : relationsIn(model.module);
  const known = targets.flatMap((target) => [
    ...(index.get(target) ?? EMPTY),
    ...neighbours.filter((relation) => relation.target === target),
  ]);
  // The link from a child to its parent is not inherited.
  const isInherited = ({ target, reverse }: Relation): boolean =>
    target === concreteModel(model) || !(reverse && (reverse.declared?.isParentLink ?? true));
  return [...known.filter(isInherited), ...(index.get(undefined) ?? EMPTY)];
}

/** Prefer `fieldNamed` and `reverseAccessor`: this changes with every relation to the model. */
export const reverseRelationsOf = memoize({
  name: "reverse relations",
  compute: (model: ClassHandle): readonly ModelField[] => relationsTo(model).flatMap(({ reverse }) => reverse ?? []),
  onCycle: (): readonly ModelField[] => EMPTY,
});

/** By the attribute that instances have, such as `book_set`. */
export const reverseAccessor = memoizeByName({
  name: "reverse accessor",
  compute: (model: ClassHandle, name: string): ModelField | undefined =>
    reverseRelationsOf(model).find(({ accessor }) => accessor === name),
  onCycle: (): ModelField | undefined => undefined,
});

/** Whether a relation leads to it under a name that cannot be known. */
export const hasUnnamedRelations = memoize({
  name: "has unnamed relations",
  compute: (model: ClassHandle): boolean => relationsTo(model).some(({ target, reverse }) => target && !reverse),
  onCycle: (): boolean => true,
});
