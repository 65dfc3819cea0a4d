// Works out what a name stands for. It resolves names only and evaluates no type, so it is rarely part of a cycle.

import { memoize } from "../../graph/memoize";
import type { MissingModule } from "../../modules/host";
import { absoluteModuleName } from "../../modules/import-names";
import { Module } from "../../modules/module";
import type { Declaration, ImportFromDeclaration, VariableDeclaration } from "../../modules/outline";
import type { PySymbol } from "../../modules/scope";
import { joinedNames } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { ERROR_ANY, UNIMPORTED_ANY } from "../../types/create";
import type { AnyType } from "../../types/model";
import { type Context, programOf, startRun } from "../context";
import { aliasOfSymbol } from "./aliases";
import { type CallForm, classOfCall, classOfScope } from "./class-handle";
import type { Entity } from "./entity";
import { classOfEntity, fullNameOf, resolveEntity } from "./lookup";
import { globalSymbol, hiddenMember, importedMember } from "./module-members";
import { qualifiersOf } from "./qualifiers";
import { CLASS_ALIASES, canonicalName, isSpecialForm } from "./special-names";
import { TYPE_VARIABLE_CONSTRUCTORS, typeVariableOfSymbol } from "./type-variables";

export function entityOf(symbol: PySymbol): Entity {
  // Most names are a function's own, and a query for each would cost more than this look.
  if (symbol.scope.kind === "function" && isPlainVariable(symbol.declarations[0]))
    return { kind: "Variable", fullName: symbol.fullName, symbol };
  return resolvedEntity(symbol);
}

/** Whether its syntax alone shows that it defines no type and stands for no module. */
function isPlainVariable(first: Declaration | undefined): boolean {
  if (first?.kind !== "Variable") return first?.kind === "Parameter";
  const { statement } = first;
  if (statement.kind !== "Assign") return true;
  const { annotation, value } = statement;
  if (value === undefined) return true;
  if (annotation !== undefined) return false;
  return first.assignment === undefined ? !isSequence(value) : !MAY_DEFINE_TYPE.has(value.kind);
}

const resolvedEntity = memoize({
  name: "entity",
  compute(symbol: PySymbol): Entity {
    const first: Declaration | undefined = symbol.declarations[0];
    const { scope } = symbol;
    // A star import can name a submodule that its package lists in `__all__`.
    if (first === undefined) return moduleEntity(scope.module.import(symbol.fullName), symbol.fullName);
    const fullName = canonicalName(symbol);
    if (scope.kind === "module" && isSpecialForm(fullName)) return { kind: "SpecialForm", fullName, symbol };
    const aliased = scope.kind === "module" ? CLASS_ALIASES.get(fullName) : undefined;
    return (aliased && standardEntity(scope.module, aliased)) || declaredEntity(symbol, first, fullName);
  },
  onCycle: (symbol: PySymbol): Entity => unknownEntity(symbol.fullName, ERROR_ANY),
});

export function unknownEntity(fullName: string, type: AnyType): Entity {
  return { kind: "Unknown", fullName, type };
}

export function moduleEntity(found: Module | MissingModule, name: string): Entity {
  return found instanceof Module
    ? { kind: "Module", fullName: found.name, module: found }
    : unknownEntity(name, UNIMPORTED_ANY);
}

/** A top-level name of a typeshed module. `module` only says which program is meant. */
export function standardEntity(module: Module, fullName: string): Entity | undefined {
  const dot = fullName.lastIndexOf(".");
  const location = module.modules.host.resolveStandard(fullName.slice(0, dot));
  const symbol = location && globalSymbol(module.modules.at(location), fullName.slice(dot + 1));
  return symbol && entityOf(symbol);
}

function declaredEntity(symbol: PySymbol, first: Declaration, fullName: string): Entity {
  const { scope } = symbol;
  switch (first.kind) {
    case "Class":
      return { kind: "Class", fullName, class: classOfScope(scope.handleOf(first.scope)), symbol };
    case "Function":
      return { kind: "Function", fullName, symbol };
    case "TypeAlias":
      return { kind: "Alias", fullName, alias: aliasOfSymbol(symbol), symbol };
    case "TypeParameter":
      return { kind: "TypeVariable", fullName, variable: typeVariableOfSymbol(symbol), symbol };
    case "Import":
      return asBoundTo(symbol, importedModule(scope.module, first.item));
    case "ImportFrom":
      return asBoundTo(symbol, importedName(scope.module, first, true) ?? unknownEntity(fullName, ERROR_ANY));
    case "Invalid":
      return unknownEntity(fullName, ERROR_ANY);
    case "Variable":
      return assignedEntity(symbol, first, fullName) ?? { kind: "Variable", fullName, symbol };
    default:
      return { kind: "Variable", fullName, symbol };
  }
}

function asBoundTo(symbol: PySymbol, imported: Entity): Entity {
  if (imported.kind !== "Unknown" || imported.type.source !== "unimported") return imported;
  const { scope, declarations } = symbol;
  const isAssigned = scope.kind === "module" && declarations.some(({ kind }) => kind === "Variable");
  return isAssigned && scope.module.options.allowRedefinition ? { ...imported, widened: symbol } : imported;
}

/** What an item of an `import` statement binds. */
export function importedModule(importer: Module, { path, alias }: ast.ImportItem): Entity {
  const name = alias ? joinedNames(path) : path[0].id;
  return moduleEntity(importer.import(name), name);
}

/** What an item of a `from` statement binds. None where the module lacks the name. */
export function importedName(
  importer: Module,
  { statement, item }: Pick<ImportFromDeclaration, "statement" | "item">,
  evenIfHidden = false,
): Entity | undefined {
  const name = item.path[0].id;
  const moduleName = absoluteModuleName(importer.location, statement);
  if (moduleName === undefined) return unknownEntity(name, ERROR_ANY);
  const source = importer.import(moduleName);
  if (source instanceof Module)
    return (
      importedMember(source, name, importer) ??
      (evenIfHidden && source !== importer ? hiddenMember(source, name) : undefined)
    );
  return moduleEntity(importer.import(`${moduleName}.${name}`), `${moduleName}.${name}`);
}

function assignedEntity(symbol: PySymbol, declaration: VariableDeclaration, fullName: string): Entity | undefined {
  const { assignment, statement, name } = declaration;
  if (assignment === undefined && statement.kind === "Assign" && statement.annotation === undefined) {
    const paired = pairedNames(statement).find(([target]) => target === name);
    const entity = paired && resolveEntity(startRun(symbol.scope), paired[1]);
    return entity?.kind === "Module" ? entity : undefined;
  }
  if (assignment?.value === undefined) return undefined;
  const { value, annotation, targets } = assignment;
  if (annotation === undefined && !MAY_DEFINE_TYPE.has(value.kind)) return undefined;
  const { scope } = symbol;
  const ctx = startRun(scope);
  const alias = (): Entity => ({ kind: "Alias", fullName, alias: aliasOfSymbol(symbol), symbol });
  if (annotation !== undefined) {
    const qualifiers = qualifiersOf(ctx, annotation);
    if (qualifiers.includes("TypeAlias"))
      return programOf(ctx.module).libraries.aliasHooks.get(fullName)?.(ctx.module) ?? alias();
    if (annotation.kind === "Subscript" || !qualifiers.includes("Final") || value.kind !== "Call") return undefined;
  }
  if (value.kind === "Call") {
    if (targets.length > 1) return undefined;
    const callee = fullNameOf(ctx, value.callee) ?? "";
    if (TYPE_VARIABLE_CONSTRUCTORS.has(callee))
      return { kind: "TypeVariable", fullName, variable: typeVariableOfSymbol(symbol), symbol };
    if (callee === "typing.TypeAliasType" || isNoneTypeCall(ctx, value)) return alias();
    if (CALL_FORMS.has(callee)) return { kind: "Class", fullName, class: classOfCall(symbol), symbol };
    return programOf(ctx.module).libraries.definitionHooks.get(callee)?.(ctx, value);
  }
  if (value.kind === "Name" || value.kind === "Attribute") {
    const target = resolveEntity(ctx, value);
    if (target?.kind === "Module") return target;
    // In a class or a function, `kind = int` is a variable that holds a class.
    if (scope.kind !== "module") return undefined;
    if (target?.kind === "SpecialForm" && !BARE_FORMS.has(target.fullName))
      return symbol.declarations.some(({ kind }) => kind === "Function" || kind === "Class") ? undefined : target;
  }
  return targets.length === 1 && looksLikeType(ctx, value) ? alias() : undefined;
}

function isSequence(node: ast.Expression | undefined): node is ast.Tuple | ast.List {
  return node?.kind === "Tuple" || node?.kind === "List";
}

/** The names in `a, (b, c) = x, (y, z)`, each with the name or attribute that it is given. */
export function pairedNames({ targets, value }: ast.Assign): [ast.Name, ast.Expression][] {
  const pair = (target: ast.Expression, given: ast.Expression | undefined): [ast.Name, ast.Expression][] => {
    if (target.kind === "Name") return given?.kind === "Name" || given?.kind === "Attribute" ? [[target, given]] : [];
    if (!isSequence(target) || !isSequence(given) || target.items.length !== given.items.length) return [];
    return target.items.flatMap((item, index) => pair(item, given.items[index]));
  };
  return isSequence(value) ? targets.flatMap((target) => pair(target, value)) : [];
}

const MAY_DEFINE_TYPE = new Set<ast.Expression["kind"]>(["Call", "Name", "Attribute", "Subscript", "Binary"]);

/** The special forms that are types without arguments. */
const BARE_FORMS = new Set(
  ["Any", "Tuple", "Callable", "Type", "Never", "NoReturn", "LiteralString"].map((name) => `typing.${name}`),
);

/** The special forms that are types once they have arguments. */
const SUBSCRIPTED_FORMS = new Set(
  ["Annotated", "Callable", "Literal", "Optional", "Tuple", "Type", "TypeForm", "Union"].map(
    (name) => `typing.${name}`,
  ),
);

export const ENUM_FACTORIES = ["Enum", "IntEnum", "StrEnum", "Flag", "IntFlag"].map((name) => `enum.${name}`);

const CALL_FORMS: ReadonlyMap<string, CallForm> = new Map<string, CallForm>([
  ["typing.NamedTuple", "NamedTuple"],
  ["collections.namedtuple", "namedtuple"],
  ["typing.TypedDict", "TypedDict"],
  ["typing.NewType", "NewType"],
  ...ENUM_FACTORIES.map((name): [string, CallForm] => [name, "Enum"]),
]);

/** Which kind of class the call makes, if any. */
export function callFormOf(ctx: Context, call: ast.Call): CallForm | undefined {
  return CALL_FORMS.get(fullNameOf(ctx, call.callee) ?? "");
}

export function isNoneTypeCall(ctx: Context, { callee, args }: ast.Call): boolean {
  return args.length === 1 && args[0].value.kind === "None" && fullNameOf(ctx, callee) === "builtins.type";
}

/** Whether an unannotated assignment of this value defines an alias. */
function looksLikeType(ctx: Context, value: ast.Expression): boolean {
  if (value.kind === "Binary") {
    let rest: ast.Expression = value;
    for (; rest.kind === "Binary"; rest = rest.left) {
      if (rest.operator !== "|" || !(ctx.module.isStub || isUnionOperand(ctx, rest.right))) return false;
    }
    return ctx.module.isStub || isUnionOperand(ctx, rest);
  }
  const isBare = value.kind !== "Subscript";
  const head = resolveEntity(ctx, isBare ? value : value.object);
  if (head?.kind === "SpecialForm") return (isBare ? BARE_FORMS : SUBSCRIPTED_FORMS).has(head.fullName);
  if (head?.kind !== "Class" && head?.kind !== "Alias") return false;
  // `Color["RED"]` looks a member up.
  return isBare || classOfEntity(head)?.isEnum !== true;
}

function isUnionOperand(ctx: Context, operand: ast.Expression): boolean {
  return operand.kind === "None" || resolveEntity(ctx, operand)?.kind === "TypeVariable" || looksLikeType(ctx, operand);
}
