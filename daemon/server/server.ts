// The daemon's life: it opens its socket, publishes its status file, and ends when told to or no longer needed.
import { chmodSync, closeSync, lstatSync, rmSync, writeSync } from "node:fs";
import { createServer, type Socket } from "node:net";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { BUILD, VERSION } from "../../protocol/build";
import { forgetDormant } from "../../protocol/dormant";
import { errorMessage } from "../../protocol/errors";
import { crashed, failure, PROTOCOL_VERSION, type Reply, type Request } from "../../protocol/messages";
import { isDaemonSocket, privateFolder, socketName } from "../../protocol/private-folder";
import {
  type DaemonSettings,
  readStatus,
  removeStatus,
  statusNames,
  statusPlaces,
  tryToPrepareFolderOf,
  writeStatus,
} from "../../protocol/status-file";
import { attempt, statOf } from "../workspace/disk/probe";
import { accept, type Connection } from "./connection";
import { fallDormant, resume } from "./dormancy";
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
  for (const old of statusPlaces(statusFile).map(readStatus)) {
    if (old !== null && old !== "invalid" && isDaemonSocket(old.connection_name, statusFile, old.pid))
      rmSync(old.connection_name, { force: true });
  }
}

/** A disk that was full may have room again for the `.gitignore` that it cut short. */
function mendStateFolder(statusFile: string): void {
  if (attempt(() => lstatSync(dirname(statusFile)))?.isDirectory()) tryToPrepareFolderOf(statusFile);
}

const inodeOf = (path: string): number | null => statOf(path)?.ino ?? null;

/** Resolves once the daemon answers. From then on it decides when the process ends. */
export async function startDaemon(given: DaemonSettings): Promise<void> {
  const { settings, remembered } = resume(given);
  const { statusFile, projectFolder, timeoutSeconds } = settings;
  const { pid } = process;
  const log = openLog(settings);
  const { logger } = log;
  const requests = new Requests(settings, log, remembered);
  const socketPath = join(privateFolder(), socketName(statusFile, pid));
  const projectInode = inodeOf(projectFolder);

  function withdraw(): void {
    removeStatus(statusFile, pid);
    rmSync(socketPath, { force: true });
  }

  function end(reason: string, status: number, toClients: Reply): never {
    logger.info({ reason }, "stopped");
    try {
      withdraw();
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
  process.on("SIGUSR2", () => {
    keepForSuccessor();
    stop("another version of simmer takes its place");
  });
  process.prependListener("uncaughtException", (error) => {
    logger.fatal(error);
    end("it crashed", 2, crashed(log.file));
  });

  function serve(request: Request, connection: Connection): void {
    if (statusPlace !== statusFile) mendStateFolder(statusFile);
    void requests.handle(request, connection);
  }

  removePredecessorSocket(statusFile);
  await listen(
    socketPath,
    (socket) => accept(socket, logger, serve),
    (error) => logger.warn(error),
  );
  const statusPlace = writeStatus(statusFile, {
    pid,
    connection_name: socketPath,
    protocol: PROTOCOL_VERSION,
    build: BUILD,
    log_file: log.file,
    hands_over: true,
  });
  forgetDormant(statusFile);
  logger.info({ version: VERSION, build: BUILD, project: projectFolder }, "started");

  const isTimedOut = (): boolean => timeoutSeconds > 0 && requests.idleSeconds >= timeoutSeconds;

  async function untilIdle(): Promise<void> {
    for (;;) {
      await sleep(PURPOSE_CHECK_MS);
      if (inodeOf(projectFolder) !== projectInode) stop("its project folder is gone");
      if (!statusNames(statusPlace, pid)) stop("its status file is gone");
      if (inodeOf(socketPath) === null) stop("its socket is gone");
      if (isTimedOut()) await requests.saveCache();
      // A request may have come while the cache was saved.
      if (isTimedOut()) return;
    }
  }

  function keepForSuccessor(): void {
    try {
      fallDormant(settings, requests.remembered);
    } catch (error) {
      logger.warn({ cause: errorMessage(error) }, "its flags and targets cannot be kept");
    }
  }

  async function retire(): Promise<void> {
    keepForSuccessor();
    withdraw();
    await requests.untilAnswered();
    stop("it was idle past its timeout");
  }

  void untilIdle().then(retire);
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
