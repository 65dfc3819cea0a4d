// `fix`: adds ignore comments for today's errors, or removes those that hide nothing.
import { CommandError } from "../../protocol/errors";
import type { Reply, Request } from "../../protocol/messages";
import { ignoreEdits } from "../inspect/ignore-edits";
import { realPathOf } from "../workspace/disk/probe";
import type { CheckRequest } from "../workspace/invocation";
import { shownText } from "../workspace/result/assemble";
import { displayPath, isBlocking, type Report } from "../workspace/result/report";
import type { Session } from "../workspace/session";
import type { Arguments } from "./arguments";
import { render, validateCheckerArguments, withCheckRequest } from "./checking";
import type { Command, CommandContext } from "./command";
import { planNotebookRewrite } from "./fix/notebook-file";
import { CHANGED, planRewrite, type Refusal, type Rewrite, readToRewrite, writeRewrite } from "./fix/source-file";
import { unifiedDiff } from "./fix/unified-diff";
import { flagsFrom } from "./lasting-flags";
import { printable } from "./output/terminal";
import { counted } from "./output/text";

export const fix: Command = {
  name: "fix",
  usage: "[FLAGS] [TARGETS]",
  summary: "Add or remove `# type: ignore` comments",
  options: {
    "add-ignores": { type: "boolean", describe: "Hide each error that a check reports" },
    "remove-ignores": { type: "boolean", describe: "Remove the comments and codes that hide nothing" },
    diff: { type: "boolean", describe: "Print the changes as a unified diff, and write nothing" },
  },
  takesCheckerFlags: true,
  startsDaemon: "if-absent",
  validate(args) {
    if (!args.flag("add-ignores") && !args.flag("remove-ignores")) {
      throw new CommandError('"fix" needs --add-ignores, --remove-ignores or both');
    }
    validateCheckerArguments(args);
  },
  run: (args, context) =>
    withCheckRequest(args, context, flagsFrom(context.request.cwd, context.service.flags), (request) =>
      runFix(args, context, { ...request, flags: { ...request.flags, writeBaseline: false, pruneBaseline: false } }),
    ),
};

function runFix(args: Arguments, context: CommandContext, check: CheckRequest): Reply {
  const { workspace, request } = context;
  const report = workspace.check(check, context.onProgress);
  const { rewrites, refusals } = planRewrites(args, report, workspace.catchUp(check));
  if (args.flag("diff")) {
    const diff = rewrites.map((rewrite) => unifiedDiff(rewrite, displayPath(rewrite.path, check.cwd))).join("");
    // Only a terminal is at risk from control characters, and `patch` needs them as they are.
    const stdout = request.columns === null ? diff : diff.replace(/[^\t\r\n]+|\r(?!\n)/g, printable);
    return withRefusals({ stdout, stderr: "", status: 0 }, refusals, request);
  }
  const written = rewrites.filter((rewrite) => {
    const refusal = writeRewrite(rewrite);
    if (refusal !== undefined) refusals.set(rewrite.path, refusal);
    return refusal === undefined;
  });
  const lines = written.flatMap(({ rows }) => rows.filter(({ before, after }) => before !== after)).length;
  const { output, errorSummary } = report.settings;
  const summary =
    output === "text" && errorSummary
      ? `Changed ${counted(lines, "line")} in ${counted(written.length, "file")}\n`
      : "";
  // Some errors no comment can hide, so adding ends with what a check says now.
  const rest = args.flag("add-ignores")
    ? render(workspace.check(check, context.onProgress), request)
    : { stdout: "", stderr: "", status: 0 };
  return withRefusals({ ...rest, stdout: summary + rest.stdout }, refusals, request);
}

function planRewrites(
  args: Arguments,
  report: Report,
  session: Session,
): { rewrites: Rewrite[]; refusals: Map<string, Refusal> } {
  const { host, saved } = session;
  const reported = new Map(report.files.map((file) => [file.path, file]));
  const rewrites: Rewrite[] = [];
  const refusals = new Map<string, Refusal>();
  const seen = new Set<string>();
  for (const { location, isSilent } of session.closure().modules) {
    const { path, form, origin } = location;
    const isUsersFile = origin === "project" && form !== "namespace" && path.startsWith("/");
    if (!isUsersFile || isSilent || host.settingsFor(location).settings.ignoreErrors) continue;
    const source = host.source(location);
    const { text } = source;
    const checked = saved.findingsOf(location);
    const { findings = [], text: reportedText = shownText(source) } = reported.get(path) ?? {};
    const errors = args.flag("add-ignores") ? findings.filter(({ severity }) => severity === "error") : [];
    const removesUnused = args.flag("remove-ignores") && checked.ignoreComments.length > 0;
    if (errors.length === 0 && !removesUnused) continue;
    // Links can give one file several paths.
    if (seen.size === seen.add(realPathOf(path)).size) continue;
    if (checked.findings.some(isBlocking)) refusals.set(path, "it could not be checked in full");
    else if (reportedText !== shownText(source)) refusals.set(path, CHANGED);
    else {
      const { enabledCodes } = host.optionsFor(location);
      const edits = ignoreEdits({ text, checked, enabledCodes }, { errors, removesUnused });
      if (edits.length === 0) continue;
      const bytes = readToRewrite(path);
      const plan = location.isNotebook ? planNotebookRewrite : planRewrite;
      const rewrite = typeof bytes === "string" ? bytes : plan(path, bytes, text, edits);
      if (typeof rewrite === "string") refusals.set(path, rewrite);
      else if (rewrite.rows.some(({ before, after }) => before !== after)) rewrites.push(rewrite);
    }
  }
  return { rewrites, refusals };
}

function withRefusals(reply: Reply, refusals: ReadonlyMap<string, Refusal>, { program, cwd }: Request): Reply {
  const lines = [...refusals].map(
    ([path, reason]) => `${program}: error: ${printable(displayPath(path, cwd))} is left as it is: ${reason}\n`,
  );
  return lines.length === 0 ? reply : { ...reply, stderr: lines.join(""), status: 2 };
}
