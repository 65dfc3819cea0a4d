// `suggest`: a signature for a function that lacks one.

import { CommandError } from "../../protocol/errors";
import { newEnvironment } from "../checker/context";
import { functionAtLine, functionNamed } from "../inspect/suggest/find-function";
import { DEFAULT_MAX_GUESSES } from "../inspect/suggest/guessing";
import { describeCalls, type SuggestOptions, suggestSignature } from "../inspect/suggest/suggestion";
import type { Module } from "../modules/module";
import type { Scope } from "../modules/scope";
import type { TypeEnvironment } from "../types/environment";
import type { Arguments } from "./arguments";
import { lineInText, lineWriter, readFileAndCell, type WrittenFile } from "./cell-locations";
import type { Command, CommandContext } from "./command";
import { withCell } from "./output/cells";
import { printable, printableJson } from "./output/terminal";
import { pathWriter, questionRequest } from "./questions";

export const suggest: Command = {
  name: "suggest",
  usage: "FUNCTION | FILE:LINE",
  summary: "Propose a signature from a function's call sites, defaults and body",
  options: {
    json: { type: "boolean", describe: "Answer in the JSON that PyAnnotate reads" },
    "no-errors": { type: "boolean", describe: "Refuse a signature that leads to errors" },
    "no-any": { type: "boolean", describe: "Refuse a signature with Any" },
    "flex-any": { type: "string", describe: "Refuse a signature less precise than this, from 0 to 1" },
    callsites: { type: "boolean", describe: "List the calls with their arguments' types instead" },
    "use-fixme": { type: "string", describe: "Write this name in place of Any" },
    "max-guesses": { type: "string", describe: `Try at most this many signatures; ${DEFAULT_MAX_GUESSES} by default` },
  },
  startsDaemon: "if-absent",
  validate(args) {
    readOptions(args);
    readLocation(args.single("function"));
  },
  run(args, context) {
    const options = readOptions(args);
    const { definition, modules } = findFunction(args.single("function"), context);
    const lines = args.flag("callsites")
      ? callLines(definition, modules, options, context)
      : [signatureLine(newEnvironment(definition.module), definition, modules, options, args.flag("json"))];
    return { stdout: lines.map((line) => `${printable(line)}\n`).join(""), stderr: "", status: 0 };
  },
};

function readOptions(args: Arguments): SuggestOptions {
  const flexAny = args.number("flex-any");
  if (flexAny !== undefined && flexAny > 1) throw new CommandError("--flex-any takes a number from 0 to 1");
  return {
    noErrors: args.flag("no-errors"),
    noAny: args.flag("no-any"),
    flexAny,
    anyName: args.text("use-fixme") ?? "Any",
    maxGuesses: Math.ceil(args.number("max-guesses") || DEFAULT_MAX_GUESSES),
  };
}

/** Undefined for a dotted name. */
function readLocation(written: string): (WrittenFile & { line: number }) | undefined {
  if (!written.includes(":")) return undefined;
  const [, path, line] = /^(.+\.(?:pyi?|ipynb(?::cell_\d+)?)):(\d+)$/s.exec(written) ?? [];
  if (path === undefined) throw new CommandError(`"${written}" is not a location; write FILE.py:LINE or a dotted name`);
  return { ...readFileAndCell(path), line: Number(line) };
}

function findFunction(written: string, context: CommandContext): { definition: Scope; modules: Module[] } {
  const { workspace } = context;
  const place = readLocation(written);
  if (place === undefined) {
    const modules = workspace.open(questionRequest(context)).session.projectModules();
    if (modules.length === 0) throw new CommandError("the last check covered no module");
    return { definition: functionNamed(written, modules[0]), modules };
  }
  const { session, location } = workspace.openFile(place.path, questionRequest(context), context.request.cwd);
  const line = lineInText(session.host.source(location).text, place, place.line);
  return {
    definition: functionAtLine(session.program.module(location), line),
    modules: session.projectModules(),
  };
}

function callLines(
  definition: Scope,
  modules: Module[],
  { anyName }: SuggestOptions,
  context: CommandContext,
): string[] {
  const lineOf = lineWriter(
    pathWriter(context, true),
    (location) => definition.module.modules.host.source(location).text,
  );
  const calls = describeCalls(definition, modules, anyName);
  const lines = calls.map(({ at, text }) => {
    const { file, cell, line } = lineOf(at.location, at.line);
    return `${withCell(file, cell)}:${line}: ${text}`;
  });
  return [...new Set(lines)];
}

function signatureLine(
  env: TypeEnvironment,
  definition: Scope,
  modules: Module[],
  options: SuggestOptions,
  isJson: boolean,
): string {
  const { name, line, parameters, returns } = suggestSignature(env, definition, modules, options);
  if (!isJson) return `(${parameters.join(", ")}) -> ${returns}`;
  // Spaced and ordered as dmypy writes it.
  const signature = `{"arg_types": [${parameters.map(printableJson).join(", ")}], "return_type": ${printableJson(returns)}}`;
  const path = printableJson(definition.module.location.path);
  return `[{"func_name": ${printableJson(name)}, "line": ${line}, "path": ${path}, "samples": 0, "signature": ${signature}}]`;
}
