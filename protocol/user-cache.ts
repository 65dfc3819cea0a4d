// Where simmer keeps what belongs to the user and not to a project.

import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import type { Environment } from "./messages";

export function userCacheFolder({ XDG_CACHE_HOME, HOME }: Environment, purpose: string): string {
  const root = XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : join(HOME || homedir(), ".cache");
  return join(root, "simmer", purpose);
}
