// Rename. A refusal is an error reply, whose message the editor shows.
import type { Feature } from "../feature";

export const rename: Feature = (editor) => {
  editor.connection.onPrepareRename(async ({ textDocument, position }, token) => {
    const document = editor.document(textDocument);
    const found = await document.ask("prepareRename", document.cursor(position), token);
    return found ? { range: document.range(found), placeholder: found.name } : null;
  });
  editor.connection.onRenameRequest(async ({ textDocument, position, newName }, token) => {
    const document = editor.document(textDocument);
    const argument = { cursor: document.cursor(position), newName: String(newName ?? "") };
    return editor.workspaceEdit(await document.ask("rename", argument, token));
  });
  return {
    renameProvider: editor.capabilities.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  };
};
