// What the client asks before it starts a daemon: whether the command is well formed, and wants one.
import { dirname, resolve } from "node:path";
import { readDormant } from "../../protocol/dormant";
import type { Request } from "../../protocol/messages";
import { type DaemonSettings, isInStateFolder } from "../../protocol/status-file";
import { parseArguments } from "./arguments";
import { findCommand } from "./find-command";
import { ALL_COMMANDS } from "./table";

/** Null where the command starts no daemon. Throws `CommandError`. */
export async function planDaemon(request: Request, statusFile: string): Promise<DaemonSettings | null> {
  const command = findCommand(ALL_COMMANDS, request.command);
  const args = await parseArguments(command, request.args);
  command.validate?.(args, request);
  const { startsDaemon } = command;
  if (startsDaemon === undefined || (startsDaemon === "if-dormant" && readDormant(statusFile) === null)) return null;
  const logFile = args.text("log-file");
  return {
    statusFile,
    projectFolder: isInStateFolder(statusFile) ? dirname(dirname(statusFile)) : request.cwd,
    logFile: logFile === undefined ? null : resolve(request.cwd, logFile),
    timeoutSeconds: args.number("timeout") ?? null,
    isSelfStarted: startsDaemon !== "always",
  };
}
