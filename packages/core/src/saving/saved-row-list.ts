import {
  isSparseRow,
  LARGEST_WIDTH,
  readRows,
  type Row,
  type RowInput,
  type Rows,
  type RowShape,
  rowsIn,
  rowToJSON,
} from '../data/rows.js';
import { isRecord } from '../options/options.js';
import { FEWEST_PACKED, packNumbers, unpackNumbers } from './packed-numbers.js';
import { areFinite, savedField, savedIndices, savedList, savedNumber } from './saved-fields.js';
import { checkSaved } from './saved-file.js';

/** Reads the fields `width` and `isSparse`. */
export function savedShape(saved: unknown): RowShape {
  const [width, isSparse] = [savedNumber(saved, 'width'), savedField(saved, 'isSparse')];
  checkSaved(
    Number.isInteger(width) && width >= 1 && width <= LARGEST_WIDTH && typeof isSparse === 'boolean',
    'its rows have no valid shape',
  );
  return { width, isSparse };
}

/** A saved row with every `from` among its entries turned to `to`. JSON has null in place of NaN. */
function replaced(row: unknown, from: unknown, to: unknown): unknown {
  if (Array.isArray(row)) return row.includes(from) ? row.map((value) => (Object.is(value, from) ? to : value)) : row;
  return isRecord(row) && Array.isArray(row.values) ? { ...row, values: replaced(row.values, from, to) } : row;
}

/**
 * Rows of one shape, for `savedRowList`. A few are a plain list. Many are their packed `values` end to end, and if they
 * are sparse their `indices` and the `lengths` of the rows.
 */
export function saveRowList(rows: readonly Row[]): object {
  const valuesOf = (row: Row): Float64Array => (isSparseRow(row) ? row.values : row);
  const lengths = rows.map((row) => valuesOf(row).length);
  const entries = lengths.reduce((sum, length) => sum + length, 0);
  if (entries < FEWEST_PACKED) return rows.map((row) => replaced(rowToJSON(row), NaN, null));
  const isSparse = isSparseRow(rows[0]);
  const { buffer } = valuesOf(rows[0]);
  // Rows that lie end to end already need no copy.
  if (
    !isSparse &&
    (rows as Float64Array[]).every((row, k) => row.buffer === buffer && row.byteOffset === k * row.byteLength)
  )
    return { values: packNumbers(new Float64Array(buffer, 0, entries)) };
  const [values, indices] = [new Float64Array(entries), new Int32Array(isSparse ? entries : 0)];
  for (let k = 0, start = 0; k < rows.length; start += lengths[k++]) {
    const row = rows[k];
    values.set(valuesOf(row), start);
    if (isSparseRow(row)) indices.set(row.indices, start);
  }
  return {
    values: packNumbers(values),
    ...(isSparse && { indices: packNumbers(indices), lengths: packNumbers(lengths) }),
  };
}

/** Reads and checks a field that `saveRowList` wrote. With `takesGaps`, a feature may be NaN. */
export function savedRowList(saved: unknown, name: string, shape: RowShape, takesGaps = false): Rows {
  const table = savedField(saved, name);
  const values = unpackNumbers(savedField(table, 'values'));
  const { width, isSparse } = shape;
  if (!values) {
    const list = savedList(saved, name).map((row) => (takesGaps ? replaced(row, null, NaN) : row) as RowInput);
    return readRows(list, shape, takesGaps);
  }
  if (isSparse) {
    let end = 0;
    const indices = unpackNumbers(savedField(table, 'indices'));
    const list = savedIndices(table, 'lengths').map((length) => ({
      indices: indices?.subarray(end, end + length),
      values: values.subarray(end, (end += length)),
    }));
    checkSaved(end === values.length, `the field "${name}" does not hold whole rows`);
    return readRows(list as RowInput[], shape, takesGaps);
  }
  // Dense rows are checked where they lie, since a copy would double the memory of a large table.
  checkSaved(
    values.length % width === 0 && areFinite(values, takesGaps),
    `the field "${name}" does not hold whole rows of numbers`,
  );
  return { rows: rowsIn(values, values.length / width, width), width, isSparse };
}
