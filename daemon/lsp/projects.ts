// The projects that the editor has to do with, each with the link to its daemon and its share of the buffers.
import { EventEmitter } from "node:events";
import type { Socket } from "node:net";
import { dirname } from "node:path";
import type { Request } from "../../protocol/messages";
import { isLibraryFile, projectRoot } from "../../protocol/project-root";
import { type Addresses, isWithin } from "./addresses";
import { DaemonLink } from "./daemon-link";
import { canBeProject, isLooseFolder, looseFolder, projectFolderOf } from "./project-folders";
import type { Settings, SettingsSource } from "./settings";

/** Finds or starts the daemon of a project's root. The socket's data comes in `bytes` events. */
export type ReachDaemon = (root: string) => Promise<Socket>;

export interface Project {
  /** Where its checks run. */
  readonly folder: string;
  readonly link: DaemonLink;
  settings: Promise<Settings>;
}

interface ProjectEvents {
  /** Its answers may differ now. Where the cause is a buffer, this is its path. */
  change: [project: Project, edited: string | undefined];
  close: [project: Project];
}

export class Projects extends EventEmitter<ProjectEvents> {
  private readonly byFolder = new Map<string, Project>();
  /** The project folder for the files of a folder, as it was when a file there was last opened. */
  private readonly homes = new Map<string, string | undefined>();
  private lastEdited: Project | undefined;

  constructor(
    private readonly request: Request,
    private readonly reach: ReachDaemon,
    private readonly addresses: Addresses,
    private readonly settingsSource: SettingsSource,
  ) {
    super();
  }

  /** Those that the user works on, as opposed to one that a single open file has brought along. */
  get whole(): Project[] {
    return [...this.byFolder.values()].filter((project) => this.isWhole(project));
  }

  isWhole({ folder }: Project): boolean {
    const { folders } = this.addresses;
    return !isLooseFolder(folder) && (folders.length === 0 || folders.some((outer) => isWithin(folder, outer)));
  }

  of(path: string): Project {
    const holder = this.holderOf(path);
    if (holder) return holder;
    const folder = this.homeOf(path);
    if (folder !== undefined) return this.at(folder);
    // The user has jumped there from the project at hand, whose environment it is part of.
    return (isLibraryFile(path) ? (this.lastEdited ?? this.whole[0]) : undefined) ?? this.at(looseFolder());
  }

  /** A check also reports on files of other projects, which it imports or which lie within its folder. */
  speaksFor(project: Project, path: string): boolean {
    const holder = this.holderOf(path);
    if (holder) return holder === project;
    const home = this.homeOf(path);
    if (home === undefined || home === project.folder) return true;
    return !isWithin(home, project.folder) && !this.whole.some(({ folder }) => folder === home);
  }

  /** Null closes the buffer. */
  setBuffer(path: string, text: string | null): void {
    if (this.holderOf(path) === undefined) this.homes.delete(dirname(path));
    const project = this.of(path);
    if (this.isWhole(project)) this.lastEdited = project;
    project.link.setBuffer(path, text);
    this.emit("change", project, path);
    project.link.outdate(path);
  }

  /** Call it once the editor takes requests, and whenever its workspace folders have changed. */
  followFolders(): void {
    const buffers = [...this.byFolder.values()].flatMap(({ link }) => [...link.buffers]);
    for (const [path] of buffers) this.setBuffer(path, null);
    this.homes.clear();
    this.lastEdited = undefined;
    const { folders } = this.addresses;
    for (const project of this.byFolder.values())
      if (!folders.some((outer) => isWithin(project.folder, outer))) this.close(project);
    for (const folder of folders)
      if (canBeProject(folder, this.request.env)) this.emit("change", this.at(folder), undefined);
    for (const [path, text] of buffers) this.setBuffer(path, text);
  }

  followSettings(): void {
    for (const project of this.byFolder.values()) {
      project.settings = this.settingsFor(project.folder, project.link);
      void project.settings.then(() => this.emit("change", project, undefined));
    }
  }

  closeAll(): void {
    for (const { link } of this.byFolder.values()) link.close();
  }

  private holderOf(path: string): Project | undefined {
    return [...this.byFolder.values()].find(({ link }) => link.buffers.has(path));
  }

  private homeOf(path: string): string | undefined {
    const key = dirname(path);
    if (!this.homes.has(key)) this.homes.set(key, projectFolderOf(path, this.addresses.folders, this.request.env));
    return this.homes.get(key);
  }

  private at(folder: string): Project {
    const known = this.byFolder.get(folder);
    if (known) return known;
    const root = isLooseFolder(folder) ? folder : projectRoot(folder, this.request.env);
    // A first check with the wrong interpreter would be wasted.
    const reach = async (): Promise<Socket> => (await Promise.all([this.reach(root), project.settings]))[0];
    const link = new DaemonLink({ ...this.request, cwd: folder }, reach, () => this.emit("change", project, undefined));
    const project: Project = { folder, link, settings: this.settingsFor(folder, link) };
    this.byFolder.set(folder, project);
    return project;
  }

  private async settingsFor(folder: string, link: DaemonLink): Promise<Settings> {
    const settings = await this.settingsSource.read(this.addresses.uriOf(folder));
    link.setFlags([...this.request.args, ...settings.flags]);
    return settings;
  }

  private close(project: Project): void {
    this.byFolder.delete(project.folder);
    project.link.close();
    this.emit("close", project);
  }
}
