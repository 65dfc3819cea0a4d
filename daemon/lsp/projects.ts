// Which project a file belongs to, and the link to each project's daemon.
import { dirname } from "node:path";
import type { Request } from "../../protocol/messages";
import { projectRoot } from "../../protocol/project-root";
import { DaemonLink, type ReachDaemon } from "./daemon-link";

export class Projects {
  private readonly links = new Map<string, DaemonLink>();

  constructor(
    private readonly request: Request,
    private readonly reach: ReachDaemon,
    private readonly folders: readonly string[],
  ) {}

  all(): DaemonLink[] {
    return [...new Set(this.folders.map((folder) => this.at(projectRoot(folder, this.request.env))))];
  }

  of(path: string): DaemonLink {
    const folder = this.folders.find((outer) => path.startsWith(`${outer}/`)) ?? this.folders[0] ?? dirname(path);
    return this.at(projectRoot(folder, this.request.env));
  }

  private at(root: string): DaemonLink {
    const link = this.links.get(root) ?? new DaemonLink({ ...this.request, cwd: root }, this.reach, () => {});
    this.links.set(root, link);
    return link;
  }
}
