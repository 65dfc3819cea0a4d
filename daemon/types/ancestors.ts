// The arguments with which a class derives from each of its generic ancestors.

import { memoize } from "../graph/memoize";
import { tupleOf } from "./builtins";
import { instance, SPECIAL_ANY, tuple } from "./create";
import { tupleItemType } from "./inspect-type";
import type { ClassInfo, Instance } from "./model";
import { asAncestor, itemsOfValue, substituteInstance, unknownArgument } from "./substitute";

/** In terms of the class's own parameters. Where two bases lead to one ancestor, the first decides. */
const genericAncestorsOf = memoize({
  name: "generic ancestors",
  compute(info: ClassInfo): ReadonlyMap<ClassInfo, Instance> {
    const ancestors = new Map<ClassInfo, Instance>();
    for (const base of info.bases) {
      if (base.args.length > 0 && !ancestors.has(base.class)) ancestors.set(base.class, base);
      for (const [ancestor, type] of genericAncestorsOf(base.class)) {
        if (!ancestors.has(ancestor)) ancestors.set(ancestor, substituteInstance(type, base) as Instance);
      }
    }
    return ancestors;
  },
  onCycle: (): ReadonlyMap<ClassInfo, Instance> => new Map(),
});

export function ancestorInstance(type: Instance, ancestor: ClassInfo): Instance {
  const parameters = ancestor.typeParameters;
  if (parameters.length === 0) return instance(ancestor);
  const { tupleItems } = type.class;
  if (tupleItems !== undefined && tupleOf(SPECIAL_ANY).class.mro.includes(ancestor)) {
    return asAncestor(tupleOf(tupleItemType(itemsOfValue(substituteInstance(tuple(tupleItems), type)))), ancestor);
  }
  const declared = genericAncestorsOf(type.class).get(ancestor);
  if (declared !== undefined) return substituteInstance(declared, type) as Instance;
  return instance(
    ancestor,
    parameters.map((parameter) => unknownArgument(parameter, SPECIAL_ANY)),
  );
}

export function isSubclass(info: ClassInfo, ancestor: ClassInfo): boolean {
  return info === ancestor || info.mro.includes(ancestor);
}
