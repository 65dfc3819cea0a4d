// The outline of a document, and the search for a definition by name.
import { type DocumentSymbol, type SymbolInformation, SymbolKind } from "vscode-languageserver";
import type * as outline from "../../inspect/navigation/symbols";
import type { Feature } from "../feature";

export const SYMBOL_KINDS: Readonly<Record<outline.SymbolKind, SymbolKind>> = {
  module: SymbolKind.Module,
  class: SymbolKind.Class,
  enum: SymbolKind.Enum,
  protocol: SymbolKind.Interface,
  function: SymbolKind.Function,
  method: SymbolKind.Method,
  constructor: SymbolKind.Constructor,
  property: SymbolKind.Property,
  field: SymbolKind.Field,
  "enum member": SymbolKind.EnumMember,
  variable: SymbolKind.Variable,
  constant: SymbolKind.Constant,
  alias: SymbolKind.TypeParameter,
};

export const symbols: Feature = (editor) => {
  const takesTree = editor.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
  editor.connection.onDocumentSymbol(async ({ textDocument }, token) => {
    const document = editor.document(textDocument);
    const nested = (symbol: outline.DocumentSymbol): DocumentSymbol => ({
      name: symbol.name,
      kind: SYMBOL_KINDS[symbol.kind],
      range: document.range(symbol),
      selectionRange: document.range(symbol.nameStretch),
      children: symbol.children.map(nested),
    });
    const flat = (
      { name, kind, range, children = [] }: DocumentSymbol,
      containerName?: string,
    ): SymbolInformation[] => [
      { name, kind, containerName, location: { uri: textDocument.uri, range } },
      ...children.flatMap((child) => flat(child, name)),
    ];
    const tree = (await document.askWhenFree("documentSymbols", null, token)).filter(document.holds).map(nested);
    return takesTree ? tree : tree.flatMap((symbol) => flat(symbol));
  });
  editor.connection.onWorkspaceSymbol(async ({ query }, token) => {
    const found = await editor.askProjects("workspaceSymbols", { query: String(query ?? "") }, token);
    return found.flat().map((symbol) => ({
      name: symbol.name,
      kind: SYMBOL_KINDS[symbol.kind],
      containerName: symbol.container,
      location: editor.location(symbol),
    }));
  });
  return { documentSymbolProvider: true, workspaceSymbolProvider: true };
};
