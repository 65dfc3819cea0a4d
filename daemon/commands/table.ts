// Every command, in the order of the help.
import { batch } from "./batch";
import { check } from "./check";
import type { Command } from "./command";
import { explain } from "./explain";
import { fix } from "./fix";
import { help } from "./help";
import { inspect } from "./inspect";
import { lsp } from "./lsp";
import { recheck } from "./recheck";
import { run } from "./run";
import { shims } from "./shims";
import { daemon, restart, start } from "./start";
import { status } from "./status";
import { kill, stop } from "./stop";
import { suggest } from "./suggest";
import { version } from "./version";
import { watch } from "./watch";
import { why } from "./why";

export const ALL_COMMANDS: readonly Command[] = [
  check,
  watch,
  recheck,
  run,
  batch,
  fix,
  lsp,
  inspect,
  suggest,
  why,
  explain,
  start,
  restart,
  daemon,
  status,
  stop,
  kill,
  shims,
  help,
  version,
];
