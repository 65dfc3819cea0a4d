// Choices that follow from a seed alone.
import { createHash } from "node:crypto";

const FAVOURITE_WEIGHT = 10;

export class Random {
  private readonly likings = new Map<unknown, number>();
  private block = Buffer.alloc(0);
  private blocksMade = 0;

  constructor(private readonly seed: number) {}

  below(limit: number): number {
    if (this.block.length === 0)
      this.block = createHash("sha512")
        .update(`${this.seed} ${this.blocksMade++}`)
        .digest();
    const drawn = this.block.readUInt16LE();
    this.block = this.block.subarray(2);
    return drawn % limit;
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  /**
   * Each seed has favourites of its own, and keeps to them. A fault that takes three rare things at once is found far
   * sooner that way than with the same even mix in every sequence.
   */
  favour<Item>(items: readonly Item[], weightOf: (item: Item) => number = () => 1): Item {
    const weights = items.map((item) => weightOf(item) * this.likingFor(item));
    let left = this.below(weights.reduce((sum, weight) => sum + weight));
    return items[weights.findIndex((weight) => (left -= weight) < 0)];
  }

  /** Holds once in `count` times, or far more often where the seed favours the `habit`. */
  tendsTo(habit: string, count: number): boolean {
    return this.below(count + this.likingFor(habit)) < this.likingFor(habit);
  }

  private likingFor(item: unknown): number {
    if (!this.likings.has(item)) this.likings.set(item, this.oneIn(4) ? FAVOURITE_WEIGHT : 1);
    return this.likings.get(item)!;
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const left = [...items];
    return items.map(() => left.splice(this.below(left.length), 1)[0]);
  }
}
