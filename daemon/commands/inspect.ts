// `inspect`: what is known at a position.
import { CommandError } from "../../protocol/errors";
import type { Reply } from "../../protocol/messages";
import { inspect as answerQuestion, type Question, SUBJECTS } from "../inspect/inspection";
import type { Position } from "../inspect/positions";
import { sourceOfText } from "../workspace/disk/source-text";
import type { Arguments } from "./arguments";
import { lineInText, lineWriter, readFileAndCell, type WrittenFile } from "./cell-locations";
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

function readQuestion(args: Arguments): { file: WrittenFile; question: Question } {
  const written = args.single("location");
  const [, path, line, column, endLine, endColumn] = LOCATION.exec(written) ?? [];
  if (path === undefined || /\.(?:pyi?|ipynb:cell_\d+):\d+$/.test(path)) {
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
  return { file: readFileAndCell(path), question };
}

function run(args: Arguments, context: CommandContext): Reply {
  const { file, question } = readQuestion(args);
  const { path } = file;
  const { session, location } = context.workspace.openFile(path, questionRequest(context), context.request.cwd);
  const unsaved = args.flag("stdin") ? sourceOfText(path, context.request.stdin ?? "") : undefined;
  const { text, problem } = unsaved ?? session.host.source(location);
  if (problem !== undefined) throw new CommandError(`${path}: ${problem}`);
  const inText = ({ line, column }: Position): Position => ({ line: lineInText(text, file, line), column });
  const placed = { ...question, start: inText(question.start), end: question.end && inText(question.end) };
  const ask = (): ReturnType<typeof answerQuestion> => answerQuestion(session, location, placed);
  const answers = unsaved ? session.withText(location.path, unsaved.text, ask) : ask();
  const isJson = args.text("output") === "json";
  if (typeof answers === "string") {
    return { stdout: isJson ? "[]\n" : `${printable(args.single("location"))} ${answers}\n`, stderr: "", status: 1 };
  }
  const pathOf = pathWriter(context, !isJson && question.show === "definition");
  const lineOf = lineWriter(pathOf, (other) => (other === location ? text : session.host.source(other).text));
  const shift = placed.start.line - question.start.line;
  const shown = answers.map(({ range, ...rest }) => ({
    ...rest,
    range: { ...range, line: range.line - shift, endLine: range.endLine - shift },
  }));
  const style = { lineOf, includeKind: args.flag("include-kind"), includeSpan: args.flag("include-span") };
  return {
    stdout: `${isJson ? inspectionJson(shown, lineOf) : inspectionText(shown, style)}\n`,
    stderr: "",
    status: 0,
  };
}
