// The values of settings, and of constant expressions in the bodies of models and app configs.

import { memoize, memoizeByName } from "../../../../graph/memoize";
import type { Module } from "../../../../modules/module";
import type { PySymbol } from "../../../../modules/scope";
import type * as ast from "../../../../syntax/tree";
import { type Context, startRun } from "../../../context";
import type { ClassHandle } from "../../../declarations/class-handle";
import { fullNameOf } from "../../../declarations/lookup";
import { SETTINGS } from "../names";
import { type Project, projectOf } from "../project";
import { assignedValue, classAttribute, runtimeEntity } from "../runtime";
import type { Constant } from "./constant";
import { fold } from "./expressions";
import { type Binding, moduleBinding } from "./module-values";

export const DEFAULT_SETTINGS = "django.conf.global_settings";

/** A module that names no apps, but makes a class or hands its own name to a call, likely has a library fill it in. */
function showsItsSettings(module: Module): boolean {
  const runsLibrary = (statement: ast.Statement): boolean =>
    statement.kind === "ClassDef" ||
    ((statement.kind === "ExpressionStatement" || statement.kind === "Assign") &&
      statement.value?.kind === "Call" &&
      statement.value.args.some(({ value }) => value.kind === "Name" && value.id === "__name__"));
  return moduleBinding(module, "INSTALLED_APPS") !== undefined || !module.scope.code.body.some(runsLibrary);
}

/** Absent where neither the project nor Django sets it. */
const settingBinding = memoizeByName({
  name: "setting",
  compute(project: Project, name: string): Binding {
    const own = project.settingsModule ? project.source(project.settingsModule) : undefined;
    if (own === undefined) return { value: undefined };
    const written = moduleBinding(own, name);
    if (written || !showsItsSettings(own)) return written ?? { value: undefined };
    const defaults = project.source(DEFAULT_SETTINGS);
    return defaults && moduleBinding(defaults, name);
  },
  onCycle: (): Binding => ({ value: undefined }),
});

export function settingValue(project: Project, name: string): Constant {
  return settingBinding(project, name)?.value;
}

/** For an expression at the top of a module or in a class body. */
export function constantOf(ctx: Context, node: ast.Expression | undefined): Constant {
  return node && fold(node, (part) => (part.kind === "Call" ? settingByName(ctx, part) : namedConstant(ctx, part)));
}

function namedConstant(ctx: Context, node: ast.Name | ast.Attribute): Constant {
  if (node.kind === "Attribute" && fullNameOf(ctx, node.object) === SETTINGS)
    return settingValue(projectOf(ctx.module), node.name.id);
  const entity = runtimeEntity(ctx, node);
  return entity?.kind === "Variable" ? variableConstant(entity.symbol) : undefined;
}

/** `getattr(settings, "NAME", default)` */
function settingByName(ctx: Context, { callee, args }: ast.Call): Constant {
  const [owner, name, fallback] = args.map(({ value }) => value);
  if (name?.kind !== "Str" || fullNameOf(ctx, callee) !== "builtins.getattr" || fullNameOf(ctx, owner) !== SETTINGS)
    return undefined;
  const binding = settingBinding(projectOf(ctx.module), name.value);
  return binding ? binding.value : constantOf(ctx, fallback);
}

const variableConstant: (symbol: PySymbol) => Constant = memoize({
  name: "variable constant",
  compute(symbol: PySymbol): Constant {
    const { scope, name, declarations } = symbol;
    if (scope.kind === "function") return undefined;
    if (scope.kind === "class") return constantOf(startRun(scope), assignedValue(symbol));
    // A name that is bound once may be bound to a setting, which the reader of top levels does not know.
    const direct = declarations.length === 1 ? constantOf(startRun(scope), assignedValue(symbol)) : undefined;
    if (direct !== undefined && typeof direct !== "object") return direct;
    const source = projectOf(scope.module).source(scope.module.name) ?? scope.module;
    return moduleBinding(source, name)?.value;
  },
  onCycle: (): Constant => undefined,
});

/** The value of a class's own or inherited attribute. `null` where it has none. */
export function classConstant(cls: ClassHandle, name: string): Constant {
  const symbol = classAttribute(cls, name);
  return symbol ? variableConstant(symbol) : null;
}
