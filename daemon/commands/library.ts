// The library's entry: the commands in the caller's process, with no daemon and no watcher.
import { realpathSync } from "node:fs";
import { describeFault } from "../../protocol/errors";
import { readInvocation } from "../../protocol/invocation";
import { errorLine, PROTOCOL_VERSION, type Reply } from "../../protocol/messages";
import type { OpenWorkspace } from "./library-types";
import { Service } from "./service";

export const openWorkspace: OpenWorkspace = async (options = {}) => {
  // A process's working directory never holds a link, so the executable's answers are for the real path too.
  const cwd = realpathSync.native(options.cwd ?? ".");
  const env = { ...(options.env ?? process.env) };
  let service: Service | null = new Service();
  let queue: Promise<unknown> = Promise.resolve();

  async function answer(on: Service, argv: readonly string[], stdin: string | null): Promise<Reply> {
    try {
      const { command, args } = readInvocation("simmer", argv, cwd);
      const request = {
        protocol: PROTOCOL_VERSION,
        program: "simmer",
        command,
        args,
        cwd,
        env,
        columns: null,
        stdin,
      } as const;
      return (await on.execute(request)).reply;
    } catch (error) {
      return errorLine("simmer", describeFault(error, argv, env));
    }
  }

  return {
    async command(argv, { stdin } = {}) {
      const open = service;
      if (open === null) throw new Error("the workspace is closed");
      const reply = queue.then(() => answer(open, argv, stdin ?? null));
      queue = reply;
      return reply;
    },
    async close() {
      const open = service;
      service = null;
      await queue;
      open?.saveCache(Number.POSITIVE_INFINITY);
      open?.workspace.close();
    },
  };
};
