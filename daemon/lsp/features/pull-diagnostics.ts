// The diagnostics of one document, for an editor that asks for them.
import { DiagnosticSeverity } from "vscode-languageserver";
import type { Feature } from "../feature";

export const pullDiagnostics: Feature = (editor) => {
  editor.connection.languages.diagnostics.on(async ({ textDocument }, token) => {
    const document = editor.document(textDocument);
    const found = await document.ask("fileDiagnostics", null, token);
    const items = found.map((diagnostic) => ({
      range: document.range(diagnostic),
      severity: diagnostic.severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Information,
      code: diagnostic.code,
      source: "simmer",
      message: diagnostic.message,
    }));
    return { kind: "full", items };
  });
  return { diagnosticProvider: { interFileDependencies: true, workspaceDiagnostics: false } };
};
