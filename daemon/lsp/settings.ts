// The editor's settings under `simmer`. docs/editors.md describes them.
import type { ClientCapabilities, Connection } from "vscode-languageserver";
import { isRecord } from "../../protocol/messages";

export interface Settings {
  /** Checker flags, the interpreter's among them. */
  readonly flags: readonly string[];
  readonly showsClosedFiles: boolean;
  readonly hints: { readonly type: boolean; readonly parameter: boolean };
}

const SECTION = "simmer";
/** An editor that never answers must not keep the first check waiting. */
const PATIENCE_MS = 2000;

/** Editors differ in whether they wrap what they send in the section's name. */
export function sectionOf(value: unknown): Record<string, unknown> {
  if (!isRecord(value)) return {};
  return isRecord(value[SECTION]) ? value[SECTION] : value;
}

export class SettingsSource {
  private pushed: Record<string, unknown> = {};

  constructor(
    private readonly connection: Connection,
    private readonly capabilities: ClientCapabilities,
    private readonly initializationOptions: unknown,
  ) {}

  /** Takes what came with `workspace/didChangeConfiguration`. */
  take(settings: unknown): void {
    this.pushed = sectionOf(settings);
  }

  async read(scopeUri: string): Promise<Settings> {
    const layers = [sectionOf(this.initializationOptions), this.pushed, sectionOf(await this.pull(scopeUri))];
    const setting = (name: string): unknown =>
      layers.map((layer) => layer[name]).findLast((value) => value !== undefined && value !== null && value !== "");
    const [interpreter, flags] = [setting("interpreter"), setting("flags")];
    return {
      flags: [
        ...(Array.isArray(flags) ? flags.map(String) : []),
        ...(typeof interpreter === "string" ? [`--python-executable=${interpreter}`] : []),
      ],
      showsClosedFiles: setting("closedFiles") !== false,
      hints: { type: setting("typeHints") !== false, parameter: setting("parameterHints") !== false },
    };
  }

  private pull(scopeUri: string): Promise<unknown> | undefined {
    if (!this.capabilities.workspace?.configuration) return undefined;
    const silence = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
    // An editor may refuse a section of which it has never heard.
    const answer = this.connection.workspace.getConfiguration({ scopeUri, section: SECTION }).catch(() => undefined);
    return Promise.race([answer, silence]);
  }
}
