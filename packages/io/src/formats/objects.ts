import { type Fields, fieldsOf, isObject } from '@pathwise/predict/internal';
import { checkLimit, LIMITS } from '../limits.js';
import { invalidFile } from '../messages.js';
import { countEach } from '../statistics.js';
import { checkSheetSize, type Sheet } from './sheet.js';

type Origin = Pick<Sheet, 'description' | 'unit'>;

const fromOne = (row: number): number => row + 1;

/** `null` in the place of a record is a row of gaps. */
export function fieldsOfObjects(objects: readonly unknown[], { unit }: Origin, lineOf = fromOne): Fields[] {
  let characters = 0;
  return Array.from(objects, (object, row) => {
    if (object !== null && (!isObject(object) || Array.isArray(object) || ArrayBuffer.isView(object)))
      throw invalidFile(`${unit} ${lineOf(row)} is not an object with a field for each column. Correct it.`);
    const fields = fieldsOf(object ?? {});
    checkSheetSize(objects.length, fields.size);
    for (const cell of fields.values()) characters += cell.length;
    checkLimit(characters, LIMITS.bytes, 'bytes after decompression');
    return fields;
  });
}

/** A column for each field that any record has, and for each of `wanted`. */
export function sheetOfFields(
  all: readonly Fields[],
  origin: Origin,
  wanted: readonly string[] = [],
  lineOf = fromOne,
): Sheet {
  const columns = new Set(wanted);
  const endings = all.map((fields) => {
    let last = '';
    for (last of fields.keys()) if (!columns.has(last)) checkSheetSize(all.length, columns.add(last).size);
    return last;
  });
  // The last column is the label by default, so a field that the first record lacks must not take its place.
  const [last] = [...countEach(endings)].reduce((a, b) => (b[1] > a[1] ? b : a), ['', 0]);
  const names = [...columns].sort((a, b) => Number(a === last) - Number(b === last));
  const records = all.map((fields, row) => ({
    line: lineOf(row),
    cells: names.map((name) => fields.get(name) ?? ''),
    ...(fields.lists && { lists: fields.lists }),
  }));
  // A record has null for a gap, so what it writes is meant.
  const declared = names.map(() => ({ isText: true }));
  return { ...origin, names, records, declared };
}

/** Records as rows. */
export function sheetOfObjects(objects: readonly unknown[], origin: Origin, lineOf = fromOne): Sheet {
  return sheetOfFields(fieldsOfObjects(objects, origin, lineOf), origin, [], lineOf);
}
