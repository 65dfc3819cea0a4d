// Cuts a failing sequence down to the steps and the lines that it needs.
import type { OpenWorkspace } from "../../daemon/commands/library-types";
import { type Failure, replay } from "./replay";
import type { Step } from "./sequence";

export interface Failing {
  readonly steps: readonly Step[];
  readonly failure: Failure;
}

type Edit = Extract<Step, { kind: "edit" }>;
const isEdit = (step: Step): step is Edit => step.kind === "edit";

/** Something that can be taken out of a sequence, all at once. */
interface Cut<Piece> {
  readonly pieces: (steps: readonly Step[]) => Piece[];
  readonly without: (steps: readonly Step[], pieces: ReadonlySet<Piece>) => Step[];
}

const REQUESTS: Cut<number> = {
  pieces: (steps) => steps.slice(0, -1).flatMap((step, index) => (isEdit(step) ? [] : [index])),
  without: (steps, pieces) => joinEdits(steps.filter((_, index) => !pieces.has(index))),
};

const WRITES: Cut<string> = {
  pieces: (steps) =>
    steps.flatMap((step, index) => (isEdit(step) ? Object.keys(step.files).map((path) => `${index} ${path}`) : [])),
  without: (steps, pieces) =>
    mapFiles(steps, (path, text, index) => (pieces.has(`${index} ${path}`) ? [] : [[path, text]])),
};

/** Takes what `pattern` matches out of every version of every file, so that what the edits left alone stays alike. */
function textCut(pattern: RegExp): Cut<string> {
  return {
    pieces(steps) {
      const texts = steps.filter(isEdit).flatMap(({ files }) => Object.values(files));
      return [...new Set(texts.flatMap((text) => text?.match(pattern) ?? []))];
    },
    without: (steps, pieces) =>
      mapFiles(steps, (path, text) => [
        [path, text?.replace(pattern, (piece) => (pieces.has(piece) ? "" : piece)) ?? null],
      ]),
  };
}

const STATEMENTS = textCut(/^\S.*\n(?: .*\n)*/gm);
const MEMBERS = textCut(/^ {4}\S.*\n(?: {5}.*\n)*/gm);
const LINES = textCut(/^.*\n/gm);

type File = [path: string, text: string | null];

function mapFiles(steps: readonly Step[], change: (...file: [...File, index: number]) => File[]): Step[] {
  return steps.map((step, index) => {
    if (!isEdit(step)) return step;
    const files = Object.entries(step.files).flatMap(([path, text]) => change(path, text, index));
    return { ...step, files: Object.fromEntries(files) };
  });
}

/** Edits with no request between them are one edit. */
function joinEdits(steps: readonly Step[]): Step[] {
  const joined: Step[] = [];
  for (const step of steps) {
    const last = joined.at(-1);
    if (last && isEdit(last) && isEdit(step))
      joined[joined.length - 1] = { kind: "edit", name: "edit", files: { ...last.files, ...step.files } };
    else joined.push(step);
  }
  return joined;
}

/** Tries to do without halves of the pieces, then quarters, and so on. */
async function applyCut<Piece>(open: OpenWorkspace, start: Failing, cut: Cut<Piece>): Promise<Failing> {
  let best = start;
  for (let size = cut.pieces(best.steps).length; size > 0; size = size === 1 ? 0 : Math.ceil(size / 2)) {
    for (let first = 0; first < cut.pieces(best.steps).length; ) {
      const steps = cut.without(best.steps, new Set(cut.pieces(best.steps).slice(first, first + size)));
      const failure = await replay(open, steps);
      if (failure?.problem === best.failure.problem) best = { steps: steps.slice(0, failure.step + 1), failure };
      else first += size;
    }
  }
  return best;
}

export async function shrink(open: OpenWorkspace, { steps, failure }: Failing): Promise<Failing> {
  let best: Failing = { steps: steps.slice(0, failure.step + 1), failure };
  for (let before: Failing | undefined; before !== best; ) {
    before = best;
    for (const cut of [REQUESTS, WRITES, STATEMENTS, MEMBERS, LINES] as Cut<unknown>[])
      best = await applyCut(open, best, cut);
  }
  return best;
}
