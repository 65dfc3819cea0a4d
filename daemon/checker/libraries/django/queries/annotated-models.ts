// A model with annotations: a subclass whose one type argument, a TypedDict, lists the further attributes.

import { annotationsNeedTypedDict } from "../../../../diagnostics/messages/django-queries";
import { memoize } from "../../../../graph/memoize";
import { typeArgumentsOf, unsubscripted } from "../../../../syntax/parts";
import { objectType } from "../../../../types/builtins";
import { EMPTY, instance, typedDict, typeVariable } from "../../../../types/create";
import type { TypeEnvironment } from "../../../../types/environment";
import type { ClassInfo, Instance, Type, TypedDictField, TypedDictType, TypeVariable } from "../../../../types/model";
import { proper } from "../../../../types/shape";
import { anonymousFallback } from "../../../../types/typed-dict";
import { newEnvironment, report } from "../../../context";
import { asHandle, type ClassHandle, type ClassRecipe, madeClass } from "../../../declarations/class-handle";
import { fullNameOf } from "../../../declarations/lookup";
import type { TypeFormHook } from "../../../library";
import type { ClassRule } from "../../../special-classes/generated-members";
import { MODEL } from "../names";

const SUFFIX = "@AnnotatedWith";
const ANNOTATIONS = "django_stubs_ext.annotations.Annotations";

class AnnotatedRecipe implements ClassRecipe {
  constructor(readonly model: ClassHandle) {}

  baseClasses(): readonly ClassHandle[] {
    return [this.model];
  }

  /** Those of the model come first. */
  parameters(cls: ClassHandle): readonly TypeVariable[] {
    const bound = objectType(newEnvironment(cls.module));
    const traits = { bound, values: EMPTY, default: undefined, variance: "covariant" } as const;
    const inherited = this.model.typeParameters.map(({ kind, name, traits }) =>
      typeVariable(kind, name, cls.key, traits),
    );
    return [...inherited, typeVariable("TypeVar", "_Annotations", cls.key, traits)];
  }

  bases(_env: TypeEnvironment, cls: ClassHandle): readonly Instance[] {
    return [instance(this.model, cls.typeParameters.slice(0, -1))];
  }
}

const annotatedClass = memoize({
  name: "annotated model",
  compute: (model: ClassHandle): ClassHandle =>
    madeClass(model.module, model.fullName + SUFFIX, model.key + SUFFIX, new AnnotatedRecipe(model)),
});

function recipeOf(info: ClassInfo): AnnotatedRecipe | undefined {
  const { origin } = asHandle(info);
  return origin.kind === "made" && origin.recipe instanceof AnnotatedRecipe ? origin.recipe : undefined;
}

/** It inherits all that Django adds to the model, and gets nothing of its own. */
const ANNOTATED_RULE: ClassRule = { names: () => EMPTY, member: () => undefined };

export function annotatedRule(cls: ClassHandle): ClassRule | undefined {
  return recipeOf(cls) && ANNOTATED_RULE;
}

export function withoutAnnotations(model: Instance): Instance {
  const recipe = recipeOf(model.class);
  return recipe ? instance(recipe.model, model.args.slice(0, -1), undefined, model.extra) : model;
}

export function annotationsOf(type: Type): TypedDictType | undefined {
  const model = proper(type);
  const listed =
    model.kind === "Instance" && recipeOf(model.class) ? proper(model.args[model.args.length - 1]) : undefined;
  return listed?.kind === "TypedDict" ? listed : undefined;
}

export function annotationTypes(type: Type): ReadonlyMap<string, Type> | undefined {
  const listed = annotationsOf(type);
  return listed && new Map(Array.from(listed.fields, ([name, field]) => [name, field.type]));
}

export function requiredKeys(env: TypeEnvironment, types: Iterable<readonly [string, Type]>): TypedDictType {
  const field = (type: Type): TypedDictField => ({ type, isRequired: true, isReadOnly: false });
  return typedDict(
    new Map(Array.from(types, ([name, type]) => [name, field(type)])),
    undefined,
    anonymousFallback(env),
  );
}

export function mergedKeys(env: TypeEnvironment, first: TypedDictType, second: TypedDictType): TypedDictType {
  return typedDict(new Map([...first.fields, ...second.fields]), undefined, anonymousFallback(env));
}

/** Keeps those that the model has already. */
export function withAnnotations(env: TypeEnvironment, model: Instance, added: TypedDictType): Instance {
  const earlier = annotationsOf(model);
  const { class: info, args, extra } = withoutAnnotations(model);
  const all = earlier ? mergedKeys(env, earlier, added) : added;
  return instance(annotatedClass(asHandle(info)), [...args, all], undefined, extra);
}

/** A type variable counts as its bound. */
export function modelInstance(type: Type): Instance | undefined {
  const whole = proper(type);
  if (whole.kind === "TypeVar") return modelInstance(whole.traits.bound);
  return whole.kind === "Instance" && whole.class.derivesFrom(MODEL) ? whole : undefined;
}

function annotatedIfPossible(env: TypeEnvironment, written: Type, keys: Type | undefined): Type {
  const [model, listed] = [modelInstance(written), keys && proper(keys)];
  return model && listed?.kind === "TypedDict" ? withAnnotations(env, model, listed) : written;
}

const readWithAnnotations: TypeFormHook = (ctx, [model, keys], read) =>
  model && annotatedIfPossible(ctx.env, read(model), keys && read(keys));

const readAnnotated: TypeFormHook = (ctx, [model, note], read) => {
  if (fullNameOf(ctx, unsubscripted(note)) !== ANNOTATIONS) return undefined;
  if (note.kind !== "Subscript") report(ctx, note, annotationsNeedTypedDict);
  const keys = note.kind === "Subscript" ? typeArgumentsOf(note.index).at(0) : undefined;
  return annotatedIfPossible(ctx.env, read(model), keys && read(keys));
};

export const ANNOTATION_FORMS: readonly (readonly [string, TypeFormHook])[] = [
  ["django_stubs_ext.annotations.WithAnnotations", readWithAnnotations],
  ["typing.Annotated", readAnnotated],
];
