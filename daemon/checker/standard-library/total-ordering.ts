// `functools.total_ordering` derives the missing comparisons from one that the class has.

import * as messages from "../../diagnostics/messages/libraries";
import type * as ast from "../../syntax/tree";
import { boolType } from "../../types/builtins";
import { parameter, SPECIAL_ANY } from "../../types/create";
import { isInstanceOf, proper } from "../../types/shape";
import { asAncestor, substituteInstance } from "../../types/substitute";
import { hasAttribute } from "../classes/attributes";
import { instanceBehind } from "../classes/class-attributes";
import type { Member } from "../classes/member";
import { inheritedMember, memberType, writtenMember } from "../classes/member-lookup";
import { type Context, report } from "../context";
import type { ClassHandle } from "../declarations/class-handle";
import { ORDER_METHODS } from "../special-classes/dataclasses/fields";
import { type ClassRule, generatedMethod } from "../special-classes/generated-members";

function comparison(cls: ClassHandle, name: string): Member | undefined {
  return writtenMember(cls, name) ?? inheritedMember(cls, name);
}

function rootOf(cls: ClassHandle): Member | undefined {
  return ORDER_METHODS.map((name) => comparison(cls, name)).find((member) => member !== undefined);
}

/** As in mypy, nothing is derived where some comparison has no annotations. */
function typedRootOf(cls: ClassHandle): Member | undefined {
  const isUnannotated = (name: string): boolean => {
    const member = comparison(cls, name);
    const type = member && memberType(undefined, member);
    return type?.kind === "Callable" && type.isUnannotated;
  };
  return ORDER_METHODS.some(isUnannotated) ? undefined : rootOf(cls);
}

export const TOTAL_ORDERING_RULE: ClassRule = {
  names: (cls) => (typedRootOf(cls) ? ORDER_METHODS.filter((name) => !comparison(cls, name)) : []),
  member(env, cls, name, written) {
    const root = written || !ORDER_METHODS.includes(name) || comparison(cls, name) ? undefined : typedRootOf(cls);
    const object = root && instanceBehind(env, cls.selfType);
    if (root === undefined || object === undefined) return written;
    const method = proper(substituteInstance(env, memberType(undefined, root), asAncestor(env, object, root.owner)));
    if (method.kind === "Instance" && !hasAttribute(env, undefined, method, "__call__", true)) return undefined;
    const signature = method.kind === "Callable" ? method : undefined;
    const other =
      signature?.variables.length === 0 ? signature.parameters[root.binding === "static" ? 0 : 1]?.type : undefined;
    const returns = signature && isInstanceOf(signature.returns, "builtins.bool") ? boolType(env) : SPECIAL_ANY;
    return generatedMethod(cls, name, [parameter("standard", "other", other ?? SPECIAL_ANY)], returns);
  },
};

export function checkTotalOrdering(ctx: Context, node: ast.ClassDef, cls: ClassHandle): void {
  const decorator = node.decorators[cls.decoratorNames.indexOf("functools.total_ordering")];
  if (!rootOf(cls) && !cls.hasAnyBase) report(ctx, decorator, messages.orderingWithoutRoot);
}
