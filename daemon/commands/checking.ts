// What the commands that check have in common: their options, their flags and their reply.
import type { Options } from "yargs";
import type { Reply, Request } from "../../protocol/messages";
import type { CheckRequest } from "../workspace/invocation";
import type { SettingsLayer } from "../workspace/options/table";
import type { Report } from "../workspace/result/report";
import type { Arguments } from "./arguments";
import type { CommandContext } from "./command";
import { parseCheckerArguments } from "./flags/parse";
import { renderReport } from "./output/render";
import { writeRequestedFile } from "./output/write-file";
import { overviewLines } from "./status";
import { describeCommand } from "./usage";
import { describeVersion } from "./version";

export const REPORT_OPTIONS: Record<string, Options> = {
  verbose: { alias: "v", type: "count", describe: "Also print how much work the check took" },
  "junit-xml": { type: "string", describe: "Also write the report to this file as JUnit XML" },
  "perf-stats-file": { type: "string", describe: "Write the units checked and the time to this file, as JSON" },
  quiet: { alias: "q", type: "boolean", describe: "Accepted for dmypy's sake" },
  "export-types": { type: "boolean", describe: "Accepted for dmypy's sake; inspect needs no flag" },
};

export function validateCheckerArguments(args: Arguments): void {
  parseCheckerArguments(args.rest);
}

/** Later flags win, and lists add up, as on one command line. */
export function addFlags(earlier: SettingsLayer, later: SettingsLayer): SettingsLayer {
  const flags: Record<string, unknown> = { ...earlier };
  for (const [name, value] of Object.entries(later)) {
    const before = flags[name];
    flags[name] = Array.isArray(before) ? before.concat(value) : value;
  }
  return flags;
}

/** Calls `work` with the check that the arguments ask for, on top of `baseFlags`, unless they ask for help or the version. */
export function withCheckRequest<Result>(
  args: Arguments,
  { command, request }: CommandContext,
  baseFlags: SettingsLayer,
  work: (check: CheckRequest) => Result,
): Result | Reply | Promise<Reply> {
  const { flags, paths, action } = parseCheckerArguments(args.rest);
  if (action === "version") return describeVersion(request.program);
  if (action === "help") return describeCommand(command, request.program);
  return work({ cwd: request.cwd, env: request.env, flags: addFlags(baseFlags, flags), paths });
}

export function render(report: Report, { columns, env }: Request): Reply {
  return renderReport(report, { isTerminal: columns !== null, columns: columns ?? undefined }, env);
}

export interface Measured {
  readonly report: Report;
  /** The units that this very call checked. */
  readonly units: readonly string[];
  readonly milliseconds: number;
}

export function measure({ workspace }: CommandContext, check: () => Report): Measured {
  const before = workspace.statistics().totalUnitsChecked;
  const started = Date.now();
  const report = check();
  const { totalUnitsChecked, lastCheckedUnits } = workspace.statistics();
  return { report, units: totalUnitsChecked > before ? lastCheckedUnits : [], milliseconds: Date.now() - started };
}

/** Runs `check`, and replies as `REPORT_OPTIONS` ask. */
export function replyTo(args: Arguments, context: CommandContext, check: () => Report): Reply {
  const { request } = context;
  const { report, units, milliseconds } = measure(context, check);
  const junitXml = args.text("junit-xml") ?? report.settings.junitXml;
  const reply = render({ ...report, settings: { ...report.settings, junitXml } }, request);
  const { threadMilliseconds } = context.workspace;
  const statistics = {
    source_files: report.sources.length,
    units_checked: units.length,
    check_ms: milliseconds,
    ...(threadMilliseconds.length > 0 && { thread_ms: threadMilliseconds.join(" ") }),
  };
  const statsFile = args.text("perf-stats-file");
  if (statsFile) writeRequestedFile(statsFile, request.cwd, `${JSON.stringify({ ...statistics, units })}\n`);
  const isVerbose = args.flag("verbose") || (report.settings.verbose && report.settings.output === "text");
  return isVerbose ? { ...reply, stdout: reply.stdout + overviewLines(statistics) } : reply;
}
