// What the installed django-stubs are like. The plugin of each release comes with its stubs, so they tell its rules too.

import { memoize } from "../../../graph/memoize";
import type { Module } from "../../../modules/module";
import { instance, SPECIAL_ANY } from "../../../types/create";
import type { Type } from "../../../types/model";
import type { ClassHandle } from "../../declarations/class-handle";
import { MODEL } from "./names";
import { classNamed, type Project, projectOf } from "./project";
import { isTyped } from "./runtime";

/** None where django-stubs is not installed, or lacks the class. */
export function stubClass(module: Module, fullName: string): ClassHandle | undefined {
  const cls = classNamed(module, fullName);
  return cls && isTyped(cls) ? cls : undefined;
}

export function stubInstance(module: Module, fullName: string, args: readonly Type[]): Type {
  const cls = stubClass(module, fullName);
  return cls?.typeParameters.length === args.length ? instance(cls, args) : SPECIAL_ANY;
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
