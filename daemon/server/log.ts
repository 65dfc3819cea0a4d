// The daemon's log: JSON lines in a file of bounded size.
import { constants, copyFileSync, fstatSync, ftruncateSync, openSync, rmSync, writeSync } from "node:fs";
import { join } from "node:path";
import { type Logger, pino } from "pino";
import { privateFolder, statusKey } from "../../protocol/private-folder";
import { type DaemonSettings, prepareFolderOf, STATE_FOLDER } from "../../protocol/status-file";

/** At this size the log moves to `NAME.1`, so the two together hold at most twice as much. */
export const MAX_LOG_BYTES = 1024 * 1024;

const APPEND = constants.O_WRONLY | constants.O_CREAT | constants.O_APPEND;

export interface Log {
  readonly file: string;
  readonly logger: Logger;
}

function open(file: string, flags: number): [file: string, descriptor: number] {
  prepareFolderOf(file);
  return [file, openSync(file, flags, 0o600)];
}

function openLogFile({ logFile, projectFolder, statusFile }: DaemonSettings): [file: string, descriptor: number] {
  if (logFile !== null) return open(logFile, APPEND);
  try {
    // A link in this place may have come with a repository.
    return open(join(projectFolder, STATE_FOLDER, "daemon.log"), APPEND | constants.O_NOFOLLOW);
  } catch {
    return open(join(privateFolder(), `${statusKey(statusFile)}.log`), APPEND);
  }
}

export function openLog(settings: DaemonSettings): Log {
  const [file, descriptor] = openLogFile(settings);
  function write(line: string): void {
    try {
      // Copied and cut rather than renamed, since several daemons may share the file.
      if (fstatSync(descriptor).size + Buffer.byteLength(line) > MAX_LOG_BYTES) {
        rmSync(`${file}.1`, { force: true });
        copyFileSync(file, `${file}.1`, constants.COPYFILE_EXCL);
        ftruncateSync(descriptor);
      }
      writeSync(descriptor, line);
    } catch {
      // A full disk loses log lines, not the daemon.
    }
  }
  return { file, logger: pino({ base: { pid: process.pid }, timestamp: pino.stdTimeFunctions.isoTime }, { write }) };
}
