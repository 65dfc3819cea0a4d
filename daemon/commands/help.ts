// `help`, which `--help` before a command stands for too.
import type { Command } from "./command";
import { findCommand } from "./find-command";
import { describeCommand, describeProgram } from "./usage";

export const help: Command = {
  name: "help",
  usage: "[COMMAND]",
  summary: "List the commands, or one command's options",
  options: {},
  run: ({ rest }, { allCommands, request: { program } }) =>
    rest.length === 0
      ? describeProgram(allCommands, program)
      : describeCommand(findCommand(allCommands, rest[0]), program),
};
