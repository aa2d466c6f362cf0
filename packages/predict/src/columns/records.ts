import { PathwiseError, type Row } from '@pathwise/core';
import { nearestName, quote } from '@pathwise/core/authoring';
import { cellText, type DecimalMark, fold, missingTest } from './cells.js';
import { type FeatureColumn, isFeature } from './column.js';
import { canFill, encodeRows } from './encode.js';
import type { Schema } from './schema.js';
import { type Cells, decimalMarkOf, readValues, tidyCells } from './values.js';
import { splitVector } from './vectors.js';

/** A row as an object, by the names of the training file's columns. */
export type NamedRow = Readonly<Record<string, unknown>>;

/** A record's cells, by the names of their columns. */
export type Fields = ReadonlyMap<string, string> & {
  /** The cells that were lists of strings, as they were. */
  readonly lists?: ReadonlyMap<string, readonly string[]>;
};

const MOST_DEPTH = 20;
const invalid = (message: string): PathwiseError => new PathwiseError('INVALID_DATA', message);

/** True for arrays too, and false for a date, which is one cell. */
export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !(value instanceof Date);

/** False for an array, and for a sparse row. */
export function isNamedRow(row: unknown): row is NamedRow {
  if (!isObject(row) || Array.isArray(row) || ArrayBuffer.isView(row)) return false;
  return !(isObject(row.indices) && isObject(row.values));
}

/** A nested field becomes the column `outer.inner`, a list of numbers several columns, and a list of words one cell. */
export function fieldsOf(record: object): Fields {
  const fields: Map<string, string> & { lists?: Map<string, string[]> } = new Map();
  const visit = (name: string, value: unknown, depth: number): void => {
    if (depth > MOST_DEPTH)
      throw new PathwiseError('INVALID_FILE', `The records nest more than ${MOST_DEPTH} deep. Flatten them.`);
    if (Array.isArray(value) && value.every((item) => typeof item === 'string')) {
      fields.set(name, value.join(' ').trim());
      (fields.lists ??= new Map()).set(name, value);
    } else if (!isObject(value)) fields.set(name, cellText(value));
    else for (const [key, inner] of Object.entries(value)) visit(depth ? `${name}.${key}` : key, inner, depth + 1);
  };
  visit('', record, 0);
  return fields;
}

/** A list of numbers that comes as text gives its columns too, where the model has those. */
export function withVectors(records: readonly Fields[], { columns = [] }: Schema): Fields[] {
  const lists = columns.flatMap(({ name }) => (name.endsWith('.0') ? [name.slice(0, -2)] : []));
  return records.map((fields) => {
    const parts = lists.flatMap(
      (list) => splitVector(fields.get(list) ?? '')?.map((cell, k) => [`${list}.${k}`, cell] as const) ?? [],
    );
    const others = [...(parts.length > 0 ? fields : [])].filter(([name, cell]) => !lists.includes(name) || cell === '');
    return parts.length > 0 ? Object.assign(new Map([...others, ...parts]), { lists: fields.lists }) : fields;
  });
}

/** `null` in the place of an object or a list is a gap in each of its columns. */
function isCovered(fields: Fields, name: string): boolean {
  const end = name.lastIndexOf('.');
  return end > 0 && (fields.get(name.slice(0, end)) === '' || isCovered(fields, name.slice(0, end)));
}

/** Throws for a record that lacks a field, unless `mayLack` its column and no other field looks meant for it. */
export function checkFields(
  records: readonly Fields[],
  { columns = [] }: Schema,
  mayLack: (column: FeatureColumn) => boolean | undefined,
): void {
  const features = columns.filter(isFeature);
  const known = new Set(columns.map(({ name }) => name));
  // The name after the last of each list.
  const lists = features
    .map(({ name }) => name.replace(/(?<=\.)\d+$/, (k) => `${Number(k) + 1}`))
    .filter((next) => !known.has(next) && known.has(next.replace(/\d+$/, '0')));
  records.forEach((fields, row) => {
    const beyond = lists.find((next) => fields.has(next));
    if (beyond)
      throw invalid(
        `Row ${row} has a longer list than the model's rows: there is no column ${quote(beyond)}. Shorten it.`,
      );
    const absent = features.filter(({ name }) => !fields.has(name) && !isCovered(fields, name));
    const others = absent.length > 0 ? [...fields.keys()].filter((name) => !known.has(name)) : [];
    for (const column of absent) {
      const { name } = column;
      const twin =
        others.find(
          (other) => fold(other) === fold(name) || other.startsWith(`${name}.`) || other.endsWith(`.${name}`),
        ) ?? (name.length > 3 ? nearestName(name, others) : undefined);
      if (twin === undefined && mayLack(column) && absent.length < features.length) continue;
      const hint = twin === undefined ? 'Give it, or null for a gap.' : `Is its field ${quote(twin)} meant?`;
      throw invalid(`Row ${row} has no field ${quote(name)}, which the model needs. ${hint}`);
    }
  });
}

/** The field `offset` of each record. */
export function offsetsOf(records: readonly NamedRow[]): number[] {
  const cells = records.map((record, row) => {
    const cell = cellText(record[Object.keys(record).find((name) => fold(name) === 'offset') ?? 'offset']);
    if (cell === '') throw invalid(`Row ${row} has no "offset", and the model was fitted with offsets. Give it one.`);
    return cell;
  });
  const source: Cells = {
    kind: { name: 'offset', role: 'number' },
    cells,
    placeOf: (row) => `Row ${row}, field "offset"`,
  };
  return readValues(source, decimalMarkOf([source])) as number[];
}

/** The features of some records, which are read as the cells of a file are. */
export function encodeRecords(records: readonly NamedRow[], schema: Schema): Row[] {
  const features = schema.columns?.filter(isFeature);
  if (!features) throw invalid('This model has no column names. Give each row as an array of numbers.');
  const all = withVectors(records.map(fieldsOf), schema);
  checkFields(all, schema, ({ hasGaps }) => hasGaps);
  const isMissing = missingTest(schema.na);
  const sources = features.map((column): Cells => {
    const { name, realValues } = column;
    const placeOf = (row: number): string => `Row ${row}, field ${quote(name)}`;
    const cells = all.map((fields, row) => fields.get(name) ?? (Object.hasOwn(records[row], name) ? '{}' : ''));
    const filled = cells.map((cell) => (isMissing(cell) && !realValues?.includes(cell) ? '' : cell));
    const doubts: string[] = [];
    const source = tidyCells({ kind: column, cells: filled, placeOf }, schema, doubts);
    // Nobody would hear a warning.
    if (doubts.length > 0 && column.role === 'date') throw invalid(doubts[0].replace(/ It counts.*/, ' Correct it.'));
    const gap = schema.missing || !canFill(column) ? source.cells.indexOf('') : -1;
    if (gap >= 0) throw invalid(`${placeOf(gap)} is missing, and this model does not fill gaps. Give it a value.`);
    return source;
  });
  // Numbers that a program gives say nothing of how it writes those in another field.
  const markOf = (source: Cells): DecimalMark => (source.kind.role === 'number' ? decimalMarkOf([source]) : '.');
  const values = sources.map((source) => readValues(source, markOf(source)));
  return encodeRows(features, records.length, (k) => values[k], schema.isSparse);
}
