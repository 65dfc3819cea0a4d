// Whether a class is an attrs class, with which options, and what its fields are.

import { tolerated } from "../../../diagnostics/message";
import * as messages from "../../../diagnostics/messages/dataclasses";
import { memoize } from "../../../graph/memoize";
import type { Scope } from "../../../modules/scope";
import { keywordValue, unsubscripted } from "../../../syntax/parts";
import type * as ast from "../../../syntax/tree";
import { EMPTY, ERROR_ANY, NONE, UNANNOTATED_ANY, union } from "../../../types/create";
import type { Type } from "../../../types/model";
import { isFunctionLike, proper } from "../../../types/shape";
import { type Context, report, startRun } from "../../context";
import { evaluateType } from "../../declarations/annotations";
import { isAnnotated } from "../../declarations/class-body";
import { type ClassHandle, classOfScope } from "../../declarations/class-handle";
import { functionShape } from "../../declarations/function-groups";
import { decoratorName } from "../../declarations/known-decorators";
import { fullNameOf, resolveEntity } from "../../declarations/lookup";
import { qualifiersOf } from "../../declarations/qualifiers";
import { inferExpression } from "../../expressions/infer";
import { converterInput } from "../../special-classes/dataclasses/converters";
import { type Field, readAlias, readFlag } from "../../special-classes/dataclasses/fields";
import { variableType } from "../../variables/variable-types";

type Style = "classic" | "dataclass" | "define" | "frozen";

const STYLES: ReadonlyMap<string, Style> = new Map<string, Style>([
  ...["attr.s", "attr.attrs", "attr.attributes"].map((name): [string, Style] => [name, "classic"]),
  ["attr.dataclass", "dataclass"],
  ...["attr.define", "attr.mutable", "attrs.define", "attrs.mutable"].map((name): [string, Style] => [name, "define"]),
  ["attr.frozen", "frozen"],
  ["attrs.frozen", "frozen"],
]);
const FIELD_MAKERS: readonly string[] = ["attr.ib", "attr.attrib", "attr.attr", "attr.field", "attrs.field"];
const OPTIONAL_CONVERTERS: readonly string[] = ["attr.converters.optional", "attrs.converters.optional"];

export interface AttrsOptions {
  readonly init: boolean;
  readonly order: boolean;
  readonly frozen: boolean;
  readonly slots: boolean;
  readonly kwOnly: boolean;
  readonly matchArgs: boolean;
  /** Whether annotations alone make fields. None where the class body decides. */
  readonly autoAttribs: boolean | undefined;
  /** None where `__hash__` is inherited. */
  readonly isHashable: boolean | undefined;
}

export function hasAttrsDecorator(cls: ClassHandle): boolean {
  return cls.decoratorNames.some((name) => STYLES.has(name));
}

/** `ctx` is that of the code around the class. */
export function readAttrsOptions(ctx: Context, node: ast.ClassDef, cls: ClassHandle): AttrsOptions | undefined {
  const decorator = node.decorators.find((each) => STYLES.has(decoratorName(ctx, each)));
  if (decorator === undefined) return undefined;
  const style = STYLES.get(decoratorName(ctx, decorator));
  const args = decorator.kind === "Call" ? decorator.args : EMPTY;
  const flag = (name: string): boolean | undefined => readFlag(ctx, args, name);
  const [cmp, eq, order, hash, unsafeHash, autoAttribs] = [
    "cmp",
    "eq",
    "order",
    "hash",
    "unsafe_hash",
    "auto_attribs",
  ].map((name) => readFlag(ctx, args, name, true));
  if (cmp !== undefined && (eq ?? order) !== undefined) report(ctx, decorator, messages.cmpWithEq);
  else if (eq === false && order) report(ctx, decorator, messages.orderWithoutEq);
  const isModern = style === "define" || style === "frozen";
  const frozen =
    (flag("frozen") ?? style === "frozen") || cls.mro.some((base) => base !== cls && attrsOptions(base)?.frozen);
  return {
    init: flag("init") ?? true,
    order: cmp ?? order ?? eq ?? true,
    frozen,
    slots: flag("slots") ?? isModern,
    kwOnly: flag("kw_only") ?? false,
    matchArgs: flag("match_args") ?? true,
    autoAttribs: autoAttribs ?? (isModern ? undefined : style === "dataclass"),
    isHashable: frozen
      ? hash !== false && unsafeHash !== false
      : (unsafeHash ?? hash ?? (eq === false ? undefined : false)),
  };
}

export const attrsOptions = memoize({
  name: "attrs options",
  compute(cls: ClassHandle): AttrsOptions | undefined {
    const { scope } = cls;
    return scope && hasAttrsDecorator(cls)
      ? readAttrsOptions(startRun(scope.parent ?? scope), scope.classHeader, cls)
      : undefined;
  },
  onCycle: (): AttrsOptions | undefined => undefined,
});

export interface WrittenAttribute {
  readonly name: string;
  readonly statement: ast.Assign;
  /** The `attr.ib(...)` or `field(...)`. */
  readonly call: ast.Call | undefined;
}

function assignmentsOf(ctx: Context): WrittenAttribute[] {
  const found: WrittenAttribute[] = [];
  const add = (statement: ast.Assign, target: ast.Expression, value: ast.Expression | undefined): void => {
    const call =
      value?.kind === "Call" && FIELD_MAKERS.includes(fullNameOf(ctx, value.callee) ?? "") ? value : undefined;
    if (target.kind === "Name") found.push({ name: target.id, statement, call });
    else if ((target.kind === "Tuple" || target.kind === "List") && (value?.kind === "Tuple" || value?.kind === "List"))
      for (const [index, item] of target.items.entries()) add(statement, item, value.items[index]);
  };
  for (const statement of ctx.scope.code.body) {
    if (statement.kind === "Assign") for (const target of statement.targets) add(statement, target, statement.value);
  }
  return found;
}

function declaresField(ctx: Context, annotation: ast.Expression): boolean {
  return !qualifiersOf(ctx, annotation).includes("ClassVar");
}

/** `ctx` is that of the class body. A name that is assigned twice takes its later place, unless annotations give the order. */
export function readAttributes(ctx: Context, options: AttrsOptions): WrittenAttribute[] {
  const assignments = assignmentsOf(ctx);
  const autoAttribs =
    options.autoAttribs ?? assignments.every(({ call, statement }) => !call || isAnnotated(statement));
  const attributes = new Map<string, WrittenAttribute>();
  for (const attribute of assignments) {
    const { name, statement, call } = attribute;
    const annotation = isAnnotated(statement) ? statement.annotation : undefined;
    if (call && autoAttribs && !annotation) report(ctx, statement, messages.fieldNeedsAnnotation, name);
    else if (call && statement.targets.length > 1) report(ctx, statement, messages.severalNames);
    else if (call || (autoAttribs && annotation && name !== "__match_args__" && declaresField(ctx, annotation))) {
      if (!autoAttribs) attributes.delete(name);
      attributes.set(name, attribute);
    }
  }
  return [...attributes.values()];
}

/** The field that a decorator such as `@size.default` or `@size.validator` speaks of. */
function decoratedField(decorator: ast.Expression, role: string): string | undefined {
  return decorator.kind === "Attribute" && decorator.name.id === role && decorator.object.kind === "Name"
    ? decorator.object.id
    : undefined;
}

/** Such a decorator leaves its method as it is, though the stubs give the field its value's type. */
export function isAttrsFieldDecorator(scope: Scope | undefined, decorator: ast.Expression): boolean {
  const name = decoratedField(decorator, "default") ?? decoratedField(decorator, "validator");
  return (
    name !== undefined &&
    scope?.kind === "class" &&
    attrsFields(classOfScope(scope)).some((field) => field.name === name)
  );
}

export function readAttribute(
  ctx: Context,
  owner: ClassHandle,
  { name, statement, call }: WrittenAttribute,
  options: AttrsOptions,
): Field {
  const args = call?.args ?? EMPTY;
  const value = call
    ? (keywordValue(args, "default") ?? (args[0]?.form === "positional" ? args[0].value : undefined))
    : statement.value;
  const factory = keywordValue(args, "factory");
  if (call && value && factory) report(ctx, call, messages.defaultAndFactory);
  const hasDefaultMethod = (): boolean =>
    ctx.scope.code.body.some(
      (each) =>
        each.kind === "FunctionDef" &&
        each.decorators.some((decorator) => decoratedField(decorator, "default") === name),
    );
  return {
    name,
    owner,
    parameterName: readAlias(ctx, args) ?? name.replace(/^_+/, ""),
    isInInit: readFlag(ctx, args, "init") ?? true,
    hasDefault: value !== undefined || factory !== undefined || hasDefaultMethod(),
    isKeywordOnly: readFlag(ctx, args, "kw_only", true) ?? options.kwOnly,
    isInitVar: false,
    hasConverter: keywordValue(args, "converter") !== undefined,
  };
}

export const attrsFields = memoize({
  name: "attrs fields",
  compute(cls: ClassHandle): readonly Field[] {
    const options = attrsOptions(cls);
    if (options === undefined || cls.scope === undefined) return EMPTY;
    const ctx = startRun(cls.scope);
    const own = readAttributes(ctx, options).map((attribute) => readAttribute(ctx, cls, attribute, options));
    const taken = new Set(own.map(({ name }) => name));
    const inherited = cls.mro
      .slice(1)
      .flatMap((base) => attrsFields(base).filter(({ name }) => !taken.has(name) && taken.add(name)));
    return [...inherited, ...own];
  },
  onCycle: (): readonly Field[] => EMPTY,
});

export interface AttributeTypes {
  /** From an annotation, or from `type=`. */
  readonly declared: Type | undefined;
  /** What `__init__` takes. */
  readonly input: Type;
}

export function readAttributeTypes(ctx: Context, { name, statement, call }: WrittenAttribute): AttributeTypes {
  const symbol = ctx.scope.symbol(name);
  const written = call && keywordValue(call.args, "type");
  let declared = statement.annotation ? variableType(symbol) : undefined;
  if (declared === undefined && written) {
    // Undefined names are reported where the call is checked.
    const { result, reports } = ctx.reporter.attempt(() => evaluateType(ctx, written));
    ctx.reporter.keep(reports.filter(({ message }) => message.code !== "name-defined"));
    declared = result;
  }
  const converter = call && keywordValue(call.args, "converter");
  if (converter === undefined) {
    if (declared === undefined && ctx.options.disallowUntypedDefs)
      report(ctx, statement, messages.fieldNeedsAnnotation, name);
    return { declared, input: declared ?? UNANNOTATED_ANY };
  }
  const input = readConverter(ctx, converter, declared);
  if (input === undefined) report(ctx, statement, messages.converterWithoutInput, name);
  return { declared, input: input ?? ERROR_ANY };
}

function readConverter(ctx: Context, node: ast.Expression, declared: Type | undefined): Type | undefined {
  if (node.kind === "Lambda") return UNANNOTATED_ANY;
  if (
    node.kind === "Call" &&
    node.args.length > 0 &&
    OPTIONAL_CONVERTERS.includes(fullNameOf(ctx, node.callee) ?? "")
  ) {
    const inner = readConverter(ctx, node.args[0].value, undefined);
    return inner && union([inner, NONE]);
  }
  if (!isPlainConverter(ctx, node)) {
    report(ctx, node, tolerated("misc"));
    return UNANNOTATED_ANY;
  }
  const type = proper(ctx.reporter.attempt(() => inferExpression(ctx, node)).result);
  return isFunctionLike(type) ? converterInput(ctx.env, type, declared) : UNANNOTATED_ANY;
}

/** mypy reads what a converter takes only from a class, or from a function that is no method and has no decorator. */
function isPlainConverter(ctx: Context, node: ast.Expression): boolean {
  const entity = resolveEntity(ctx, unsubscripted(node));
  if (entity?.kind !== "Function") return entity?.kind === "Class" || entity?.kind === "Alias";
  const { form } = functionShape(entity.symbol);
  return (form === "plain" || form === "overloaded") && (node.kind === "Name" || entity.symbol.scope.kind !== "class");
}

const ownAttributeTypes = memoize({
  name: "attrs field types",
  compute(cls: ClassHandle): ReadonlyMap<string, AttributeTypes> {
    const options = attrsOptions(cls);
    if (options === undefined || cls.scope === undefined) return new Map();
    const ctx = startRun(cls.scope);
    return new Map(
      readAttributes(ctx, options).map((attribute) => [attribute.name, readAttributeTypes(ctx, attribute)]),
    );
  },
  onCycle: (): ReadonlyMap<string, AttributeTypes> => new Map(),
});

/** In terms of the type parameters of the class that declares the field. */
export function attributeTypes({ owner, name }: Field): AttributeTypes {
  return ownAttributeTypes(owner).get(name) ?? { declared: undefined, input: ERROR_ANY };
}
