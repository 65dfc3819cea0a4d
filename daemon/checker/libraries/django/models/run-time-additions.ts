// Whether code that cannot be followed may add fields or managers to a model while its class is being made.

import { memoize } from "../../../../graph/memoize";
import type { Module } from "../../../../modules/module";
import { asHandle, type ClassHandle } from "../../../declarations/class-handle";
import { isDjangos, lineageOf, sourceScope } from "../runtime";
import { fieldsOf } from "./fields";

const addsToModels = memoize({
  name: "adds to models",
  shallow: true,
  compute: (module: Module): boolean =>
    /\.add_to_class\(|(?<!super\([^()]*\))\.contribute_to_class\(/.test(module.outline.source.tree.text),
});

/** Such code lives beside the model, its bases, its metaclass or the classes of its fields. */
export const isExtendedAtRunTime = memoize({
  name: "model is extended at run time",
  compute(model: ClassHandle): boolean {
    const metaclass = model.metaclass ? [asHandle(model.metaclass.class)] : [];
    const fieldClasses = fieldsOf(model).flatMap(({ fieldClass }) => fieldClass ?? []);
    const classes = [model, ...metaclass, ...new Set(fieldClasses)].flatMap((cls) => lineageOf(cls).mro);
    return classes.some((cls) => {
      const source = cls.module.isTypeshed || isDjangos(cls) ? undefined : sourceScope(cls)?.module;
      return source !== undefined && addsToModels(source);
    });
  },
  onCycle: (): boolean => true,
});
