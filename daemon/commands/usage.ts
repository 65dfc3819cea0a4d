// The text of `--help`, laid out by yargs.
import { type Program, type Reply, success } from "../../protocol/messages";
import { newParser } from "./arguments";
import type { Command } from "./command";
import { checkerFlagsHelp } from "./flags/flag-table";

const WIDTH = 110;

export async function describeCommand(command: Command, program: Program): Promise<Reply> {
  const name = program === "mypy" ? program : `${program} ${command.name}`;
  const options = Object.keys(command.options).length > 0 ? "[OPTIONS]" : "";
  const usage = `Usage: ${[name, options, command.usage].filter(Boolean).join(" ")}\n\n${command.summary}.`;
  const own = await (await newParser()).usage(usage).options(command.options).wrap(WIDTH).getHelp();
  return success(`${own.trimEnd()}\n${command.takesCheckerFlags ? `\n${checkerFlagsHelp()}` : ""}`);
}

export async function describeProgram(commands: readonly Command[], program: Program): Promise<Reply> {
  const parser = (await newParser())
    .scriptName(program)
    .usage("Usage: $0 [--status-file FILE] COMMAND [ARGUMENTS]\n\nA Python type checker that stays warm.")
    .option("status-file", {
      type: "string",
      describe: "Where the daemon is recorded; the project's .simmer/status.json by default",
    })
    .option("version", { alias: "V", type: "boolean", describe: "Print the version" })
    .epilogue('"$0 COMMAND --help" lists a command\'s options. @FILE stands for the lines of that file.')
    .wrap(WIDTH);
  for (const { name, summary } of commands) parser.command(name, summary);
  return success(`${await parser.getHelp()}\n`);
}
