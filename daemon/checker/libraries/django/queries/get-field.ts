// `Model._meta.get_field("name")`, which gives that very field.

import { ERROR_ANY } from "../../../../types/create";
import type { TypeEnvironment } from "../../../../types/environment";
import type { Type } from "../../../../types/model";
import { proper } from "../../../../types/shape";
import { unknownInstance } from "../../../../types/substitute";
import type { CallHook } from "../../../calls/library-call";
import { asHandle } from "../../../declarations/class-handle";
import { columnInstance, fieldInstance } from "../models/field-types";
import type { ModelField } from "../models/fields";
import { isModel } from "../models/meta";
import { classNamed } from "../project";
import { isTyped } from "../runtime";
import { withoutAnnotations } from "./annotated-models";
import { argumentNamed, knownString } from "./arguments";
import { fieldOrKey, reportNoField } from "./paths";
import { checkedModel } from "./subject";

const RELATION_CLASSES: Partial<Record<ModelField["kind"], string>> = {
  "reverse-foreign-key": "ManyToOneRel",
  "reverse-one-to-one": "OneToOneRel",
  "reverse-many-to-many": "ManyToManyRel",
};

function fieldObject(env: TypeEnvironment, field: ModelField, name: string): Type | undefined {
  const relation = RELATION_CLASSES[field.kind];
  const cls = relation
    ? classNamed(field.model.module, `django.db.models.fields.reverse_related.${relation}`)
    : field.fieldClass;
  const object = name === field.name ? fieldInstance(env, field) : columnInstance(env, field);
  return object ?? (cls && isTyped(cls) ? unknownInstance(env, cls) : undefined);
}

export const getField: CallHook = (ctx, call, proceed) => {
  const options = call.receiver && proper(call.receiver);
  const owner = options?.kind === "Instance" && options.args.length === 1 ? proper(options.args[0]) : undefined;
  const model = owner?.kind === "Instance" ? asHandle(withoutAnnotations(owner).class) : undefined;
  const name = model && isModel(model) ? knownString(ctx, argumentNamed(call, "field_name")) : undefined;
  if (owner === undefined || model === undefined || name === undefined) return undefined;
  const result = proceed(call.callee);
  const field = fieldOrKey(model, name);
  if (field) return { ...result, returns: fieldObject(ctx.env, field, name) ?? ERROR_ANY };
  if (!checkedModel(owner)) return result;
  reportNoField(ctx, call.at, model, name);
  return { ...result, returns: ERROR_ANY };
};
