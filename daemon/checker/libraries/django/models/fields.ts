// A model's fields as `_meta` has them: its own, inherited and implied ones, and the relations that lead to it.

import { memoize, memoizeByName } from "../../../../graph/memoize";
import type { PySymbol } from "../../../../modules/scope";
import { EMPTY } from "../../../../types/create";
import type { ClassHandle } from "../../../declarations/class-handle";
import { appOfModule, areAppsKnown } from "../apps/installed";
import { referencedModel } from "../apps/registry";
import { AUTO_FIELD, FOREIGN_KEY, ONE_TO_ONE_FIELD } from "../names";
import { classNamed, projectOf } from "../project";
import { assignedValue, descendsFrom, lineageOf, sourceScope } from "../runtime";
import { settingValue } from "../settings/values";
import { type DeclaredField, declaredFields, type ForwardKind, type Reference } from "./declared-fields";
import { hasTable, isAbstract, isModel, modelAncestors, parentsOf } from "./meta";
import { hasUnnamedRelations, reverseRelationsOf } from "./relations";
import { isExtendedAtRunTime } from "./run-time-additions";
import { throughFields } from "./through";

export type ReverseKind = "reverse-foreign-key" | "reverse-one-to-one" | "reverse-many-to-many";

export interface ModelField {
  /** As lookups spell it. For a reverse relation, the query name. */
  readonly name: string;
  readonly kind: ForwardKind | ReverseKind;
  /** The model whose table has it, or that a reverse relation leads from. For an abstract model, that model. */
  readonly model: ClassHandle;
  /** The attribute of an instance: `book_set` for the relation `book`. Absent where a relation is hidden. */
  readonly accessor: string | undefined;
  /** `author_id` for the key `author`. Absent where there is no column. */
  readonly attname: string | undefined;
  /** The other end of a relation, where it is known. It may be a class of an untyped package: see `isTyped`. */
  readonly related: ClassHandle | undefined;
  /** Where it is written; for a reverse relation, where the forward field is. Absent for an implied field. */
  readonly symbol: PySymbol | undefined;
  /** Of the forward field. */
  readonly fieldClass: ClassHandle | undefined;
  readonly isNull: boolean;
  readonly isPrimaryKey: boolean;
  readonly isUnique: boolean;
  readonly hasDefault: boolean;
  /** The arguments of the forward field. */
  readonly declared: DeclaredField | undefined;
}

export function isReverse({ kind }: ModelField): boolean {
  return kind.startsWith("reverse-");
}

export function modelOfReference(from: ClassHandle, reference: Reference): ClassHandle | undefined {
  if (typeof reference === "string") return referencedModel(from, reference);
  return reference && isModel(reference) ? reference : undefined;
}

function placedField(model: ClassHandle, declared: DeclaredField): ModelField {
  const { name, kind, symbol, fieldClass, isNull, isPrimaryKey, isUnique, hasDefault } = declared;
  const isKey = fieldClass !== undefined && descendsFrom(fieldClass, FOREIGN_KEY);
  const attname = isKey ? `${name}_id` : kind === "value" || kind === "unknown" ? name : undefined;
  const related = modelOfReference(model, declared.target);
  const flags = { isNull, isPrimaryKey, isUnique, hasDefault };
  return { name, kind, model, accessor: name, attname, related, symbol, fieldClass, ...flags, declared };
}

/** A field that Django adds by itself. With `related`, it is a key. */
export function impliedField(model: ClassHandle, name: string, className: string, related?: ClassHandle): ModelField {
  const kind = related === undefined ? "value" : className === ONE_TO_ONE_FIELD ? "one-to-one" : "foreign-key";
  return {
    name,
    kind,
    model,
    accessor: name,
    attname: related ? `${name}_id` : name,
    related,
    symbol: undefined,
    fieldClass: classNamed(model.module, className),
    isNull: false,
    isPrimaryKey: false,
    isUnique: kind === "one-to-one",
    hasDefault: false,
    declared: undefined,
  };
}

export function automaticKey(model: ClassHandle): ModelField {
  const named = appOfModule(model.module)?.autoField ?? settingValue(projectOf(model.module), "DEFAULT_AUTO_FIELD");
  const className = typeof named === "string" && classNamed(model.module, named) ? named : AUTO_FIELD;
  return { ...impliedField(model, "id", className), isPrimaryKey: true, isUnique: true };
}

/** What its body and the abstract models between it and its parents declare. A nearer name hides a farther field. */
function writtenFields(model: ClassHandle): ModelField[] {
  const inherited = new Set(parentsOf(model).flatMap((parent) => modelAncestors(parent)));
  const bodies = modelAncestors(model).filter((each) => each === model || (isAbstract(each) && !inherited.has(each)));
  const assigns = (body: ClassHandle, name: string): boolean => {
    const symbol = sourceScope(body)?.lookup(name);
    return symbol !== undefined && (symbol.declarations[0].kind === "Function" || assignedValue(symbol) !== undefined);
  };
  // Django orders fields by when they were made, and bases are made first.
  const byAge = bodies.toSorted((left, right) => modelAncestors(left).length - modelAncestors(right).length);
  return byAge.flatMap((body) => {
    const nearer = bodies.slice(0, bodies.indexOf(body));
    const kept = declaredFields(body).filter(({ symbol }) => !nearer.some((each) => assigns(each, symbol.name)));
    return kept.map((declared) => placedField(model, declared));
  });
}

/** The fields that the model adds to those of its parents. */
export const localFields = memoize({
  name: "local fields",
  compute(model: ClassHandle): readonly ModelField[] {
    const written = throughFields(model) ?? writtenFields(model);
    if (!hasTable(model)) return written;
    const links = parentsOf(model)
      .filter((parent) => !written.some(({ declared, related }) => declared?.isParentLink && related === parent))
      .map((parent) => impliedField(model, `${parent.name.toLowerCase()}_ptr`, ONE_TO_ONE_FIELD, parent));
    const fields = [...links, ...written];
    if (fields.some(({ isPrimaryKey }) => isPrimaryKey)) return fields;
    const link = links.at(0) ?? fields.find(({ declared }) => declared?.isParentLink);
    if (link) return fields.map((field) => (field === link ? { ...field, isPrimaryKey: true } : field));
    return fields.some(({ name }) => name === "id") ? fields : [automaticKey(model), ...fields];
  },
  onCycle: (): readonly ModelField[] => EMPTY,
});

/** Its forward fields, in Django's order. Many-to-many and generic ones are among them. */
export const fieldsOf: (model: ClassHandle) => readonly ModelField[] = memoize({
  name: "model fields",
  compute: (model: ClassHandle): readonly ModelField[] => [
    ...new Set(parentsOf(model).flatMap((parent) => fieldsOf(parent))),
    ...localFields(model),
  ],
  onCycle: (): readonly ModelField[] => EMPTY,
});

/** An abstract model may have none. */
export const primaryKeyOf = memoize({
  name: "primary key",
  compute: (model: ClassHandle): ModelField | undefined => fieldsOf(model).findLast(({ isPrimaryKey }) => isPrimaryKey),
  onCycle: (): ModelField | undefined => undefined,
});

/** By its name or its `attname`. */
export const forwardField = memoizeByName({
  name: "forward field",
  compute: (model: ClassHandle, name: string): ModelField | undefined =>
    fieldsOf(model).findLast((field) => field.name === name || field.attname === name),
  onCycle: (): ModelField | undefined => undefined,
});

const reverseField = memoizeByName({
  name: "reverse field",
  compute: (model: ClassHandle, name: string): ModelField | undefined =>
    reverseRelationsOf(model).find((field) => field.name === name),
  onCycle: (): ModelField | undefined => undefined,
});

/** As `_meta.get_field`: by a field's name or `attname`, or by a reverse relation's query name. `pk` is none of these. */
export function fieldNamed(model: ClassHandle, name: string): ModelField | undefined {
  return forwardField(model, name) ?? reverseField(model, name);
}

/** Whether it may have forward fields that `fieldsOf` lacks. */
export function hasUnknownFields(model: ClassHandle): boolean {
  return !lineageOf(model).isComplete || isExtendedAtRunTime(model);
}

/** Whether it may have reverse relations that `reverseRelationsOf` lacks. */
export function hasUnknownRelations(model: ClassHandle): boolean {
  return !areAppsKnown(projectOf(model.module)) || hasUnnamedRelations(model);
}

/** Whether a name that `fieldNamed` does not find may be right all the same. */
export function hasUnknownNames(model: ClassHandle): boolean {
  return hasUnknownFields(model) || hasUnknownRelations(model);
}
