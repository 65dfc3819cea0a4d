// The type, signature and docstring under the pointer.
import type { Feature } from "../feature";

export const hover: Feature = (editor) => {
  const takesMarkdown = editor.capabilities.textDocument?.hover?.contentFormat?.includes("markdown") ?? true;
  editor.connection.onHover(async ({ textDocument, position }, token) => {
    const document = editor.document(textDocument);
    const found = await document.ask("hover", document.cursor(position), token);
    if (!found) return null;
    return {
      contents: takesMarkdown
        ? { kind: "markdown", value: found.markdown }
        : { kind: "plaintext", value: found.plainText },
      range: document.range(found),
    };
  });
  return { hoverProvider: true };
};
