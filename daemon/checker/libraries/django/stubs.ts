// What the installed django-stubs are like. The plugin of each release comes with its stubs, so they tell its rules too.

import { memoize } from "../../../graph/memoize";
import type { Module } from "../../../modules/module";
import { instance, SPECIAL_ANY } from "../../../types/create";
import type { TypeEnvironment } from "../../../types/environment";
import type { Instance, Type } from "../../../types/model";
import { newEnvironment } from "../../context";
import type { ClassHandle } from "../../declarations/class-handle";
import { completeArguments } from "../../declarations/type-arguments";
import { FIELD, MODEL } from "./names";
import { classNamed, type Project, projectOf } from "./project";
import { isTyped } from "./runtime";

/** None where django-stubs is not installed, or lacks the class. */
export function stubClass(module: Module, fullName: string): ClassHandle | undefined {
  const cls = classNamed(module, fullName);
  return cls && isTyped(cls) ? cls : undefined;
}

export function stubInstance(module: Module, fullName: string, args: readonly Type[]): Type {
  const cls = stubClass(module, fullName);
  return cls && cls.typeParameters.length >= args.length
    ? withDefaults(newEnvironment(module), cls, args)
    : SPECIAL_ANY;
}

/** An argument that is not given is its parameter's default, or Any. */
export function withDefaults(env: TypeEnvironment, cls: ClassHandle, given: readonly (Type | undefined)[]): Instance {
  return instance(cls, completeArguments(env, cls.typeParameters, given, SPECIAL_ANY));
}

const areStubsOld = memoize({
  name: "Django stubs are before 6",
  // Django 6 brought this exception.
  compute: ({ modules }: Project): boolean => !stubClass(modules.builtins, MODEL)?.scope?.lookup("NotUpdated"),
  onCycle: (): boolean => false,
});

export function hasStubsBefore6(module: Module): boolean {
  return areStubsOld(projectOf(module));
}

const areFieldsTypedByDefaults = memoize({
  name: "Django stubs type fields by defaults",
  compute: ({ modules }: Project): boolean =>
    stubClass(modules.builtins, FIELD)?.scope?.lookup("_pyi_private_get_type") === undefined,
  onCycle: (): boolean => false,
});

/** From 6.1.3 on, the defaults of a field's type parameters say what it holds, and assigning also takes any expression. */
export function hasFieldDefaults(module: Module): boolean {
  return areFieldsTypedByDefaults(projectOf(module));
}
