// The edges of one graph: which query has read which cell. A large project has ten million, so they are kept as
// integers outside the heap, where they need no array for each cell and give the garbage collector no work.
//
// An edge is on two lists: its query's dependencies, in the order of reading, and its cell's readers.

import type { AnyQuery, Cell } from "./query";

/** An edge, or a cell that has one, is known by a number above this. */
export const NONE = 0;

enum Field {
  Cell,
  Reader,
  NextDependency,
  NextReader,
  PreviousReader,
}

const FIELD_COUNT = 5;
/** Pages spare the copy, and the doubled memory, that growing one array would take. */
const PAGE_BITS = 12;
const PAGE_MASK = (1 << PAGE_BITS) - 1;

export class Edges {
  private readonly pages: Int32Array[] = [];
  private lastEdge = NONE;
  /** Unused edges are chained through `NextDependency`. */
  private firstUnused = NONE;
  /** By number. A cell is here only while it has an edge, so that this keeps no other alive. */
  private readonly cells: (Cell | undefined)[] = [undefined];
  private readonly unusedNumbers: number[] = [];

  cellOf(edge: number): Cell {
    return this.cells[this.get(edge, Field.Cell)]!;
  }

  readerOf(edge: number): AnyQuery {
    return this.cells[this.get(edge, Field.Reader)] as AnyQuery;
  }

  nextDependency(edge: number): number {
    return this.get(edge, Field.NextDependency);
  }

  nextReader(edge: number): number {
    return this.get(edge, Field.NextReader);
  }

  dependenciesOf(query: AnyQuery): Cell[] {
    const cells: Cell[] = [];
    for (let edge = query.firstDependency; edge !== NONE; edge = this.nextDependency(edge))
      cells.push(this.cellOf(edge));
    return cells;
  }

  /** Makes a stretch of `cells`, which holds none twice, the query's dependencies. */
  replace(query: AnyQuery, cells: readonly Cell[], start: number, end: number): void {
    let index = start;
    let last = NONE;
    let old = query.firstDependency;
    // A query that runs again mostly reads what it read before.
    for (; old !== NONE && index < end && this.cellOf(old) === cells[index]; index++) {
      last = old;
      old = this.nextDependency(old);
    }
    // Each step leaves the lists whole, since the call stack may overflow between any two.
    while (old !== NONE) old = this.disconnect(query, last, old);
    for (; index < end; index++) last = this.connect(query, last, cells[index]);
    this.forgetIfAlone(query);
  }

  /** Adds a dependency after the `last` one, and returns it. */
  private connect(reader: AnyQuery, last: number, cell: Cell): number {
    let edge = this.firstUnused;
    if (edge !== NONE) this.firstUnused = this.nextDependency(edge);
    else if ((edge = ++this.lastEdge) >> PAGE_BITS === this.pages.length)
      this.pages.push(new Int32Array(FIELD_COUNT << PAGE_BITS));
    const page = this.pages[edge >> PAGE_BITS];
    const offset = (edge & PAGE_MASK) * FIELD_COUNT;
    const next = cell.firstReader;
    page[offset + Field.Cell] = cell.number || this.enrol(cell);
    page[offset + Field.Reader] = reader.number || this.enrol(reader);
    page[offset + Field.NextDependency] = NONE;
    page[offset + Field.NextReader] = next;
    page[offset + Field.PreviousReader] = NONE;
    if (next !== NONE) this.set(next, Field.PreviousReader, edge);
    cell.firstReader = edge;
    if (last === NONE) reader.firstDependency = edge;
    else this.set(last, Field.NextDependency, edge);
    return edge;
  }

  /** Removes the dependency that follows the `last` one to be kept, and returns the next. */
  private disconnect(reader: AnyQuery, last: number, edge: number): number {
    const cell = this.cellOf(edge);
    const previous = this.get(edge, Field.PreviousReader);
    const next = this.nextReader(edge);
    const following = this.nextDependency(edge);
    if (last === NONE) reader.firstDependency = following;
    else this.set(last, Field.NextDependency, following);
    if (previous === NONE) cell.firstReader = next;
    else this.set(previous, Field.NextReader, next);
    if (next !== NONE) this.set(next, Field.PreviousReader, previous);
    this.set(edge, Field.NextDependency, this.firstUnused);
    this.firstUnused = edge;
    this.forgetIfAlone(cell);
    return following;
  }

  private enrol(cell: Cell): number {
    cell.number = this.unusedNumbers.pop() ?? this.cells.length;
    this.cells[cell.number] = cell;
    return cell.number;
  }

  private forgetIfAlone(cell: Cell): void {
    if (cell.number === NONE || cell.firstReader !== NONE || cell.firstDependency !== NONE) return;
    this.cells[cell.number] = undefined;
    this.unusedNumbers.push(cell.number);
    cell.number = NONE;
  }

  private get(edge: number, field: Field): number {
    return this.pages[edge >> PAGE_BITS][(edge & PAGE_MASK) * FIELD_COUNT + field];
  }

  private set(edge: number, field: Field, value: number): void {
    this.pages[edge >> PAGE_BITS][(edge & PAGE_MASK) * FIELD_COUNT + field] = value;
  }
}
