// `explain`: what an error code means, with a failing and a corrected example.
import { CommandError } from "../../protocol/errors";
import { success } from "../../protocol/messages";
import { type CodeInfo, ERROR_CODES, type ErrorCode } from "../diagnostics/codes";
import { ALL_CODES, explanationOf, flagsFor } from "../diagnostics/explanations/lookup";
import { suggestion } from "../workspace/options/spelling";
import type { Command } from "./command";

const NAME_WIDTH = Math.max(...ALL_CODES.map((code) => code.length)) + 2;

const indented = (source: string): string => source.replace(/^(?=.)/gm, "    ");
const wrapped = (text: string): string => text.replace(/(.{1,100})(?: |$)/g, "$1\n").trimEnd();

function describeCode(code: ErrorCode): string {
  const { summary, advice, failing, corrected } = explanationOf(code);
  const { parent }: CodeInfo = ERROR_CODES[code];
  const flags = flagsFor(code);
  const paragraphs = [
    `[${code}] ${summary}`,
    wrapped(advice),
    flags.length > 0 && `It is reported under ${flags.join(" ")}.`,
    parent !== undefined && `Ignoring or disabling [${parent}] covers it too.`,
    failing && `This fails:\n\n${indented(failing)}`,
    corrected && `This passes:\n\n${indented(corrected)}`,
  ];
  return `${paragraphs.filter(Boolean).join("\n\n")}\n`;
}

export const explain: Command = {
  name: "explain",
  usage: "[CODE]",
  summary: "Explain an error code, or list them all",
  options: {},
  run(args) {
    if (args.rest.length === 0) {
      return success(ALL_CODES.map((code) => `${code.padEnd(NAME_WIDTH)}${explanationOf(code).summary}\n`).join(""));
    }
    // People paste the code with its brackets.
    const given = args.single("error code").replace(/^\[(.*)\]$/, "$1");
    const code = ALL_CODES.find((known) => known === given);
    if (code === undefined) throw new CommandError(`unknown error code "${given}"${suggestion(given, ALL_CODES)}`);
    return success(describeCode(code));
  },
};
