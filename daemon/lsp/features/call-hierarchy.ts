// Who calls a function, and what it calls.
import type { CallHierarchyItem, CancellationToken, Range } from "vscode-languageserver";
import type { CallItem } from "../../inspect/navigation/calls";
import type { Feature } from "../feature";
import { SYMBOL_KINDS } from "./symbols";

export const callHierarchy: Feature = (editor) => {
  const { callHierarchy: requests } = editor.connection.languages;
  const convert = (item: CallItem): CallHierarchyItem => ({
    ...editor.location(item),
    name: item.name,
    kind: SYMBOL_KINDS[item.kind],
    detail: item.container,
    selectionRange: editor.location(item.namePlace).range,
  });
  const calls = async (
    question: "incomingCalls" | "outgoingCalls",
    asked: CallHierarchyItem,
    token: CancellationToken,
  ): Promise<[CallHierarchyItem, Range[]][]> => {
    const document = editor.document(asked);
    const found = await document.ask(question, document.cursor(asked.selectionRange.start), token);
    return found.map(({ item, places }) => [convert(item), places.map((place) => editor.location(place).range)]);
  };
  requests.onPrepare(async ({ textDocument, position }, token) => {
    const document = editor.document(textDocument);
    const items = await document.ask("callItems", document.cursor(position), token);
    return items.length > 0 ? items.map(convert) : null;
  });
  requests.onIncomingCalls(async ({ item }, token) =>
    (await calls("incomingCalls", item, token)).map(([from, fromRanges]) => ({ from, fromRanges })),
  );
  requests.onOutgoingCalls(async ({ item }, token) =>
    (await calls("outgoingCalls", item, token)).map(([to, fromRanges]) => ({ to, fromRanges })),
  );
  return { callHierarchyProvider: true };
};
