// Fills in the `Any` parts of a written type from a guess, and keeps all else that was written.

import { sameData } from "../../graph/same-data";
import { changeCallable, instance, parameter, tuple } from "../../types/create";
import type { TypeEnvironment } from "../../types/environment";
import type { CallableType, Type, UnionType } from "../../types/model";
import { isPositional } from "../../types/parameters";
import { membersOf, proper } from "../../types/shape";
import { simplifiedUnion } from "../../types/union";

export function refine(env: TypeEnvironment, written: Type, guess: Type): Type {
  const [known, more] = [proper(written), proper(guess)];
  if (known.kind === "Any") return more.kind === "Any" && known.source === "unimported" ? known : guess;
  if (known.kind === "Union") return refineUnion(env, known, guess);
  if (known.kind === "Instance" && more.kind === "Instance" && known.class === more.class) {
    return instance(known.class, refineEach(env, known.args, more.args));
  }
  if (known.kind === "Tuple" && more.kind === "Tuple" && known.items.length === more.items.length && !known.subclass) {
    return tuple(refineEach(env, known.items, more.items));
  }
  return known.kind === "Callable" && more.kind === "Callable" ? refineCallable(env, known, more) : written;
}

function refineEach(env: TypeEnvironment, written: readonly Type[], guesses: readonly Type[]): Type[] {
  return written.map((type, index) => refine(env, type, guesses[index]));
}

function refineUnion(env: TypeEnvironment, written: UnionType, guess: Type): Type {
  if (sameData(written, guess)) return written;
  const items = written.items.flatMap((item) => {
    const refined = membersOf(guess).map((member) => refine(env, item, member));
    const changed = refined.filter((type) => !sameData(type, item));
    return changed.length > 0 ? changed : [item];
  });
  return simplifiedUnion(env, items);
}

function refineCallable(env: TypeEnvironment, written: CallableType, guess: CallableType): CallableType {
  const returns = refine(env, written.returns, guess.returns);
  if (!hasPlainParameters(guess)) return changeCallable(written, { returns });
  if (written.isGradual) return changeCallable(guess, { returns });
  if (!hasPlainParameters(written) || written.parameters.length !== guess.parameters.length) {
    return changeCallable(written, { returns });
  }
  const parameters = written.parameters.map(({ kind, name, type, isOptional }, index) =>
    parameter(kind, name, refine(env, type, guess.parameters[index].type), isOptional),
  );
  return changeCallable(written, { parameters, returns });
}

/** `Callable[[...], R]` can list its parameters. */
export function hasPlainParameters({ parameters, isGradual }: CallableType): boolean {
  return !isGradual && parameters.every(isPositional);
}
