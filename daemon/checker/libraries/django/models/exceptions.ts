// Each concrete model's own `DoesNotExist` and its kin, which derive from those of its parents.

import { memoizeByName } from "../../../../graph/memoize";
import { EMPTY, instance } from "../../../../types/create";
import type { TypeEnvironment } from "../../../../types/environment";
import type { Instance, TypeVariable } from "../../../../types/model";
import { classObjectType } from "../../../classes/constructors";
import { type Member, makeMember } from "../../../classes/member";
import { memberType, writtenMember } from "../../../classes/member-lookup";
import { type ClassHandle, type ClassRecipe, madeClass } from "../../../declarations/class-handle";
import type { Entity } from "../../../declarations/entity";
import { MODEL } from "../names";
import { nestedClass } from "../runtime";
import { stubClass } from "../stubs";
import { saysAbstract } from "./meta";

/** Each with the exception that all of its name derive from. */
export const MODEL_EXCEPTIONS: ReadonlyMap<string, string> = new Map([
  ["DoesNotExist", "django.core.exceptions.ObjectDoesNotExist"],
  ["MultipleObjectsReturned", "django.core.exceptions.MultipleObjectsReturned"],
  ["NotUpdated", "django.core.exceptions.ObjectNotUpdated"],
]);

function derivesFromModel(cls: ClassHandle): boolean {
  return cls.fullName !== MODEL && cls.derivesFrom(MODEL);
}

class ExceptionRecipe implements ClassRecipe {
  constructor(
    private readonly model: ClassHandle,
    private readonly name: string,
  ) {}

  baseClasses(): readonly ClassHandle[] {
    const { model, name } = this;
    const above = model.mro.filter(
      (ancestor) => ancestor !== model && derivesFromModel(ancestor) && !saysAbstract(ancestor.scope),
    );
    const parents = above.filter((parent) => !above.some((other) => other !== parent && other.mro.includes(parent)));
    const inherited = parents.map((parent) => nestedClass(parent.scope, name) ?? exceptionClass(parent, name));
    const root = stubClass(model.module, MODEL_EXCEPTIONS.get(name) ?? "");
    return inherited.length > 0 || root === undefined ? inherited : [root];
  }

  parameters(): readonly TypeVariable[] {
    return EMPTY;
  }

  bases(_env: TypeEnvironment, cls: ClassHandle): readonly Instance[] {
    return cls.baseClasses.map((base) => instance(base));
  }
}

const exceptionClass = memoizeByName({
  name: "model exception",
  compute: (model: ClassHandle, name: string): ClassHandle =>
    madeClass(model.module, `${model.fullName}.${name}`, `${model.key}@${name}`, new ExceptionRecipe(model, name)),
});

/** What the stubs declare on `Model` in place of each model's own. */
function placeholder(model: ClassHandle, name: string): Member | undefined {
  const base = MODEL_EXCEPTIONS.has(name) ? stubClass(model.module, MODEL) : undefined;
  return base && writtenMember(base, name);
}

export function exceptionNames(model: ClassHandle): string[] {
  return [...MODEL_EXCEPTIONS.keys()].filter((name) => placeholder(model, name));
}

/** An abstract model lacks them, and so cannot be instantiated. */
export function exceptionMember(model: ClassHandle, name: string): Member | undefined {
  const declared = placeholder(model, name);
  if (declared === undefined) return undefined;
  const isAbstract = saysAbstract(model.scope);
  const type = isAbstract ? memberType(undefined, declared) : classObjectType(exceptionClass(model, name));
  const form = isAbstract ? "variable" : "definition";
  return makeMember(model, name, form, { symbol: declared.symbol, type, isAbstract, hasValue: !isAbstract });
}

/** So that `Book.DoesNotExist` is a type, and a base. */
export function exceptionEntity(cls: ClassHandle, name: string): Entity | undefined {
  if (!MODEL_EXCEPTIONS.has(name) || !derivesFromModel(cls) || saysAbstract(cls.scope)) return undefined;
  const symbol = placeholder(cls, name)?.symbol;
  const exception = exceptionClass(cls, name);
  return symbol && { kind: "Class", fullName: exception.fullName, class: exception, symbol };
}
