// The typed part of a class's header: its type parameters, the arguments of its bases, and its metaclass.

import { memoize } from "../../graph/memoize";
import { sameData } from "../../graph/same-data";
import { typeArgumentsOf } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { named } from "../../types/builtins";
import { asOwnArgument, ERROR_ANY, instance, tuple, union } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { Instance, ProperType, Type, TypeVariable } from "../../types/model";
import { proper } from "../../types/shape";
import { unknownInstance } from "../../types/substitute";
import { type Context, newEnvironment, programOf, startHeaderRun } from "../context";
import type { ImpliedGenerics } from "../library";
import { evaluateType } from "./annotations";
import { baseExpressions, baseHeadsOf, withMetaclassCall } from "./class-ancestry";
import type { ClassHandle } from "./class-handle";
import { decoratorName } from "./known-decorators";
import { classOf, resolveEntity } from "./lookup";
import { namedVariables, typeExpressionsOfCall } from "./mentions";
import { namedTupleItems } from "./named-tuple-fields";
import {
  bracketedVariables,
  ownParameters,
  reachableParameters,
  type TypeVariableHandle,
  variableInScope,
} from "./type-variables";
import { typedDictOf } from "./typed-dict-fields";

/** With those that are listed in vain. */
export function writtenParameters(cls: ClassHandle): readonly TypeVariable[] {
  if (cls.origin.kind === "made") return cls.origin.recipe.parameters(cls);
  if (cls.origin.kind === "base-call" || cls.isNewType) return [];
  const made = cls.definingCall();
  const written = made ? { ctx: made.ctx, nodes: typeExpressionsOfCall(cls, made.call) } : baseExpressions(cls);
  if (written === undefined) return [];
  const { ctx, nodes } = written;
  const lists = made ? [] : variableLists(cls, nodes);
  const listed = lists.flatMap(({ index }) => typeArgumentsOf(index)).filter((item) => !lacksStar(ctx, item));
  const others = made ? nodes : nodes.filter((node) => node.kind === "Subscript" && !lists.includes(node));
  const all = namedVariables(ctx, [...listed, ...others]);
  const free = ownParameters(
    [...all].filter(([handle]) => !isBoundByFunction(ctx, handle)),
    cls.key,
  );
  return cls.scope ? [...bracketedVariables(cls.scope, cls.key), ...free] : free;
}

function lacksStar(ctx: Context, item: ast.Expression): boolean {
  const entity = resolveEntity(ctx, item);
  return entity?.kind === "TypeVariable" && entity.variable.kind === "TypeVarTuple";
}

export const classParameters = memoize({
  name: "class parameters",
  compute(cls: ClassHandle): readonly TypeVariable[] {
    const written = reachableParameters(writtenParameters(cls));
    return written.length > 0 ? written : (impliedGenerics(cls)?.parameters ?? written);
  },
  onCycle: (): readonly TypeVariable[] => [],
});

function impliedGenerics(cls: ClassHandle): ImpliedGenerics | undefined {
  return cls.scope && !cls.module.isTypeshed ? programOf(cls.module).libraries.impliedGenerics(cls) : undefined;
}

/** A class may take the variable of an outer class as its own, but one of an outer function stays the function's. */
function isBoundByFunction({ scope }: Context, handle: TypeVariableHandle): boolean {
  return handle.symbol.isTypeParameter || (scope.isLocal && variableInScope(scope, handle) !== undefined);
}

/** `Generic[...]` or `Protocol[...]`, which fix the order of the variables. */
export function variableLists(cls: ClassHandle, bases: readonly ast.Expression[]): ast.Subscript[] {
  if (!bases.some((node) => node.kind === "Subscript")) return [];
  const heads = baseHeadsOf(cls);
  return bases.filter(
    (node, index): node is ast.Subscript =>
      node.kind === "Subscript" && (heads[index]?.kind === "Generic" || heads[index]?.kind === "Protocol"),
  );
}

export function evaluateBase(ctx: Context, cls: ClassHandle, node: ast.Expression): Type {
  return evaluateType(ctx, node, { place: "base", base: node, variables: cls.typeParameters });
}

interface Bases {
  readonly instances: readonly Instance[];
  readonly tupleItems: readonly Type[] | undefined;
}

function tupleOfItems(env: TypeEnvironment, items: readonly Type[]): Instance {
  const distinct: Type[] = [];
  for (const item of items) {
    const inner = item.kind === "Unpack" ? proper(item.inner) : undefined;
    const element =
      inner === undefined ? item : inner.kind === "Instance" ? inner.args[0] : named(env, "builtins.object");
    if (!distinct.some((known) => sameData(known, element))) distinct.push(element);
  }
  return named(env, "builtins.tuple", [union(distinct)]);
}

export const basesOf = memoize({
  name: "bases",
  compute(cls: ClassHandle): Bases {
    const env = newEnvironment(cls.module);
    if (cls.intersectionOf) return { instances: cls.intersectionOf, tupleItems: undefined };
    if (cls.origin.kind === "made" && !cls.ancestry.fault)
      return { instances: cls.origin.recipe.bases(env, cls), tupleItems: undefined };
    if (cls.declaresNamedTuple) return { instances: [tupleOfItems(env, namedTupleItems(cls))], tupleItems: undefined };
    const heads = baseHeadsOf(cls);
    const written = baseExpressions(cls);
    let tupleItems: readonly Type[] | undefined;
    const implied = cls.typeParameters.length > 0 ? impliedGenerics(cls) : undefined;
    const instances = cls.baseClasses.map((base) => {
      if (implied?.base === base && writtenParameters(cls).length === 0) return instance(base, implied.parameters);
      const node = written?.nodes[heads.findIndex((head) => head.kind === "class" && head.class === base)];
      if (written === undefined || node === undefined) return unknownInstance(env, base);
      const type = node.kind === "Call" ? base.selfType : proper(evaluateBase(written.ctx, cls, node));
      if (type.kind === "Tuple") tupleItems ??= type.items;
      const found =
        type.kind === "Tuple"
          ? (type.subclass ?? tupleOfItems(env, type.items))
          : type.kind === "TypedDict"
            ? type.fallback
            : type;
      return found.kind === "Instance" && found.class === base ? found : unknownInstance(env, base);
    });
    return { instances, tupleItems };
  },
  onCycle: (cls: ClassHandle): Bases => ({
    instances: cls.baseClasses.map((base) => unknownInstance(newEnvironment(cls.module), base)),
    tupleItems: undefined,
  }),
});

export const tupleItemsOf = memoize({
  name: "tuple items",
  compute: (cls: ClassHandle): readonly Type[] | undefined =>
    cls.declaresNamedTuple ? namedTupleItems(cls) : basesOf(cls).tupleItems,
  onCycle: (): readonly Type[] | undefined => undefined,
});

function ownInstance(cls: ClassHandle): Instance {
  return instance(cls, cls.typeParameters.map(asOwnArgument));
}

export const selfTypeOf = memoize({
  name: "self type",
  compute(cls: ClassHandle): ProperType {
    if (cls.isTypedDict) return typedDictOf(cls);
    const items = cls.tupleItems;
    return items ? tuple(items, ownInstance(cls)) : ownInstance(cls);
  },
  onCycle: ownInstance,
});

export function metaclassExpression(ctx: Context, node: ast.ClassDef): ast.Expression | undefined {
  const keyword = node.args.find(({ name }) => name?.id === "metaclass");
  const added = node.decorators.find(
    (decorator) => decorator.kind === "Call" && decoratorName(ctx, decorator) === "six.add_metaclass",
  );
  return (keyword ?? withMetaclassCall(ctx, node)?.args[0] ?? (added as ast.Call | undefined)?.args[0])?.value;
}

interface Metaclasses {
  readonly declared: Instance | undefined;
  /** The most derived one that it or an ancestor declares. */
  readonly chosen: Instance | undefined;
  readonly effective: Instance | undefined;
  readonly makesEnums: boolean;
}

const PLAIN: Metaclasses = { declared: undefined, chosen: undefined, effective: undefined, makesEnums: false };

export const metaclassesOf = memoize({
  name: "metaclass",
  compute(cls: ClassHandle): Metaclasses {
    const env = newEnvironment(cls.module);
    const declared = declaredMetaclass(cls);
    let chosen = declared;
    for (const base of cls.baseClasses) {
      const inherited = metaclassesOf(base).chosen;
      if (inherited && (chosen === undefined || inherited.class.mro.includes(chosen.class))) chosen = inherited;
    }
    // In stubs `str` derives from protocols, which it does not at run time, so their metaclass yields to a declared one.
    const isAbstract =
      (chosen === undefined || chosen.class.fullName === "builtins.type") &&
      cls.mro.some(({ isProtocol }) => isProtocol);
    const effective = isAbstract ? named(env, "abc.ABCMeta") : chosen;
    return effective
      ? { declared, chosen, effective, makesEnums: effective.class.derivesFrom("enum.EnumMeta") }
      : PLAIN;
  },
  onCycle: (): Metaclasses => PLAIN,
});

function declaredMetaclass({ scope }: ClassHandle): Instance | undefined {
  const node = scope?.classHeader;
  if (scope === undefined || node === undefined || node.args.length + node.decorators.length === 0) return undefined;
  const ctx = startHeaderRun(scope);
  const expression = metaclassExpression(ctx, node);
  const metaclass = expression && classOf(ctx, expression);
  if (!metaclass || !(metaclass.derivesFrom("builtins.type") || metaclass.hasAnyBase)) return undefined;
  return unknownInstance(ctx.env, metaclass, ERROR_ANY);
}
