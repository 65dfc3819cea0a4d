// The labels and values of `Choices`, which are narrower than the stubs can say for all such classes at once.

import { memoize } from "../../../../graph/memoize";
import { listOf, strType } from "../../../../types/builtins";
import { NONE, SPECIAL_ANY, tuple, union } from "../../../../types/create";
import type { TypeEnvironment } from "../../../../types/environment";
import { dropKnownValues } from "../../../../types/erase";
import type { Type } from "../../../../types/model";
import { isInstanceOf, membersOf, proper, withoutNone } from "../../../../types/shape";
import type { Access } from "../../../classes/access";
import { classOfValue } from "../../../classes/class-attributes";
import { findMember, memberType } from "../../../classes/member-lookup";
import { newEnvironment } from "../../../context";
import { asHandle, type ClassHandle } from "../../../declarations/class-handle";
import { enumMembers } from "../../../declarations/enum-members";
import type { AttributeHook, MemberHook } from "../../../library";
import { memberValue } from "../../../special-classes/enums/enums";
import { LAZY_STRING } from "./lazy-strings";

const ENUMS = "django.db.models.enums";
const CHOICES = `${ENUMS}.Choices`;

/** What `__empty__` adds to the lists, if the class has one. */
function emptyLabel(cls: ClassHandle): Type | undefined {
  const member = findMember(cls, "__empty__");
  return member && dropKnownValues(proper(memberType(undefined, member)));
}

/** The last item of a tuple is the label. Without one, Django makes a plain string from the name. */
function writtenLabel(env: TypeEnvironment, cls: ClassHandle, name: string): Type | undefined {
  const value = memberValue(env, cls, name);
  return value?.kind === "Tuple" ? value.items.at(-1) : undefined;
}

/** `str`, a lazy string, or their union. */
const labelType = memoize({
  name: "choice label",
  compute(cls: ClassHandle): Type | undefined {
    const env = newEnvironment(cls.module);
    const empty = emptyLabel(cls);
    const labels = [...enumMembers(cls).map((name) => writtenLabel(env, cls, name)), ...(empty ? [empty] : [])];
    const lazy = labels.filter((label): label is Type => label !== undefined && isInstanceOf(label, LAZY_STRING));
    if (lazy.length === 0) return strType(env);
    return lazy.length === labels.length ? lazy[0] : union([strType(env), lazy[0]]);
  },
  onCycle: (): undefined => undefined,
});

/** The class that is mixed in, as in `class Moon(date, Choices)`. */
function valueType(cls: ClassHandle): Type | undefined {
  const data = cls.mro.find(
    (base) => !base.isEnum && findMember(base, "__new__")?.owner.fullName !== "builtins.object",
  );
  return data?.typeParameters.length === 0 ? data.selfType : undefined;
}

function listedValue(cls: ClassHandle): Type {
  const value = valueType(cls) ?? SPECIAL_ANY;
  return emptyLabel(cls) ? union([value, NONE]) : value;
}

/** As in the plugin, a union of different classes has the types that the stubs declare. */
function isOneClass(env: TypeEnvironment, access: Access | undefined): boolean {
  const members = access?.union ? membersOf(withoutNone(access.union)) : [];
  return new Set(members.map((member) => classOfValue(env, member))).size <= 1;
}

type Narrowing = (cls: ClassHandle, env: TypeEnvironment) => Type | undefined;

function onClass(name: string, type: Narrowing): MemberHook<AttributeHook> {
  const hook: AttributeHook = (env, metaclass, _name, access) => {
    if (access === undefined || findMember(metaclass.class, name)?.owner.module.name !== ENUMS) return undefined;
    const cls = classOfValue(env, proper(access.self));
    return cls?.derivesFrom(CHOICES) && isOneClass(env, access) ? type(cls, env) : undefined;
  };
  return { ancestor: `${ENUMS}.ChoicesType`, name, hook };
}

function onMember(name: string, type: Narrowing): MemberHook<AttributeHook> {
  const hook: AttributeHook = (env, { class: cls }, _name, access) =>
    findMember(cls, name)?.owner.module.name === ENUMS && isOneClass(env, access)
      ? type(asHandle(cls), env)
      : undefined;
  return { ancestor: CHOICES, name, hook };
}

function listing(item: (cls: ClassHandle, label: Type) => Type): Narrowing {
  return (cls, env) => {
    const label = labelType(cls);
    return label && listOf(env, item(cls, label));
  };
}

export const CHOICE_ATTRIBUTES: readonly MemberHook<AttributeHook>[] = [
  onClass(
    "choices",
    listing((cls, label) => tuple([listedValue(cls), label])),
  ),
  onClass(
    "labels",
    listing((_cls, label) => label),
  ),
  onClass("values", listing(listedValue)),
  onClass("__empty__", emptyLabel),
  onMember("label", labelType),
  onMember("value", valueType),
];
