// Writes the signature that `suggest` proposes into a function's header.

import { newEnvironment } from "../../checker/context";
import type { Module } from "../../modules/module";
import type { Scope } from "../../modules/scope";
import { parseModule } from "../../syntax/parser";
import type * as ast from "../../syntax/tree";
import { UsageError } from "../../workspace/usage-error";
import { indexBefore, tokenize } from "../half-typed/tokens";
import { type Cursor, type OpenFile, offsetOfCursor, placeOf, type TextEdit } from "../places";
import { callSitesOf, declaresReceiver } from "../suggest/call-sites";
import { functionsIn, nodeOf } from "../suggest/find-function";
import { DEFAULT_MAX_GUESSES, guessSignature } from "../suggest/guessing";
import { AnnotationSpeller, type NeededImport } from "./annotation-speller";
import {
  type Change,
  importEdit,
  insertion,
  leadingImports,
  typeCheckingBlock,
  typeOnlyImportEdit,
} from "./import-edit";

/** The function whose header holds the offset, if it lacks some annotation. */
export function annotatableAt(module: Module, offset: number): Scope | undefined {
  if (module.isStub || module.outline.source.tree.problems.length > 0) return undefined;
  const definition = functionsIn(module.scope).find(
    (scope) => nodeOf(scope).start <= offset && offset <= nodeOf(scope).headerEnd,
  );
  if (definition === undefined) return undefined;
  const { parameters, returns, annotationsAreComments } = nodeOf(definition);
  const isBare = parameters.slice(declaresReceiver(definition) ? 1 : 0).some(({ annotation }) => !annotation);
  return (isBare || !returns) && !annotationsAreComments ? definition : undefined;
}

export function annotationEdits(file: OpenFile, cursor: Cursor): TextEdit[] {
  const { module, session } = file;
  const definition = annotatableAt(module, offsetOfCursor(module, cursor));
  if (definition === undefined) throw new UsageError("no function that lacks annotations starts here");
  const calls = callSitesOf(definition, session.projectModules());
  const options = { noAny: false, flexAny: undefined, maxGuesses: DEFAULT_MAX_GUESSES };
  const guess = guessSignature(newEnvironment(module), definition, calls, options)!;
  const node = nodeOf(definition);
  const speller = new AnnotationSpeller(definition);
  const { text } = module.outline.source.tree;
  const own = node.parameters.slice(node.parameters.length - guess.parameters.length);
  const changes = own.flatMap(({ name: { end }, annotation, default: value }, index): Change[] => {
    if (annotation) return [];
    const written = `: ${speller.annotation(guess.parameters[index])}`;
    const equals = value && /^ *= */.exec(text.slice(end, value.start));
    return [equals ? { start: end, end: end + equals[0].length, text: `${written} = ` } : insertion(end, written)];
  });
  if (!node.returns) changes.push(insertion(endOfParameters(text, node), ` -> ${speller.annotation(guess.returns)}`));
  const imports = importsEdit(module, [...speller.imports.values()], node.headerStart);
  return [...(imports ? [imports] : []), ...changes].map((change) => ({
    ...placeOf(file, module, change),
    text: change.text,
  }));
}

function endOfParameters(text: string, { start, headerEnd }: ast.FunctionDef): number {
  const tokens = tokenize(text.slice(start, headerEnd));
  return start + tokens[indexBefore(tokens, headerEnd - start) - 1].end;
}

/** Each import is placed with those before it in view, and all make one change. */
function importsEdit(module: Module, imports: readonly NeededImport[], use: number): Change | undefined {
  // Nothing imports a notebook, so it can close no cycle.
  const needed = module.isNotebook ? imports.map((one) => ({ ...one, isTypeOnly: false })) : imports;
  const original = module.outline.source.tree;
  const needsGuard = needed.some(({ isTypeOnly }) => isTypeOnly) && !typeCheckingBlock(original);
  const guard = { name: "TYPE_CHECKING", module: "typing", isWhole: false, isTypeOnly: false };
  const hasGuard = leadingImports(original.body).some(({ items }) =>
    items.some(({ path }) => path[0].id === guard.name),
  );
  const all = needsGuard && !hasGuard ? [guard, ...needed] : needed;
  let tree = original;
  let [first, kept] = [original.text.length, original.text.length];
  for (const wanted of all.toSorted((a, b) => Number(a.isTypeOnly) - Number(b.isTypeOnly))) {
    const { text } = tree;
    const shifted = use + text.length - original.text.length;
    const change = wanted.isTypeOnly
      ? typeOnlyImportEdit(module, tree, wanted)
      : importEdit(module, tree, wanted, shifted);
    first = Math.min(first, change.start);
    kept = Math.min(kept, text.length - change.end);
    const changed = text.slice(0, change.start) + change.text + text.slice(change.end);
    tree = parseModule(changed, { pythonVersion: module.programOptions.pythonVersion, isStub: false });
  }
  if (tree === original) return undefined;
  return { start: first, end: original.text.length - kept, text: tree.text.slice(first, tree.text.length - kept) };
}
