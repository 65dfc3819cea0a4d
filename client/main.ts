// The client: forwards argv to whoever answers it, and prints the reply.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { CommandError, describeFault } from "../protocol/errors";
import { hasOption, readInvocation, readsStandardInput } from "../protocol/invocation";
import { type Environment, errorLine, PROTOCOL_VERSION, type Program, type Reply } from "../protocol/messages";
import { print, terminalColumns } from "./streams";
import { answerHere } from "./without-daemon";

const NEED_NO_DAEMON = ["batch", "explain", "help", "shims", "version"];

const FREQUENT_COMMANDS = ["batch", "check", "inspect", "recheck", "run"];

const argv = process.argv.slice(2);

/** A shim names itself in a first argument; a link has its own file name. */
function calledAs(): Program {
  const name = argv[0]?.startsWith("--called-as=") ? argv.shift()?.split("=")[1] : basename(process.argv[1]);
  return name === "mypy" || name === "dmypy" ? name : "simmer";
}

const program = calledAs();

function finish(reply: Reply): never {
  print(reply);
  process.exit(reply.status);
}

// Node would print a stack and exit with 1, which here means "type errors found".
const fail = (error: unknown): never => finish(errorLine(program, describeFault(error, argv, process.env)));

function workingDirectory(): string {
  try {
    return process.cwd();
  } catch {
    throw new CommandError("the working directory no longer exists");
  }
}

async function answer(afterWork: (command: string) => void): Promise<Reply> {
  const cwd = workingDirectory();
  const invocation = readInvocation(program, argv, cwd);
  const { statusFile, command, args } = invocation;
  const env: Environment = { ...process.env };
  const stdin = readsStandardInput(invocation) ? readFileSync(0, "utf8") : null;
  const columns = terminalColumns();
  const request = { protocol: PROTOCOL_VERSION, program, command, args, cwd, env, columns, stdin };
  const isAnsweredHere = NEED_NO_DAEMON.includes(command) || hasOption(args, "-h", "--help");
  // Loading sockets and MessagePack takes milliseconds that `batch` need not pay.
  const reply = await (isAnsweredHere
    ? answerHere(request)
    : (await import("./dispatch")).dispatch(request, statusFile));
  if (FREQUENT_COMMANDS.includes(command) && reply.status < 2) afterWork(command);
  return reply;
}

/** Ends the process. `afterWork` is told when a command that must start quickly has gone its whole way. */
export function runClient(afterWork: (command: string) => void): void {
  process.on("uncaughtException", fail);
  answer(afterWork).then(finish, fail);
}
