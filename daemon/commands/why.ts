// `why`: what the last update did for a file.
import { resolve } from "node:path";
import { CommandError } from "../../protocol/errors";
import { describeChain } from "../inspect/causes";
import type { RecheckedUnit } from "../workspace/last-update";
import { displayPath } from "../workspace/result/report";
import type { Command } from "./command";
import { printable } from "./output/terminal";
import { ofSavedFiles } from "./questions";

export const why: Command = {
  name: "why",
  usage: "FILE",
  summary: "Say what the last update rechecked in a file, and which changes led there",
  options: {},
  startsDaemon: "if-dormant",
  validate(args) {
    args.single("file");
  },
  run(args, context) {
    const { workspace, request } = context;
    const last = workspace.lastRequest;
    if (last === undefined) throw new CommandError("nothing has been checked yet; run check first");
    const path = resolve(request.cwd, args.single("file"));
    const shown = displayPath(path, request.cwd);
    const isCovered = workspace.catchUp(ofSavedFiles(last)).moduleAt(path);
    if (!isCovered) return { stdout: `${printable(shown)} is not part of the last check\n`, stderr: "", status: 1 };
    const all = workspace.lastUpdate;
    const own = all.filter((unit) => unit.path === path);
    const summary = `The last update rechecked ${all.length} ${all.length === 1 ? "unit" : "units"}, ${own.length || "none"} in ${shown}`;
    const lines = [summary, ...own.map((unit) => `  ${unit.name}: ${reason(unit, request.cwd)}`)];
    return { stdout: `${lines.map(printable).join("\n")}\n`, stderr: "", status: 0 };
  },
};

function reason({ name, chain }: RecheckedUnit, cwd: string): string {
  if (chain.length === 0) return "checked for the first time";
  const { origin, names } = describeChain(chain);
  const steps = [...names.filter((other) => other !== name), name];
  if (origin === undefined) return steps.join(" -> ");
  const changed = origin.endsWith("/") ? `the files in ${displayPath(resolve(origin), cwd)}` : displayPath(origin, cwd);
  return [`${changed} changed`, ...steps].join(" -> ");
}
