// Named tuples: the members that they are given, and the checks of their definitions.

import { tolerated } from "../../../diagnostics/message";
import * as messages from "../../../diagnostics/messages/libraries";
import { headerSpan } from "../../../syntax/parts";
import type * as ast from "../../../syntax/tree";
import { dictOf, named, strType } from "../../../types/builtins";
import { parameter, SPECIAL_ANY, tuple } from "../../../types/create";
import type { TypeEnvironment } from "../../../types/environment";
import type { Parameter } from "../../../types/model";
import { type Member, makeMember } from "../../classes/member";
import { type Context, report } from "../../context";
import { checkAnyUse } from "../../declarations/any-use";
import { baseHeadsOf } from "../../declarations/class-ancestry";
import { annotatedName, assignedNames, certainStatements, isFiller, startOf } from "../../declarations/class-body";
import type { ClassHandle } from "../../declarations/class-handle";
import { callFormOf } from "../../declarations/entity-resolution";
import { mentionedVariables } from "../../declarations/mentions";
import {
  evaluateItem,
  fieldNameFault,
  namedTupleFields,
  namedTupleItems,
  readFieldsOfCall,
} from "../../declarations/named-tuple-fields";
import { inferExpression } from "../../expressions/infer";
import {
  type ClassRule,
  changedMember,
  generatedFactory,
  generatedMethod,
  generatedVariable,
  tupleOfNames,
} from "../generated-members";

function fieldParameters(cls: ClassHandle, areOptionalKeywords: boolean): Parameter[] {
  const items = namedTupleItems(cls);
  return namedTupleFields(cls).map(({ name, hasDefault }, index) =>
    parameter(areOptionalKeywords ? "keyword-only" : "standard", name, items[index], areOptionalKeywords || hasDefault),
  );
}

type Maker = (env: TypeEnvironment, cls: ClassHandle, name: string) => Member;

const mapping: Maker = (env, cls, name) => generatedVariable(cls, name, dictOf(env, strType(env), SPECIAL_ANY));
const text: Maker = (env, cls, name) => generatedVariable(cls, name, strType(env));
const replacer: Maker = (_, cls, name) => generatedFactory(cls, name, "instance", fieldParameters(cls, true));

const MAKERS: ReadonlyMap<string, Maker> = new Map<string, Maker>([
  ["__new__", (_, cls, name) => generatedFactory(cls, name, "static", fieldParameters(cls, false))],
  [
    "_make",
    (env, cls, name) =>
      generatedFactory(cls, name, "class", [
        parameter("standard", "iterable", named(env, "typing.Iterable", [SPECIAL_ANY])),
      ]),
  ],
  ["_replace", replacer],
  ["__replace__", replacer],
  ["_asdict", (env, cls, name) => generatedMethod(cls, name, [], dictOf(env, strType(env), SPECIAL_ANY))],
  ["_fields", (env, cls, name) => generatedVariable(cls, name, tuple(namedTupleFields(cls).map(() => strType(env))))],
  ["_field_types", mapping],
  ["_field_defaults", mapping],
  ["__annotations__", mapping],
  ["_source", text],
  ["__doc__", text],
  [
    "__match_args__",
    (env, cls, name) =>
      generatedVariable(
        cls,
        name,
        tupleOfNames(
          env,
          namedTupleFields(cls).map((field) => field.name),
        ),
      ),
  ],
]);

/** Python refuses a named tuple whose body defines one of these. */
const RESERVED =
  "__new__ __init__ __slots__ __getnewargs__ _fields _field_defaults _field_types _make _replace _asdict _source __annotations__".split(
    " ",
  );

function makerOf(cls: ClassHandle, name: string): Maker | undefined {
  return name === "__replace__" && cls.module.programOptions.pythonVersion[1] < 13 ? undefined : MAKERS.get(name);
}

export const NAMED_TUPLE_RULE: ClassRule = {
  names: (cls) => [
    ...namedTupleFields(cls).map(({ name }) => name),
    ...[...MAKERS.keys()].filter((name) => makerOf(cls, name)),
  ],
  member(env, cls, name, written) {
    const make = makerOf(cls, name);
    if (make) return written && !RESERVED.includes(name) ? written : make(env, cls, name);
    const index = namedTupleFields(cls).findIndex((field) => field.name === name);
    if (index < 0) return name === "__init__" ? undefined : written;
    return written
      ? changedMember(written, { isReadOnly: true, isFinal: false, isClassVar: false })
      : makeMember(cls, name, "variable", { type: namedTupleItems(cls)[index], isReadOnly: true, hasValue: true });
  },
};

/** `name` is that of the variable. A call among the bases of a class has none. */
export function checkNamedTupleCall(ctx: Context, call: ast.Call, name: string | undefined): void {
  if (callFormOf(ctx, call) === "namedtuple") inferExpression(ctx, call, undefined, { allowAny: true });
  const fields = readFieldsOfCall(ctx, call);
  if (fields === undefined) return;
  const label = call.args[0].value;
  if (name !== undefined && label.kind === "Str" && label.value !== name)
    report(ctx, call, messages.nameDiffers, label.value, name);
  if (
    name === undefined &&
    mentionedVariables(
      ctx,
      fields.flatMap(({ annotation }) => annotation ?? []),
    ).length > 0
  ) {
    report(ctx, call, messages.genericBaseCall);
    return;
  }
  checkAnyUse(ctx, call, "this named tuple", tuple(fields.map(({ annotation }) => evaluateItem(ctx, annotation))));
}

/** Without an annotation, a name is an ordinary attribute of the class. */
function isClassConstant(statement: ast.Statement): boolean {
  return (
    statement.kind === "Assign" &&
    !statement.annotation &&
    statement.targets.length === 1 &&
    statement.targets[0].kind === "Name"
  );
}

/** Returns whether the statement or its annotation is at fault, so that the statement needs no further checking. */
export function checkNamedTupleField(ctx: Context, statement: ast.Assign): boolean {
  if (annotatedName(statement) === undefined) return !isClassConstant(statement);
  const { reports } = ctx.reporter.attempt(() => evaluateItem(ctx, statement.annotation));
  const isAtFault = reports.some(
    ({ message }) => message === messages.selfInField || message === messages.qualifierInField,
  );
  if (isAtFault) ctx.reporter.keep(reports);
  return isAtFault;
}

export function checkNamedTupleClass(ctx: Context, node: ast.ClassDef, cls: ClassHandle): void {
  const { scope } = cls;
  if (scope === undefined) return;
  if (!cls.declaresNamedTuple) {
    checkHiddenFields(ctx, cls);
    return;
  }
  if (baseHeadsOf(cls).filter(({ kind }) => kind !== "Generic").length > 1)
    report(ctx, headerSpan(node), messages.namedTupleWithBases);
  for (const { name } of node.args) if (name) report(ctx, headerSpan(node), messages.namedTupleKeyword, name.id);
  let hasDefault = false;
  for (const statement of certainStatements(scope)) {
    const name = annotatedName(statement);
    if (name === undefined || statement.kind !== "Assign") {
      if (isClassConstant(statement)) report(ctx, statement, tolerated("misc"));
      else if (statement.kind !== "FunctionDef" && !isFiller(statement))
        report(ctx, startOf(statement), messages.notANamedTupleField);
      continue;
    }
    const fault = fieldNameFault(name.id, []);
    if (fault) report(ctx, statement, messages.badFieldName, name.id, fault);
    if (hasDefault && statement.value === undefined) report(ctx, statement, messages.fieldAfterDefault, name.id);
    hasDefault ||= statement.value !== undefined;
  }
  for (const name of RESERVED) {
    const first = scope.lookup(name)?.declarations[0];
    if (first?.kind === "Function" || first?.kind === "Variable")
      report(ctx, first.name, messages.reservedMember, name);
  }
}

function checkHiddenFields(ctx: Context, cls: ClassHandle): void {
  const base = cls.mro.find((ancestor) => ancestor.declaresNamedTuple);
  if (base === undefined || cls.scope === undefined) return;
  for (const { symbol, statement } of assignedNames(cls.scope)) {
    if (namedTupleFields(base).some(({ name }) => name === symbol.name))
      report(ctx, statement, messages.hidesNamedTupleField, symbol.name, base.name);
  }
}

export function checkTupleBases(ctx: Context, node: ast.ClassDef, cls: ClassHandle): void {
  const [first, second] = cls.baseClasses.filter((base) => base.tupleItems !== undefined);
  if (second) report(ctx, headerSpan(node), messages.twoTupleBases, first.name, second.name);
}
