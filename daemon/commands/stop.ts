// `stop` and `kill`. The client ends a daemon by a signal, so only the library runs these.
import { success } from "../../protocol/messages";
import type { Command } from "./command";
import { NO_FLAGS } from "./lasting-flags";

function ending(name: string, summary: string, said: string): Command {
  return {
    name,
    usage: "",
    summary,
    options: {},
    validate: (args) => args.expectNone(),
    run(_, { service, workspace }) {
      service.flags = NO_FLAGS;
      workspace.lastRequest = undefined;
      return success(said);
    },
  };
}

export const stop: Command = {
  ...ending("stop", "Stop the daemon", "Daemon stopped\n"),
  options: { all: { type: "boolean", describe: "Stop every daemon of yours, in whatever project" } },
};
export const kill = ending("kill", "Kill the daemon, even one that is frozen", "Daemon killed\n");
