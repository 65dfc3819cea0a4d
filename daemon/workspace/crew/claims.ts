// Shares out a list of modules between threads. Neighbours in the list read the same interfaces, which each thread works
// out for itself, so a thread stays in one stretch for as long as it can.

export class Claims {
  /** `taken` lies in shared memory, and has one item for each module. */
  constructor(
    private readonly taken: Int32Array,
    private position: number,
  ) {}

  /** The index of a module that is now this thread's. None when all are taken. */
  next(): number | undefined {
    const { taken } = this;
    for (let index: number | undefined = this.position; index !== undefined; index = this.middleOfLongestGap()) {
      if (index >= taken.length || Atomics.compareExchange(taken, index, 0, 1) !== 0) continue;
      this.position = index + 1;
      return index;
    }
    return undefined;
  }

  private middleOfLongestGap(): number | undefined {
    const { taken } = this;
    let [middle, longest, length] = [0, 0, 0];
    for (let index = 0; index < taken.length; index++) {
      length = Atomics.load(taken, index) === 0 ? length + 1 : 0;
      if (length > longest) [middle, longest] = [index - (length >> 1), length];
    }
    return longest === 0 ? undefined : middle;
  }
}
