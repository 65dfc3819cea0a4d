// For editors: the fields that may be named in a call, the settings, and the definitions behind names that Django makes up.

import type { Module } from "../../../../modules/module";
import type { PySymbol } from "../../../../modules/scope";
import { proper } from "../../../../types/shape";
import type { Context } from "../../../context";
import { asHandle, type ClassHandle } from "../../../declarations/class-handle";
import { classOf } from "../../../declarations/lookup";
import { hiddenMember, possibleNames } from "../../../declarations/module-members";
import type { CallInProgress, LibraryCompletions } from "../../../library-completions";
import type { LibraryOrigins } from "../../../library-origins";
import { fieldNamed, forwardField, type ModelField } from "../models/fields";
import { isModel } from "../models/meta";
import { reverseAccessor } from "../models/relations";
import { projectOf } from "../project";
import { LAZY_SETTINGS } from "../settings/attribute";
import { DEFAULT_SETTINGS } from "../settings/values";
import { annotationTypes, modelInstance, withoutAnnotations } from "./annotated-models";
import { selectableField } from "./field-paths";
import { allFields, fieldOrKey, followPath, SEPARATOR, spellingsOf } from "./paths";
import { relationAt } from "./prefetch";
import { subjectOf } from "./subject";
import { LOOKUPS, RELATION_LOOKUPS, transformsOf } from "./transforms";

/** How the names in one kind of argument are spelled. */
interface Naming {
  readonly find: (model: ClassHandle, name: string) => ModelField | undefined;
  /** What may follow the last field. Absent where a name is no path. */
  readonly endings?: (field: ModelField) => readonly string[];
  readonly takesAnnotations?: boolean;
}

const COLUMN: Naming = {
  find: (model, name) => (forwardField(model, name)?.attname ? forwardField(model, name) : undefined),
};
const FIELD: Naming = { find: fieldNamed };
const FIELD_PATH: Naming = { find: fieldNamed, endings: () => [] };
const EXPRESSION: Naming = { find: fieldOrKey, endings: transformsOf, takesAnnotations: true };
const LOOKUP: Naming = {
  find: fieldOrKey,
  endings: (field) => (field.kind === "value" ? [...transformsOf(field), ...LOOKUPS] : RELATION_LOOKUPS),
  takesAnnotations: true,
};

function byMethod(groups: readonly (readonly [methods: string, Naming])[]): ReadonlyMap<string, Naming> {
  return new Map(groups.flatMap(([methods, naming]) => methods.split(" ").map((method) => [method, naming] as const)));
}

/** The form that `await` takes has the same arguments. */
function namingOf(namings: ReadonlyMap<string, Naming>, method: string): Naming | undefined {
  return namings.get(method) ?? (method.startsWith("a") ? namings.get(method.slice(1)) : undefined);
}

const KEYWORDS = byMethod([
  ["filter exclude get get_or_create update_or_create get_object_or_404 get_list_or_404", LOOKUP],
  ["__init__ create update", COLUMN],
]);

const STRINGS = byMethod([
  ["order_by earliest latest distinct values values_list", EXPRESSION],
  ["only defer", FIELD_PATH],
  ["select_related", { find: selectableField, endings: () => [] }],
  ["prefetch_related", { find: relationAt, endings: () => [] }],
  ["save refresh_from_db bulk_update bulk_create in_bulk", COLUMN],
  ["get_field", FIELD],
]);

/** The keywords whose strings are names of fields. */
const FIELD_LISTS = ["fields", "update_fields", "unique_fields", "field_name"];

interface Called {
  readonly model: ClassHandle;
  readonly method: string;
  readonly annotations: readonly string[];
}

function calledOn(ctx: Context, { node, fullName = "", receiver }: CallInProgress): Called | undefined {
  const method = fullName.slice(fullName.lastIndexOf(".") + 1);
  const isShortcut = fullName.startsWith("django.shortcuts.");
  const named = classOf(ctx, isShortcut ? node.args[0].value : node.callee);
  if (named)
    return isModel(named) ? { model: named, method: isShortcut ? method : "__init__", annotations: [] } : undefined;
  const holder = receiver && proper(receiver);
  const subject = subjectOf(ctx.env, holder);
  const isOptions = holder?.kind === "Instance" && method === "get_field";
  const type =
    subject?.modelType ?? (isOptions ? holder.args.at(0) : /save|refresh_from_db/.test(method) ? holder : undefined);
  const model = type && modelInstance(type);
  const annotations = [...(subject?.annotations.keys() ?? [])];
  return model && { model: asHandle(withoutAnnotations(model).class), method, annotations };
}

function stringNaming({ argument }: CallInProgress, method: string): Naming | undefined {
  return argument.name && !FIELD_LISTS.includes(argument.name.id) ? undefined : namingOf(STRINGS, method);
}

function namesOn(model: ClassHandle, { find }: Naming): string[] {
  const fields = allFields(model);
  const spelled = new Set([...spellingsOf(fields), ...fields.flatMap(({ accessor }) => accessor ?? []), "pk"]);
  return [...spelled].filter((name) => find(model, name));
}

/** Whole paths, which go one step beyond the last separator that is typed. */
function pathsAfter({ model, annotations }: Called, naming: Naming, typed: string): string[] {
  const end = naming.endings ? typed.lastIndexOf(SEPARATOR) : -1;
  if (end < 0) return [...namesOn(model, naming), ...(naming.takesAnnotations ? annotations : [])];
  const start = typed.slice(0, end);
  const { steps, rest } = followPath(model, start, naming.find);
  const last = steps.at(-1)?.field;
  const isComputed = last ? rest.length > 0 && transformsOf(last).includes(rest[0]) : annotations.includes(start);
  const fields = last?.related && rest.length === 0 ? namesOn(last.related, naming) : [];
  const endings = last && rest.length === 0 ? naming.endings?.(last) : isComputed && naming === LOOKUP ? LOOKUPS : [];
  return [...fields, ...(endings ?? [])].map((name) => start + SEPARATOR + name);
}

/** An ordering may start with a minus. */
function signOf(text: string): string {
  return text.startsWith("-") ? "-" : "";
}

function settingsModules({ module }: ClassHandle): Module[] {
  const project = projectOf(module);
  return [project.settingsModule, DEFAULT_SETTINGS].flatMap((name) => (name && project.import(name)) || []);
}

export const COMPLETIONS: LibraryCompletions = {
  keywords(ctx, call, typed) {
    const called = calledOn(ctx, call);
    const naming = called && namingOf(KEYWORDS, called.method);
    return naming ? pathsAfter(called, naming, typed) : [];
  },
  strings(ctx, call, typed) {
    const called = calledOn(ctx, call);
    const naming = called && stringNaming(call, called.method);
    const sign = signOf(typed);
    return naming ? pathsAfter(called, naming, typed.slice(sign.length)).map((path) => sign + path) : [];
  },
  attributes(_ctx, receiver) {
    if (!receiver.class.derivesFrom(LAZY_SETTINGS)) return [...(annotationTypes(receiver)?.keys() ?? [])];
    const names = settingsModules(asHandle(receiver.class)).flatMap((module) => [...possibleNames(module)]);
    return names.filter((name) => /^[A-Z][A-Z\d_]*$/.test(name));
  },
};

function settingSymbol(settings: ClassHandle, name: string): PySymbol | undefined {
  const entity = settingsModules(settings).flatMap((module) => hiddenMember(module, name) ?? [])[0];
  return entity && "symbol" in entity ? entity.symbol : undefined;
}

/** The field behind `author_id`, `book_set`, `get_state_display` or `get_next_by_date`. */
function fieldBehind(model: ClassHandle, name: string): ModelField | undefined {
  const [, displayed, ordered] = /^get_(?:(\w+)_display|(?:next|previous)_by_(\w+))$/.exec(name) ?? [];
  return forwardField(model, displayed ?? ordered ?? name) ?? reverseAccessor(model, name);
}

function fieldAt({ model }: Called, naming: Naming | undefined, text: string, at: number): PySymbol | undefined {
  const index = text.slice(0, at).split(SEPARATOR).length - 1;
  return naming && followPath(model, text.slice(signOf(text).length), naming.find).steps.at(index)?.field.symbol;
}

export const ORIGINS: LibraryOrigins = {
  attribute(cls, name) {
    if (cls.derivesFrom(LAZY_SETTINGS)) return settingSymbol(cls, name);
    const model = cls.mro.find((each) => each.scope && isModel(each));
    return model && fieldBehind(model, name)?.symbol;
  },
  keyword(ctx, call, text, at) {
    const called = calledOn(ctx, call);
    return called && fieldAt(called, namingOf(KEYWORDS, called.method), text, at);
  },
  string(ctx, call, text, at) {
    const called = calledOn(ctx, call);
    return called && fieldAt(called, stringNaming(call, called.method), text, at);
  },
};
