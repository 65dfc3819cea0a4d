// How to use each capability that a language server can announce, with the requests that follow from an answer.

/** `send` gives null for a request that was refused, cancelled or overtaken by an edit. */
export function requestsFor(send, textDocument, position, range, pick) {
  const at = (method, more = {}) => send(`textDocument/${method}`, { textDocument, position, ...more });
  const whole = (method, more = {}) => send(`textDocument/${method}`, { textDocument, ...more });
  const resolving = (method, ask) => async (offer) => {
    const answer = await ask();
    const items = answer?.items ?? answer ?? [];
    if (offer.resolveProvider && items.length > 0) await send(method, pick(items));
  };
  const hierarchy = (prepare, methods) => async () => {
    for (const item of (await at(prepare)) ?? []) await send(pick(methods), { item });
  };
  return {
    diagnosticProvider: () => whole("diagnostic"),
    hoverProvider: () => at("hover"),
    definitionProvider: () => at("definition"),
    declarationProvider: () => at("declaration"),
    typeDefinitionProvider: () => at("typeDefinition"),
    implementationProvider: () => at("implementation"),
    referencesProvider: () => at("references", { context: { includeDeclaration: pick([true, false]) } }),
    documentHighlightProvider: () => at("documentHighlight"),
    documentSymbolProvider: () => whole("documentSymbol"),
    workspaceSymbolProvider: () => send("workspace/symbol", { query: pick(["", "e", "Dec", "__"]) }),
    callHierarchyProvider: hierarchy("prepareCallHierarchy", [
      "callHierarchy/incomingCalls",
      "callHierarchy/outgoingCalls",
    ]),
    typeHierarchyProvider: hierarchy("prepareTypeHierarchy", ["typeHierarchy/supertypes", "typeHierarchy/subtypes"]),
    completionProvider: resolving("completionItem/resolve", () => at("completion")),
    signatureHelpProvider: () => at("signatureHelp"),
    renameProvider: async (offer) => {
      if (offer.prepareProvider) await at("prepareRename");
      await at("rename", { newName: "renamed" });
    },
    codeActionProvider: resolving("codeAction/resolve", () =>
      whole("codeAction", { range, context: { diagnostics: [] } }),
    ),
    inlayHintProvider: resolving("inlayHint/resolve", () => whole("inlayHint", { range })),
    semanticTokensProvider: (offer) =>
      offer.range && pick([true, false]) ? whole("semanticTokens/range", { range }) : whole("semanticTokens/full"),
    foldingRangeProvider: () => whole("foldingRange"),
    selectionRangeProvider: () => whole("selectionRange", { positions: [position] }),
  };
}
