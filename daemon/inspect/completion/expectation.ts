// What the code around an expression says about it: the types that would fit there, and the names that go with it.

import { attributeType } from "../../checker/classes/attributes";
import { NOWHERE } from "../../checker/classes/member-lookup";
import { tryEvaluateType } from "../../checker/declarations/annotations";
import { declaredReturnOf } from "../../checker/declarations/signatures";
import { iteratedType } from "../../checker/expressions/iteration";
import { generatorTypes } from "../../checker/functions/generators";
import { dottedName } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import { boolType, intType, named, strType } from "../../types/builtins";
import { callable, GRADUAL_PARAMETERS, literal, NONE, SPECIAL_ANY, typeType } from "../../types/create";
import { dropKnownValues, eraseVariables } from "../../types/erase";
import type { ProperType, Type } from "../../types/model";
import { isObject, membersOf } from "../../types/shape";
import type { Probe } from "../half-typed/probe";
import { likeliest, readingsOf, signaturesOfCallee } from "../signatures/callees";
import { finalName } from "../signatures/guesses";
import type { Place } from "../sites";

export interface Expectation {
  /** Alternatives. None that says nothing, such as `Any` or `object`, is among them. */
  readonly types: readonly ProperType[];
  /** Of the parameter, target or other operand. */
  readonly names: readonly string[];
}

export const NO_EXPECTATION: Expectation = { types: [], names: [] };

const KEYED_METHODS = /^(?:get|pop|setdefault)$/;

export function expectationAt(probe: Probe, node: ast.AnyNode, { node: parent, parent: outer }: Place): Expectation {
  const { ctx } = probe;
  const { env } = ctx;
  const expect = (types: readonly (Type | undefined)[], ...names: (string | undefined)[]): Expectation => ({
    types: types
      .flatMap((type) => (type ? membersOf(dropKnownValues(eraseVariables(env, type))) : []))
      .filter((type) => type.kind !== "Any" && type.kind !== "Never" && type.kind !== "Unpack" && !isObject(type)),
    names: names.filter((name) => name !== undefined),
  });
  const like = (other: ast.Expression): Expectation => expect([probe.typeOf(other)], lastName(other));
  const ofParent = (): Expectation => (outer ? expectationAt(probe, parent, outer) : NO_EXPECTATION);
  const someClass = typeType(SPECIAL_ANY);
  const exception = (): Type => named(env, "builtins.BaseException");
  switch (parent.kind) {
    case "Argument": {
      if (outer?.node.kind !== "Call") return expect([someClass]);
      const call = outer.node;
      if (parent.form === "*") return expect([named(env, "typing.Iterable")], "args");
      if (parent.form === "**") return expect([named(env, "typing.Mapping")], "kwargs");
      const index = call.args.indexOf(parent);
      const { callee } = call;
      if (index === 1 && /^is(?:instance|subclass)$/.test(dottedName(callee) ?? "")) return expect([someClass]);
      const isKey = index === 0 && callee.kind === "Attribute" && KEYED_METHODS.test(callee.name.id);
      const keys = isKey ? keysOf(probe, membersOf(probe.typeOf(callee.object))) : [];
      const parameters = likeliest(readingsOf(probe, call, index, false)).flatMap(({ signature, current }) =>
        current === undefined ? [] : [signature.parameters[current]],
      );
      const names = parent.name ? [parent.name.id] : parameters.map(({ name }) => name);
      return expect([...keys, ...parameters.map(({ type }) => type)], ...names);
    }
    case "Assign": {
      if (node !== parent.value) return NO_EXPECTATION;
      const [target] = parent.targets;
      const declared = parent.annotation ? tryEvaluateType(ctx, parent.annotation) : probe.declaredTypeOf(target);
      return expect([declared], lastName(target));
    }
    case "AugmentedAssign":
      return node === parent.value ? like(parent.target) : NO_EXPECTATION;
    case "Parameter":
      return expect([parent.annotation && tryEvaluateType(ctx, parent.annotation)], parent.name.id);
    case "Return":
    case "Yield": {
      if (ctx.scope.kind !== "function") return NO_EXPECTATION;
      const { isAsync, isGenerator } = ctx.scope.functionHeader;
      const declared = declaredReturnOf(ctx.scope);
      const parts = isGenerator ? generatorTypes(env, declared, isAsync) : { returns: declared, yields: undefined };
      return expect([parent.kind === "Return" ? parts.returns : parts.yields], ctx.scope.name);
    }
    case "Compare": {
      const index = parent.operands.indexOf(node as ast.Expression);
      const operator = parent.operators[Math.max(index - 1, 0)];
      const other = parent.operands[index === 0 ? 1 : index - 1];
      if (operator.startsWith("is")) return expect([probe.typeOf(other), NONE], lastName(other));
      if (!operator.endsWith("in")) return like(other);
      if (index > 0) return expect([named(env, "typing.Container")], lastName(other));
      const container = probe.typeOf(other);
      return expect([...keysOf(probe, membersOf(container)), iteratedType(ctx, container, NOWHERE)]);
    }
    case "Binary":
      return parent.operator === "%" ? NO_EXPECTATION : like(node === parent.left ? parent.right : parent.left);
    case "Subscript": {
      if (node !== parent.index) return NO_EXPECTATION;
      const container = probe.typeOf(parent.object);
      const keys = keysOf(probe, membersOf(container));
      if (keys.length > 0) return expect(keys);
      const getters = signaturesOfCallee(ctx, attributeType(ctx, container, "__getitem__", NOWHERE));
      return expect(getters.map(({ parameters }) => parameters[0]?.type));
    }
    case "Slice":
      return expect([intType(env)]);
    case "List":
    case "Set":
    case "Tuple":
    case "Comprehension": {
      if (outer?.node.kind === "Compare" && outer.node.operands[1] === parent) return like(outer.node.operands[0]);
      const { types, names } = ofParent();
      const index = "items" in parent ? parent.items.indexOf(node as ast.Expression) : 0;
      const keys = parent.kind === "Set" ? keysOf(probe, types) : [];
      return expect([...keys, ...types.map((type) => itemOf(type, index))], ...names);
    }
    case "DictEntry": {
      const display = outer!.node as ast.Dict;
      const { types } = expectationAt(probe, display, outer!.parent!);
      const given = display.entries.map(({ key }) => (key?.kind === "Str" ? key.value : undefined));
      const argument = (index: number) =>
        types.map((type) => (type.kind === "Instance" ? type.args[index] : undefined));
      if (node === parent.key) return expect([...keysOf(probe, types, given), ...argument(0)]);
      const key = given[display.entries.indexOf(parent)];
      const fields = types.map((type) => (type.kind === "TypedDict" ? type.fields.get(key ?? "")?.type : undefined));
      return expect([...fields, ...argument(1)], key);
    }
    case "Conditional":
      return node === parent.test ? expect([boolType(env)]) : ofParent();
    case "Logical":
      return ofParent();
    case "Walrus":
      return expect([], parent.target.id);
    case "Unary":
      return expect([parent.operator === "not" ? boolType(env) : intType(env)]);
    case "IfBranch":
    case "While":
      return expect([boolType(env)]);
    case "Assert":
      return expect([node === parent.test ? boolType(env) : strType(env)]);
    case "For":
    case "ForClause":
      if (node !== parent.iterable) return expect([boolType(env)]);
      return expect([named(env, parent.isAsync ? "typing.AsyncIterable" : "typing.Iterable")], lastName(parent.target));
    case "Starred":
    case "YieldFrom":
      return expect([named(env, "typing.Iterable")]);
    case "Await":
      return expect([named(env, "typing.Awaitable")]);
    case "WithItem": {
      const manager = (outer!.node as ast.With).isAsync ? "AbstractAsyncContextManager" : "AbstractContextManager";
      return expect([named(env, `contextlib.${manager}`)]);
    }
    case "Raise":
      return expect([exception()]);
    case "ExceptHandler":
      return expect([typeType(exception())]);
    case "FunctionDef":
    case "ClassDef":
      return expect([callable({ parameters: GRADUAL_PARAMETERS, isGradual: true, returns: SPECIAL_ANY })]);
    case "ValuePattern":
    case "AsPattern":
    case "OrPattern":
    case "MatchCase":
      return ofParent();
    case "Match":
      return node === parent.subject ? NO_EXPECTATION : like(parent.subject);
    default:
      return NO_EXPECTATION;
  }
}

/** The keys of the TypedDicts among the types, as literal types. */
function keysOf({ ctx }: Probe, types: readonly ProperType[], given: readonly (string | undefined)[] = []): Type[] {
  const keys = types.flatMap((type) => (type.kind === "TypedDict" ? [...type.fields.keys()] : []));
  return keys.filter((key) => !given.includes(key)).map((key) => literal(key, strType(ctx.env)));
}

/** A class that is wanted stays one, since `except` and `isinstance` take a tuple of classes too. */
function itemOf(type: ProperType, index: number): Type | undefined {
  if (type.kind === "Tuple") return type.items[index];
  if (type.kind === "Type") return type;
  return type.kind === "Instance" && type.args.length === 1 ? type.args[0] : undefined;
}

function lastName(node: ast.Expression): string | undefined {
  if (node.kind !== "Subscript") return finalName(node);
  return node.index.kind === "Str" ? node.index.value : lastName(node.object);
}
