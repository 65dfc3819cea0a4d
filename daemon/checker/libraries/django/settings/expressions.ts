// Folds an expression to a constant, given the values of its names.

import { keywordValue } from "../../../../syntax/parts";
import type * as ast from "../../../../syntax/tree";
import { added, type Constant, either, holding, isStrings, joined, truthOf } from "./constant";

/** Gives the value of a name, an attribute, or a call that is no built-in conversion. */
export type Reader = (node: ast.Name | ast.Attribute | ast.Call) => Constant;

/** These give a collection of their argument's items. */
const CONVERSIONS: ReadonlySet<string> = new Set(["list", "tuple", "set", "frozenset", "sorted", "reversed"]);

export function fold(node: ast.Expression, read: Reader): Constant {
  switch (node.kind) {
    case "Str":
    case "Bool":
      return node.value;
    case "FString":
      return node.text;
    case "None":
      return null;
    case "Name":
      return node.id === "TYPE_CHECKING" ? false : read(node);
    case "Attribute":
      return node.name.id === "TYPE_CHECKING" ? false : read(node);
    case "List":
    case "Tuple":
    case "Set":
      return joined(
        node.items.map((item) => (item.kind === "Starred" ? fold(item.value, read) : holding(fold(item, read)))),
      );
    case "Binary":
      return node.operator === "+" || node.operator === "|"
        ? added(fold(node.left, read), fold(node.right, read))
        : undefined;
    case "Unary": {
      const truth = node.operator === "not" ? truthOf(fold(node.operand, read)) : undefined;
      return truth === undefined ? undefined : !truth;
    }
    case "Logical": {
      const left = fold(node.left, read);
      const truth = truthOf(left);
      if (truth === undefined) return either(left, fold(node.right, read));
      return truth === (node.operator === "or") ? left : fold(node.right, read);
    }
    case "Conditional": {
      const truth = truthOf(fold(node.test, read));
      if (truth === undefined) return either(fold(node.whenTrue, read), fold(node.whenFalse, read));
      return fold(truth ? node.whenTrue : node.whenFalse, read);
    }
    case "Subscript":
      return node.index.kind === "Slice" ? someOf(node.object, read) : undefined;
    case "Comprehension":
      return filtered(node, read);
    case "Call":
      return foldCall(node, read);
    default:
      return undefined;
  }
}

/** A part of a collection may hold any of its items. */
function someOf(node: ast.Expression, read: Reader): Constant {
  const whole = fold(node, read);
  return isStrings(whole) ? whole : undefined;
}

/** `[app for app in APPS if ...]` */
function filtered({ element, clauses: [{ target, iterable }, ...more] }: ast.Comprehension, read: Reader): Constant {
  const keepsItems = element.kind === "Name" && target.kind === "Name" && element.id === target.id;
  return keepsItems && more.length === 0 ? someOf(iterable, read) : undefined;
}

function foldCall(node: ast.Call, read: Reader): Constant {
  const { callee, args } = node;
  if (callee.kind === "Name" && CONVERSIONS.has(callee.id))
    return args.length === 0 ? joined([]) : someOf(args[0].value, read);
  if (callee.kind === "Attribute" && callee.name.id === "copy" && args.length === 0) return someOf(callee.object, read);
  if (callee.kind === "Attribute" && callee.name.id === "fromkeys" && args.length === 1)
    return someOf(args[0].value, read);
  const known = read(node);
  if (known !== undefined) return known;
  // A helper that is given lists, as a default or to merge them, likely returns their items among others.
  const given = [keywordValue(args, "default"), ...args.filter(({ name }) => !name).map(({ value }) => value)];
  const lists = given.map((value) => value && fold(value, read)).filter(isStrings);
  return lists.length > 0 ? joined([...lists, undefined]) : undefined;
}
