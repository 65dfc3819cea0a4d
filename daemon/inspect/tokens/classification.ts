// The kind and traits of what one name refers to, in the words of the Language Server Protocol.

import { type ClassHandle, classOfScope } from "../../checker/declarations/class-handle";
import { entityOf } from "../../checker/declarations/entity-resolution";
import { enumMembers } from "../../checker/declarations/enum-members";
import { functionFlags } from "../../checker/declarations/known-decorators";
import { classOfEntity } from "../../checker/declarations/lookup";
import { variableFacts } from "../../checker/variables/declared-variables";
import { Module } from "../../modules/module";
import { PySymbol } from "../../modules/scope";
import type * as ast from "../../syntax/tree";
import { inlineScopesAround } from "../inline-scopes";
import { functionsOf } from "../keywords";
import type { Referent } from "../referents";
import type { Site } from "../sites";

export type TokenType =
  | "namespace"
  | "class"
  | "enum"
  | "type"
  | "typeParameter"
  | "function"
  | "method"
  | "decorator"
  | "property"
  | "enumMember"
  | "variable"
  | "parameter"
  | "selfParameter"
  | "clsParameter";

export type TokenModifier =
  "declaration" | "readonly" | "static" | "abstract" | "async" | "deprecated" | "defaultLibrary";

export interface Classification {
  readonly type: TokenType;
  readonly modifiers: readonly TokenModifier[];
}

type Traits = Partial<Record<TokenModifier, boolean>>;

function classified(type: TokenType, traits: Traits = {}): Classification {
  return { type, modifiers: (Object.keys(traits) as TokenModifier[]).filter((modifier) => traits[modifier]) };
}

/** The name of a keyword argument. */
export const KEYWORD = classified("parameter");

export function classify(site: Site, name: ast.Name, referent: Referent): Classification | undefined {
  if (referent instanceof Module) return classified("namespace", { defaultLibrary: referent.isTypeshed });
  if (!(referent instanceof PySymbol)) {
    const scope = inlineScopesAround(site).find(({ names }) => names.includes(referent));
    return classified(scope?.kind === "lambda" ? "parameter" : "variable", { declaration: referent === name });
  }
  const [type, traits] = describe(referent) ?? [];
  if (type === undefined) return undefined;
  const { declarations, scope } = referent;
  const declaration = declarations.some((one, index) => one.name === name && (index === 0 || one.kind === "Function"));
  const shown = isDecorator(site) ? "decorator" : type;
  return classified(shown, { declaration, ...traits, defaultLibrary: scope.module.isTypeshed });
}

function isDecorator({ node, parent }: Site): boolean {
  const isCalled = parent.node.kind === "Call" && parent.node.callee === node;
  const [whole, holder] = isCalled ? [parent.node, parent.parent?.node] : [node, parent.node];
  return holder !== undefined && "decorators" in holder && holder.decorators.some((one) => one === whole);
}

function describe(symbol: PySymbol): [TokenType, Traits?] | undefined {
  const entity = entityOf(symbol);
  switch (entity.kind) {
    case "Class":
    case "Alias": {
      const cls = classOfEntity(entity);
      return cls ? describeClass(cls) : ["type"];
    }
    case "SpecialForm":
      return ["type"];
    case "TypeVariable":
      return ["typeParameter"];
    case "Function":
      return describeFunction(symbol);
    case "Variable":
      return describeVariable(symbol);
    default:
      return undefined;
  }
}

function describeClass({ isEnum, deprecation }: ClassHandle): [TokenType, Traits] {
  return [isEnum ? "enum" : "class", { deprecated: deprecation !== undefined }];
}

function describeFunction(symbol: PySymbol): [TokenType, Traits] {
  const [first] = functionsOf(symbol);
  const { binding, isOverload, isAbstract, isProperty, deprecation } = functionFlags(first);
  // One deprecated overload says nothing of the others.
  const traits = { abstract: isAbstract, deprecated: !isOverload && deprecation !== undefined };
  if (isProperty) return ["property", traits];
  const isMethod = symbol.scope.kind === "class";
  const { isAsync } = first.functionHeader;
  return [isMethod ? "method" : "function", { ...traits, static: isMethod && binding !== "instance", async: isAsync }];
}

function describeVariable(symbol: PySymbol): [TokenType, Traits?] {
  const { scope, name, declarations } = symbol;
  const [first] = declarations;
  if (first.kind === "Parameter") {
    const isFirst = first.index === 0 && scope.parent?.kind === "class";
    const isReceiver = isFirst && !first.statement.parameters[0].parameterKind.startsWith("*");
    const binding = isReceiver ? (scope.name === "__new__" ? "class" : functionFlags(scope).binding) : "static";
    return [binding === "static" ? "parameter" : binding === "class" ? "clsParameter" : "selfParameter"];
  }
  const { isFinal, isReadOnly, isClassVar } = variableFacts(symbol);
  const readonly = isFinal || isReadOnly || /^_*[A-Z][A-Z\d_]+$/.test(name);
  if (scope.kind !== "class") return ["variable", { readonly }];
  const cls = classOfScope(scope);
  return cls.isEnum && enumMembers(cls).includes(name)
    ? ["enumMember"]
    : ["property", { readonly, static: isClassVar }];
}
