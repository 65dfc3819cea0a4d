// A project as one editor sees it: the targets of a plain `check` and its open files, with its unsaved text.

import { isLibraryFile } from "../../protocol/project-root";
import type { ModuleLocation } from "../modules/host";
import type { Overlays } from "./disk/tracked-files";
import type { CheckRequest } from "./invocation";
import type { Plan } from "./plan";
import type { ProgressListener } from "./result/assemble";
import { withBaseline } from "./result/baseline";
import type { FileReport } from "./result/report";
import type { Session } from "./session";

export class EditorView {
  constructor(
    readonly session: Session,
    readonly plan: Plan,
    private readonly request: CheckRequest,
    readonly buffers: Overlays,
    private readonly standardStubAt: (path: string) => ModuleLocation | undefined,
  ) {}

  /** Any file is some module, also one that the check leaves out. */
  moduleAt(path: string): ModuleLocation {
    return this.standardStubAt(path) ?? this.session.moduleAt(path) ?? this.session.strayModuleAt(path);
  }

  /** Checks no other file, as far as that can be helped. */
  fileReport(path: string): FileReport {
    const location = this.moduleAt(path);
    const nothing = { path, findings: [], text: "" };
    if (location.origin !== "project" || isLibraryFile(path)) return nothing;
    return this.lessBaseline([this.session.findingsIn(location)]).find((file) => file.path === path) ?? nothing;
  }

  /** The files that have findings. */
  projectReports(onProgress: ProgressListener): FileReport[] {
    const closed = this.lessBaseline(this.session.findings(onProgress)).filter(({ path }) => !this.buffers.has(path!));
    const open = [...this.buffers.keys()].map((path) => this.fileReport(path));
    return [...closed, ...open.filter(({ findings }) => findings.length > 0)];
  }

  private lessBaseline(files: FileReport[]): FileReport[] {
    const shown = withBaseline(files, this.session.closure(), this.request, this.plan).files;
    // The baseline's own note is about a whole check.
    return shown.filter((report) => files.some(({ path }) => path === report.path));
  }
}
