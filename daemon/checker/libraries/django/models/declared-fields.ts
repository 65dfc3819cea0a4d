// The fields that one class body declares, read from syntax and names alone.

import { memoize, memoizeByName } from "../../../../graph/memoize";
import type { PySymbol } from "../../../../modules/scope";
import type * as ast from "../../../../syntax/tree";
import { EMPTY } from "../../../../types/create";
import { type Context, startHeaderRun, startRun } from "../../../context";
import type { ClassHandle } from "../../../declarations/class-handle";
import { fullNameOf } from "../../../declarations/lookup";
import { userModel } from "../apps/registry";
import * as names from "../names";
import { projectOf } from "../project";
import { assignedValue, descendsFrom, lineageOf, runtimeClass, runtimeEntity, sourceScope } from "../runtime";
import { type Constant, isStrings, truthOf } from "../settings/constant";
import { constantOf } from "../settings/values";
import { FieldCall, functionNamed, makingCall } from "./field-arguments";

/** `unknown` may be a field of any kind, or none: it is what a function or an unknown class returns. */
export type ForwardKind =
  "value" | "foreign-key" | "one-to-one" | "many-to-many" | "generic-foreign-key" | "generic-relation" | "unknown";

/** A model, or a string that names one. `null` where none is given, and absent where it cannot be known. */
export type Reference = ClassHandle | string | null | undefined;

export interface DeclaredField {
  readonly name: string;
  readonly symbol: PySymbol;
  readonly kind: ForwardKind;
  readonly fieldClass: ClassHandle | undefined;
  readonly isNull: boolean;
  readonly isPrimaryKey: boolean;
  readonly isUnique: boolean;
  readonly isParentLink: boolean;
  readonly hasDefault: boolean;
  /** It has a `default`, and not only a `db_default`. */
  readonly hasPythonDefault: boolean;
  readonly hasChoices: boolean;
  readonly target: Reference;
  readonly through: Reference;
  /** These three are `null` where they are not given. */
  readonly relatedName: Constant;
  readonly relatedQueryName: Constant;
  readonly toField: Constant;
  readonly isSymmetrical: boolean | undefined;
}

const KINDS: readonly (readonly [ancestor: string, kind: ForwardKind])[] = [
  [names.GENERIC_FOREIGN_KEY, "generic-foreign-key"],
  [names.GENERIC_RELATION, "generic-relation"],
  [names.ONE_TO_ONE_FIELD, "one-to-one"],
  [names.FOREIGN_OBJECT, "foreign-key"],
  [names.MANY_TO_MANY_FIELD, "many-to-many"],
  [names.RELATED_FIELD, "unknown"],
  [names.FIELD, "value"],
];

/** The kind of field that a class makes, if it makes one. */
export const kindOfFieldClass = memoize({
  name: "kind of field",
  compute(cls: ClassHandle): ForwardKind | undefined {
    const known = KINDS.find(([ancestor]) => descendsFrom(cls, ancestor));
    return known?.[1] ?? (lineageOf(cls).isComplete ? undefined : "unknown");
  },
  onCycle: (): ForwardKind | undefined => "unknown",
});

/** The model that an argument of a relation names. */
export function referenceOf(ctx: Context, node: ast.Expression | undefined): Reference {
  if (node === undefined || node.kind === "None") return null;
  const cls = runtimeClass(ctx, node);
  if (cls) return cls;
  if (node.kind === "Call" && fullNameOf(ctx, node.callee) === names.GET_USER_MODEL)
    return userModel(projectOf(ctx.module));
  const text = constantOf(ctx, node);
  if (typeof text === "string") return text;
  const entity = runtimeEntity(ctx, node);
  return entity?.kind === "Variable" ? referenceHeldBy(entity.symbol) : undefined;
}

/** As after `User = get_user_model()`. */
const referenceHeldBy: (symbol: PySymbol) => Reference = memoize({
  name: "model in a variable",
  compute(symbol: PySymbol): Reference {
    const value = symbol.scope.isLocal ? undefined : assignedValue(symbol);
    return value && referenceOf(startRun(symbol.scope), value);
  },
  onCycle: (): Reference => undefined,
});

/** Whether what a call of this gives may be a field, although it is no class. */
function mayMakeField(ctx: Context, callee: ast.Expression): boolean {
  if (callee.kind === "Call") return false;
  const helper = functionNamed(ctx, callee);
  if (helper === undefined) return ["Variable", "Unknown", undefined].includes(runtimeEntity(ctx, callee)?.kind);
  if (helper.module.isTypeshed) return false;
  const { returns } = helper.functionHeader;
  const made = returns && runtimeClass(startHeaderRun(helper), returns);
  return made === undefined || kindOfFieldClass(made) !== undefined;
}

export function referenceIn(call: FieldCall | undefined, name: string): Reference {
  const argument = call?.argument(name);
  return argument ? referenceOf(argument.ctx, argument.value) : null;
}

function readField(symbol: PySymbol): DeclaredField | undefined {
  const ctx = startRun(symbol.scope);
  const node = makingCall(ctx, assignedValue(symbol));
  if (node && !(runtimeClass(ctx, node.callee) ?? mayMakeField(ctx, node.callee))) return undefined;
  const call = node && new FieldCall(ctx, node);
  // A stub without a source has only the annotation.
  const { annotation } = symbol.declarations[0].statement as Partial<ast.Assign>;
  const fieldClass = call
    ? call.fieldClass
    : annotation && ctx.module.isStub
      ? runtimeClass(ctx, annotation)
      : undefined;
  const kind = fieldClass ? kindOfFieldClass(fieldClass) : call && "unknown";
  if (kind === undefined) return undefined;

  const option = (name: string): Constant => {
    const argument = call?.argument(name);
    return argument ? constantOf(argument.ctx, argument.value) : null;
  };
  const isOpen = call?.isOpen === true;
  const isRelation = kind !== "value" && kind !== "generic-foreign-key";
  const [name, choices, symmetrical] = [option("name"), option("choices"), option("symmetrical")];
  return {
    name: typeof name === "string" ? name : symbol.name,
    symbol,
    kind,
    fieldClass,
    isNull: truthOf(option("null")) === true || kind === "generic-foreign-key",
    isPrimaryKey: option("primary_key") === true || fieldClass?.derivesFrom(names.COMPOSITE_KEY) === true,
    isUnique: option("unique") === true || option("primary_key") === true || kind === "one-to-one",
    isParentLink: option("parent_link") === true,
    hasDefault: (call?.argument("default") ?? call?.argument("db_default")) !== undefined,
    hasPythonDefault: call?.argument("default") !== undefined,
    hasChoices: isOpen || (isStrings(choices) ? choices.items.length > 0 || !choices.isComplete : choices !== null),
    target: isRelation ? (referenceIn(call, "to") ?? undefined) : null,
    through: kind === "many-to-many" ? referenceIn(call, "through") : null,
    relatedName: isOpen && isRelation ? (option("related_name") ?? undefined) : option("related_name"),
    relatedQueryName: option("related_query_name"),
    toField: option("to_field"),
    isSymmetrical: symmetrical === null ? undefined : truthOf(symmetrical),
  };
}

/** By the name that it is assigned to. */
export const declaredField = memoizeByName({
  name: "declared field",
  compute(cls: ClassHandle, name: string): DeclaredField | undefined {
    const symbol = sourceScope(cls)?.lookup(name);
    return symbol && readField(symbol);
  },
  onCycle: (): DeclaredField | undefined => undefined,
});

export const declaredFields = memoize({
  name: "declared fields",
  compute(cls: ClassHandle): readonly DeclaredField[] {
    const scope = sourceScope(cls);
    const variables = scope?.names.filter((name) => scope.symbol(name).declarations[0].kind === "Variable") ?? EMPTY;
    return variables.flatMap((name) => declaredField(cls, name) ?? []);
  },
  onCycle: (): readonly DeclaredField[] => EMPTY,
});
