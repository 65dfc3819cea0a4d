// A method that a manager has taken from a queryset, read through a union that may also be `None` or Any.

import { tolerated } from "../../../../diagnostics/message";
import { ERROR_ANY } from "../../../../types/create";
import { membersOf } from "../../../../types/shape";
import { findMember } from "../../../classes/member-lookup";
import type { AttributeHook } from "../../../library";
import { querySetBehind } from "./generated";

/** The plugin cannot type it, so its users' code has been written against Any. */
export const methodThroughUnion: AttributeHook = (_env, receiver, name, access) => {
  if (!access?.union || membersOf(access.union).every(({ kind }) => kind === "Instance")) return undefined;
  const owner = findMember(receiver.class, name)?.owner;
  if (owner === undefined || querySetBehind(owner) === undefined) return undefined;
  access.report(tolerated("misc"));
  return ERROR_ANY;
};
