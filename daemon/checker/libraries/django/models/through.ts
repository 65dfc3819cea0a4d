// The model that Django makes for a many-to-many relation that names no `through`.

import { memoizeByName } from "../../../../graph/memoize";
import { EMPTY, instance } from "../../../../types/create";
import type { TypeEnvironment } from "../../../../types/environment";
import type { Instance, TypeVariable } from "../../../../types/model";
import { type ClassHandle, type ClassRecipe, madeClass } from "../../../declarations/class-handle";
import { FOREIGN_KEY, MODEL } from "../names";
import { stubClass } from "../stubs";
import { automaticKey, forwardField, impliedField, type ModelField, modelOfReference } from "./fields";
import { isAbstract } from "./meta";

class ThroughRecipe implements ClassRecipe {
  constructor(
    readonly owner: ClassHandle,
    readonly fieldName: string,
  ) {}

  baseClasses(): readonly ClassHandle[] {
    const model = stubClass(this.owner.module, MODEL);
    return model ? [model] : EMPTY;
  }

  parameters(): readonly TypeVariable[] {
    return EMPTY;
  }

  bases(_env: TypeEnvironment, cls: ClassHandle): readonly Instance[] {
    return cls.baseClasses.map((base) => instance(base));
  }
}

export const impliedThrough = memoizeByName({
  name: "through model",
  compute: (owner: ClassHandle, name: string): ClassHandle =>
    madeClass(owner.module, `${owner.fullName}_${name}`, `${owner.key}@${name}`, new ThroughRecipe(owner, name)),
});

function recipeOf({ origin }: ClassHandle): ThroughRecipe | undefined {
  return origin.kind === "made" && origin.recipe instanceof ThroughRecipe ? origin.recipe : undefined;
}

/** For a model that Django makes, the one that has the relation. */
export function throughOwner(model: ClassHandle): ClassHandle | undefined {
  return recipeOf(model)?.owner;
}

/** Of either end of a many-to-many relation. None where it is unknown, or the relation is an abstract model's. */
export function throughModel({ kind, model, related, declared }: ModelField): ClassHandle | undefined {
  const owner = kind === "many-to-many" ? model : related;
  if (owner === undefined || declared === undefined) return undefined;
  if (declared.through !== null) return modelOfReference(owner, declared.through);
  return isAbstract(owner) ? undefined : impliedThrough(owner, declared.name);
}

/** None for a model that is written out. */
export function throughFields(model: ClassHandle): ModelField[] | undefined {
  const recipe = recipeOf(model);
  if (recipe === undefined) return undefined;
  const { owner, fieldName } = recipe;
  const target = forwardField(owner, fieldName)?.related;
  const [from, to] = [owner.name.toLowerCase(), target?.name.toLowerCase()];
  const keys = [impliedField(model, from === to ? `from_${from}` : from, FOREIGN_KEY, owner)];
  if (target && to) keys.push(impliedField(model, from === to ? `to_${to}` : to, FOREIGN_KEY, target));
  return [automaticKey(model), ...keys];
}
