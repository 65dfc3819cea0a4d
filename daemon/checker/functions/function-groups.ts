// Gathers the `def` statements of one name into the definitions that they make up: overloads, or a property's accessors.

import type { FunctionDeclaration } from "../../modules/outline";
import type { PySymbol, Scope } from "../../modules/scope";
import { functionFlags } from "../declarations/known-decorators";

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
