// `simmer lsp`: loads the language server, and hands it the means to reach a project's daemon.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { BUILD } from "../protocol/build";
import { CommandError } from "../protocol/errors";
import type { Reply, Request } from "../protocol/messages";
import { type DaemonSettings, STATE_FOLDER, statusFileOf } from "../protocol/status-file";
import { type Daemon, findDaemon, isCurrent } from "./connection";
import { endDaemon, obtainDaemon } from "./daemon-process";
import { planDaemon, startLanguageServer } from "./without-daemon";

/** The library of the protocol reads `--clientProcessId` by itself. */
function checkerFlags(args: readonly string[]): string[] {
  const isOwn = (word: string, index: number): boolean =>
    /^--(?:stdio$|clientProcessId(?:=|$))/.test(word) || args[index - 1] === "--clientProcessId";
  return args.filter((word, index) => !isOwn(word, index));
}

function settingsFor(projectFolder: string, statusFile: string): DaemonSettings {
  return { statusFile, projectFolder, logFile: null, timeoutSeconds: null, isSelfStarted: true };
}

/** As a check would, so that an upgrade takes effect. */
async function endOtherBuild(statusFile: string): Promise<void> {
  const running = await findDaemon(statusFile);
  if (typeof running === "string") return;
  if (isCurrent(running)) running.socket.destroy();
  else await endDaemon(running, statusFile, running.status.hands_over ? "SIGUSR2" : "SIGTERM");
}

/** Replacing another build's daemon a second time would start a fight with its clients, so ours then runs beside it. */
async function reach(projectFolder: string, usual: string, isFirstTime: boolean): Promise<Daemon> {
  // Starting a daemon would make the folder again.
  if (!existsSync(projectFolder)) throw new CommandError(`${projectFolder} is gone`);
  if (isFirstTime) await endOtherBuild(usual);
  const beside = join(projectFolder, STATE_FOLDER, `status-${BUILD}.json`);
  for (const statusFile of [usual, beside]) {
    const { daemon } = await obtainDaemon(settingsFor(projectFolder, statusFile), () => true);
    if (isCurrent(daemon)) return daemon;
    daemon.socket.destroy();
  }
  throw new CommandError("simmer has been replaced by another version; restart the language server");
}

/** `named` is the value of `--status-file`, which stands for the daemon of the first project that is opened. */
export async function lsp(given: Request, named: string | null): Promise<Reply> {
  const request = { ...given, args: checkerFlags(given.args) };
  // This refuses bad flags.
  if (request.args.length > 0) await planDaemon(request, statusFileOf(request.cwd));
  const reached: string[] = [];
  await startLanguageServer(request, async (folder) => {
    const isFirstTime = !reached.includes(folder);
    if (isFirstTime) reached.push(folder);
    const statusFile = named !== null && folder === reached[0] ? named : statusFileOf(folder);
    return (await reach(folder, statusFile, isFirstTime)).socket;
  });
  // The server ends this process.
  return new Promise(() => {});
}
