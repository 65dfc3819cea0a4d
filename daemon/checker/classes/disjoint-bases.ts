// Instance layouts (PEP 800): a class can have only one line of disjoint bases.

import type { ClassHandle } from "../declarations/class-handle";
import { ownSlots, slotsOf } from "./slots";

function isDisjointBase(cls: ClassHandle): boolean {
  return (
    cls.isDisjointBase || (ownSlots(cls)?.some((name) => name !== "__weakref__") === true && slotsOf(cls) !== undefined)
  );
}

/** Two classes whose layouts keep any class from deriving from all of `bases`, if there are such. */
export function clashingLayouts(bases: readonly ClassHandle[]): readonly [ClassHandle, ClassHandle] | undefined {
  let deepest: ClassHandle | undefined;
  for (const base of bases) {
    const layout = base.mro.find(isDisjointBase);
    if (layout === undefined || deepest?.mro.includes(layout)) continue;
    if (deepest !== undefined && !layout.mro.includes(deepest)) return [deepest, layout];
    deepest = layout;
  }
  return undefined;
}
