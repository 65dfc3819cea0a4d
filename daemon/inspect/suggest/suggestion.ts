// Proposes a signature for a function, from its call sites, its defaults and its body.

import type { Module } from "../../modules/module";
import type { Scope } from "../../modules/scope";
import { dottedName } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import type { TypeEnvironment } from "../../types/environment";
import type { Type } from "../../types/model";
import { UsageError } from "../../workspace/usage-error";
import { linesOf, type Mention } from "../positions";
import { callSitesOf } from "./call-sites";
import { nodeOf } from "./find-function";
import { type GuessOptions, guessSignature } from "./guessing";
import { TypeSpeller } from "./spelling";

export interface SuggestOptions extends GuessOptions {
  readonly noErrors: boolean;
  readonly anyName: string;
}

export interface Suggestion {
  /** Within its module. */
  readonly name: string;
  readonly line: number;
  readonly parameters: readonly string[];
  readonly returns: string;
}

export function suggestSignature(
  env: TypeEnvironment,
  definition: Scope,
  modules: readonly Module[],
  options: SuggestOptions,
): Suggestion {
  const { module, fullName } = definition;
  if (module.outline.source.tree.problems.length > 0) {
    throw new UsageError(`${module.name} has a syntax error, which may hide some of the evidence; fix it first`);
  }
  const guess = guessSignature(env, definition, callSitesOf(definition, modules), options);
  if (guess === undefined) throw new UsageError(`every signature found for ${fullName} has too much Any`);
  if (options.noErrors && guess.errors > 0)
    throw new UsageError(`every signature found for ${fullName} leads to errors`);

  const node = nodeOf(definition);
  const speller = new TypeSpeller(module, options.anyName);
  const spell = (type: Type, annotation: ast.Expression | undefined): string => {
    // What a missing import stands for is unknown, but its name is still right.
    const written = type.kind === "Any" && type.source === "unimported" && annotation && dottedName(annotation);
    return written ? `${module.name}.${written}` : speller.spell(type);
  };
  const own = node.parameters.slice(node.parameters.length - guess.parameters.length);
  return {
    name: fullName.slice(module.name.length + 1),
    line: linesOf(module).lineOf(node.start),
    parameters: guess.parameters.map((type, index) => spell(type, own[index].annotation)),
    returns: spell(guess.returns, node.returns),
  };
}

/** Each call with its arguments' types, such as `(int, name=str, *list[str])`. */
export function describeCalls(
  definition: Scope,
  modules: readonly Module[],
  anyName: string,
): { at: Mention; text: string }[] {
  const speller = new TypeSpeller(definition.module, anyName);
  return callSitesOf(definition, modules).map((call) => {
    const written = call.arguments.map(({ node: { form, name }, type }) => {
      const prefix = name ? `${name.id}=` : form === "positional" ? "" : form;
      return prefix + speller.spell(type);
    });
    return { at: call.at, text: `(${written.join(", ")})` };
  });
}
