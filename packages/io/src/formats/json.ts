import { quote } from '@pathwise/core';
import { occurrences } from '../limits.js';
import { invalidFile } from '../messages.js';
import { isObject, sheetOfObjects } from './objects.js';
import { cellText, checkSheetSize, type Sheet } from './sheet.js';

const JSON_RECORDS = { description: 'JSON records', unit: 'Record' } as const;

export const looksLikeJson = (text: string): boolean => /^\s*(\{\s*"|\[\s*([{[]|\]\s*$))/.test(text.slice(0, 1000));

/** Python writes NaN and Infinity, which JSON lacks; and a long id would lose digits as a number. */
function parse(text: string): unknown {
  if (!/NaN|Infinity|[^.\d]\d{16}/.test(text)) return JSON.parse(text);
  let [isInString, isEscaped] = [false, -1];
  const mended = text.replace(/["\\]|NaN|-?Infinity|-?\d[\d.eE+-]*/g, (token, at: number) => {
    if (at === isEscaped) return token;
    if (token === '\\') isEscaped = at + 1;
    else if (token === '"') isInString = !isInString;
    else if (!isInString && /^(NaN|-?Infinity|-?\d{16,})$/.test(token)) return token === 'NaN' ? 'null' : `"${token}"`;
    return token;
  });
  return JSON.parse(mended);
}

function tryParse(text: string): { value: unknown } | { problem: string } {
  try {
    return { value: parse(text) };
  } catch (cause) {
    return { problem: (cause as Error).message };
  }
}

function sheetOfRows(rows: readonly unknown[][], names?: readonly unknown[]): Sheet {
  checkSheetSize(
    rows.length,
    rows.reduce((most, { length }) => Math.max(most, length), 0),
  );
  const records = rows.map((cells, row) => {
    if (cells.some(isObject) || cells.length !== (names ?? rows[0]).length)
      throw invalidFile(`Record ${row + 1} does not hold one plain value for each column. Correct it.`);
    return { line: row + 1, cells: cells.map(cellText) };
  });
  return { ...JSON_RECORDS, names: names?.map((name) => (isObject(name) ? '' : cellText(name))), records };
}

/** `{ column: [values] }`, or `{ column: { row: value } }` as pandas writes by default. */
function sheetOfColumns(table: Record<string, unknown>): Sheet | undefined {
  const columns = Object.values(table);
  if (columns.length === 0 || !columns.every(isObject)) return undefined;
  const keys = Object.keys(columns[0]);
  const isAlike = (column: object): boolean =>
    Object.keys(column).length === keys.length && keys.every((key) => Object.hasOwn(column, key));
  if (!columns.every(isAlike)) return undefined;
  const names = Object.keys(table);
  // With the rows outside, as in pandas' "index" layout, it is the outer keys that count.
  const counts = (list: readonly string[]): boolean => list.every((key) => /^\d+$/.test(key));
  if (!counts(keys)) return counts(names) ? sheetOfObjects(columns, JSON_RECORDS) : undefined;
  return sheetOfRows(
    keys.map((key) => columns.map((column) => column[key])),
    names,
  );
}

function sheetOfValue(value: unknown): Sheet {
  if (Array.isArray(value))
    return value.length > 0 && value.every(Array.isArray) ? sheetOfRows(value) : sheetOfObjects(value, JSON_RECORDS);
  if (!isObject(value)) throw invalidFile('This JSON is not a table. Give an array with an object for each row.');
  if (String(cellText(isObject(value.format) ? '' : value.format)).startsWith('pathwise-'))
    throw invalidFile('This is a saved model, where data is expected. Give the data file.');
  const { columns, data } = value;
  if (Array.isArray(columns) && Array.isArray(data) && data.every(Array.isArray)) return sheetOfRows(data, columns);
  const lists = Object.entries(value).filter(([, list]) => Array.isArray(list) && isObject(list[0]));
  if (lists.length > 1)
    throw invalidFile(
      `This JSON has several lists of records, such as ${quote(lists[0][0])} and ${quote(lists[1][0])}. Save one alone.`,
    );
  if (lists.length === 1)
    return { ...sheetOfValue(lists[0][1]), description: `JSON records under ${quote(lists[0][0])}` };
  return sheetOfColumns(value) ?? sheetOfObjects([value], JSON_RECORDS);
}

/** One JSON value that holds a table, or JSON Lines. */
export function readJson(text: string): Sheet {
  const whole = tryParse(text);
  if ('value' in whole) return sheetOfValue(whole.value);
  const lines = text.split('\n').flatMap((content, k) => (content.trim() === '' ? [] : [{ content, line: k + 1 }]));
  if (lines.length < 2 || !('value' in tryParse(lines[0].content))) {
    const position = /position (\d+)/.exec(whole.problem)?.[1];
    const place = position ? ` near line ${1 + occurrences(text, '\n', 0, Number(position))}` : '';
    throw invalidFile(`The file is not valid JSON${place}; it may be cut short. If it is a table, give --format csv.`);
  }
  const values = lines.map(({ content, line }) => {
    const parsed = tryParse(content);
    if ('value' in parsed) return parsed.value;
    throw invalidFile(`Line ${line} is not valid JSON; it may be cut short. Correct or remove it.`);
  });
  const source = { description: 'JSON Lines', unit: 'Line' } as const;
  if (!values.every(Array.isArray)) return sheetOfObjects(values, source, (row) => lines[row].line);
  return {
    ...source,
    records: sheetOfRows(values).records.map(({ cells }, row) => ({ cells, line: lines[row].line })),
  };
}
