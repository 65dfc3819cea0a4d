// Looks a command up by the name that the user wrote.
import { CommandError } from "../../protocol/errors";
import { suggestion } from "../workspace/options/spelling";
import type { Command } from "./command";

export function findCommand(commands: readonly Command[], name: string): Command {
  const found = commands.find((command) => command.name === name);
  if (found) return found;
  const names = commands.map((command) => command.name);
  throw new CommandError(`unknown command "${name}"${suggestion(name, names) || "; --help lists the commands"}`);
}
