import { cellText } from '@pathwise/predict/internal';
import { checkLimit, LIMITS } from '../limits.js';
import { invalidFile } from '../messages.js';
import { countEach } from '../statistics.js';
import { checkSheetSize, type Sheet } from './sheet.js';

const MOST_DEPTH = 20;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !(value instanceof Date);

/** Records as rows. A nested field becomes the column `outer.inner`, and a list of words one cell. */
export function sheetOfObjects(
  objects: readonly unknown[],
  source: Pick<Sheet, 'description' | 'unit'>,
  lineOf = (row: number): number => row + 1,
): Sheet {
  const columns = new Map<string, number>();
  let [characters, latest] = [0, ''];
  const fill = (cells: string[], name: string, value: unknown, depth: number): void => {
    if (depth > MOST_DEPTH) throw invalidFile(`The records nest more than ${MOST_DEPTH} deep. Flatten them.`);
    const isWords = Array.isArray(value) && value.every((item) => typeof item === 'string');
    if (isObject(value) && !isWords) {
      for (const [key, inner] of Object.entries(value)) fill(cells, depth ? `${name}.${key}` : key, inner, depth + 1);
      return;
    }
    if (!columns.has(name)) checkSheetSize(objects.length, columns.set(name, columns.size).size);
    const cell = isWords ? value.join(' ').trim() : cellText(value);
    checkLimit((characters += cell.length), LIMITS.bytes, 'bytes after decompression');
    cells[columns.get((latest = name)) as number] = cell;
  };
  const endings: string[] = [];
  const rows = objects.map((object, row) => {
    if (!isObject(object) || Array.isArray(object))
      throw invalidFile(`${source.unit} ${lineOf(row)} is not an object with a field for each column. Correct it.`);
    const cells: string[] = [];
    fill(cells, '', object, 0);
    endings.push(latest);
    return cells;
  });
  // The last column is the label by default, so a field that the first record lacks must not take its place.
  const [last] = [...countEach(endings)].reduce((a, b) => (b[1] > a[1] ? b : a), ['', 0]);
  const order = [...columns].sort(([a], [b]) => Number(a === last) - Number(b === last));
  const names = order.map(([name]) => name);
  const records = rows.map((cells, row) => ({ line: lineOf(row), cells: order.map(([, k]) => cells[k] ?? '') }));
  return { ...source, names, records };
}
