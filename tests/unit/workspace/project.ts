// A scratch project with a workspace over it.
import { parseCheckerArguments } from "../../../daemon/commands/flags/parse";
import { renderReport } from "../../../daemon/commands/output/render";
import { Workspace } from "../../../daemon/workspace/workspace";
import { summarize } from "../../support/findings";
import { Scratch } from "../../support/scratch";

/** Source with one error, on line 1, that needs next to nothing of the checker. */
export const BAD = "undefined_name\n";

const opened: Project[] = [];

afterEach(() => {
  for (const project of opened.splice(0)) {
    project.workspace.close();
    project.remove();
  }
});

export class Project extends Scratch {
  readonly workspace: Workspace;

  constructor(files = {}, options = {}) {
    super(files);
    this.workspace = new Workspace(options);
    this.env.PATH = "";
    opened.push(this);
  }

  request(...argv: string[]) {
    const { flags, paths } = parseCheckerArguments(argv);
    return { cwd: this.folder, env: this.env, flags, paths };
  }

  plan(...argv: string[]) {
    return this.workspace.plan(this.request(...argv));
  }

  /** Each target as `name=path`. */
  sources(...argv: string[]) {
    const { sources } = this.workspace.open(this.request(...argv)).session;
    return sources.map(({ name, path }) => `${name}=${path.replace(`${this.folder}/`, "")}`);
  }

  /** The file that an import finds, or the reason why it finds none. */
  resolve(name: string, ...argv: string[]) {
    const found = this.workspace.open(this.request(...argv, "-c", "")).session.host.resolve(name);
    if ("reason" in found) return [found.reason, found.stubPackage].filter(Boolean).join(" ");
    return found.path.replace(`${this.folder}/`, "").replace(SITE, "site");
  }

  render(report) {
    return renderReport(report, { isTerminal: false }, this.env);
  }

  run(...argv: string[]) {
    return this.render(this.workspace.check(this.request(...argv)));
  }

  cold(...argv: string[]) {
    return this.render(new Workspace().check(this.request(...argv)));
  }

  /** Each finding as `file:line code`, after making sure that a cold check says the same. */
  findings(...argv: string[]) {
    const warm = this.run(...argv);
    expect(warm).toEqual(this.cold(...argv));
    return summarize(warm.stdout);
  }
}

export const SITE = ".venv/lib/python3.12/site-packages";

/** A virtual environment that holds these files. */
export function installed(files) {
  const entries = Object.entries(files).map(([path, text]) => [`${SITE}/${path}`, text]);
  return { ".venv/pyvenv.cfg": "version = 3.12.1\n", [`${SITE}/README`]: "", ...Object.fromEntries(entries) };
}
