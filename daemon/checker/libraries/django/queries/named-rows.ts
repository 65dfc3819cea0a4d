// The named tuples that `values_list(named=True)` gives.

import { memoizeByData } from "../../../../graph/memoize";
import type { Module } from "../../../../modules/module";
import { named } from "../../../../types/builtins";
import { EMPTY, instance, tuple } from "../../../../types/create";
import type { TypeEnvironment } from "../../../../types/environment";
import type { ClassInfo, Instance, ProperType, Type, TypeVariable } from "../../../../types/model";
import { makeMember } from "../../../classes/member";
import { programOf } from "../../../context";
import { asHandle, type ClassHandle, type ClassRecipe, madeClass } from "../../../declarations/class-handle";
import type { ClassRule } from "../../../special-classes/generated-members";

export type Columns = readonly (readonly [name: string, type: Type])[];

const NAMED_TUPLE = "_typeshed._type_checker_internals.NamedTupleFallback";

class RowRecipe implements ClassRecipe {
  constructor(
    private readonly module: Module,
    readonly columns: Columns,
  ) {}

  baseClasses(): readonly ClassHandle[] {
    return [asHandle(programOf(this.module).classNamed(NAMED_TUPLE))];
  }

  parameters(): readonly TypeVariable[] {
    return EMPTY;
  }

  bases(env: TypeEnvironment): readonly Instance[] {
    return [named(env, NAMED_TUPLE)];
  }
}

const rowClass = memoizeByData({
  name: "named row",
  compute: (module: Module, columns: Columns): ClassHandle =>
    madeClass(module, `${module.name}.Row`, `${module.key}.Row(${labelOf(columns)})`, new RowRecipe(module, columns)),
});

function labelOf(columns: Columns): string {
  return columns.map(([name]) => name).join(",");
}

export function namedRow(module: Module, columns: Columns): Type {
  return tuple(
    columns.map(([, type]) => type),
    instance(rowClass(module, columns, labelOf(columns))),
  );
}

function columnsOfClass(info: ClassInfo): Columns | undefined {
  const { origin } = asHandle(info);
  return origin.kind === "made" && origin.recipe instanceof RowRecipe ? origin.recipe.columns : undefined;
}

export function columnsOfRow(row: ProperType): Columns | undefined {
  return row.kind === "Tuple" && row.subclass ? columnsOfClass(row.subclass.class) : undefined;
}

const ROW_RULE: ClassRule = {
  names: (cls) => columnsOfClass(cls)?.map(([name]) => name) ?? EMPTY,
  member(_env, cls, name) {
    const type = columnsOfClass(cls)?.find(([each]) => each === name)?.[1];
    return type && makeMember(cls, name, "variable", { type, isReadOnly: true, hasValue: true });
  },
};

export function rowRule(cls: ClassHandle): ClassRule | undefined {
  return columnsOfClass(cls) && ROW_RULE;
}
