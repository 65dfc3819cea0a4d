// Every command, in the order of the help.
import { CommandError } from "../../protocol/errors";
import { suggestion } from "../workspace/options/spelling";
import { batch } from "./batch";
import { check } from "./check";
import type { Command } from "./command";
import { explain } from "./explain";
import { help } from "./help";
import { inspect } from "./inspect";
import { recheck } from "./recheck";
import { run } from "./run";
import { shims } from "./shims";
import { daemon, restart, start } from "./start";
import { status } from "./status";
import { kill, stop } from "./stop";
import { suggest } from "./suggest";
import { version } from "./version";
import { watch } from "./watch";
import { why } from "./why";

export const allCommands = (): readonly Command[] => [
  check,
  watch,
  recheck,
  run,
  batch,
  inspect,
  suggest,
  why,
  explain,
  start,
  restart,
  daemon,
  status,
  stop,
  kill,
  shims,
  help,
  version,
];

export function findCommand(name: string): Command {
  const found = allCommands().find((command) => command.name === name);
  if (found) return found;
  const names = allCommands().map((command) => command.name);
  throw new CommandError(`unknown command "${name}"${suggestion(name, names) || "; --help lists the commands"}`);
}
