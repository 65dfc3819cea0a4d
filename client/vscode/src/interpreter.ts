// The Python that a folder is checked against: that of the setting, or else the one selected in the Python extension.
import { type Disposable, type Event, extensions, type Uri, workspace } from "vscode";
import { expandPath } from "./find-simmer";

/** The part of the Python extension's published interface that is used here. */
interface PythonExtension {
  readonly environments?: {
    getActiveEnvironmentPath(resource?: Uri): { readonly path: string };
    resolveEnvironment(path: string): Promise<{ readonly executable: { readonly uri?: Uri } } | undefined>;
    readonly onDidChangeActiveEnvironmentPath: Event<unknown>;
  };
}

/** Undefined where that extension is absent or broken. */
async function environments(): Promise<PythonExtension["environments"]> {
  const extension = extensions.getExtension<PythonExtension | undefined>("ms-python.python");
  return (await extension?.activate().then(undefined, () => undefined))?.environments;
}

/** Undefined leaves the choice to simmer. */
export async function interpreterFor(folder: Uri | undefined): Promise<string | undefined> {
  const configured = workspace.getConfiguration("simmer", folder).get("interpreter", "");
  if (configured !== "") return expandPath(configured, folder && workspace.getWorkspaceFolder(folder)?.uri.fsPath);
  const python = await environments();
  // The selection may be an environment's folder, or a default that leads nowhere.
  const selected = await python?.resolveEnvironment(python.getActiveEnvironmentPath(folder).path);
  return selected?.executable.uri?.fsPath;
}

export async function onInterpreterSelected(listener: () => void): Promise<Disposable | undefined> {
  return (await environments())?.onDidChangeActiveEnvironmentPath(listener);
}
