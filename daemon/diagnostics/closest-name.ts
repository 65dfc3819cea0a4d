// Guesses which name a misspelt one was meant to be.

/** A third of a name's letters may be wrong, and never more than this many. */
const MAX_EDITS = 3;

/** Names in the order of their lower-case forms, so that those with a common start lie together. */
export type NameIndex = readonly (readonly [folded: string, name: string])[];

/** Keep the index where one set of names may be asked about many times. */
export function indexNames(names: Iterable<string>): NameIndex {
  const entries = Array.from(names, (name) => [name.toLowerCase(), name] as const);
  return entries.sort(([first], [second]) => (first < second ? -1 : first > second ? 1 : 0));
}

export function closestName(name: string, candidates: Iterable<string>): string | undefined {
  return closestIndexed(name, [indexNames(candidates)]);
}

/** Of several names that are equally close, the least. */
export function closestIndexed(name: string, indexes: readonly NameIndex[]): string | undefined {
  const mostEdits = Math.min(MAX_EDITS, Math.floor(name.replace(/^_+|_+$/g, "").length / 3));
  for (let edits = 0; edits <= mostEdits; edits++) {
    const found = indexes.flatMap((index) => namesWithin(name.toLowerCase(), edits, index));
    const [best] = found.filter((candidate) => candidate !== name).sort();
    if (best !== undefined) return best;
  }
  return undefined;
}

/** Walks the index as a tree of prefixes, and leaves each branch as soon as its prefix needs too many edits. */
function namesWithin(wanted: string, edits: number, index: NameIndex): string[] {
  const found: string[] = [];
  const visit = (start: number, end: number, depth: number, row: number[], above: number[]): void => {
    for (let at = start; at < end; ) {
      const [folded, name] = index[at];
      if (folded.length === depth) {
        if (row[wanted.length] <= edits) found.push(name);
        at++;
        continue;
      }
      const branchEnd = endOfBranch(index, at, end, depth);
      const next = nextRow(wanted, folded, depth, row, above);
      if (Math.min(...next) <= edits) visit(at, branchEnd, depth + 1, next, row);
      at = branchEnd;
    }
  };
  const firstRow = Array.from({ length: wanted.length + 1 }, (_, column) => column);
  visit(0, index.length, 0, firstRow, firstRow);
  return found;
}

/** The first entry after `start` that has another letter at `depth`. */
function endOfBranch(index: NameIndex, start: number, end: number, depth: number): number {
  const letter = index[start][0][depth];
  let [low, high] = [start + 1, end];
  if (index[end - 1][0][depth] === letter) return end;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (index[middle][0][depth] === letter) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The distances from `candidate` up to and including `depth` to each prefix of `wanted`, given those for its two shorter
 * prefixes. Insertions, deletions, replacements and swaps of neighbours count one each.
 */
function nextRow(wanted: string, candidate: string, depth: number, row: number[], above: number[]): number[] {
  const letter = candidate[depth];
  const next = [depth + 1];
  for (let column = 1; column <= wanted.length; column++) {
    const replaced = row[column - 1] + (letter === wanted[column - 1] ? 0 : 1);
    const isSwap = column > 1 && letter === wanted[column - 2] && candidate[depth - 1] === wanted[column - 1];
    next.push(Math.min(row[column] + 1, next[column - 1] + 1, replaced, isSwap ? above[column - 2] + 1 : replaced));
  }
  return next;
}
