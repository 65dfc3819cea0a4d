// The entry of the VS Code extension.
import { commands, type ExtensionContext, window, workspace } from "vscode";
import { onInterpreterSelected } from "./interpreter";
import { Server } from "./server";
import { Status } from "./status";

let server: Server | undefined;

export async function activate({ subscriptions }: ExtensionContext): Promise<void> {
  const [status, log] = [new Status(), window.createOutputChannel("simmer", { log: true })];
  const own = new Server(status, log);
  server = own;
  const update = (): void => void own.update();
  const begin = async (): Promise<void> => {
    update();
    const subscription = workspace.isTrusted ? await onInterpreterSelected(update) : undefined;
    if (subscription) subscriptions.push(subscription);
  };
  subscriptions.push(
    status,
    log,
    commands.registerCommand("simmer.showLog", () => log.show()),
    commands.registerCommand("simmer.restart", () => own.stop().then(() => own.update())),
    workspace.onDidGrantWorkspaceTrust(begin),
    workspace.onDidChangeWorkspaceFolders(update),
    workspace.onDidChangeConfiguration((change) => {
      if (["simmer.path", "simmer.interpreter"].some((name) => change.affectsConfiguration(name))) update();
    }),
  );
  status.show("starting");
  await begin();
}

export function deactivate(): Promise<void> | undefined {
  return server?.stop();
}
