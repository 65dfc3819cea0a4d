// A signature for a callee of unknown type, put together from the file's other calls of that name.

import type { Module } from "../../modules/module";
import type * as ast from "../../syntax/tree";
import { callable, GRADUAL_PARAMETERS, parameter, UNANNOTATED_ANY } from "../../types/create";
import type { CallableType, Type } from "../../types/model";
import { sitesIn } from "../sites";

/** More calls than these rarely show a further parameter. */
const MAX_EXAMPLES = 20;

export function signatureFromUses(module: Module, call: ast.Call): CallableType | undefined {
  const name = finalName(call.callee);
  if (name === undefined) return undefined;
  const mentions = [...module.outline.source.tree.text.matchAll(new RegExp(`${name}\\(`, "g"))].slice(0, MAX_EXAMPLES);
  const sites = sitesIn(module, ({ start, end }) => mentions.some(({ index }) => start <= index && index < end));
  const examples = sites.flatMap(({ node }) =>
    node.kind === "Call" && node !== call && finalName(node.callee) === name ? [node.args] : [],
  );
  if (examples.length === 0) return undefined;
  const positional: (string | undefined)[] = [];
  const keywords = new Set<string>();
  for (const args of examples) {
    args.forEach(({ form, name: keyword, value }, index) => {
      if (keyword) keywords.add(keyword.id);
      else if (form === "positional") positional[index] ??= finalName(value);
    });
  }
  const parameters = [
    ...Array.from(positional, (written, index) => {
      const isFree = written !== undefined && !keywords.has(written) && positional.indexOf(written) === index;
      return parameter("standard", isFree ? written : `arg${index + 1}`, UNANNOTATED_ANY);
    }),
    ...Array.from(keywords, (keyword) => parameter("keyword-only", keyword, UNANNOTATED_ANY, true)),
  ];
  return callable({ name, parameters, returns: UNANNOTATED_ANY, isUnannotated: true });
}

/** Says that nothing is known, where silence would look like a fault. An undefined name has its error for that. */
export function signatureOfUnknown(alternatives: readonly Type[]): CallableType | undefined {
  if (!alternatives.some((type) => type.kind === "Any" && type.source !== "error")) return undefined;
  return callable({ parameters: GRADUAL_PARAMETERS, isGradual: true, returns: UNANNOTATED_ANY });
}

/** Of a name, or of an attribute. */
export function finalName(node: ast.Expression): string | undefined {
  return node.kind === "Attribute" ? node.name.id : node.kind === "Name" ? node.id : undefined;
}
