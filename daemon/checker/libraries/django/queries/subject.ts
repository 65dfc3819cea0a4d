// What a method of a queryset or manager is called on: its model, its rows and its annotations.

import { instance } from "../../../../types/create";
import type { TypeEnvironment } from "../../../../types/environment";
import type { Instance, ProperType, Type } from "../../../../types/model";
import { proper, sameVariable } from "../../../../types/shape";
import { asAncestor } from "../../../../types/substitute";
import type { CallResult } from "../../../calls/call";
import type { CallHook, LibraryCall } from "../../../calls/library-call";
import { findMember } from "../../../classes/member-lookup";
import type { Context } from "../../../context";
import { asHandle, type ClassHandle } from "../../../declarations/class-handle";
import { isHeard } from "../../../run-modes";
import { querySetBehind } from "../managers/generated";
import { isModel } from "../models/meta";
import { isRegistered } from "../models/standing";
import { BASE_MANAGER, QUERY_SET } from "../names";
import { hasStubsBefore6 } from "../stubs";
import { annotationTypes, withoutAnnotations } from "./annotated-models";

export interface Subject {
  /** The first type argument, which may be annotated. */
  readonly modelType: ProperType;
  readonly row: ProperType;
  /** Absent where its fields are not checked. */
  readonly model: ClassHandle | undefined;
  readonly annotations: ReadonlyMap<string, Type>;
  /** It may have further annotations, whose names its type cannot hold. */
  readonly hasUnknownAnnotations: boolean;
}

/** A queryset whose model's fields are known, as one call sees it. */
export interface Query extends Subject {
  readonly ctx: Context;
  readonly call: LibraryCall;
  readonly method: string;
  readonly model: ClassHandle;
}

/** The model whose fields a value of this type has exactly. A type variable may stand for one with more. */
export function checkedModel(type: Type): ClassHandle | undefined {
  const whole = proper(type);
  const cls = whole.kind === "Instance" ? asHandle(withoutAnnotations(whole).class) : undefined;
  return cls && !cls.intersectionOf && isModel(cls) && isRegistered(cls) ? cls : undefined;
}

/** The plugin of django-stubs 5 checks fewer names, and types no annotation. Its users' ignore comments follow from that. */
export function hasRecentStubs({ module }: Context): boolean {
  return !hasStubsBefore6(module);
}

export function argumentsAs(env: TypeEnvironment, type: Instance, ancestor: string): readonly Type[] | undefined {
  const base = type.class.mro.find(({ fullName }) => fullName === ancestor);
  return base && asAncestor(env, type, base).args;
}

export function subjectOf(env: TypeEnvironment, receiver: Type | undefined): Subject | undefined {
  const holder = receiver && proper(receiver);
  if (holder?.kind !== "Instance") return undefined;
  const args = argumentsAs(env, holder, QUERY_SET) ?? argumentsAs(env, holder, BASE_MANAGER)?.slice(0, 1);
  if (args === undefined || args.length === 0) return undefined;
  const [modelType, row] = [proper(args[0]), proper(args[1] ?? args[0])];
  return {
    modelType,
    row,
    model: checkedModel(modelType),
    annotations: new Map([...(annotationTypes(modelType) ?? []), ...(annotationTypes(row) ?? [])]),
    hasUnknownAnnotations: [holder, modelType].some((type) => type.kind === "Instance" && type.extra?.isOpenEnded),
  };
}

/** The plugin does not find the model of a generated manager that has no type arguments, except in `create`. */
function hidesItsModel({ receiver }: LibraryCall, method: string): boolean {
  const holder = receiver && proper(receiver);
  if (holder?.kind !== "Instance" || holder.args.length > 0 || /^a?create$/.test(method)) return false;
  return querySetBehind(asHandle(holder.class)) !== undefined;
}

export function queryOf(ctx: Context, call: LibraryCall, subject: Subject | undefined): Query | undefined {
  const method = call.fullName.slice(call.fullName.lastIndexOf(".") + 1);
  if (hidesItsModel(call, method)) return undefined;
  return subject?.model && { ...subject, model: subject.model, ctx, call, method };
}

/** A hook that leaves the call's type alone. */
export function checking(check: (query: Query, result: CallResult) => void): CallHook {
  return (ctx, call, proceed) => {
    const query = isHeard(ctx) ? queryOf(ctx, call, subjectOf(ctx.env, call.receiver)) : undefined;
    if (query === undefined) return undefined;
    const result = proceed(call.callee);
    if (result.callee.kind !== "Any") check(query, result);
    return result;
  };
}

export function asOpenEnded(type: Instance): Instance {
  return instance(type.class, type.args, undefined, { ...type.extra, isOpenEnded: true });
}

/** The same class of queryset over another model and row, as far as its type parameters allow. */
export function querySetWith(env: TypeEnvironment, querySet: Instance, model: Type, row: Type): Instance {
  const { class: cls, args, extra } = querySet;
  const [ownModel, ownRow] = (cls.selfType.kind === "Instance" && argumentsAs(env, cls.selfType, QUERY_SET)) || [];
  const changed = cls.typeParameters.map((parameter, index) => {
    const standsFor = (own: Type | undefined): boolean => own?.kind === "TypeVar" && sameVariable(own, parameter);
    return standsFor(ownModel) ? model : standsFor(ownRow) ? row : args[index];
  });
  const result = instance(cls, changed, undefined, extra);
  return ownModel?.kind === "TypeVar" ? result : asOpenEnded(result);
}

/** Whether the method that is called is Django's own, and no override. */
export function isDjangosOwn(cls: ClassHandle, method: string): boolean {
  return findMember(cls, method)?.owner.module.name.startsWith("django.") ?? false;
}
