// An editor asks again for the hints and tokens of a document that it changes. Of any other cause it must be told.
import type { Projects } from "./projects";
import type { Workbench } from "./workbench";

/** Each refresh costs requests for every visible document, so it waits for a pause in typing. */
const PAUSE_MS = 500;

export function refreshAfterChanges(editor: Workbench, projects: Projects): void {
  const { inlayHint, semanticTokens } = editor.capabilities.workspace ?? {};
  const { languages } = editor.connection;
  let timer: NodeJS.Timeout | undefined;
  const refresh = (): void => {
    // An editor that declines keeps what it has.
    if (inlayHint?.refreshSupport && editor.asked.delete("inlayHints")) languages.inlayHint.refresh().catch(() => {});
    if (semanticTokens?.refreshSupport && editor.asked.delete("semanticTokens"))
      Promise.resolve(languages.semanticTokens.refresh()).catch(() => {});
  };
  projects.on("change", ({ link }, edited) => {
    const open = [...link.buffers.keys()].flatMap((path) => editor.urisOf(path));
    if (open.length <= (edited === undefined ? 0 : 1)) return;
    clearTimeout(timer);
    timer = setTimeout(refresh, PAUSE_MS).unref();
  });
}
