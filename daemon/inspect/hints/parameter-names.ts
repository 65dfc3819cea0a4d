// The names of the parameters that a call's positional arguments go to, where they tell the reader something.

import { dottedName } from "../../syntax/parts";
import type * as ast from "../../syntax/tree";
import type { ObservedCall } from "../observation";
import { viewSite } from "../site-view";
import type { Site } from "../sites";
import type { Hint } from "./inlay-hints";

export function parameterHints(site: Site, call: ast.Call): Hint[] {
  const starred = call.args.findIndex(({ form }) => form !== "positional");
  const args = call.args.slice(0, starred < 0 ? undefined : starred);
  if (args.length === 0) return [];
  const callees = viewSite(site, (view) => view.callsAt(call));
  const { text } = site.scope.module.outline.source.tree;
  return args.flatMap(({ value }, index): Hint[] => {
    // Each member of a union is a callee, and so are a class's `__new__` and `__init__`.
    const names = new Set(callees.flatMap((callee) => keywordFor(callee, index) ?? []));
    const [name] = names;
    if (names.size !== 1 || name.startsWith("_") || repeats(value, name)) return [];
    const offset = startOfArgument(text, (args[index - 1] ?? call.callee).end, index === 0 ? "(" : ",");
    const isLast = index === args.length - 1 && call.args.every(({ form }) => form !== "*");
    const needsParentheses = value.kind === "Walrus" || (value.kind === "Comprehension" && value.form === "generator");
    return [{ kind: "parameter", offset, text: `${name}=`, canBeWritten: isLast && !needsParentheses }];
  });
}

/** The name of a positional-only parameter is its function's own business. */
function keywordFor({ callee, argumentsOf }: ObservedCall, argument: number): string | undefined {
  const parameter = callee.parameters.find((_, index) => argumentsOf[index]?.includes(argument));
  return parameter?.kind === "standard" ? parameter.name : undefined;
}

/** As `user_name`, `self._name` and `get_name()` do for `name`. */
function repeats(value: ast.Expression, name: string): boolean {
  const subject = value.kind === "Call" ? value.callee : value;
  const word = subject.kind === "Attribute" ? subject.name.id : dottedName(subject);
  return word !== undefined && `_${word}_`.toLowerCase().includes(`_${name.toLowerCase()}_`);
}

const BLANK = String.raw`\s|\\|#.*`;

/** A node's span leaves out the parentheses around it, so this goes by the separator after the node before. */
function startOfArgument(text: string, from: number, separator: "(" | ","): number {
  const gap = new RegExp(`(?:${BLANK}|\\))*[${separator}](?:${BLANK})*`, "y");
  gap.lastIndex = from;
  return from + (gap.exec(text)?.[0].length ?? 0);
}
