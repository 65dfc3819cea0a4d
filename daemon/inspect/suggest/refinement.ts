// Fills in the `Any` parts of a written type from a guess, and keeps all else that was written.

import { sameData } from "../../graph/same-data";
import { changeCallable, instance, parameter, tuple } from "../../types/create";
import { membersOf, proper } from "../../types/inspect-type";
import type { CallableType, Type, UnionType } from "../../types/model";
import { isPositional } from "../../types/parameters";
import { simplifiedUnion } from "../../types/union";

export function refine(written: Type, guess: Type): Type {
  const [known, more] = [proper(written), proper(guess)];
  if (known.kind === "Any") return more.kind === "Any" && known.source === "unimported" ? known : guess;
  if (known.kind === "Union") return refineUnion(known, guess);
  if (known.kind === "Instance" && more.kind === "Instance" && known.class === more.class) {
    return instance(known.class, refineEach(known.args, more.args));
  }
  if (known.kind === "Tuple" && more.kind === "Tuple" && known.items.length === more.items.length && !known.subclass) {
    return tuple(refineEach(known.items, more.items));
  }
  return known.kind === "Callable" && more.kind === "Callable" ? refineCallable(known, more) : written;
}

function refineEach(written: readonly Type[], guesses: readonly Type[]): Type[] {
  return written.map((type, index) => refine(type, guesses[index]));
}

function refineUnion(written: UnionType, guess: Type): Type {
  if (sameData(written, guess)) return written;
  const items = written.items.flatMap((item) => {
    const refined = membersOf(guess).map((member) => refine(item, member));
    const changed = refined.filter((type) => !sameData(type, item));
    return changed.length > 0 ? changed : [item];
  });
  return simplifiedUnion(items);
}

function refineCallable(written: CallableType, guess: CallableType): CallableType {
  const returns = refine(written.returns, guess.returns);
  if (!hasPlainParameters(guess)) return changeCallable(written, { returns });
  if (written.isGradual) return changeCallable(guess, { returns });
  if (!hasPlainParameters(written) || written.parameters.length !== guess.parameters.length) {
    return changeCallable(written, { returns });
  }
  const parameters = written.parameters.map(({ kind, name, type, isOptional }, index) =>
    parameter(kind, name, refine(type, guess.parameters[index].type), isOptional),
  );
  return changeCallable(written, { parameters, returns });
}

/** `Callable[[...], R]` can list its parameters. */
export function hasPlainParameters({ parameters, isGradual }: CallableType): boolean {
  return !isGradual && parameters.every(isPositional);
}
