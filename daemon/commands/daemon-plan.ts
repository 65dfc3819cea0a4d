// What the client asks before it starts a daemon: whether the command is well formed, and wants one.
import { resolve } from "node:path";
import type { Request } from "../../protocol/messages";
import type { DaemonSettings } from "../../protocol/status-file";
import { parseArguments } from "./arguments";
import { findCommand } from "./find-command";
import { ALL_COMMANDS } from "./table";

/** Null where the command starts no daemon. Throws `CommandError`. */
export async function planDaemon(request: Request, statusFile: string): Promise<DaemonSettings | null> {
  const command = findCommand(ALL_COMMANDS, request.command);
  const args = await parseArguments(command, request.args);
  command.validate?.(args, request);
  if (!command.startsDaemon) return null;
  const logFile = args.text("log-file");
  return {
    statusFile,
    projectFolder: request.cwd,
    logFile: logFile === undefined ? null : resolve(request.cwd, logFile),
    timeoutSeconds: args.number("timeout") || null,
  };
}
