// What `inspect`, `suggest` and `why` have in common.
import type { ModuleLocation } from "../modules/host";
import type { CheckRequest } from "../workspace/invocation";
import { displayPath } from "../workspace/result/report";
import type { CommandContext } from "./command";

export type PathWriter = (location: ModuleLocation) => string;

/** An editor's shadow copy is gone or out of date by the time of a question. */
export const ofSavedFiles = (check: CheckRequest): CheckRequest => ({
  ...check,
  flags: { ...check.flags, shadowFile: [] },
});

export const questionRequest = ({ service, request }: CommandContext): CheckRequest =>
  ofSavedFiles(service.currentRequest(request));

/** dmypy's own answers name a file as its target did, so with `asDmypy` a check of `.` gives `./a.py`. */
export function pathWriter(context: CommandContext, asDmypy: boolean): PathWriter {
  const { workspace, request } = context;
  const { cwd, paths } = questionRequest(context);
  const dotted = asDmypy && cwd === request.cwd ? paths.filter((path) => path === "." || path.startsWith("./")) : [];
  return (location) => {
    const path = displayPath(workspace.realPathOf(location, request), request.cwd);
    return !path.startsWith("/") && dotted.some((target) => `./${path}`.startsWith(target)) ? `./${path}` : path;
  };
}
