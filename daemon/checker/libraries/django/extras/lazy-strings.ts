// A lazy string, such as `gettext_lazy` gives, has the methods of `str` and no others.

import { strType } from "../../../../types/builtins";
import { Access } from "../../../classes/access";
import { instanceAttribute } from "../../../classes/instance-attributes";
import { findMember, NOWHERE } from "../../../classes/member-lookup";
import { reportMissingAttribute } from "../../../classes/missing-attributes";
import type { AttributeHook } from "../../../library";

export const LAZY_STRING = "django.utils.functional._StrPromise";

export const lazyStringAttribute: AttributeHook = (env, receiver, name, access) => {
  if (findMember(receiver.class, name) !== undefined) return undefined;
  const text = strType(env);
  if (findMember(text.class, name) === undefined) return access && reportMissingAttribute(access, receiver);
  return instanceAttribute(text, new Access(env, access?.ctx, text, name, access?.at ?? NOWHERE));
};
