// Gathers the `def` statements of one name into the definitions that they make up: overloads, or a property's accessors.

import { memoize } from "../../graph/memoize";
import type { FunctionDeclaration } from "../../modules/outline";
import type { PySymbol, Scope } from "../../modules/scope";
import { functionFlags } from "./known-decorators";

/** A lone `def`, or a decorated one with those of its name that follow it directly. */
export interface FunctionGroup {
  readonly declarations: FunctionDeclaration[];
  readonly scopes: Scope[];
  /** Overloads under a condition that cannot be decided, which are left out. */
  readonly undecided: FunctionDeclaration[];
}

export function functionGroups(symbol: PySymbol): FunctionGroup[] {
  const groups: FunctionGroup[] = [];
  for (const declaration of symbol.declarations) {
    if (declaration.kind !== "Function") continue;
    const scope = symbol.scope.handleOf(declaration.scope);
    const open = declaration.followsNamesake && symbol.name !== "_" ? groups.at(-1) : undefined;
    const head = open?.declarations[0];
    const mayContinue = open !== undefined && head !== undefined && head.statement.decorators.length > 0;
    if (mayContinue && head.block === declaration.block) {
      open.declarations.push(declaration);
      open.scopes.push(scope);
    } else if (mayContinue && head.block === 0 && awaitsImplementation(open)) open.undecided.push(declaration);
    else
      groups.push({
        declarations: [declaration],
        scopes: [scope],
        undecided: takeConditionalStart(groups, declaration),
      });
  }
  return groups;
}

function awaitsImplementation({ scopes }: FunctionGroup): boolean {
  return scopes.every((scope) => functionFlags(scope).isOverload);
}

/** Removes the overloads that stand under conditions just before an unconditional definition. */
function takeConditionalStart(groups: FunctionGroup[], declaration: FunctionDeclaration): FunctionDeclaration[] {
  const taken: FunctionDeclaration[] = [];
  if (declaration.block !== 0) return taken;
  for (let last = groups.at(-1); last && (taken[0] ?? declaration).followsNamesake; last = groups.at(-1)) {
    if (last.declarations[0].block === 0 || !awaitsImplementation(last)) break;
    taken.unshift(...last.declarations);
    groups.pop();
  }
  return taken;
}

export interface FunctionShape {
  /** `repeated`: a decorated `def` and its namesakes, which are neither overloads nor accessors. It has no known type. */
  readonly form: "plain" | "decorated" | "overloaded" | "property" | "repeated";
  /** The one `def`, the overloads, or the getter followed by the other accessors. */
  readonly scopes: readonly Scope[];
  readonly implementation: Scope | undefined;
  readonly isSettable: boolean;
  readonly isDeletable: boolean;
}

/** What the `def` statements of one group make. */
export function shapeOf(scopes: readonly Scope[]): FunctionShape {
  const [first] = scopes;
  const shape = (form: FunctionShape["form"], parts: readonly Scope[], implementation?: Scope): FunctionShape => {
    const has = (accessor: string): boolean =>
      form === "property" && parts.some((scope) => functionFlags(scope).accessor === accessor);
    const isCached = form === "property" && functionFlags(first).isCachedProperty;
    return {
      form,
      scopes: parts,
      implementation,
      isSettable: isCached || has("setter"),
      isDeletable: isCached || has("deleter"),
    };
  };
  if (first.functionHeader.decorators.length === 0) return shape("plain", [first]);
  if (functionFlags(first).isProperty && first.parent?.kind === "class")
    return shape("property", [first, ...scopes.slice(1).filter(isAccessor)]);
  const items = scopes.filter((scope) => functionFlags(scope).isOverload);
  if (scopes.length === 1) return shape("decorated", [first]);
  if (items.length === 0) return shape("repeated", [first]);
  const last = scopes[scopes.length - 1];
  return shape("overloaded", items, items.includes(last) || last.module.isStub ? undefined : last);
}

/** Whether its top decorator is `@name.setter` or one of its kin. */
export function isAccessor(scope: Scope): boolean {
  const { accessor, otherDecorators } = functionFlags(scope);
  return accessor !== undefined && accessor !== "getter" && otherDecorators[0] !== 0;
}

export const functionShape = memoize({
  name: "function shape",
  compute(symbol: PySymbol): FunctionShape {
    const group = functionGroups(symbol).at(0);
    return group
      ? shapeOf(group.scopes)
      : { form: "plain", scopes: [], implementation: undefined, isSettable: false, isDeletable: false };
  },
  onCycle: (symbol: PySymbol): FunctionShape => {
    const scopes = functionGroups(symbol)[0].scopes.slice(0, 1);
    return { form: "decorated", scopes, implementation: undefined, isSettable: false, isDeletable: false };
  },
});
