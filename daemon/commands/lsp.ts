// `lsp`: the client runs the language server itself. Here is its usage, and how the daemon answers its questions.
import type { EditorQuestion } from "../../protocol/editor-messages";
import { CommandError } from "../../protocol/errors";
import type { Request } from "../../protocol/messages";
import type { EditorFile } from "../inspect/places";
import { QUESTIONS, type QuestionName } from "../inspect/questions";
import { sourceOfText } from "../workspace/disk/source-text";
import type { CheckRequest } from "../workspace/invocation";
import type { ProgressListener } from "../workspace/result/assemble";
import type { Workspace } from "../workspace/workspace";
import { addFlags } from "./checking";
import type { Command } from "./command";
import { parseCheckerArguments } from "./flags/parse";
import { flagsFrom, type LastingFlags, lastingFlags } from "./lasting-flags";

export const lsp: Command = {
  name: "lsp",
  usage: "[FLAGS]",
  summary: "Serve an editor by the Language Server Protocol, on the standard streams",
  options: {
    stdio: { type: "boolean", describe: "Accepted for editors' sake; there is no other transport" },
    clientProcessId: { type: "string", describe: "End when the process with this id does" },
  },
  takesCheckerFlags: true,
  validate(args) {
    const { flags, paths } = parseCheckerArguments(args.rest);
    if (paths.length > 0 || flags.modules || flags.packages || flags.command)
      throw new CommandError('"lsp" takes no targets; name them under "files" in the config file');
  },
  run() {
    throw new CommandError('"lsp" needs the standard streams of the executable');
  },
};

export interface EditorJob {
  /** What opened the connection, with the editor's present flags as its arguments. */
  readonly editor: Pick<Request, "args" | "cwd" | "env">;
  /** The texts of its open files, by path. */
  readonly buffers: ReadonlyMap<string, string>;
  readonly question: EditorQuestion;
}

/** A plain `check` in the project's root, which writes nothing. */
function checkOf({ args, cwd, env }: EditorJob["editor"], daemonFlags: LastingFlags): CheckRequest {
  const flags = addFlags(flagsFrom(cwd, daemonFlags), parseCheckerArguments(args).flags);
  const { layer } = lastingFlags({ cwd, env, flags, paths: [] });
  return { cwd, env, flags: { ...layer, writeBaseline: false, pruneBaseline: false }, paths: [] };
}

export function answerEditor(
  { editor, buffers, question: { name, path, argument } }: EditorJob,
  workspace: Workspace,
  daemonFlags: LastingFlags,
  onProgress: ProgressListener,
): unknown {
  if (!Object.hasOwn(QUESTIONS, name)) throw new CommandError(`unknown question "${name}"`);
  const overlays = new Map([...buffers].map(([file, text]) => [file, sourceOfText(file, text)]));
  return workspace.forEditor(checkOf(editor, daemonFlags), overlays, (view) => {
    const { session } = view;
    const file: EditorFile = {
      session,
      module: path === null ? session.program.modules.builtins : session.program.module(view.moduleAt(path)),
      pathOf: (location) => workspace.realPathOf(location, editor),
      view,
      path: path ?? editor.cwd,
      onProgress,
    };
    return QUESTIONS[name as QuestionName](file, argument as never);
  });
}
