// Binary search in ascending offsets.

/** The index of the last entry that is at most `offset`, or -1. With a `stride`, only every such entry counts. */
export function lastIndexAtOrBefore(offsets: ArrayLike<number>, offset: number, stride = 1): number {
  let low = 0;
  let high = offsets.length / stride;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (offsets[middle * stride] <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
