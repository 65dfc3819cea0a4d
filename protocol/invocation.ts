// Splits argv into the options before the command, the command, and its arguments, which stay unparsed.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { CommandError, errorCode } from "./errors";
import type { Program } from "./messages";

export interface Invocation {
  /** Absolute. Null for the project's own. */
  readonly statusFile: string | null;
  readonly command: string;
  readonly args: readonly string[];
}

/** Replaces each `@FILE` by the file's lines. */
function expandArgumentFiles(argv: readonly string[], cwd: string, open: readonly string[] = []): string[] {
  return argv.flatMap((argument, index) => {
    // A program given with `-c` may begin with a decorator.
    if (!argument.startsWith("@") || argv[index - 1] === "-c" || argv[index - 1] === "--command") return argument;
    const path = resolve(cwd, argument.slice(1));
    if (open.includes(path)) throw new CommandError(`the argument file ${argument.slice(1)} includes itself`);
    return expandArgumentFiles(readLines(path, argument.slice(1)), cwd, [...open, path]);
  });
}

function readLines(path: string, shown: string): string[] {
  try {
    const text = readFileSync(path, "utf8").replace(/^\uFEFF/, "");
    return text.split(/\r\n?|\n/).filter((line) => line !== "");
  } catch (error) {
    throw new CommandError(`cannot read arguments from ${shown} (${errorCode(error)})`);
  }
}

const abbreviates = (given: string, option: string): boolean => given.length > 2 && option.startsWith(given);

export function readInvocation(program: Program, argv: readonly string[], cwd: string): Invocation {
  const rest = expandArgumentFiles(argv, cwd);
  let statusFile: string | null = null;
  if (program === "mypy") return { statusFile, command: "batch", args: rest };
  while (rest[0]?.startsWith("-")) {
    const [given] = rest.splice(0, 1);
    const [option] = given.split("=", 1);
    if (option === "-V" || abbreviates(option, "--version")) return { statusFile, command: "version", args: [] };
    if (option === "-h" || abbreviates(option, "--help")) return { statusFile, command: "help", args: rest };
    if (!abbreviates(option, "--status-file")) {
      throw new CommandError(`unknown option ${option}; a command's options go after its name`);
    }
    const value = option === given ? rest.shift() : given.slice(option.length + 1);
    if (!value) throw new CommandError("--status-file needs a path");
    statusFile = resolve(cwd, value);
  }
  if (rest.length === 0) throw new CommandError(`no command given; try "${program} check" or "${program} --help"`);
  return { statusFile, command: rest[0], args: rest.slice(1) };
}

/** Whether a command's own options, those before `--`, include one of `names`. */
export function hasOption(args: readonly string[], ...names: string[]): boolean {
  const end = args.indexOf("--");
  return args.some((argument, index) => (end < 0 || index < end) && names.includes(argument));
}

/** Only the client can read its standard input, so it must know this one option, however it is cut. */
export function readsStandardInput({ command, args }: Invocation): boolean {
  return command === "inspect" && hasOption(args, "--st", "--std", "--stdi", "--stdin");
}
