// `inspect`: what is known at a position.
import { CommandError } from "../../protocol/errors";
import type { Reply } from "../../protocol/messages";
import { inspect as answerQuestion, type Question, SUBJECTS } from "../inspect/inspection";
import { decodeSource } from "../syntax/decode";
import type { Arguments } from "./arguments";
import type { Command, CommandContext } from "./command";
import { inspectionJson, inspectionText } from "./output/inspection";
import { printable } from "./output/terminal";
import { pathWriter, questionRequest } from "./questions";

const LOCATION = /^(.+?):(\d+):(\d+)(?::(\d+):(\d+))?$/s;

export const inspect: Command = {
  name: "inspect",
  usage: "FILE:LINE:COL[:END_LINE:END_COL]",
  summary: "Show the type, attributes, definition, references or documentation at a position",
  options: {
    show: { type: "string", choices: SUBJECTS, describe: "What to show; the type by default" },
    verbose: { alias: "v", type: "count", describe: "Qualify names; twice for builtins too" },
    limit: { type: "string", describe: "Answer for at most this many enclosing expressions; 0 for all" },
    "include-span": { type: "boolean", describe: "Start each answer with its expression's span" },
    "include-kind": { type: "boolean", describe: "Start each answer with its kind of expression" },
    "include-object-attrs": { type: "boolean", describe: "Also list the attributes of object" },
    "union-attrs": { type: "boolean", describe: "Also list attributes that only some members of a union have" },
    "force-reload": { type: "boolean", describe: "Accepted for dmypy's sake; answers are always current" },
    quiet: { alias: "q", type: "boolean", describe: "Accepted for dmypy's sake" },
    output: { type: "string", choices: ["text", "json"], describe: "The format of the answer" },
    stdin: { type: "boolean", describe: "Read the file's unsaved text from standard input" },
  },
  startsDaemon: "if-absent",
  validate(args) {
    readQuestion(args);
  },
  run,
};

function readQuestion(args: Arguments): { path: string; question: Question } {
  const written = args.single("location");
  const [, path, line, column, endLine, endColumn] = LOCATION.exec(written) ?? [];
  if (path === undefined || /\.pyi?:\d+$/.test(path)) {
    throw new CommandError(`"${written}" is not a location; write FILE:LINE:COL or FILE:LINE:COL:END_LINE:END_COL`);
  }
  const verbosity = args.number("verbose") ?? 0;
  const question: Question = {
    show: (args.text("show") ?? "type") as Question["show"],
    start: { line: Number(line), column: Number(column) },
    end: endLine === undefined ? undefined : { line: Number(endLine), column: Number(endColumn) },
    verbosity,
    limit: args.number("limit") || Infinity,
    includeObject: args.flag("include-object-attrs"),
    unionAttributes: args.flag("union-attrs"),
    qualifiesNames: verbosity > 0,
  };
  return { path, question };
}

function run(args: Arguments, context: CommandContext): Reply {
  const { path, question } = readQuestion(args);
  const { session, location } = context.workspace.openFile(path, questionRequest(context), context.request.cwd);
  const ask = (): ReturnType<typeof answerQuestion> => answerQuestion(session, location, question);
  const unsaved = args.flag("stdin")
    ? decodeSource(Buffer.from(`\uFEFF${context.request.stdin?.replace(/^\uFEFF/, "") ?? ""}`))
    : undefined;
  const { problem } = unsaved ?? session.host.source(location);
  if (problem !== undefined) throw new CommandError(`${path}: ${problem}`);
  const answers = unsaved ? session.withText(location.path, unsaved.text, ask) : ask();
  const isJson = args.text("output") === "json";
  if (typeof answers === "string") {
    return { stdout: isJson ? "[]\n" : `${printable(args.single("location"))} ${answers}\n`, stderr: "", status: 1 };
  }
  const pathOf = pathWriter(context, !isJson && question.show === "definition");
  const style = { pathOf, includeKind: args.flag("include-kind"), includeSpan: args.flag("include-span") };
  return {
    stdout: `${isJson ? inspectionJson(answers, pathOf) : inspectionText(answers, style)}\n`,
    stderr: "",
    status: 0,
  };
}
