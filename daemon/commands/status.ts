// `status`. The daemon answers it on its main thread, so this file must not import the checker.
import { type Reply, type Request, success } from "../../protocol/messages";
import type { Arguments } from "./arguments";
import type { Command, Overview } from "./command";
import { writeRequestedFile } from "./output/write-file";

export function overviewLines(overview: Overview): string {
  return Object.entries(overview)
    .map(([name, value]) => `${name.padEnd(20)}: ${value}\n`)
    .join("");
}

export function describeStatus(
  request: Request,
  args: Arguments,
  overview: Overview,
  folders: readonly string[],
): Reply {
  args.expectNone();
  const dumpFile = args.text("fswatcher-dump-file");
  if (dumpFile !== undefined) writeRequestedFile(dumpFile, request.cwd, `${JSON.stringify({ folders })}\n`);
  return success(`${args.flag("verbose") ? overviewLines(overview) : ""}Daemon is up and running\n`);
}

export const status: Command = {
  name: "status",
  usage: "",
  summary: "Say whether the daemon runs",
  options: {
    verbose: { alias: "v", type: "count", describe: "Also show its config file, interpreter, search paths and memory" },
    all: { type: "boolean", describe: "List every daemon of yours, with its project, memory and idle time" },
    "fswatcher-dump-file": { type: "string", describe: "Write the watched folders to this file, as JSON" },
  },
  run: (args, { request, service }) => describeStatus(request, args, service.overview(), service.watchedFolders()),
};
