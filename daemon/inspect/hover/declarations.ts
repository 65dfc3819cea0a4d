// A definition as a line or a few of Python, with the types that it has at one site.

import { classObjectType } from "../../checker/classes/constructors";
import { findMember } from "../../checker/classes/member-lookup";
import type { ClassHandle } from "../../checker/declarations/class-handle";
import { entityOf } from "../../checker/declarations/entity-resolution";
import { functionShape } from "../../checker/declarations/function-groups";
import { FunctionHandle, signatureOf } from "../../checker/declarations/signatures";
import { Module } from "../../modules/module";
import type { Declaration } from "../../modules/outline";
import { PySymbol, type Scope } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { type CallableType, Holds, type Type } from "../../types/model";
import { inspectType } from "../../types/print";
import { isFunctionLike, proper, signaturesOf } from "../../types/shape";
import { dedent } from "../docstrings";
import type { Referent } from "../referents";
import { withMarkers } from "../signatures/labels";

const MAX_LINE = 80;
const MAX_VALUE = 60;

export interface Use {
  readonly type: Type | undefined;
  /** Set where it is called: the signatures that the call was checked against, if any. */
  readonly called: readonly CallableType[] | undefined;
}

export function declarationText(referent: Referent, use: Use): string {
  if (referent instanceof Module) return `(module) ${referent.name}`;
  if (!(referent instanceof PySymbol)) return typedName("variable", referent.id, use.type);
  const first: Declaration | undefined = referent.declarations[0];
  const entity = entityOf(referent);
  const { scope, name } = referent;
  if (entity.kind === "Class") {
    if (use.called) return constructorTexts(entity.class, use.called).join("\n");
    return first?.kind === "Class" ? classText(scope, first.statement) : `class ${name}`;
  }
  if (entity.kind === "Alias") return `type ${name} = ${inspectType(entity.alias.target, 0)}`;
  if (entity.kind === "SpecialForm") return `(special form) ${entity.fullName}`;
  if (entity.kind === "TypeVariable") {
    const written = first?.kind === "TypeParameter" ? first.node : first?.statement;
    return `(type variable) ${written ? sourceText(scope, written) : name}`;
  }
  if (first?.kind === "Function") return functionText(referent, use);
  const kind = first?.kind === "Parameter" ? "parameter" : scope.kind === "class" ? "attribute" : "variable";
  const value = first?.kind === "Variable" && isConstant(referent) ? first.assignment?.value : undefined;
  const shown = value && value.end - value.start <= MAX_VALUE ? ` = ${sourceText(scope, value)}` : "";
  return typedName(kind, name, use.type) + shown;
}

export function typedName(kind: string, name: string, type: Type | undefined): string {
  return `(${kind}) ${name}${type ? `: ${inspectType(type, 0)}` : ""}`;
}

function isConstant({ name, declarations }: PySymbol): boolean {
  return declarations.length === 1 && /^_*[A-Z][A-Z\d_]*$/.test(name);
}

function sourceText({ module }: Scope, { start, end }: ast.Span): string {
  return dedent(module.outline.source.tree.text.slice(start, end));
}

function classText(scope: Scope, { name, typeParameters, args }: ast.ClassDef): string {
  const head = `class ${name.id}${bracketed(scope, typeParameters)}`;
  return args.length === 0
    ? head
    : laidOut(
        head,
        args.map((argument) => sourceText(scope, argument)),
        "",
      );
}

/** Those of `called`, or else all that the class has. */
export function constructorTexts(cls: ClassHandle, called: readonly CallableType[]): string[] {
  const type = classObjectType(cls);
  const signatures = called.length > 0 ? called : isFunctionLike(type) ? signaturesOf(type) : [];
  const init = findMember(cls, "__init__")?.symbol;
  if (signatures.length === 0 && init?.declarations[0].kind === "Function") {
    return [laidOut(`class ${cls.name}`, writtenParameters(functionShape(init).scopes[0]).slice(1), "")];
  }
  const texts = signatures.map((signature) => laidOut(`class ${cls.name}`, typedParameters(signature), ""));
  return texts.length > 0 ? texts : [`class ${cls.name}`];
}

/** As written, unless the use gives its type variables values. Of overloads, a call shows the one that it takes. */
function functionText(symbol: PySymbol, { type, called = [] }: Use): string {
  const { form, scopes } = functionShape(symbol);
  const value = type && proper(type);
  if (form === "property" && value?.kind !== "Callable") return typedName("property", symbol.name, value);
  const isOwn = (signature: CallableType): boolean => scopes.includes(scopeOf(signature)!);
  const chosen = called.filter(isOwn);
  const known = chosen.length > 0 ? chosen : value && isFunctionLike(value) ? signaturesOf(value).filter(isOwn) : [];
  const shown = form === "overloaded" ? scopes : scopes.slice(0, 1);
  const texts = (chosen.length > 0 ? shown.filter((scope) => chosen.some((one) => scopeOf(one) === scope)) : shown).map(
    (scope) =>
      headerText(
        scope,
        known.find((signature) => scopeOf(signature) === scope),
      ),
  );
  const others = shown.length - texts.length;
  return texts.join("\n") + (others > 0 ? `\n# and ${others} more overload${others > 1 ? "s" : ""}` : "");
}

function scopeOf({ definition }: CallableType): Scope | undefined {
  return definition instanceof FunctionHandle ? definition.scope : undefined;
}

function headerText(scope: Scope, signature: CallableType | undefined): string {
  const { isAsync, name, typeParameters, returns } = scope.functionHeader;
  const head = `${isAsync ? "async " : ""}def ${name.id}`;
  if (signature === undefined || (signatureOf(scope).holds & Holds.TypeVariable) === 0) {
    const result = returns ? ` -> ${sourceText(scope, returns)}` : "";
    return laidOut(head + bracketed(scope, typeParameters), writtenParameters(scope), result);
  }
  const result = proper(signature.returns);
  const awaited = isAsync && result.kind === "Instance" && result.class.name === "Coroutine" ? result.args[2] : result;
  const { guard } = signature;
  const text = guard ? `${guard.form}[${inspectType(guard.type, 0)}]` : inspectType(awaited, 0);
  return laidOut(head, typedParameters(signature), ` -> ${text}`);
}

function bracketed(scope: Scope, parameters: readonly ast.TypeParameter[]): string {
  return parameters.length === 0 ? "" : `[${parameters.map((node) => sourceText(scope, node)).join(", ")}]`;
}

interface ShownParameter {
  readonly kind: ast.ParameterKind;
  readonly name: string;
  readonly type: string | undefined;
  readonly value: string | undefined;
}

function writtenParameters(scope: Scope): string[] {
  const text = (node: ast.Span | undefined): string | undefined => node && sourceText(scope, node);
  return parameterTexts(
    scope.functionHeader.parameters.map(({ parameterKind: kind, name, annotation, default: value }) => ({
      kind,
      name: name.id,
      type: text(annotation),
      value: text(value),
    })),
  );
}

function typedParameters(signature: CallableType): string[] {
  const scope = scopeOf(signature);
  return parameterTexts(
    signature.parameters.map(({ kind, name = "_", type, isOptional }) => {
      const written = scope?.functionHeader.parameters.find((parameter) => parameter.name.id === name)?.default;
      return {
        kind,
        name,
        type: type.kind === "Any" && type.source === "unannotated" ? undefined : inspectType(type, 0),
        value: written ? sourceText(scope!, written) : isOptional && !kind.startsWith("*") ? "..." : undefined,
      };
    }),
  );
}

function parameterTexts(parameters: readonly ShownParameter[]): string[] {
  const written = parameters.map(({ kind, name, type, value }) => {
    const given = value === undefined ? "" : type ? ` = ${value}` : `=${value}`;
    return { kind, text: `${name}${type ? `: ${type}` : ""}${given}` };
  });
  return withMarkers(written).map(({ text }) => text);
}

function laidOut(head: string, parts: readonly string[], tail: string): string {
  const line = `${head}(${parts.join(", ")})${tail}`;
  if (parts.length === 0 || (line.length <= MAX_LINE && !line.includes("\n"))) return line;
  return `${head}(\n${parts.map((part) => `    ${part.replaceAll("\n", "\n    ")},\n`).join("")})${tail}`;
}
