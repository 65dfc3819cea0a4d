// Whether a type hands values of a type variable out, takes them in, or both. Variance follows from it.

import { type AliasInfo, type ClassInfo, Holds, type Type, type TypeVariable, type Variance } from "./model";
import { expandUnpacked } from "./parameters";
import { isTypeVariable, proper, sameVariable } from "./shape";
import { somePart } from "./traverse";

export enum Polarity {
  None = 0,
  Out = 1,
  In = 2,
  Both = 3,
}

export function polarityOf(variance: Variance | "bivariant"): Polarity {
  if (variance === "bivariant") return Polarity.None;
  return variance === "invariant" ? Polarity.Both : variance === "covariant" ? Polarity.Out : Polarity.In;
}

/** A variable that is not used at all counts as covariant. */
export function varianceFrom(polarity: Polarity): Variance {
  return polarity === Polarity.Both ? "invariant" : polarity === Polarity.In ? "contravariant" : "covariant";
}

/** The polarity of a place that has polarity `inner` within a place that has `outer`. */
function compose(outer: Polarity, inner: Polarity): Polarity {
  const flipped = (inner & Polarity.Out ? Polarity.In : 0) | (inner & Polarity.In ? Polarity.Out : 0);
  return (outer & Polarity.Out ? inner : 0) | (outer & Polarity.In ? flipped : 0);
}

/** The polarities of all occurrences of `variable` in a type that stands in a place of polarity `start`. */
export function polarityIn(
  type: Type,
  variable: TypeVariable,
  start: Polarity,
  ofParameter: (info: ClassInfo, index: number) => Polarity,
): Polarity {
  let found = Polarity.None;
  const open: { alias: AliasInfo; polarity: Polarity }[] = [];
  const visitAll = (types: readonly Type[], polarity: Polarity): void => {
    for (const part of types) visit(part, polarity);
  };
  const visit = (part: Type, polarity: Polarity): void => {
    if (polarity === Polarity.None || (part.holds & Holds.TypeVariable) === 0) return;
    if (isTypeVariable(part)) {
      if (sameVariable(part, variable)) found |= polarity;
    } else if (part.kind === "Instance") {
      for (const [index, arg] of part.args.entries()) {
        if ((arg.holds & Holds.TypeVariable) === 0) continue;
        // The value of a ParamSpec is a list of types here, not a callable, so it does not flip them.
        const inner = compose(polarity, ofParameter(part.class, index));
        visitAll(arg.kind === "Parameters" ? arg.parameters.map((item) => item.type) : [arg], inner);
      }
    } else if (part.kind === "Callable") {
      visitAll(
        expandUnpacked(part).parameters.map((item) => item.type),
        compose(polarity, Polarity.In),
      );
      visit(part.guard?.type ?? part.returns, part.guard?.form === "TypeIs" ? Polarity.Both : polarity);
    } else if (part.kind === "TypedDict") {
      const fields = [...part.fields.values(), ...(part.extraItems ? [part.extraItems] : [])];
      for (const field of fields) visit(field.type, field.isReadOnly ? polarity : Polarity.Both);
    } else if (part.kind === "Alias") {
      if (open.some((other) => other.alias === part.alias && other.polarity === polarity)) return;
      open.push({ alias: part.alias, polarity });
      visit(proper(part), polarity);
      open.pop();
    } else {
      somePart(part, (inner) => {
        visit(inner, polarity);
        return false;
      });
    }
  };
  visit(type, start);
  return found;
}
