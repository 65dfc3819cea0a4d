// Completion, with each item's details left until the editor shows that item.
import { type CompletionItem, CompletionItemKind } from "vscode-languageserver";
import type { CompletionKind } from "../../inspect/completion/candidate";
import type { Cursor } from "../../inspect/places";
import type { Feature } from "../feature";

const KINDS: Readonly<Record<CompletionKind, CompletionItemKind>> = {
  variable: CompletionItemKind.Variable,
  constant: CompletionItemKind.Constant,
  function: CompletionItemKind.Function,
  class: CompletionItemKind.Class,
  module: CompletionItemKind.Module,
  "type variable": CompletionItemKind.TypeParameter,
  method: CompletionItemKind.Method,
  property: CompletionItemKind.Property,
  field: CompletionItemKind.Field,
  "enum member": CompletionItemKind.EnumMember,
  keyword: CompletionItemKind.Keyword,
  argument: CompletionItemKind.Variable,
  value: CompletionItemKind.Value,
  text: CompletionItemKind.Text,
};

/** What an item carries for its `resolve` request. */
type ItemData = readonly [uri: string, line: Cursor["line"], column: Cursor["column"], source?: string];

export const completion: Feature = (editor) => {
  const wishes = editor.capabilities.textDocument?.completion;
  const sharesRange = wishes?.completionList?.itemDefaults?.includes("editRange") ?? false;
  const takesMarkdown = wishes?.completionItem?.documentationFormat?.includes("markdown") ?? false;

  editor.connection.onCompletion(async ({ textDocument, position }, token) => {
    const document = editor.document(textDocument);
    const cursor = document.cursor(position);
    const found = await document.ask("completions", cursor, token);
    if (!found) return null;
    const range = document.range(found.replaced);
    const digits = String(found.items.length).length;
    const items = found.items.map(({ label, kind, text, source, edit }, rank): CompletionItem => {
      const place = [textDocument.uri, cursor.line, cursor.column] as const;
      return {
        label,
        kind: KINDS[kind],
        sortText: String(rank).padStart(digits, "0"),
        textEdit: sharesRange && !text ? undefined : { range, newText: text ?? label },
        additionalTextEdits: edit ? [{ range: document.range(edit), newText: edit.text }] : undefined,
        labelDetails: source && wishes?.completionItem?.labelDetailsSupport ? { description: source } : undefined,
        detail: source ?? undefined,
        data: (source ? [...place, source] : place) satisfies ItemData,
      };
    });
    return { isIncomplete: found.isIncomplete, items, itemDefaults: sharesRange ? { editRange: range } : undefined };
  });

  editor.connection.onCompletionResolve(async (item, token) => {
    if (!Array.isArray(item.data)) return item;
    const [uri, line, column, source] = item.data as unknown as ItemData;
    const choice = { cursor: { line, column }, label: item.label, source };
    const details = await editor.document({ uri }).ask("completionDetails", choice, token);
    if (!details) return item;
    const { summary, documentation: value } = details;
    return {
      ...item,
      detail: [source, summary].filter(Boolean).join("\n") || undefined,
      documentation: value && takesMarkdown ? { kind: "markdown", value } : (value ?? undefined),
    };
  });

  return { completionProvider: { triggerCharacters: [".", '"', "'"], resolveProvider: true } };
};
