// Finds the name that was probably meant.

/** The first of the nearest names, where it is near enough to be a slip of the fingers. */
export function closestName(word: string, known: Iterable<string>): string | undefined {
  let closest: string | undefined;
  let shortest = Math.max(word.length < 4 ? 1 : 2, Math.floor(word.length / 3)) + 1;
  for (const candidate of known) {
    if (candidate === word || Math.abs(candidate.length - word.length) >= shortest) continue;
    const distance = editDistance(word, candidate);
    if (distance < shortest && distance < word.length) [closest, shortest] = [candidate, distance];
  }
  return closest;
}

function editDistance(left: string, right: string): number {
  let previous = Array.from({ length: right.length + 1 }, (_, index) => index);
  for (let row = 1; row <= left.length; row++) {
    const current = [row];
    for (let column = 1; column <= right.length; column++) {
      const replaced = previous[column - 1] + (left[row - 1] === right[column - 1] ? 0 : 1);
      current.push(Math.min(replaced, previous[column] + 1, current[column - 1] + 1));
    }
    previous = current;
  }
  return previous[right.length];
}
