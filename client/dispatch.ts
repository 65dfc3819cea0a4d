// Has a command answered by the running daemon or a new one, and starts and ends daemons.
import { forgetDormant, readDormant } from "../protocol/dormant";
import { CommandError } from "../protocol/errors";
import { hasOption } from "../protocol/invocation";
import { crashed, failure, PROTOCOL_VERSION, type Reply, type Request, success } from "../protocol/messages";
import { projectRoot } from "../protocol/project-root";
import { statusFileOf } from "../protocol/status-file";
import {
  type Absence,
  type Daemon,
  exchange,
  exchangeBlocking,
  findDaemon,
  isCurrent,
  STATUS_PATIENCE_MS,
} from "./connection";
import { type EndSignal, endDaemon, obtainDaemon, spawnDaemon } from "./daemon-process";
import { showProgress } from "./progress";
import { withStartLock } from "./start-lock";
import { isTerminal, print, STDERR, STDOUT, write } from "./streams";
import { becomeDaemon, planDaemon } from "./without-daemon";

function noDaemon(absence: Absence, statusFile: string): Reply {
  if (absence === "stale") return failure(`No daemon is running: ${statusFile} is stale`);
  const isDormant = readDormant(statusFile) !== null;
  return failure(
    `No status file found${isDormant ? "\nThe daemon ended while idle; the next check brings it back" : ""}`,
  );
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
  let running = await findDaemon(statusFile);
  if (typeof running !== "string" && isCurrent(running)) return ask(running, request);
  if (typeof running !== "string" && running.status.hands_over && request.command !== "status") {
    await endDaemon(running, statusFile, "SIGUSR2");
    running = "absent";
  }
  const settings = await planDaemon(request, statusFile);
  if (settings === null) {
    // Another client may have brought a dormant daemon back meanwhile.
    const found = typeof running === "string" ? await findDaemon(statusFile) : running;
    if (typeof found === "string") return noDaemon(found, statusFile);
    if (found.status.protocol === PROTOCOL_VERSION) return ask(found, request);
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

async function endNow(signal: EndSignal, statusFile: string): Promise<Reply> {
  const daemon = await findDaemon(statusFile);
  if (typeof daemon !== "string") await endDaemon(daemon, statusFile, signal);
  else if (readDormant(statusFile) === null) return noDaemon(daemon, statusFile);
  forgetDormant(statusFile);
  return success(signal === "SIGKILL" ? "Daemon killed\n" : "Daemon stopped\n");
}

/** The lock makes it wait for a daemon that is being started. `kill` waits only where none runs. */
async function end(signal: EndSignal, statusFile: string): Promise<Reply> {
  const early = signal === "SIGKILL" ? await endNow(signal, statusFile) : undefined;
  return early?.status === 0 ? early : withStartLock(statusFile, () => endNow(signal, statusFile));
}

/** `named` is the value of `--status-file`. */
export async function dispatch(request: Request, named: string | null): Promise<Reply> {
  const { command, args } = request;
  if ((command === "status" || command === "stop") && hasOption(args, "--a", "--al", "--all")) {
    if (args.length > 1) throw new CommandError(`"${command} --all" takes no other arguments`);
    const { listAll, stopAll } = await import("./all-daemons");
    return command === "status" ? listAll(request) : stopAll();
  }
  if (command === "lsp") return (await import("./lsp")).lsp(request, named);
  const statusFile = named ?? statusFileOf(projectRoot(request.cwd, request.env));
  switch (command) {
    case "start":
    case "restart":
    case "daemon":
      return start(request, statusFile);
    case "stop":
    case "kill":
      if (args.length > 0)
        throw new CommandError(`"${command}" takes no arguments${command === "stop" ? " but --all" : ""}`);
      return end(command === "kill" ? "SIGKILL" : "SIGTERM", statusFile);
    case "watch":
      return (await import("./watch/watch")).watch(request, statusFile);
    default:
      return forward(request, statusFile);
  }
}
