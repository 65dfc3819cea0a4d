// The entry of the language server's bundle: the protocol's life cycle, on the standard streams.
import { fileURLToPath } from "node:url";
import { createConnection, type ServerCapabilities, TextDocumentSyncKind } from "vscode-languageserver/node";
import { VERSION } from "../../protocol/build";
import type { Request } from "../../protocol/messages";
import type { ReachDaemon } from "./daemon-link";
import { FEATURES } from "./feature-list";
import { Projects } from "./projects";
import { Workbench } from "./workbench";

/** From here on the server decides when the process ends. */
export function serveEditor(request: Request, reach: ReachDaemon): void {
  const connection = createConnection(process.stdin, process.stdout);
  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
    const folders = (workspaceFolders?.map(({ uri }) => uri) ?? [rootUri ?? []].flat()).map((uri) =>
      fileURLToPath(uri),
    );
    const editor = new Workbench(connection, capabilities, new Projects(request, reach, folders));
    connection.onDidOpenTextDocument(({ textDocument }) => editor.open(textDocument));
    connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) =>
      editor.change(uri, version, contentChanges),
    );
    connection.onDidCloseTextDocument(({ textDocument }) => editor.close(textDocument.uri));
    const own: ServerCapabilities = {
      positionEncoding: editor.encoding,
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    };
    return {
      capabilities: Object.assign(own, ...FEATURES.map((feature) => feature(editor))),
      serverInfo: { name: "simmer", version: VERSION },
    };
  });
  connection.listen();
}
