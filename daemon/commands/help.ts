// `help`, which `--help` before a command stands for too.
import type { Command } from "./command";
import { allCommands, findCommand } from "./table";
import { describeCommand, describeProgram } from "./usage";

export const help: Command = {
  name: "help",
  usage: "[COMMAND]",
  summary: "List the commands, or one command's options",
  options: {},
  run: ({ rest }, { request: { program } }) =>
    rest.length === 0 ? describeProgram(allCommands(), program) : describeCommand(findCommand(rest[0]), program),
};
