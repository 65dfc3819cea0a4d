// What `inspect`, `suggest` and `why` have in common.
import type { ModuleLocation } from "../modules/host";
import type { CheckRequest } from "../workspace/invocation";
import { displayPath } from "../workspace/result/report";
import type { CommandContext } from "./command";

export type PathWriter = (location: ModuleLocation) => string;

/** The last check, but of the saved files: an editor's shadow copy is gone or out of date by now. */
export function questionRequest({ service, request }: CommandContext): CheckRequest {
  const last = service.currentRequest(request);
  return { ...last, flags: { ...last.flags, shadowFile: [] } };
}

/** dmypy's own answers name a file as its target did, so with `asDmypy` a check of `.` gives `./a.py`. */
export function pathWriter(context: CommandContext, asDmypy: boolean): PathWriter {
  const { workspace, request } = context;
  const dotted = asDmypy ? questionRequest(context).paths.filter((path) => path === "." || path.startsWith("./")) : [];
  return (location) => {
    const path = displayPath(workspace.realPathOf(location, request), request.cwd);
    return !path.startsWith("/") && dotted.some((target) => `./${path}`.startsWith(target)) ? `./${path}` : path;
  };
}
