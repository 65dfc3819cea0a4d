// Plays an editor to `simmer lsp` of the build. `$0` in a text marks the cursor, and is taken out.
import { PassThrough } from "node:stream";
import { pathToFileURL } from "node:url";
import { createProtocolConnection } from "vscode-languageserver/node";
import { type Project, type Running, until } from "./executable";

/** The text without its mark, and the mark's position in UTF-16 units. */
export function unmark(marked: string) {
  const before = marked.slice(0, Math.max(marked.indexOf("$0"), 0)).split("\n");
  return { text: marked.replace("$0", ""), position: { line: before.length - 1, character: before.at(-1).length } };
}

export const brief = (diagnostics) => diagnostics.map(({ range, code }) => `${range.start.line + 1} ${code}`);

export class Editor {
  readonly connection;
  /** The server's capabilities. */
  offers;
  /** Its notifications and requests, in order. */
  readonly received = [];
  /** The values of `$/progress`. */
  readonly progress = [];
  /** The answer to `workspace/configuration`. */
  settings = null;
  private readonly versions = new Map<string, number>();

  constructor(
    readonly project: Project,
    readonly server: Running,
  ) {
    // A reply may be on its way when a test ends the server.
    const toServer = new PassThrough();
    toServer.pipe(server.child.stdin).on("error", () => {});
    this.connection = createProtocolConnection(server.child.stdout, toServer);
    this.connection.onNotification((method, params) => void this.received.push({ method, params }));
    this.connection.onUnhandledProgress(({ value }) => this.progress.push(value));
    this.connection.onRequest((method, params) => {
      this.received.push({ method, params });
      return method === "workspace/configuration" ? params.items.map(() => this.settings) : null;
    });
    server.child.on("close", () => this.connection.dispose());
    this.connection.listen();
  }

  /** The project ends the server and its daemon after the test. `more` adds to the parameters of `initialize`. */
  static async start(project: Project, capabilities = {}, more = {}, args: string[] = []): Promise<Editor> {
    const editor = new Editor(project, project.launch(["lsp", ...args], { isBinary: true }));
    const workspaceFolders = [{ uri: editor.uri(""), name: "project" }];
    const params = { processId: null, rootUri: null, workspaceFolders, capabilities, ...more };
    editor.offers = (await editor.request("initialize", params)).capabilities;
    editor.notify("initialized", {});
    return editor;
  }

  uri(name: string): string {
    return pathToFileURL(this.project.path(name)).href;
  }

  request(method: string, params?, token?) {
    return this.connection.sendRequest(method, ...[params, token].filter((part) => part !== undefined));
  }

  notify(method: string, params): void {
    void this.connection.sendNotification(method, params);
  }

  /** Opens a file or replaces its buffer, and leaves the disk alone. Returns the position of the mark. */
  type(name: string, marked: string = this.project.read(name)) {
    const { text, position } = unmark(marked);
    if (this.versions.has(name)) this.change(name, { text });
    else {
      this.versions.set(name, 1);
      const textDocument = { uri: this.uri(name), version: 1, languageId: "python", text };
      this.notify("textDocument/didOpen", { textDocument });
    }
    return position;
  }

  change(name: string, ...contentChanges): void {
    const version = this.versions.get(name) + 1;
    this.versions.set(name, version);
    this.notify("textDocument/didChange", { textDocument: { uri: this.uri(name), version }, contentChanges });
  }

  close(name: string): void {
    this.versions.delete(name);
    this.notify("textDocument/didClose", { textDocument: { uri: this.uri(name) } });
  }

  /** Sends `textDocument/METHOD` about a file. */
  ask(method: string, name: string, more = {}) {
    return this.request(`textDocument/${method}`, { textDocument: { uri: this.uri(name) }, ...more });
  }

  /** The parameters of the messages of one kind that the server has sent. */
  all(method: string) {
    return this.received.filter((message) => message.method === method).map(({ params }) => params);
  }

  /** The diagnostics last pushed for a file. */
  pushed(name: string) {
    return this.all("textDocument/publishDiagnostics").findLast(({ uri }) => uri === this.uri(name))?.diagnostics;
  }

  /** Waits until those are these, each as `LINE CODE`. */
  async untilPushed(name: string, wanted: string[]): Promise<void> {
    await until(`${name} has ${wanted}`, () => this.pushed(name) && `${brief(this.pushed(name))}` === `${wanted}`);
  }

  /** Types the text, and asks at its mark. */
  askAt(method: string, name: string, marked: string, more = {}) {
    return this.ask(method, name, { position: this.type(name, marked), ...more });
  }
}
