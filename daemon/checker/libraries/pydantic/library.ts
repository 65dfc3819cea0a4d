// pydantic, for projects whose config names its mypy plugin. Without that, models are plain `dataclass_transform` classes.

import { readsNoAttributes } from "../../../diagnostics/messages/pydantic";
import { Module } from "../../../modules/module";
import { keywordValue } from "../../../syntax/parts";
import type * as ast from "../../../syntax/tree";
import { EMPTY } from "../../../types/create";
import { proper } from "../../../types/shape";
import type { CallHook } from "../../calls/library-call";
import { classOfValue } from "../../classes/class-attributes";
import { type Context, report } from "../../context";
import { classOfScope } from "../../declarations/class-handle";
import type { Entity } from "../../declarations/entity";
import { resolveEntity } from "../../declarations/lookup";
import { moduleMember } from "../../declarations/module-members";
import type { Library } from "../../library";
import type { ClassRule } from "../../special-classes/generated-members";
import { checkModel } from "./checks";
import { BASE_MODEL, configOf, isModel, PLUGIN } from "./config";
import { modelMember } from "./members";

const MODEL_RULE: ClassRule = { names: () => ["__init__"], member: modelMember, check: checkModel };
/** `BaseModel` itself stays as it is written, and so is no dataclass. */
const BASE_RULE: ClassRule = { names: () => EMPTY, member: (_env, _cls, _name, written) => written };

const VALIDATORS: ReadonlySet<string> = new Set([
  "pydantic.functional_validators.field_validator",
  "pydantic.functional_validators.model_validator",
  "pydantic.deprecated.class_validators.validator",
  "pydantic.deprecated.class_validators.root_validator",
]);

/** pydantic makes a validator a class method, unless it is one that checks the finished model. */
function makesClassMethod(ctx: Context, decorator: ast.Expression, name: string): boolean {
  if (!VALIDATORS.has(name) || ctx.scope.kind !== "class" || !isModel(classOfScope(ctx.scope))) return false;
  const mode = decorator.kind === "Call" ? keywordValue(decorator.args, "mode") : undefined;
  return !(name.endsWith(".model_validator") && mode?.kind === "Str" && mode.value === "after");
}

/** The fields of what `create_model(...)` makes are known only at run time, so it stands for its base. */
function createdModel(ctx: Context, { args }: ast.Call): Entity | undefined {
  const written = keywordValue(args, "__base__");
  const base = written && resolveEntity(ctx, written);
  if (base?.kind === "Class" || base?.kind === "Variable") return base.kind === "Class" ? base : undefined;
  const library = ctx.module.import("pydantic.main");
  return library instanceof Module ? moduleMember(library, "BaseModel", ctx.module) : undefined;
}

const callFromOrm: CallHook = (ctx, { receiver, callee, at }, proceed) => {
  const cls = receiver && classOfValue(ctx.env, proper(receiver));
  if (cls === undefined || !isModel(cls) || configOf(cls).readsAttributes) return undefined;
  report(ctx, at, readsNoAttributes, cls.name, "from_attributes");
  return proceed(callee);
};

export const PYDANTIC: Library = {
  isActive: ({ plugins }) => PLUGIN in plugins,
  classRule: (cls) => (isModel(cls) ? MODEL_RULE : cls.fullName === BASE_MODEL ? BASE_RULE : undefined),
  methods: [{ ancestor: BASE_MODEL, name: "from_orm", hook: callFromOrm }],
  definitions: [["pydantic.main.create_model", createdModel]],
  makesClassMethod,
};
