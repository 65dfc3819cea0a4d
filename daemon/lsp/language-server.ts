// The entry of the language server's bundle: joins its parts, and follows the protocol's life cycle.
import {
  type Connection,
  DidChangeWorkspaceFoldersNotification,
  type InitializeParams,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { VERSION } from "../../protocol/build";
import type { Request } from "../../protocol/messages";
import { Addresses } from "./addresses";
import { Diagnostics } from "./diagnostics/diagnostics";
import { FEATURES } from "./feature-list";
import { looseFolder } from "./project-folders";
import { Projects, type ReachDaemon } from "./projects";
import { refreshAfterChanges } from "./refresh";
import { SettingsSource, sectionOf } from "./settings";
import { connectToEditor } from "./transport";
import { Workbench } from "./workbench";

/** From here on the server decides when the process ends. */
export function serveEditor(request: Request, reach: ReachDaemon): void {
  const connection = connectToEditor();
  connection.onInitialize((params) => ({
    capabilities: start(connection, params, request, reach),
    serverInfo: { name: "simmer", version: VERSION },
  }));
  connection.listen();
}

function start(
  connection: Connection,
  params: InitializeParams,
  request: Request,
  reach: ReachDaemon,
): ServerCapabilities {
  const { capabilities, workspaceFolders, rootUri, initializationOptions } = params;
  const addresses = new Addresses(looseFolder);
  addresses.changeFolders(workspaceFolders?.map(({ uri }) => uri) ?? [rootUri ?? []].flat(), []);
  const settings = new SettingsSource(connection, capabilities, initializationOptions);
  const projects = new Projects(request, reach, addresses, settings);
  const editor = new Workbench(connection, capabilities, projects, addresses);
  const diagnostics = new Diagnostics(editor, projects, sectionOf(initializationOptions).pullDiagnostics !== false);

  connection.onInitialized(() => projects.followFolders());
  connection.onShutdown(() => projects.closeAll());
  connection.onDidChangeConfiguration((change) => {
    settings.take(change?.settings);
    projects.followSettings();
  });
  connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event: { added, removed } }) => {
    addresses.changeFolders(
      added.map(({ uri }) => uri),
      removed.map(({ uri }) => uri),
    );
    projects.followFolders();
  });
  connection.onDidOpenTextDocument(({ textDocument }) => editor.open(textDocument));
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) =>
    editor.change(uri, version, contentChanges),
  );
  connection.onDidCloseTextDocument(({ textDocument }) => editor.close(textDocument.uri));

  const { synchronization: notebooks } = connection.notebooks;
  notebooks.onDidOpenNotebookDocument(({ notebookDocument: { uri, cells }, cellTextDocuments }) =>
    editor.openNotebook(uri, cells, cellTextDocuments),
  );
  notebooks.onDidChangeNotebookDocument(({ notebookDocument, change }) =>
    editor.changeNotebook(notebookDocument.uri, change.cells ?? {}),
  );
  notebooks.onDidCloseNotebookDocument(({ notebookDocument }) => editor.close(notebookDocument.uri));
  refreshAfterChanges(editor, projects);

  const own: ServerCapabilities = {
    positionEncoding: editor.encoding,
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    notebookDocumentSync: { notebookSelector: [{ notebook: "*", cells: [{ language: "python" }] }] },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
  return Object.assign(own, diagnostics.capabilities, ...FEATURES.map((feature) => feature(editor)));
}
