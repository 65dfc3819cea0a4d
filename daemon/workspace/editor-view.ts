// A project as one editor sees it: the targets of a plain `check` and its open files, with its unsaved text.

import { isLibraryFile } from "../../protocol/project-root";
import type { ModuleLocation } from "../modules/host";
import type { Overlays } from "./disk/tracked-files";
import type { Plan } from "./plan";
import type { ProgressListener } from "./result/assemble";
import { lessBaseline } from "./result/baseline";
import type { FileReport } from "./result/report";
import { settingNotes } from "./result/setting-notes";
import type { Session } from "./session";

export class EditorView {
  constructor(
    readonly session: Session,
    readonly plan: Plan,
    readonly buffers: Overlays,
    private readonly standardStubAt: (path: string) => ModuleLocation | undefined,
  ) {}

  /** Any file is some module, also one that the check leaves out. */
  moduleAt(path: string): ModuleLocation {
    const { session } = this;
    const inLibrary = this.standardStubAt(path) ?? session.host.locateInstalled(path);
    const location = inLibrary ?? session.moduleAt(path) ?? session.strayModuleAt(path);
    session.program.module(location).keepsBodies = true;
    return location;
  }

  /** Else it is a library's, in which nothing is reported. */
  isOwn(path: string): boolean {
    return !isLibraryFile(path) && this.moduleAt(path).origin === "project";
  }

  /** What a check would show for one file, at the cost of that file alone. */
  fileReport(path: string): FileReport {
    if (!this.isOwn(path)) return { path, findings: [], text: "" };
    return lessBaseline([this.session.findingsIn(this.moduleAt(path))], this.plan, this.session.lastBaseline)[0];
  }

  /** What a check would show for the files that are not open, the config file among them. */
  closedReports(onProgress: ProgressListener): FileReport[] {
    const { session, plan, buffers } = this;
    const found = lessBaseline(session.findings(onProgress), plan, session.lastBaseline).filter(
      ({ findings }) => findings.length > 0,
    );
    return [...settingNotes(plan, session.closure().importedNames, session.program), ...found].filter(
      ({ path }) => !buffers.has(path!),
    );
  }
}
