// The signatures of the call at the cursor.
import type { SignatureInformation } from "vscode-languageserver";
import type { Feature } from "../feature";

export const signatureHelp: Feature = (editor) => {
  const wishes = editor.capabilities.textDocument?.signatureHelp?.signatureInformation;
  const takesMarkdown = wishes?.documentationFormat?.includes("markdown") ?? false;
  // Editors differ in what these offsets count, and agree only where all characters are ASCII.
  const takesOffsets = (text: string): boolean =>
    wishes?.parameterInformation?.labelOffsetSupport === true && !/[^\0-\x7f]/.test(text);

  editor.connection.onSignatureHelp(async ({ textDocument, position }, token) => {
    const document = editor.document(textDocument);
    const help = await document.ask("signatureHelp", document.cursor(position), token);
    if (!help) return null;
    const signatures = help.signatures.map(
      ({ text, parameters, documentation: value, activeParameter }): SignatureInformation => ({
        label: text,
        documentation: value && takesMarkdown ? { kind: "markdown", value } : (value ?? undefined),
        parameters: parameters.map(([start, end]) => ({
          label: takesOffsets(text) ? [start, end] : text.slice(start, end),
        })),
        // An index beyond the last marks none, where leaving it out would mark the first.
        activeParameter: activeParameter ?? parameters.length,
      }),
    );
    const { activeSignature } = help;
    return { signatures, activeSignature, activeParameter: signatures[activeSignature].activeParameter };
  });

  return { signatureHelpProvider: { triggerCharacters: ["(", ","], retriggerCharacters: ["=", ")"] } };
};
