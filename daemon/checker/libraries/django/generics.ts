// A subclass of a manager, queryset or field that passes on no type variable is generic all the same, in those of its base.

import type { Graph } from "../../../graph/graph";
import { Handle, memoize, memoizeByName } from "../../../graph/memoize";
import { EMPTY, ERROR_ANY, typeVariable } from "../../../types/create";
import type { Type, TypeVariable, VariableTraits } from "../../../types/model";
import { proper } from "../../../types/shape";
import { evaluateType } from "../../declarations/annotations";
import { baseExpressions, baseHeadsOf } from "../../declarations/class-ancestry";
import type { ClassHandle } from "../../declarations/class-handle";
import { classOfEntity, resolveEntity } from "../../declarations/lookup";
import { hasDefault } from "../../declarations/type-arguments";
import type { ImpliedGenerics } from "../../library";
import { BASE_MANAGER, FIELD, QUERY_SET } from "./names";
import { hasFieldDefaults, hasStubsBefore6 } from "./stubs";

export function parametersLike(base: ClassHandle, cls: ClassHandle): TypeVariable[] {
  return base.typeParameters.map(({ kind, name, traits }) => typeVariable(kind, name, cls.key, traits));
}

/** The arguments that a class statement gives `QuerySet`. */
const writtenArguments = memoize({
  name: "arguments of QuerySet",
  compute(cls: ClassHandle): readonly Type[] {
    const index = baseHeadsOf(cls).findIndex((head) => head.kind === "class" && head.class.fullName === QUERY_SET);
    const written = baseExpressions(cls);
    const base = written && index >= 0 ? proper(evaluateType(written.ctx, written.nodes[index])) : undefined;
    return base?.kind === "Instance" ? base.args : EMPTY;
  },
  onCycle: (): readonly Type[] => EMPTY,
});

/** In `class Books(QuerySet[Book])`, each written argument is the bound and the default of a parameter. */
class WrittenArgument extends Handle implements VariableTraits {
  readonly values = EMPTY;
  readonly variance = "covariant";

  constructor(
    private readonly cls: ClassHandle,
    private readonly index: number,
  ) {
    super();
  }

  get key(): string {
    return `${this.cls.key}[${this.index}]`;
  }

  get graph(): Graph {
    return this.cls.graph;
  }

  get bound(): Type {
    return writtenArguments(this.cls).at(this.index) ?? ERROR_ANY;
  }

  get default(): Type {
    return this.bound;
  }
}

const writtenArgument = memoizeByName({
  name: "argument of QuerySet",
  compute: (cls: ClassHandle, index: string): VariableTraits => new WrittenArgument(cls, Number(index)),
});

export function impliedGenerics(cls: ClassHandle): ImpliedGenerics | undefined {
  const heads = baseHeadsOf(cls);
  const isFamily = (base: ClassHandle): boolean =>
    base.derivesFrom(BASE_MANAGER) ||
    ((base.derivesFrom(QUERY_SET) || base.derivesFrom(FIELD)) && !hasStubsBefore6(cls.module));
  const index = heads.findIndex((head) => head.kind === "class" && isFamily(head.class));
  const head = index < 0 || cls.ancestry.fault ? undefined : heads[index];
  const written = head && baseExpressions(cls);
  const node = written?.nodes[index];
  if (head?.kind !== "class" || node === undefined) return undefined;
  const base = head.class;
  const entity = written && resolveEntity(written.ctx, node);
  if (classOfEntity(entity) !== base) {
    if (base.fullName !== QUERY_SET || cls.module.options.disallowAnyGenerics) return undefined;
    const parameters = base.typeParameters.map(({ name }, position) =>
      typeVariable("TypeVar", name, cls.key, writtenArgument(cls, String(position))),
    );
    return { base, parameters };
  }
  // Where a bare base is an error, or has defaults and is no field, its arguments are not left open.
  const isOpen = base.typeParameters.every(hasDefault)
    ? base.derivesFrom(FIELD) && hasFieldDefaults(cls.module)
    : !cls.module.options.disallowAnyGenerics;
  return isOpen ? { base, parameters: parametersLike(base, cls) } : undefined;
}
