// `simmer lsp`: loads the language server, and hands it the means to reach a project's daemon.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { BUILD } from "../protocol/build";
import { CommandError } from "../protocol/errors";
import type { Reply, Request } from "../protocol/messages";
import { type DaemonSettings, STATE_FOLDER, statusFileOf } from "../protocol/status-file";
import { type Daemon, isCurrent } from "./connection";
import { obtainDaemon } from "./daemon-process";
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

/** Replacing a daemon of another build would start a fight with its clients, so the editor then gets one beside it. */
async function reach(projectFolder: string, named: string | null): Promise<Daemon> {
  // Starting a daemon would make the folder again.
  if (!existsSync(projectFolder)) throw new CommandError(`${projectFolder} is gone`);
  const beside = join(projectFolder, STATE_FOLDER, `status-${BUILD}.json`);
  for (const statusFile of [named ?? statusFileOf(projectFolder), beside]) {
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
  let firstFolder: string | undefined;
  await startLanguageServer(request, async (folder) => {
    firstFolder ??= folder;
    return (await reach(folder, folder === firstFolder ? named : null)).socket;
  });
  // The server ends this process.
  return new Promise(() => {});
}
