// Colours for names, by what they refer to.
import { type CancellationToken, type Range, type SemanticTokens, SemanticTokensBuilder } from "vscode-languageserver";
import type { TokenModifier, TokenType } from "../../inspect/tokens/classification";
import type { Document, Feature } from "../feature";

/** The last two are not the protocol's. An editor that does not know them leaves `self` and `cls` to its grammar. */
const TYPES: readonly TokenType[] = [
  "namespace",
  "class",
  "enum",
  "type",
  "typeParameter",
  "function",
  "method",
  "decorator",
  "property",
  "enumMember",
  "variable",
  "parameter",
  "selfParameter",
  "clsParameter",
];
const MODIFIERS: readonly TokenModifier[] = [
  "declaration",
  "readonly",
  "static",
  "abstract",
  "async",
  "deprecated",
  "defaultLibrary",
];

async function tokensOf(
  document: Document,
  range: Range | undefined,
  token: CancellationToken,
): Promise<SemanticTokens> {
  const argument = range ? { start: document.cursor(range.start), end: document.cursor(range.end) } : document.extent;
  const builder = new SemanticTokensBuilder();
  for (const found of await document.askWhenFree("semanticTokens", argument, token)) {
    if (!document.holds(found)) continue;
    const { start, end } = document.range(found);
    const modifiers = found.modifiers.reduce((bits, modifier) => bits | (1 << MODIFIERS.indexOf(modifier)), 0);
    builder.push(start.line, start.character, end.character - start.character, TYPES.indexOf(found.type), modifiers);
  }
  return { data: builder.build().data };
}

export const semanticTokens: Feature = (editor) => {
  const requests = editor.connection.languages.semanticTokens;
  requests.on(({ textDocument }, token) => tokensOf(editor.document(textDocument), undefined, token));
  requests.onRange(({ textDocument, range }, token) => tokensOf(editor.document(textDocument), range, token));
  const legend = { tokenTypes: [...TYPES], tokenModifiers: [...MODIFIERS] };
  return { semanticTokensProvider: { legend, full: true, range: true } };
};
