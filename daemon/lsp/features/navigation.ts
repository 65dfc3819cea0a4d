// Jumps, references and highlights.
import {
  type CancellationToken,
  DocumentHighlightKind,
  type Location,
  type TextDocumentPositionParams,
} from "vscode-languageserver";
import type { Feature } from "../feature";

export const navigation: Feature = (editor) => {
  const { connection } = editor;
  const jump =
    (question: "definition" | "declaration" | "typeDefinition" | "implementations") =>
    async ({ textDocument, position }: TextDocumentPositionParams, token: CancellationToken): Promise<Location[]> => {
      const document = editor.document(textDocument);
      return (await document.ask(question, document.cursor(position), token)).map((place) => editor.location(place));
    };
  connection.onDefinition(jump("definition"));
  connection.onDeclaration(jump("declaration"));
  connection.onTypeDefinition(jump("typeDefinition"));
  connection.onImplementation(jump("implementations"));
  connection.onReferences(async ({ textDocument, position, context }, token) => {
    const document = editor.document(textDocument);
    const argument = { cursor: document.cursor(position), withDeclaration: context?.includeDeclaration ?? true };
    return (await document.ask("references", argument, token)).map((place) => editor.location(place));
  });
  connection.onDocumentHighlight(async ({ textDocument, position }, token) => {
    const document = editor.document(textDocument);
    const found = await document.askWhenFree("highlights", document.cursor(position), token);
    return found.filter(document.holds).map((highlight) => ({
      range: document.range(highlight),
      kind: highlight.isWrite ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
    }));
  });
  return {
    definitionProvider: true,
    declarationProvider: true,
    typeDefinitionProvider: true,
    implementationProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
  };
};
