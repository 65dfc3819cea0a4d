// Looks a command up by the name that the user wrote.
import { CommandError } from "../../protocol/errors";
import { suggestion } from "../workspace/options/spelling";
import type { Command } from "./command";

export function findCommand(commands: readonly Command[], name: string): Command {
  const found = commands.find((command) => command.name === name);
  if (found) return found;
  const names = commands.map((command) => command.name);
  const asTarget = `; to check a file or folder, run "simmer check ${name}"`;
  const advice = /[./]/.test(name) ? asTarget : suggestion(name, names) || `${asTarget}; --help lists the commands`;
  throw new CommandError(`unknown command "${name}"${advice}`);
}
