// Inferred types and parameter names, shown between the words.
import { type InlayHint, InlayHintKind } from "vscode-languageserver";
import type { Feature } from "../feature";

/** A longer hint pushes the code out of view. Its tooltip has all of it. */
const LONGEST_LABEL = 50;

export const inlayHints: Feature = (editor) => {
  editor.connection.languages.inlayHint.on(async ({ textDocument, range }, token) => {
    const document = editor.document(textDocument);
    const argument = { start: document.cursor(range.start), end: document.cursor(range.end) };
    const [found, { hints: wanted }] = await Promise.all([
      document.askWhenFree("inlayHints", argument, token),
      document.settings(),
    ]);
    return found.flatMap(({ kind, at, text, canBeWritten }): InlayHint[] => {
      const stretch = { start: at, end: at };
      if (!wanted[kind] || !document.holds(stretch)) return [];
      const place = document.range(stretch);
      const characters = [...text];
      const isCut = characters.length > LONGEST_LABEL;
      return [
        {
          position: place.start,
          label: isCut ? `${characters.slice(0, LONGEST_LABEL - 1).join("")}…` : text,
          kind: kind === "type" ? InlayHintKind.Type : InlayHintKind.Parameter,
          tooltip: isCut ? text.replace(/^: /, "") : undefined,
          textEdits: canBeWritten ? [{ range: place, newText: text }] : undefined,
        },
      ];
    });
  });
  return { inlayHintProvider: true };
};
