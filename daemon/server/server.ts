// The daemon's life: it opens its socket, publishes its status file, and ends when told to or no longer needed.
import { chmodSync, closeSync, rmSync, statSync, writeSync } from "node:fs";
import { createServer, type Socket } from "node:net";
import { join } from "node:path";
import { BUILD, VERSION } from "../../protocol/build";
import { errorMessage } from "../../protocol/errors";
import { crashed, failure, PROTOCOL_VERSION, type Reply } from "../../protocol/messages";
import { isDaemonSocket, privateFolder, socketName } from "../../protocol/private-folder";
import { type DaemonSettings, readStatus, removeStatus, statusNames, writeStatus } from "../../protocol/status-file";
import { accept } from "./connection";
import { openLog } from "./log";
import { Requests } from "./requests";

const PURPOSE_CHECK_MS = 500;
/** The client that spawned us waits for this descriptor to close. */
const STARTUP_DESCRIPTOR = 3;
/** Else it runs in the foreground, in the client's process. */
const IS_DETACHED = require.main === module;

function listen(path: string, onConnection: (socket: Socket) => void, onError: (error: Error) => void): Promise<void> {
  rmSync(path, { force: true });
  return new Promise((resolve, reject) => {
    const server = createServer(onConnection).once("error", reject).on("error", onError);
    server.listen(path, () => {
      chmodSync(path, 0o600);
      resolve();
    });
  });
}

/** The client found the daemon before us dead, and a killed one leaves its socket behind. */
function removePredecessorSocket(statusFile: string): void {
  const old = readStatus(statusFile);
  if (old !== null && old !== "invalid" && isDaemonSocket(old.connection_name, statusFile, old.pid)) {
    rmSync(old.connection_name, { force: true });
  }
}

function inodeOf(path: string): number | null {
  try {
    return statSync(path).ino;
  } catch {
    return null;
  }
}

/** Resolves once the daemon answers. From then on it decides when the process ends. */
export async function startDaemon(settings: DaemonSettings): Promise<void> {
  const { statusFile, projectFolder, timeoutSeconds } = settings;
  const { pid } = process;
  const log = openLog(settings);
  const { logger } = log;
  const requests = new Requests(settings, log);
  const socketPath = join(privateFolder(), socketName(statusFile, pid));
  const projectInode = inodeOf(projectFolder);

  function end(reason: string, status: number, toClients: Reply): never {
    logger.info({ reason }, "stopped");
    try {
      removeStatus(statusFile, pid);
      rmSync(socketPath, { force: true });
      requests.dismiss(toClients);
    } finally {
      // An orderly exit first takes the checker's heap apart, which `stop` would wait for.
      // Nobody reads a detached daemon's status.
      if (IS_DETACHED) process.kill(pid, "SIGKILL");
      process.exit(status);
    }
  }
  const stop = (reason: string): never => end(reason, 0, failure(`Daemon stopped before it answered: ${reason}`));

  for (const signal of ["SIGTERM", "SIGINT", "SIGHUP"])
    process.on(signal, () => requests.saveCache().then(() => stop(`it received ${signal}`)));
  process.prependListener("uncaughtException", (error) => {
    logger.fatal(error);
    end("it crashed", 2, crashed(log.file));
  });

  removePredecessorSocket(statusFile);
  await listen(
    socketPath,
    (socket) => accept(socket, logger, (request, connection) => void requests.handle(request, connection)),
    (error) => logger.warn(error),
  );
  writeStatus(statusFile, {
    pid,
    connection_name: socketPath,
    protocol: PROTOCOL_VERSION,
    build: BUILD,
    log_file: log.file,
  });
  logger.info({ version: VERSION, build: BUILD, project: projectFolder }, "started");

  const isTimedOut = (): boolean => timeoutSeconds !== null && requests.idleSeconds >= timeoutSeconds;
  setInterval(() => {
    if (inodeOf(projectFolder) !== projectInode) stop("its project folder is gone");
    if (!statusNames(statusFile, pid)) stop("its status file is gone");
    if (inodeOf(socketPath) === null) stop("its socket is gone");
    // A request may come while the cache is saved.
    if (isTimedOut()) void requests.saveCache().then(() => isTimedOut() && stop("it was idle past its timeout"));
  }, PURPOSE_CHECK_MS);
}

if (IS_DETACHED) {
  process.title = "simmer daemon";
  startDaemon(JSON.parse(process.argv[2])).then(
    () => closeSync(STARTUP_DESCRIPTOR),
    (error) => {
      writeSync(STARTUP_DESCRIPTOR, errorMessage(error));
      process.exit(2);
    },
  );
}
