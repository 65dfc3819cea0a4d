// Runs commands through the library, from source, in a temporary project.
import { openWorkspace } from "../../daemon/commands/library";
import type { CommandResult, Workspace } from "../../daemon/commands/library-types";
import { PLAIN_FLAGS } from "./findings";
import { type Files, Scratch } from "./scratch";

export { PLAIN_FLAGS };

export async function withWorkspace<T>(scratch: Scratch, work: (workspace: Workspace) => Promise<T>): Promise<T> {
  const workspace = await openWorkspace({ cwd: scratch.folder, env: scratch.env });
  try {
    return await work(workspace);
  } finally {
    await workspace.close();
  }
}

export async function inProject<T>(
  files: Files,
  work: (workspace: Workspace, scratch: Scratch) => Promise<T>,
): Promise<T> {
  const scratch = new Scratch(files);
  try {
    return await withWorkspace(scratch, (workspace) => work(workspace, scratch));
  } finally {
    scratch.remove();
  }
}

/** What a checker that has seen nothing before says. */
export function checkCold(scratch: Scratch, args: readonly string[]): Promise<CommandResult> {
  return withWorkspace(scratch, (workspace) => workspace.command(["batch", ...args]));
}

export function checkSource(source: string, flags: readonly string[] = []): Promise<CommandResult> {
  return inProject({ "main.py": source }, (workspace) =>
    workspace.command(["batch", ...PLAIN_FLAGS, ...flags, "main.py"]),
  );
}
