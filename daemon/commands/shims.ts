// `shims`: writes executables named mypy and dmypy, for editor plugins and scripts that call those.
import { lstatSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { CommandError } from "../../protocol/errors";
import { makeFolders } from "../../protocol/make-folders";
import { success } from "../../protocol/messages";
import type { Command } from "./command";

const NAMES = ["mypy", "dmypy"];
const MARK = "# Written by `simmer shims`.";

const quoted = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;

/** An editor's PATH often lacks Node, so the one that runs now is tried first. */
function script(name: string, ownPython: string | undefined): string {
  return [
    "#!/bin/sh",
    MARK,
    ...(ownPython ? [`export SIMMER_OWN_PYTHON=${quoted(ownPython)}`] : []),
    `simmer_node=${quoted(process.execPath)}`,
    '[ -x "$simmer_node" ] || simmer_node=node',
    `exec "$simmer_node" ${quoted(join(__dirname, "simmer.js"))} --called-as=${name} "$@"`,
    "",
  ].join("\n");
}

function isForeign(path: string): boolean {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  return stats !== undefined && !(stats.isFile() && readFileSync(path, "utf8").includes(MARK));
}

export const shims: Command = {
  name: "shims",
  usage: "DIR",
  summary: "Write executables named mypy and dmypy that call simmer",
  options: { force: { type: "boolean", describe: "Replace files of those names that are not simmer's" } },
  run(args, { request }) {
    const folder = resolve(request.cwd, args.single("folder"));
    const foreign = NAMES.map((name) => join(folder, name)).find(isForeign);
    if (foreign && !args.flag("force")) throw new CommandError(`${foreign} exists and is no shim; --force replaces it`);
    makeFolders(folder);
    for (const name of NAMES) {
      // Writing through a link would overwrite the real mypy.
      rmSync(join(folder, name), { force: true });
      writeFileSync(join(folder, name), script(name, request.env.SIMMER_OWN_PYTHON), { mode: 0o755 });
    }
    return success(`Wrote mypy and dmypy to ${folder}\n`);
  },
};
