// The types of a model's fields: the field object, and what reading and assigning it give and take.

import { instance, NONE, SPECIAL_ANY, union } from "../../../../types/create";
import type { TypeEnvironment } from "../../../../types/environment";
import type { Instance, Type } from "../../../../types/model";
import { membersOf, proper, withoutNone } from "../../../../types/shape";
import { asAncestor, unknownInstance } from "../../../../types/substitute";
import { Access } from "../../../classes/access";
import { throughDescriptor } from "../../../classes/descriptors";
import { findMember, memberType, NOWHERE, writtenMember } from "../../../classes/member-lookup";
import { newEnvironment } from "../../../context";
import { asHandle, type ClassHandle } from "../../../declarations/class-handle";
import { AUTO_FIELD_MIXIN, FIELD } from "../names";
import { isTyped } from "../runtime";
import { hasFieldDefaults, withDefaults } from "../stubs";
import { forwardField, isReverse, type ModelField, primaryKeyOf } from "./fields";
import { concreteModel, modelAncestors } from "./meta";

/** What assigning a field takes, and what reading it gives. */
export interface FieldTypes {
  readonly set: Type;
  readonly get: Type;
}

const UNKNOWN_TYPES: FieldTypes = { set: SPECIAL_ANY, get: SPECIAL_ANY };

/** An instance of the model. Any where the model is unknown or untyped. */
export function modelType(env: TypeEnvironment, model: ClassHandle | undefined): Type {
  return model && isTyped(model) ? unknownInstance(env, model) : SPECIAL_ANY;
}

export function optional(type: Type): Type {
  return membersOf(type).includes(NONE) ? type : union([type, NONE]);
}

/** One of the attributes in which the stubs say what a class of field holds, such as `_pyi_lookup_exact_type`. */
export function privateType(fieldClass: ClassHandle, name: string): Type {
  const member = findMember(fieldClass, name);
  return member ? memberType(undefined, member) : SPECIAL_ANY;
}

/** A subclass that passes on type variables of its own holds what its nearest base does. */
function defaultTypes({ module, mro }: ClassHandle): FieldTypes {
  const env = newEnvironment(module);
  const bases = mro.filter((base) => base.derivesFrom(FIELD));
  const all = bases.map((base) => typesOfInstance(env, withDefaults(env, base, [])));
  const nearest = (side: keyof FieldTypes): Type =>
    all.find((types) => types[side].kind !== "Any")?.[side] ?? SPECIAL_ANY;
  return { set: nearest("set"), get: nearest("get") };
}

export function plainTypes(fieldClass: ClassHandle): FieldTypes {
  if (hasFieldDefaults(fieldClass.module)) return defaultTypes(fieldClass);
  return {
    set: privateType(fieldClass, "_pyi_private_set_type"),
    get: privateType(fieldClass, "_pyi_private_get_type"),
  };
}

function withAnyAs(type: Type, replacement: Type): Type {
  return union(membersOf(type).map((item) => (item.kind === "Any" ? replacement : item)));
}

/** The stubs write Any where a key's model belongs. A key to a proxy takes the model behind it too. */
export function keyTypes(env: TypeEnvironment, fieldClass: ClassHandle, related: ClassHandle | undefined): FieldTypes {
  const { set, get } = plainTypes(fieldClass);
  return {
    set: withAnyAs(set, modelType(env, related && concreteModel(related))),
    get: withAnyAs(get, modelType(env, related)),
  };
}

export function typesOfInstance(env: TypeEnvironment, field: Instance): FieldTypes {
  const base = field.class.mro.find(({ fullName }) => fullName === FIELD);
  const [set, get] = base ? asAncestor(env, field, base).args : [];
  return set && get ? { set, get } : UNKNOWN_TYPES;
}

/** An instance of the class, with these types for those of its parameters that stand for them. */
export function fieldWith(env: TypeEnvironment, field: Instance, { set, get }: FieldTypes): Instance {
  const { class: cls, args } = field;
  const own = cls.selfType.kind === "Instance" ? typesOfInstance(env, cls.selfType) : UNKNOWN_TYPES;
  const standsFor = (type: Type, name: string): boolean => type.kind === "TypeVar" && type.name === name;
  return instance(
    cls,
    cls.typeParameters.map(({ name }, index) =>
      standsFor(own.get, name) ? get : standsFor(own.set, name) ? set : args[index],
    ),
  );
}

/** The field object, such as `CharField[str | int | Combinable, str]`. None for a reverse relation or an untyped field. */
export function fieldInstance(env: TypeEnvironment, field: ModelField): Instance | undefined {
  const { model, symbol } = field;
  if (isReverse(field)) return undefined;
  const holder = symbol && modelAncestors(model).find((each) => isTyped(each) && writtenMember(each, symbol.name));
  const member = holder && symbol && writtenMember(holder, symbol.name);
  const written = member?.form === "variable" ? proper(memberType(undefined, member)) : undefined;
  return written?.kind === "Instance" && written.class.derivesFrom(FIELD) ? written : instanceByClass(env, field);
}

/** The field object as its class and arguments make it, whatever an annotation or a cast says. */
export function instanceByClass(env: TypeEnvironment, field: ModelField): Instance | undefined {
  const { fieldClass, related, kind } = field;
  if (fieldClass === undefined || !isTyped(fieldClass) || !fieldClass.derivesFrom(FIELD)) return undefined;
  const { set, get } = kind === "value" ? plainTypes(fieldClass) : keyTypes(env, fieldClass, related);
  const isFilledIn = fieldClass.derivesFrom(AUTO_FIELD_MIXIN) || (field.isPrimaryKey && field.hasDefault);
  return fieldWith(env, unknownInstance(env, fieldClass), {
    set: field.isNull || isFilledIn ? optional(set) : set,
    get: field.isNull ? optional(get) : get,
  });
}

/** For a key, these are in terms of the related model. Any for a reverse or many-to-many relation. */
export function fieldTypes(env: TypeEnvironment, field: ModelField): FieldTypes {
  const object = field.kind === "many-to-many" ? undefined : fieldInstance(env, field);
  if (object === undefined) return UNKNOWN_TYPES;
  const types = typesOfInstance(env, object);
  if (findMember(object.class, "__get__")?.owner.fullName === FIELD || field.kind !== "value") return types;
  // A file field, for one, has a `__get__` of its own.
  const access = new Access(env, undefined, modelType(env, field.model), field.name, NOWHERE);
  return { set: types.set, get: throughDescriptor(object, access) };
}

/** The field that holds the values of a key's column: the related model's primary key or `to_field`, through further keys. */
export function targetField(field: ModelField): ModelField | undefined {
  const seen = new Set<ClassHandle>();
  let current: ModelField | undefined = field;
  while (current && current.kind !== "value") {
    const { related, declared }: ModelField = current;
    if (related === undefined || seen.has(related)) return undefined;
    if (current !== field) seen.add(related);
    const named: unknown = isReverse(current) ? undefined : declared?.toField;
    current = typeof named === "string" ? forwardField(related, named) : primaryKeyOf(related);
  }
  return current;
}

/** The field object behind `author_id`. For a field that is no relation, its own. `isExact`: just as its target has it. */
export function columnInstance(env: TypeEnvironment, field: ModelField, isExact = false): Instance | undefined {
  const target = targetField(field);
  if (target === field) return fieldInstance(env, field);
  const object = target && instanceByClass(env, target);
  if (object === undefined || isExact) return object;
  const { set, get } = typesOfInstance(env, object);
  const adjusted = (type: Type): Type => (field.isNull ? optional(type) : withoutNone(type));
  return fieldWith(env, unknownInstance(env, asHandle(object.class)), { set: adjusted(set), get: adjusted(get) });
}

/** As `fieldTypes`, but for a relation in terms of the key's value: the types of `author_id`. */
export function columnTypes(env: TypeEnvironment, field: ModelField): FieldTypes {
  if (field.kind === "value") return fieldTypes(env, field);
  const object = columnInstance(env, field);
  return object ? typesOfInstance(env, object) : UNKNOWN_TYPES;
}
