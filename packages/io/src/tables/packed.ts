// A string for each cell takes five times the memory of its file, so cells are kept end to end, and cut out when they are read.
import { parsePlainIn } from '@pathwise/predict/internal';

/** A list of cells in one string. */
export class PackedCells {
  readonly length: number;
  readonly #text: string;
  readonly #starts: Int32Array;

  constructor(cells: readonly string[]) {
    this.length = cells.length;
    this.#text = cells.join('');
    const starts = (this.#starts = new Int32Array(cells.length + 1));
    for (let k = 0; k < cells.length; k++) starts[k + 1] = starts[k] + cells[k].length;
  }

  at(position: number): string {
    return this.#text.slice(this.#starts[position], this.#starts[position + 1]);
  }

  /** NaN unless the cell is a number as programs write it. */
  numberAt(position: number): number {
    return parsePlainIn(this.#text, this.#starts[position], this.#starts[position + 1]);
  }

  /** Whether the cells from one position up to another are all empty. */
  areEmpty(from: number, to = from + 1): boolean {
    return this.#starts[from] === this.#starts[to];
  }
}

/** A row, with its cells trimmed. */
export interface TextRecord {
  /** Where it starts, from 1. */
  readonly line: number;
  readonly cells: readonly string[];
  /** The cells that were lists of strings in a record, by their column's name. */
  readonly lists?: ReadonlyMap<string, readonly string[]>;
}

/** Some records that share their packed cells. */
interface Block {
  cells: PackedCells;
  readonly lists: Map<number, TextRecord['lists']>;
}

/** A row of a table. */
export class PackedRecord implements TextRecord {
  constructor(
    readonly line: number,
    /** The number of its cells. Lowering it drops the last. */
    public width: number,
    private readonly block: Block,
    private readonly first: number,
  ) {}

  /** Made anew each time, so a pass down one column should use `cell`. */
  get cells(): string[] {
    return Array.from({ length: this.width }, (_, column) => this.cell(column));
  }

  get lists(): TextRecord['lists'] {
    return this.block.lists.get(this.first);
  }

  /** False for a blank line, and for a row whose cells are all empty. */
  get isFilled(): boolean {
    return !this.block.cells.areEmpty(this.first, this.first + this.width);
  }

  /** Empty beyond the last. */
  cell(column: number): string {
    return column < this.width ? this.block.cells.at(this.first + column) : '';
  }

  /** NaN unless the cell is a number as programs write it. */
  number(column: number): number {
    return column < this.width ? this.block.cells.numberAt(this.first + column) : NaN;
  }
}

/** So few that their strings die young. */
const BLOCK_CELLS = 2 ** 13;
const NO_CELLS = new PackedCells([]);

/** The records that `visit` gives to its argument. */
export function packRecords(visit: (add: (record: TextRecord) => void) => void): PackedRecord[] {
  const records: PackedRecord[] = [];
  let [block, waiting]: [Block, string[]] = [{ cells: NO_CELLS, lists: new Map() }, []];
  const close = (): void => {
    block.cells = new PackedCells(waiting);
    [block, waiting] = [{ cells: NO_CELLS, lists: new Map() }, []];
  };
  visit(({ line, cells, lists }) => {
    records.push(new PackedRecord(line, cells.length, block, waiting.length));
    if (lists) block.lists.set(waiting.length, lists);
    for (const cell of cells) waiting.push(cell);
    if (waiting.length >= BLOCK_CELLS) close();
  });
  close();
  return records;
}

export const packed = (records: readonly TextRecord[]): PackedRecord[] =>
  packRecords((add) => records.forEach((record) => add(record)));

export const isFilled = (record: PackedRecord): boolean => record.isFilled;

/** The same list, if all are filled. */
export const filledAmong = (records: readonly PackedRecord[]): readonly PackedRecord[] =>
  records.every(isFilled) ? records : records.filter(isFilled);
