// `--strict-equality`: comparisons whose operands can never be equal.

import type { TypeEnvironment } from "../../types/environment";
import type { Instance, ProperType, Type } from "../../types/model";
import { isOverlapping } from "../../types/overlap";
import { literalOf, membersOf, proper, withoutNone } from "../../types/shape";
import { asAncestor } from "../../types/substitute";
import { hasCustomMethod } from "../classes/custom-methods";
import type { Context } from "../context";

/** Containers of recursive types are compared only this deep. */
const MAX_CONTAINER_DEPTH = 8;

const SET_LIKE: ReadonlySet<string> = new Set([
  "builtins.set",
  "builtins.frozenset",
  "typing.KeysView",
  "typing.ItemsView",
  "_collections_abc.dict_keys",
  "_collections_abc.dict_items",
]);
const BYTES_LIKE: ReadonlySet<string> = new Set(["builtins.bytes", "builtins.bytearray", "builtins.memoryview"]);

export function neverOverlap(
  ctx: Context,
  left: Type,
  right: Type,
  test: "equality" | "identity" | "membership",
  container?: Type,
): boolean {
  // A body that is checked once for each value of a type variable is bound to have such comparisons.
  if (ctx.flow.silencesUnreachable) return false;
  if (container !== undefined && hasBytes(container) && hasBytes(left)) return false;
  if (test !== "identity" && (hasCustomMethod(ctx.env, left, "__eq__") || hasCustomMethod(ctx.env, right, "__eq__")))
    return false;
  if (test === "membership") return areDisjoint(ctx, proper(left), proper(right), 0);
  return areDisjoint(ctx, literalOf(left) ?? proper(left), literalOf(right) ?? proper(right), 0);
}

function hasBytes(type: Type): boolean {
  return membersOf(type).some(
    (member) =>
      member.kind === "Instance" &&
      (member.class.fullName === "builtins.bytes" || member.class.fullName === "builtins.bytearray"),
  );
}

function areDisjoint(ctx: Context, left: ProperType, right: ProperType, depth: number): boolean {
  if (left.kind === "None" || right.kind === "None") {
    if (!ctx.options.strictEqualityForNone || left.kind === right.kind) return false;
  }
  // That both may be None does not make the comparison a meaningful one.
  if (left.kind === "Union" && right.kind === "Union")
    return !isOverlapping(ctx.env, withoutNone(left), withoutNone(right));
  if (
    left.kind === "Literal" &&
    right.kind === "Literal" &&
    typeof left.value === "boolean" &&
    typeof right.value === "boolean"
  )
    return false;
  const [leftClass, rightClass] = [left, right].map((side) =>
    side.kind === "Literal" ? side.fallback : side.kind === "Instance" ? side : undefined,
  );
  if (leftClass !== undefined && rightClass !== undefined) {
    const areBothBytes = BYTES_LIKE.has(leftClass.class.fullName) && BYTES_LIKE.has(rightClass.class.fullName);
    if (areBothBytes && (left.kind !== "Literal" || right.kind !== "Literal")) return false;
    const contents = comparedContents(ctx.env, leftClass, rightClass);
    if (contents !== undefined) {
      return (
        depth < MAX_CONTAINER_DEPTH &&
        contents[0].some((item, index) => {
          const other = contents[1][index];
          return (
            !hasCustomMethod(ctx.env, item, "__eq__") &&
            !hasCustomMethod(ctx.env, other, "__eq__") &&
            areDisjoint(ctx, proper(item), proper(other), depth + 1)
          );
        })
      );
    }
  }
  return !isOverlapping(ctx.env, left, right);
}

/** Containers that compare by content, as the type arguments of the kind that both are of. */
function comparedContents(
  env: TypeEnvironment,
  left: Instance,
  right: Instance,
): readonly [readonly Type[], readonly Type[]] | undefined {
  const { fullName } = left.class;
  if (left.class === right.class && (fullName === "builtins.list" || fullName === "builtins.tuple"))
    return [left.args, right.args];
  const areSets = SET_LIKE.has(fullName) && SET_LIKE.has(right.class.fullName);
  if (!areSets && !(left.class.derivesFrom("typing.Mapping") && right.class.derivesFrom("typing.Mapping")))
    return undefined;
  const kind = env.program.classNamed(areSets ? "typing.AbstractSet" : "typing.Mapping");
  return [asAncestor(env, left, kind).args, asAncestor(env, right, kind).args];
}
