// Quick fixes, and the annotation of a function.
import { type CodeAction, CodeActionKind } from "vscode-languageserver";
import type { Cursor } from "../../inspect/places";
import type { Feature } from "../feature";

const KINDS = { fix: CodeActionKind.QuickFix, rewrite: CodeActionKind.RefactorRewrite };

export const codeActions: Feature = (editor) => {
  const resolvesEdits = editor.capabilities.textDocument?.codeAction?.resolveSupport?.properties.includes("edit");

  editor.connection.onCodeAction(async ({ textDocument, range, context }, token) => {
    const document = editor.document(textDocument);
    const [start, end] = [document.cursor(range.start), document.cursor(range.end)];
    const isWanted = (kind: string): boolean => context.only?.some((only) => `${kind}.`.startsWith(`${only}.`)) ?? true;
    // On saving, editors ask for kinds that are never on offer here.
    if (!Object.values(KINDS).some(isWanted)) return [];
    const actions: CodeAction[] = [];
    for (const { title, kind, isPreferred, fixes, edits } of await document.askWhenFree(
      "codeActions",
      { start, end },
      token,
    )) {
      if (!isWanted(KINDS[kind])) continue;
      const known = edits ?? (resolvesEdits ? undefined : await document.askWhenFree("annotationEdits", start, token));
      actions.push({
        title,
        kind: KINDS[kind],
        isPreferred,
        diagnostics: context.diagnostics.filter(
          (one) => one.code === fixes?.code && document.cursor(one.range.start).line === fixes?.line,
        ),
        edit: known ? editor.workspaceEdit(known) : undefined,
        data: known ? undefined : { uri: textDocument.uri, cursor: start },
      });
    }
    return actions;
  });

  editor.connection.onCodeActionResolve(async (action, token) => {
    if (!action.data) return action;
    const { uri, cursor } = action.data as { uri: string; cursor: Cursor };
    return {
      ...action,
      edit: editor.workspaceEdit(await editor.document({ uri }).ask("annotationEdits", cursor, token)),
    };
  });

  return { codeActionProvider: { codeActionKinds: Object.values(KINDS), resolveProvider: true } };
};
