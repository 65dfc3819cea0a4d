// Has a command answered by the running daemon or a new one, and starts and ends daemons.
import { CommandError } from "../protocol/errors";
import { crashed, failure, PROTOCOL_VERSION, type Reply, type Request, success } from "../protocol/messages";
import { type Absence, type Daemon, exchange, exchangeBlocking, findDaemon, isCurrent } from "./connection";
import { endDaemon, obtainDaemon, spawnDaemon } from "./daemon-process";
import { showProgress } from "./progress";
import { isTerminal, print, STDERR, STDOUT, write } from "./streams";
import { becomeDaemon, planDaemon } from "./without-daemon";

/** A living daemon answers `status` at once, whatever it checks. */
const STATUS_PATIENCE_MS = 5000;

function noDaemon(absence: Absence, statusFile: string): Reply {
  return failure(absence === "absent" ? "No status file found" : `No daemon is running: ${statusFile} is stale`);
}

async function ask(daemon: Daemon, request: Request): Promise<Reply> {
  if (request.command === "status") return askStatus(daemon, request);
  const line = showProgress();
  const reply = await exchange(daemon, request, {
    progress: line.progress,
    output(bytes) {
      line.close();
      write(STDOUT, bytes);
    },
  });
  line.close();
  return reply ?? crashed(daemon.status.log_file);
}

function askStatus(daemon: Daemon, request: Request): Promise<Reply> {
  return new Promise((resolve) => {
    setTimeout(resolve, STATUS_PATIENCE_MS, failure(`Daemon does not answer; "${request.program} kill" ends it`));
    exchange(daemon, request).then((reply) => resolve(reply ?? crashed(daemon.status.log_file)));
  });
}

async function forward(request: Request, statusFile: string): Promise<Reply> {
  const needsTimers = request.command === "status" || isTerminal(STDERR);
  const reply =
    !needsTimers && (await exchangeBlocking(statusFile, request, { output: (bytes) => write(STDOUT, bytes) }));
  if (reply) return reply;
  const running = await findDaemon(statusFile);
  if (typeof running !== "string" && isCurrent(running)) return ask(running, request);
  const settings = await planDaemon(request, statusFile);
  if (settings === null) {
    if (typeof running === "string") return noDaemon(running, statusFile);
    if (running.status.protocol === PROTOCOL_VERSION) return ask(running, request);
    throw new CommandError(`the daemon is of another version; "${request.program} restart" replaces it`);
  }
  if (typeof running !== "string") running.socket.destroy();
  const { daemon, started } = await obtainDaemon(settings, isCurrent);
  if (started && request.command === "run") write(STDOUT, "Daemon started\n");
  return ask(daemon, request);
}

/** `start`, `restart` and `daemon`. The first request gives the new daemon its checker flags. */
async function start(request: Request, statusFile: string): Promise<Reply> {
  const settings = (await planDaemon(request, statusFile))!;
  const inForeground = request.command === "daemon";
  const keep = (daemon: Daemon): boolean => request.command !== "restart" && isCurrent(daemon);
  const { daemon, started, replaced } = await obtainDaemon(settings, keep, inForeground ? becomeDaemon : spawnDaemon);
  if (!started) return failure("Daemon is still alive");
  if (replaced) write(STDOUT, "Daemon stopped\n");
  const reply = await ask(daemon, request);
  if (reply.status !== 0 && !inForeground) await end("SIGTERM", statusFile);
  if (reply.status !== 0 || !inForeground) return reply;
  print(reply);
  // The daemon ends this process.
  return new Promise(() => {});
}

async function end(signal: "SIGTERM" | "SIGKILL", statusFile: string): Promise<Reply> {
  const daemon = await findDaemon(statusFile);
  if (typeof daemon === "string") return noDaemon(daemon, statusFile);
  await endDaemon(daemon, statusFile, signal);
  return success(signal === "SIGKILL" ? "Daemon killed\n" : "Daemon stopped\n");
}

export async function dispatch(request: Request, statusFile: string): Promise<Reply> {
  const { command, args } = request;
  switch (command) {
    case "start":
    case "restart":
    case "daemon":
      return start(request, statusFile);
    case "stop":
    case "kill":
      if (args.length > 0) throw new CommandError(`"${command}" takes no arguments`);
      return end(command === "kill" ? "SIGKILL" : "SIGTERM", statusFile);
    case "watch":
      return (await import("./watch/watch")).watch(request, statusFile);
    default:
      return forward(request, statusFile);
  }
}
