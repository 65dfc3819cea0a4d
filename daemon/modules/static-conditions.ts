// Conditions that are decided without types: the Python version, the platform, `TYPE_CHECKING`, `--always-true`.

import { dottedName, unsubscripted } from "../syntax/parts";
import type * as ast from "../syntax/tree";
import type { PythonVersion } from "./options";

export interface StaticConditions {
  readonly pythonVersion: PythonVersion;
  readonly platform: string;
  readonly alwaysTrue: readonly string[];
  readonly alwaysFalse: readonly string[];
  /** Every branch counts as possible: see `Module.lenient`. */
  readonly decidesNothing?: boolean;
}

/** Code that this rules out binds no names and is not checked. */
export function staticTruth(test: ast.Expression, conditions: StaticConditions): boolean | undefined {
  if (conditions.decidesNothing) return undefined;
  switch (test.kind) {
    case "Name":
      return truthOfName(test.id, conditions);
    case "Bool":
      return truthOfName(test.value ? "True" : "False", conditions);
    case "Attribute":
      return truthOfName(test.name.id, conditions);
    case "Unary": {
      const operand = test.operator === "not" ? staticTruth(test.operand, conditions) : undefined;
      return operand === undefined ? undefined : !operand;
    }
    case "Logical": {
      const deciding = test.operator === "or";
      const left = staticTruth(test.left, conditions);
      if (left === deciding) return deciding;
      const right = staticTruth(test.right, conditions);
      return right === deciding || left === right ? right : undefined;
    }
    case "Compare":
      return test.operators.length === 1 ? truthOfComparison(test, conditions) : undefined;
    case "Call":
      return truthOfPlatformPrefix(test, conditions);
    default:
      return undefined;
  }
}

/** The blocks of an `if` statement that static conditions leave possible. */
export function possibleBlocks(statement: ast.If, conditions: StaticConditions): ast.Block[] {
  const blocks: ast.Block[] = [];
  for (const { test, body } of statement.branches) {
    const truth = staticTruth(test, conditions);
    if (truth !== false) blocks.push(body);
    if (truth === true) return blocks;
  }
  blocks.push(statement.orElse);
  return blocks;
}

/** An assertion such as `assert sys.platform == "win32"` at the top of a module rules out the rest of it. */
export function endsModule(statement: ast.Statement, conditions: StaticConditions): boolean {
  return statement.kind === "Assert" && staticTruth(statement.test, conditions) === false;
}

function truthOfName(name: string, conditions: StaticConditions): boolean | undefined {
  if (name === "TYPE_CHECKING" || name === "MYPY" || name === "PY3") return true;
  if (name === "PY2") return false;
  if (conditions.alwaysTrue.includes(name)) return true;
  return conditions.alwaysFalse.includes(name) ? false : undefined;
}

/** The operator that says the same with its operands swapped. */
export const MIRRORED: Partial<Record<ast.CompareOperator, ast.CompareOperator>> = {
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
  "==": "==",
  "!=": "!=",
};

function truthOfComparison(test: ast.Compare, conditions: StaticConditions): boolean | undefined {
  const [left, right] = test.operands;
  const operator = test.operators[0];
  if (left.kind === "Attribute" && left.name.id === "platform" && dottedName(left) === "sys.platform") {
    if (right.kind !== "Str" || (operator !== "==" && operator !== "!=")) return undefined;
    return (conditions.platform === right.value) === (operator === "==");
  }
  const mirrored = MIRRORED[operator];
  if (mirrored === undefined) return undefined;
  return compareVersion(left, operator, right, conditions) ?? compareVersion(right, mirrored, left, conditions);
}

function compareVersion(
  subject: ast.Expression,
  operator: ast.CompareOperator,
  other: ast.Expression,
  { pythonVersion }: StaticConditions,
): boolean | undefined {
  if (other.kind !== "Int" && other.kind !== "Tuple") return undefined;
  const index = subject.kind === "Subscript" ? subject.index : undefined;
  if (dottedName(unsubscripted(subject)) !== "sys.version_info") return undefined;
  if (index?.kind === "Int") {
    const known: number | undefined = pythonVersion[Number(index.value)];
    return other.kind === "Int" && known !== undefined ? holds(known - Number(other.value), operator) : undefined;
  }
  const range = index === undefined ? [0, 2] : sliceRange(index);
  if (range === undefined || other.kind !== "Tuple" || !other.items.every((item) => item.kind === "Int"))
    return undefined;
  const known = pythonVersion.slice(range[0], range[1]);
  const wanted = other.items.map((item) => Number(item.value));
  const isEquality = operator === "==" || operator === "!=";
  const difference = known.map((part, at) => part - (wanted[at] ?? part)).find((delta) => delta !== 0);
  // As in mypy, a test that names the micro version is never decided.
  if (wanted.length > known.length || (wanted.length < known.length && isEquality)) return undefined;
  return holds(difference ?? known.length - wanted.length, operator);
}

function sliceRange(index: ast.Expression): [number, number] | undefined {
  if (index.kind !== "Slice") return undefined;
  const bound = (part: ast.Expression | undefined, omitted: number): number =>
    part === undefined ? omitted : part.kind === "Int" ? Number(part.value) : Number.NaN;
  const [low, high] = [bound(index.lower, 0), bound(index.upper, 2)];
  return bound(index.step, 1) === 1 && low < high && high <= 2 ? [low, high] : undefined;
}

function holds(difference: number, operator: ast.CompareOperator): boolean {
  if (difference === 0) return operator === "==" || operator === "<=" || operator === ">=";
  return operator === "!=" || operator[0] === (difference < 0 ? "<" : ">");
}

function truthOfPlatformPrefix({ callee, args }: ast.Call, conditions: StaticConditions): boolean | undefined {
  if (callee.kind !== "Attribute" || callee.name.id !== "startswith" || args.length !== 1) return undefined;
  const prefix = args[0].value;
  return prefix.kind === "Str" && dottedName(callee.object) === "sys.platform"
    ? conditions.platform.startsWith(prefix.value)
    : undefined;
}
