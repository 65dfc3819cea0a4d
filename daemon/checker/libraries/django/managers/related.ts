// The managers of relations. Django builds each on the default manager of the model that it gives.

import { memoizeByName } from "../../../../graph/memoize";
import { EMPTY, instance, typeVariable } from "../../../../types/create";
import type { TypeEnvironment } from "../../../../types/environment";
import type { Instance, Type, TypeVariable } from "../../../../types/model";
import { proper } from "../../../../types/shape";
import { asAncestor } from "../../../../types/substitute";
import { type CallHook, returning } from "../../../calls/library-call";
import { asHandle, type ClassHandle, type ClassRecipe, madeClass } from "../../../declarations/class-handle";
import { modelType } from "../models/field-types";
import { isModel } from "../models/meta";
import { isRegistered } from "../models/standing";
import { BASE_MANAGER, MANAGER, MANY_RELATED_MANAGER, RELATED_MANAGER } from "../names";
import { stubClass, withDefaults } from "../stubs";
import { defaultManagerOf, managerFor } from "./model-managers";

/** The default manager's class, where it adds anything to `Manager`. */
function customManager(model: ClassHandle): ClassHandle | undefined {
  const manager = defaultManagerOf(model)?.class;
  return manager?.fullName === MANAGER ? undefined : manager;
}

class RelatedRecipe implements ClassRecipe {
  constructor(
    private readonly model: ClassHandle,
    private readonly baseName: string,
  ) {}

  baseClasses(): readonly ClassHandle[] {
    const bases = [stubClass(this.model.module, this.baseName), customManager(this.model)];
    return bases.filter((base) => base !== undefined);
  }

  /** The through model, for a many-to-many relation. */
  parameters(cls: ClassHandle): readonly TypeVariable[] {
    if (this.baseName !== MANY_RELATED_MANAGER) return EMPTY;
    const written = stubClass(cls.module, this.baseName)?.typeParameters.slice(1) ?? EMPTY;
    return written.map(({ kind, name, traits }) => typeVariable(kind, name, cls.key, traits));
  }

  bases(env: TypeEnvironment, cls: ClassHandle): readonly Instance[] {
    const model = modelType(env, this.model);
    const custom = cls.baseClasses
      .filter(({ fullName }) => fullName !== this.baseName)
      .map((base) => managerFor(env, base, model));
    // Where the stubs' managers know their queryset, both bases must name the same.
    const manager = custom.at(0)?.class.mro.find(({ fullName }) => fullName === BASE_MANAGER);
    const queryset = manager ? asAncestor(env, custom[0], manager).args.slice(1) : EMPTY;
    const own = [model, ...(this.baseName === MANY_RELATED_MANAGER ? cls.typeParameters : queryset)];
    return cls.baseClasses.map((base) => (base.fullName === this.baseName ? withDefaults(env, base, own) : custom[0]));
  }
}

const relatedManagerClass = memoizeByName({
  name: "related manager",
  compute(model: ClassHandle, baseName: string): ClassHandle {
    const suffix = `_${baseName.slice(baseName.lastIndexOf(".") + 1)}`;
    return madeClass(
      model.module,
      model.fullName + suffix,
      `${model.key}@${suffix}`,
      new RelatedRecipe(model, baseName),
    );
  },
});

function registeredModel(type: Type | undefined): ClassHandle | undefined {
  const whole = type && proper(type);
  if (whole?.kind === "TypeVar") return registeredModel(whole.traits.bound);
  const cls = whole?.kind === "Instance" ? asHandle(whole.class) : undefined;
  return cls && isModel(cls) && isRegistered(cls) ? cls : undefined;
}

/** For the `__get__` of a relation's descriptor. */
export const fetchRelatedManager: CallHook = (_ctx, { callee, args }, proceed) => {
  const result = proceed(callee);
  const plain = proper(result.returns);
  if (plain.kind !== "Instance") return result;
  const { fullName } = plain.class;
  const [given, ...through] = plain.args;
  const isMany = fullName === MANY_RELATED_MANAGER;
  const model = (isMany || fullName === RELATED_MANAGER) && given.kind === "Instance" && registeredModel(given);
  if (!model) return result;
  const isBuiltOn = isMany ? through[0]?.kind === "Instance" && registeredModel(args[0]?.type) : customManager(model);
  const cls = isBuiltOn ? relatedManagerClass(model, fullName) : undefined;
  return cls && !cls.ancestry.fault ? returning(result, instance(cls, isMany ? through : EMPTY)) : result;
};
