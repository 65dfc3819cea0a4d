// `--version`. Plugins read the first two words, so under mypy's names it begins as mypy's does.
import { MYPY_VERSION, VERSION } from "../../protocol/build";
import { type Program, type Reply, success } from "../../protocol/messages";
import type { Command } from "./command";

export function describeVersion(program: Program): Reply {
  return success(program === "simmer" ? `simmer ${VERSION}\n` : `${program} ${MYPY_VERSION} (simmer ${VERSION})\n`);
}

export const version: Command = {
  name: "version",
  usage: "",
  summary: "Print the version",
  options: {},
  run: (_, { request }) => describeVersion(request.program),
};
