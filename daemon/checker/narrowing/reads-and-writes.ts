// Reads and writes of references: what an expression's type is here, and what an assignment or `del` makes known.

import { assignedAfterHandler } from "../../diagnostics/messages/flow";
import { PySymbol } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { ERROR_ANY, union } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import { dropKnownValues, toLiteral } from "../../types/erase";
import { Holds, type Type } from "../../types/model";
import { membersOf, proper } from "../../types/shape";
import { isSubtype } from "../../types/subtype";
import { type Context, report } from "../context";
import { entityOf } from "../declarations/entity-resolution";
import { implicitEntity, lookupName, lookupTarget, resolveEntity } from "../declarations/lookup";
import { variableFacts } from "../variables/declared-variables";
import { reportDeletedRead } from "./deleted-names";
import { narrowedBy } from "./narrowed-by";
import { DELETED, FlowFact, type Reference } from "./reference";

/** The reference that an expression reads, if the flow has met it. */
export function findReference(ctx: Context, node: ast.Expression): Reference | undefined {
  switch (node.kind) {
    case "Name": {
      let known = ctx.flow.rootNamed(node.id);
      if (known === undefined || (known.home === ctx.scope && ctx.inline === undefined)) return known;
      const variable = lookupName(ctx, node);
      while (known !== undefined && known.variable !== variable) known = known.namesake;
      return known;
    }
    case "Attribute":
      return findReference(ctx, node.object)?.children?.get(node.name.id);
    case "Subscript": {
      const children = findReference(ctx, node.object)?.children;
      const step = children && indexStep(ctx, node.index);
      return step === undefined ? undefined : children?.get(step);
    }
    case "Walrus":
      return findReference(ctx, node.target);
    default:
      return undefined;
  }
}

/** The reference that an expression reads. None for an expression that cannot be narrowed. */
export function referenceOf(ctx: Context, node: ast.Expression): Reference | undefined {
  switch (node.kind) {
    case "Name":
      return rootOf(ctx, node, lookupName);
    case "Attribute":
      return referenceOf(ctx, node.object)?.child(node.name.id);
    case "Subscript": {
      const step = indexStep(ctx, node.index);
      return step === undefined ? undefined : referenceOf(ctx, node.object)?.child(step);
    }
    case "Walrus":
      return referenceOf(ctx, node.target);
    default:
      return undefined;
  }
}

export function targetReference(ctx: Context, target: ast.Expression): Reference | undefined {
  return target.kind === "Name" ? rootOf(ctx, target, lookupTarget) : referenceOf(ctx, target);
}

function rootOf(ctx: Context, name: ast.Name, lookup: typeof lookupName): Reference | undefined {
  const known = ctx.flow.rootNamed(name.id);
  if (known !== undefined && known.home === ctx.scope && ctx.inline === undefined) return known;
  const variable = lookup(ctx, name);
  return variable || implicitEntity(ctx, name.id) ? ctx.flow.root(name.id, variable) : undefined;
}

/** Spells a constant index so that it equals no attribute name and no other constant. */
function indexStep(ctx: Context, index: ast.Expression): string | undefined {
  switch (index.kind) {
    case "Str":
      return `"${index.value}`;
    case "Bytes":
      return `'${index.value}`;
    case "Int":
    case "Float":
      return `#${index.value}`;
    case "Unary":
      return index.operator === "-" && index.operand.kind === "Int" ? `#-${index.operand.value}` : undefined;
    case "Tuple": {
      const steps = index.items.map((item) => indexStep(ctx, item));
      return steps.includes(undefined) ? undefined : JSON.stringify(steps);
    }
    case "Name": {
      const entity = resolveEntity(ctx, index);
      const value = entity?.kind === "Variable" ? variableFacts(entity.symbol).finalValue : undefined;
      if (value === undefined) return undefined;
      return typeof value === "string" ? `"${value}` : `#${value}`;
    }
    default:
      return undefined;
  }
}

export function narrowedType(ctx: Context, node: ast.Expression, declared: Type): Type {
  const reference = findReference(ctx, node);
  if (reference === undefined) return declared;
  const { fact } = reference;
  if (node.kind === "Name") {
    if (hasNoValue(reference)) {
      reportDeletedRead(ctx, node);
      return ERROR_ANY;
    }
    reference.declared = declared;
  }
  return fact === undefined ? declared : readFact(ctx.env, fact, declared);
}

export function isDeleted(ctx: Context, name: ast.Name): boolean {
  const reference = findReference(ctx, name);
  return reference !== undefined && hasNoValue(reference);
}

function hasNoValue({ fact, isSpent }: Reference): boolean {
  return fact === DELETED || (isSpent && fact === undefined);
}

export function readFact(env: TypeEnvironment, fact: FlowFact, declared: Type): Type {
  if (fact.type === declared || fact.overrides) return fact.type;
  if (fact.readAgainst !== declared) {
    fact.readAs = narrowedBy(env, declared, fact.type);
    fact.readAgainst = declared;
  }
  return fact.readAs;
}

export function recordAssignment(ctx: Context, target: ast.Expression, assigned: Type, declared: Type): void {
  const reference = targetReference(ctx, target);
  if (reference === undefined) return;
  const { flow } = ctx;
  flow.forgetBelow(reference);
  if (target.kind === "Name") reference.declared = declared;
  // As in mypy, a value that does not fit resets an attribute, and leaves a name as it was.
  const value = storedValue(ctx.env, assigned, declared) ?? (target.kind === "Attribute" ? declared : undefined);
  // The name of a module keeps its members, whatever is assigned to it.
  if (value === undefined || (value.kind === "None" && declared.kind === "Instance" && declared.extra?.module)) return;
  flow.set(reference, new FlowFact(typeAfterAssignment(reference, value, declared), true, false));
  flow.noteAssignment();
}

/** A variable keeps a known value only where it is declared with literals. None for a value that it cannot hold. */
function storedValue(env: TypeEnvironment, assigned: Type, declared: Type): Type | undefined {
  const plain = assigned.holds & Holds.KnownValue ? dropKnownValues(assigned) : assigned;
  if (plain === declared || isSubtype(env, plain, declared)) return plain;
  return plain !== assigned && isSubtype(env, assigned, declared) ? toLiteral(env, assigned) : undefined;
}

/** Any neither narrows nor is narrowed where the user declared a type, so that the declaration keeps its force. */
function typeAfterAssignment(reference: Reference, value: Type, declared: Type): Type {
  const isAny = value.kind === "Any";
  if ((!isAny && declared.kind !== "Any") || value === declared || followsItsValues(reference)) return value;
  if (!isAny || proper(declared).kind !== "Union") return declared;
  const members = membersOf(declared);
  // The usual case is `if x is None: x = untyped()`.
  if (members.some(({ kind }) => kind === "None"))
    return union(members.map((item) => (item.kind === "None" ? value : item)));
  return members.some(({ kind }) => kind === "Any") ? value : declared;
}

function followsItsValues({ variable, isRedefinable }: Reference): boolean {
  if (isRedefinable) return true;
  if (!(variable instanceof PySymbol)) return variable !== undefined;
  const entity = entityOf(variable);
  if (entity.kind === "Unknown") return entity.type.source === "unimported";
  return entity.kind === "Variable" && !variableFacts(entity.symbol).isAnnotated;
}

/** Under `--allow-redefinition`: a parameter or a variable without an annotation now holds `type`, whatever it held. */
export function recordRedefinition(ctx: Context, target: ast.Name, type: Type): void {
  const reference = targetReference(ctx, target);
  if (reference === undefined) return;
  const { flow } = ctx;
  reference.isRedefinable = true;
  // The variable has been widened, and the next read says to what.
  if (type.kind !== "Any") reference.declared = undefined;
  flow.forgetBelow(reference);
  flow.set(reference, new FlowFact(type, true, false));
  flow.noteAssignment();
}

/** The target has a new value, of which only its declared type is known. */
export function forgetNarrowing(ctx: Context, target: ast.Expression): void {
  const reference = findReference(ctx, target);
  if (reference === undefined) return;
  reference.isSpent = false;
  ctx.flow.set(reference, undefined);
  ctx.flow.forgetBelow(reference);
}

export function recordDeletion(ctx: Context, target: ast.Expression): void {
  const reference = target.kind === "Name" ? targetReference(ctx, target) : undefined;
  if (reference === undefined) return;
  ctx.flow.forgetBelow(reference);
  ctx.flow.set(reference, DELETED);
  ctx.flow.noteAssignment();
}

/** Reports an assignment to the name of an `except` clause that has ended, which has no type to assign to. */
export function rejectSpentName(ctx: Context, target: ast.Name, inferValue: () => Type): boolean {
  const reference = findReference(ctx, target);
  if (reference?.isSpent !== true) return false;
  report(ctx, target, assignedAfterHandler, target.id);
  // Only Any fits, and can be read back.
  const value = inferValue();
  if (value.kind === "Any") ctx.flow.set(reference, new FlowFact(value, true, true));
  return true;
}
