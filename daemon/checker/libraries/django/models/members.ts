// The members that Django adds to a model. Each is worked out from its name, without listing the others.

import { tolerated } from "../../../../diagnostics/message";
import type * as ast from "../../../../syntax/tree";
import { strType } from "../../../../types/builtins";
import { EMPTY, parameter, SPECIAL_ANY, selfVariable } from "../../../../types/create";
import type { TypeEnvironment } from "../../../../types/environment";
import type { Type } from "../../../../types/model";
import { type Member, makeMember } from "../../../classes/member";
import { inheritedMember, writtenMember } from "../../../classes/member-lookup";
import { type Context, report } from "../../../context";
import type { ClassHandle } from "../../../declarations/class-handle";
import {
  type ClassRule,
  changedMember,
  generatedMethod,
  generatedVariable,
} from "../../../special-classes/generated-members";
import { areAppsKnown } from "../apps/installed";
import { querySetBehind, unknownManager } from "../managers/generated";
import { defaultManagerOf, type ModelManager, managerFor, managerNamed, managersOf } from "../managers/model-managers";
import * as names from "../names";
import { projectOf } from "../project";
import { isDjangos, isTyped } from "../runtime";
import { stubClass, stubInstance } from "../stubs";
import { exceptionMember, exceptionNames, MODEL_EXCEPTIONS } from "./exceptions";
import { columnInstance, instanceByClass, modelType } from "./field-types";
import { fieldsOf, forwardField, type ModelField, primaryKeyOf } from "./fields";
import { isAbstract, saysAbstract } from "./meta";
import { reverseAccessor, reverseRelationsOf } from "./relations";
import { standingOf } from "./standing";
import { throughModel, throughOwner } from "./through";

const FIELD_METHOD = /^get_(?:(.+)_display|(?:next|previous)_by_(.+))$/;

/** One that Django may add, and that the plugin may not know. */
function uncertainMember(model: ClassHandle, name: string): Member {
  return makeMember(model, name, "variable", { type: SPECIAL_ANY, hasValue: true, mayBeMissingInMypy: true });
}

/** As with the plugin, only a manager whose class is written out follows `Self`. */
function managerType(env: TypeEnvironment, model: ClassHandle, manager: ModelManager, followsSelf: boolean): Type {
  const cls = manager.class ?? (manager.symbol && unknownManager(model.module));
  if (cls === undefined) return SPECIAL_ANY;
  const isOpen = followsSelf && querySetBehind(cls) === undefined;
  return managerFor(env, cls, isOpen ? selfVariable(model) : modelType(env, model));
}

function manyToManyMember(env: TypeEnvironment, model: ClassHandle, field: ModelField): Member | undefined {
  const through = throughModel(field);
  if (field.model !== model || field.related === undefined || through === undefined) return undefined;
  const args = [modelType(env, field.related), modelType(env, through)];
  return generatedVariable(model, field.name, stubInstance(model.module, names.MANY_TO_MANY_FIELD, args));
}

/** As with the plugin, the column of a key to a model whose own key is a relation has no known type. */
function columnMember(env: TypeEnvironment, model: ClassHandle, key: ModelField, name: string): Member {
  const isDirect = key.declared?.toField || (key.related && primaryKeyOf(key.related)?.kind === "value");
  // Also as with the plugin, a default may be None.
  const isNull = key.isNull || key.declared?.hasPythonDefault === true;
  const type = isDirect ? columnInstance(env, { ...key, isNull }, throughOwner(model) !== undefined) : undefined;
  return generatedVariable(model, name, type ?? SPECIAL_ANY);
}

/** `id`, `author_id`, the keys of a through model, and a many-to-many field that an abstract model hands down. */
function fieldMember(env: TypeEnvironment, model: ClassHandle, name: string): Member | undefined {
  const field = forwardField(model, name);
  if (field === undefined) {
    const mayBeKey = name.endsWith("_id") && forwardField(model, name.slice(0, -"_id".length))?.kind === "unknown";
    return mayBeKey ? uncertainMember(model, name) : undefined;
  }
  if (field.name !== name) return columnMember(env, model, field, name);
  if (field.kind === "many-to-many")
    return field.symbol?.name === name ? manyToManyMember(env, model, field) : undefined;
  if (field.symbol !== undefined || field.model !== model) return undefined;
  const member = generatedVariable(model, name, instanceByClass(env, field) ?? SPECIAL_ANY);
  return field.kind === "one-to-one" ? changedMember(member, { mayBeMissingInMypy: true }) : member;
}

function keyMember(env: TypeEnvironment, model: ClassHandle): Member | undefined {
  const key = primaryKeyOf(model);
  const type = key?.kind === "value" ? instanceByClass(env, key) : undefined;
  return type && generatedVariable(model, "pk", type);
}

function hasNeighbours({ fieldClass, isNull }: ModelField): boolean {
  return fieldClass?.derivesFrom(names.DATE_FIELD) === true && !isNull;
}

function fieldMethod(env: TypeEnvironment, model: ClassHandle, name: string): Member | undefined {
  const [, shown, ordering] = FIELD_METHOD.exec(name) ?? [];
  const field = shown || ordering ? forwardField(model, shown ?? ordering) : undefined;
  if (field === undefined) return undefined;
  if (shown && field.declared?.hasChoices) return generatedMethod(model, name, EMPTY, strType(env));
  if (ordering && hasNeighbours(field))
    return generatedMethod(model, name, [parameter("**kwargs", "kwargs", SPECIAL_ANY)], model.selfType);
  // A field's own class may give it choices.
  const isCustom = field.fieldClass === undefined || !isDjangos(field.fieldClass);
  return shown && isCustom ? uncertainMember(model, name) : undefined;
}

function accessorType(env: TypeEnvironment, model: ClassHandle, relation: ModelField): Type | undefined {
  const [own, other] = [modelType(env, model), modelType(env, relation.related)];
  if (relation.kind === "reverse-one-to-one")
    return stubInstance(model.module, names.REVERSE_ONE_TO_ONE_DESCRIPTOR, [own, other]);
  if (relation.kind === "reverse-foreign-key")
    return stubInstance(model.module, names.REVERSE_MANY_TO_ONE_DESCRIPTOR, [other]);
  const through = throughModel(relation);
  const isBroken = !through && typeof relation.declared?.through === "string" && areAppsKnown(projectOf(model.module));
  return isBroken
    ? undefined
    : stubInstance(model.module, names.MANY_TO_MANY_DESCRIPTOR, [other, modelType(env, through)]);
}

function accessorMember(env: TypeEnvironment, model: ClassHandle, name: string): Member | undefined {
  const relation = isAbstract(model) ? undefined : reverseAccessor(model, name);
  if (relation === undefined) return undefined;
  const { kind, related } = relation;
  if (kind === "unknown" || !related || !isTyped(related)) return uncertainMember(model, name);
  const type = accessorType(env, model, relation);
  // The plugin follows a many-to-many relation only where its target is written in certain ways.
  const mayBeMissingInMypy = kind === "reverse-many-to-many";
  return (
    type && changedMember(generatedVariable(model, name, type, kind !== "reverse-one-to-one"), { mayBeMissingInMypy })
  );
}

/** For a name that the model's body does not declare. */
function addedMember(env: TypeEnvironment, model: ClassHandle, name: string): Member | undefined {
  if (name === "pk") return keyMember(env, model);
  if (name === "_default_manager") {
    const manager = defaultManagerOf(model);
    return manager && generatedVariable(model, name, managerType(env, model, manager, false), true);
  }
  const manager = managerNamed(model, name);
  if (manager) {
    const inherited = inheritedMember(model, name);
    const isAnnotated = inherited?.symbol !== undefined && !inherited.isInferred;
    return isAnnotated ? undefined : generatedVariable(model, name, managerType(env, model, manager, true), true);
  }
  const own = fieldMember(env, model, name) ?? fieldMethod(env, model, name);
  return own ?? (forwardField(model, name) ? undefined : accessorMember(env, model, name));
}

/** An annotation has the last word, except on the column of a key. */
function writtenInModel(env: TypeEnvironment, model: ClassHandle, written: Member): Member {
  const { name, form, isInferred } = written;
  if (form !== "variable") return written;
  const manager = isInferred ? managerNamed(model, name) : undefined;
  if (manager?.symbol) {
    const isClassVar = inheritedMember(model, name)?.isClassVar !== false;
    return changedMember(written, { type: managerType(env, model, manager, isClassVar), isClassVar });
  }
  const key = name.endsWith("_id") ? forwardField(model, name) : undefined;
  return key && key.name !== name ? columnMember(env, model, key, name) : written;
}

function modelMember(
  env: TypeEnvironment,
  model: ClassHandle,
  name: string,
  written: Member | undefined,
): Member | undefined {
  if (name.startsWith("__")) return written;
  if (MODEL_EXCEPTIONS.has(name)) return written ?? exceptionMember(model, name);
  const base = stubClass(model.module, names.MODEL);
  if (base && name !== "pk" && name !== "objects" && writtenMember(base, name)) return written;
  const standing = standingOf(model);
  if (standing === "unregistered") return written;
  if (written?.isInClassBody) return writtenInModel(env, model, written);
  const added = addedMember(env, model, name);
  if (added === undefined || standing === "registered") return added ?? written;
  const isInherited = name === "_default_manager" || inheritedMember(model, name) !== undefined;
  if (standing === "doubtful") return isInherited ? written : uncertainMember(model, name);
  return isInherited ? added : changedMember(added, { mayBeMissingInMypy: true });
}

function addedNames(model: ClassHandle): string[] {
  if (standingOf(model) === "unregistered") return exceptionNames(model);
  const ofFields = fieldsOf(model).flatMap((field) => {
    const { name, attname, symbol, declared } = field;
    return [
      ...(symbol ? [] : [name]),
      ...(attname && attname !== name ? [attname] : []),
      ...(declared?.hasChoices ? [`get_${name}_display`] : []),
      ...(hasNeighbours(field) ? [`get_next_by_${name}`, `get_previous_by_${name}`] : []),
    ];
  });
  const accessors = isAbstract(model) ? [] : reverseRelationsOf(model).flatMap(({ accessor }) => accessor ?? []);
  return [...exceptionNames(model), ...managersOf(model).map(({ name }) => name), ...ofFields, ...accessors];
}

/** Whether Django would add a member of this name, if the body did not define it. */
function isGeneratedName(env: TypeEnvironment, model: ClassHandle, name: string): boolean {
  if (name === "objects") return managerNamed(model, name) !== undefined;
  return name.endsWith("_id") ? forwardField(model, name) !== undefined : fieldMethod(env, model, name) !== undefined;
}

/** The plugin finds fault with things that Django documents. */
function tolerateOverrides(ctx: Context, node: ast.ClassDef, model: ClassHandle): void {
  for (const statement of node.body) {
    if (statement.kind === "FunctionDef" && isGeneratedName(ctx.env, model, statement.name.id)) {
      for (const at of [statement.name, ...statement.decorators.slice(0, 1)]) report(ctx, at, tolerated("no-redef"));
    }
    // It takes a manager without an annotation for an instance variable.
    const target = statement.kind === "Assign" && !statement.annotation ? statement.targets[0] : undefined;
    const manager = target?.kind === "Name" ? managerNamed(model, target.id) : undefined;
    if (manager && inheritedMember(model, manager.name)?.isClassVar) report(ctx, statement, tolerated("misc"));
    if (manager && !manager.class) report(ctx, statement, tolerated("django-manager-missing"));
  }
}

const MODEL_RULE: ClassRule = {
  check: tolerateOverrides,
  names: addedNames,
  member: modelMember,
  abstractNames: (model) => (saysAbstract(model.scope) ? exceptionNames(model) : EMPTY),
};

/** For other checkers' sake, the stubs give `Model` what only concrete models have. */
const BASE_RULE: ClassRule = {
  names: () => EMPTY,
  member(_env, cls, name, written) {
    if (name !== "objects" && !MODEL_EXCEPTIONS.has(name)) return written;
    if (projectOf(cls.module).hasStrictAbstractModels) return undefined;
    if (written) return changedMember(written, { isFinal: false });
    const manager = name === "objects" ? stubInstance(cls.module, names.MANAGER, [selfVariable(cls)]) : undefined;
    return manager && generatedVariable(cls, name, manager, true);
  },
};

/** Its `__getattr__` stands for `objects`. */
const METACLASS_RULE: ClassRule = {
  names: () => EMPTY,
  member: (_env, _cls, name, written) => (name === "__getattr__" ? undefined : written),
};

export function modelRule(cls: ClassHandle): ClassRule | undefined {
  if (cls.fullName === names.MODEL) return BASE_RULE;
  if (cls.fullName === names.MODEL_BASE) return METACLASS_RULE;
  const isOwn = cls.scope !== undefined || throughOwner(cls) !== undefined;
  return isOwn && cls.derivesFrom(names.MODEL) ? MODEL_RULE : undefined;
}
