// Follows a path such as `author__name__lower` through a model's fields, and reports a name that leads nowhere.

import { closestName } from "../../../../diagnostics/closest-name";
import { tolerated } from "../../../../diagnostics/message";
import { noField } from "../../../../diagnostics/messages/django-queries";
import type * as ast from "../../../../syntax/tree";
import type { Type } from "../../../../types/model";
import { type Context, report } from "../../../context";
import type { ClassHandle } from "../../../declarations/class-handle";
import { fieldNamed, fieldsOf, hasUnknownNames, type ModelField, primaryKeyOf } from "../models/fields";
import { isAbstract } from "../models/meta";
import { reverseRelationsOf } from "../models/relations";
import type { Query } from "./subject";

export const SEPARATOR = "__";

/** For a call that Django may well accept, and that the plugin rejects or may reject. */
export const ACCEPTED = tolerated("misc");

export interface Step {
  readonly name: string;
  readonly field: ModelField;
}

export interface Path {
  readonly steps: readonly Step[];
  /** What follows the last field: transforms and a lookup, or a wrong name. */
  readonly rest: readonly string[];
}

export function fieldOrKey(model: ClassHandle, name: string): ModelField | undefined {
  return name === "pk" ? primaryKeyOf(model) : fieldNamed(model, name);
}

export function followPath(model: ClassHandle, path: string, find = fieldOrKey): Path {
  const names = path.split(SEPARATOR);
  const steps: Step[] = [];
  for (let owner: ClassHandle | undefined = model; owner && steps.length < names.length; ) {
    const name = names[steps.length];
    const field: ModelField | undefined = find(owner, name);
    if (field) steps.push({ name, field });
    owner = field?.related;
  }
  return { steps, rest: names.slice(steps.length) };
}

/** The annotation that a path starts with. Its name may hold the separator, as `books__count` does. */
export function annotationAt({ annotations }: Query, path: string): { type: Type; rest: string[] } | undefined {
  const names = path.split(SEPARATOR);
  for (let length = names.length; length > 0 && annotations.size > 0; length--) {
    const type = annotations.get(names.slice(0, length).join(SEPARATOR));
    if (type) return { type, rest: names.slice(length) };
  }
  return undefined;
}

export function allFields(model: ClassHandle): ModelField[] {
  return [...fieldsOf(model), ...reverseRelationsOf(model)];
}

export function spellingsOf(fields: readonly ModelField[]): string[] {
  return [...new Set(fields.flatMap(({ name, attname }) => [name, attname ?? name]))];
}

/** The key of an abstract model is chosen by each subclass. */
export function isKeyOfSubclass(model: ClassHandle, name: string): boolean {
  return (name === "pk" || name === "id") && isAbstract(model) && primaryKeyOf(model) === undefined;
}

export function reportNoField(
  ctx: Context,
  at: ast.Span,
  model: ClassHandle,
  name: string,
  others: Iterable<string> = [],
): void {
  if (hasUnknownNames(model) || isKeyOfSubclass(model, name)) report(ctx, at, ACCEPTED);
  else report(ctx, at, noField, model.name, name, closestName(name, [...spellingsOf(allFields(model)), ...others]));
}

/** For the start of a path, where an annotation may stand too. */
export function reportUnknownStart(query: Query, name: string): void {
  const { ctx, call, model, row, annotations, hasUnknownAnnotations } = query;
  const isKeyOfRow = row.kind === "TypedDict" && row.fields.has(name);
  if (hasUnknownAnnotations || isKeyOfRow) report(ctx, call.at, ACCEPTED);
  else reportNoField(ctx, call.at, model, name, annotations.keys());
}
