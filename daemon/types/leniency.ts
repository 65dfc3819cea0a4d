// Rules by which a type fits here and does not in mypy: "Beyond mypy" in docs/type-relations.md.
//
// A project that mypy checks has an ignore comment on each such line, which must count as used. Comparing everything a
// second time would be slow, so these rules leave a trace, and only a comparison that has left one is repeated.

import type { TypeEnvironment } from "./environment";
import type { Type } from "./model";
import { ASSIGNABLE, type Relation, vary } from "./relation";
import { fits } from "./subtype";

const AS_MYPY = vary(ASSIGNABLE, { asMypy: true });

/** Whether a rule that mypy lacks may be used. Ask it last, once the rule is known to apply. */
export function mayBeLenient(env: TypeEnvironment, relation: Relation): boolean {
  env.leniencies++;
  return !relation.asMypy;
}

/** For a source that has just been found assignable. `before` is `env.leniencies` as it was before that. */
export function isTolerated(env: TypeEnvironment, source: Type, target: Type, before: number): boolean {
  return env.leniencies !== before && !fits(env, source, target, AS_MYPY);
}
