// The arguments with which a class derives from each of its generic ancestors.

import { memoize } from "../graph/memoize";
import { named, tupleOf } from "./builtins";
import { instance, tuple } from "./create";
import { TypeEnvironment } from "./environment";
import type { ClassInfo, Instance } from "./model";
import { tupleItemType } from "./shape";
import { asAncestor, itemsOfValue, substituteInstance, unknownInstance } from "./substitute";

/** In terms of the class's own parameters. Where two bases lead to one ancestor, the first decides. */
const genericAncestorsOf = memoize({
  name: "generic ancestors",
  compute(info: ClassInfo): ReadonlyMap<ClassInfo, Instance> {
    const env = new TypeEnvironment(info.program);
    const ancestors = new Map<ClassInfo, Instance>();
    for (const base of info.bases) {
      if (base.args.length > 0 && !ancestors.has(base.class)) ancestors.set(base.class, base);
      for (const [ancestor, type] of genericAncestorsOf(base.class)) {
        if (!ancestors.has(ancestor)) ancestors.set(ancestor, substituteInstance(env, type, base) as Instance);
      }
    }
    return ancestors;
  },
  onCycle: (): ReadonlyMap<ClassInfo, Instance> => new Map(),
});

export function ancestorInstance(env: TypeEnvironment, type: Instance, ancestor: ClassInfo): Instance {
  const parameters = ancestor.typeParameters;
  if (parameters.length === 0) return instance(ancestor);
  const asTuple = isSubclass(type.class, named(env, "builtins.tuple").class) ? tupleAncestor(env, type) : undefined;
  if (asTuple !== undefined && isSubclass(asTuple.class, ancestor)) return asAncestor(env, asTuple, ancestor);
  const declared = genericAncestorsOf(type.class).get(ancestor);
  if (declared !== undefined) return substituteInstance(env, declared, type) as Instance;
  return unknownInstance(env, ancestor);
}

export function isSubclass(info: ClassInfo, ancestor: ClassInfo): boolean {
  return info === ancestor || info.mro.includes(ancestor);
}

/** The item type of a tuple class with known items takes subtyping to work out, so its bases do not have it. */
function tupleAncestor(env: TypeEnvironment, type: Instance): Instance | undefined {
  const shaped = type.class.mro.find((info) => info.tupleItems !== undefined);
  if (shaped?.tupleItems === undefined) return undefined;
  const own = shaped === type.class ? type : genericAncestorsOf(type.class).get(shaped);
  const written = tuple(shaped.tupleItems);
  const items = own === type ? written : own ? substituteInstance(env, written, own) : written;
  return tupleOf(env, tupleItemType(env, itemsOfValue(env, substituteInstance(env, items, type))));
}
