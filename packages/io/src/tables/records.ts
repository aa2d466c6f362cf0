import { isNumeric } from '@pathwise/predict/internal';
import Papa from 'papaparse';
import { checkLimit, LIMITS, occurrences } from '../limits.js';
import { invalidFile } from '../messages.js';
import { type PackedRecord, packRecords } from './packed.js';

export const SEPARATOR_NAMES: ReadonlyMap<string, string> = new Map([
  ['\t', 'tabs'],
  [';', 'semicolons'],
  [',', 'commas'],
  ['|', 'bars'],
  [' ', 'spaces'],
]);

const SAMPLE_RECORDS = 200;
const SAMPLE_CHARACTERS = 2 ** 16;

type Visitor = (cells: string[], line: number, isMalformed: boolean) => void;

function visitSpaced(text: string, visit: Visitor): void {
  text.split('\n').forEach((content, k) => {
    const cells: string[] = [];
    for (const [word, quoted] of content.matchAll(/"([^"]*(?:""[^"]*){0,99})"(?!\S)|\S+/g)) {
      if (cells.push(quoted?.replaceAll('""', '"') ?? word) > LIMITS.columns) break;
    }
    visit(cells, k + 1, false);
  });
}

function visitDelimited(source: string, separator: string, visit: Visitor): void {
  // Hand-written files put a space between the separator and an opening quote.
  const text = source.includes(' "') ? source.replace(/(^|[,;|\t]) +"(?!")/gm, '$1"') : source;
  let [line, cursor] = [1, 0];
  Papa.parse<string[]>(text, {
    delimiter: separator,
    newline: '\n',
    // That mode first makes a string of every line.
    fastMode: false,
    step({ data, errors, meta }) {
      visit(data, line, errors.length > 0);
      line += occurrences(text, '\n', cursor, meta.cursor);
      cursor = meta.cursor;
    },
  });
}

function visitRecords(text: string, separator: string, visit: Visitor): void {
  const visitTrimmed: Visitor = (cells, line, isMalformed) => {
    for (let k = 0; k < cells.length; k++) cells[k] = cells[k].trim();
    visit(cells, line, isMalformed);
  };
  if (separator === ' ') visitSpaced(text, visitTrimmed);
  else visitDelimited(text, separator, visitTrimmed);
}

/** Blank lines are records too. */
export function splitRecords(text: string, separator: string): PackedRecord[] {
  let total = 0;
  return packRecords((add) =>
    visitRecords(text, separator, (cells, line, isMalformed) => {
      if (isMalformed) {
        throw invalidFile(
          `Line ${line} has a quote that does not close at the end of its cell. Write "" for a quote in text.`,
        );
      }
      if (cells.length > LIMITS.columns)
        checkLimit(cells.length, LIMITS.columns, `columns in line ${line}`, 'Use the LIBSVM format for wide data.');
      checkLimit((total += cells.length), LIMITS.cells, 'cells');
      add({ line, cells });
    }),
  );
}

/** The commonest number of cells. Of equals the one seen last wins, as titles come first. */
export function usualWidth(widths: readonly number[]): number {
  const counts = new Map<number, number>();
  let [best, most] = [0, 0];
  widths.forEach((length) => {
    // The leader's count is written down only when another width comes.
    if (length === best) return void most++;
    const count = (counts.get(length) ?? 0) + 1;
    counts.set(best, most).set(length, count);
    if (count >= most) [best, most] = [length, count];
  });
  return best;
}

/** The right separator gives rows of one width, whose cells are numbers and hold no other separator. */
function plausibility(sample: string, separator: string): { regularity: number; score: number } {
  const rows: string[][] = [];
  visitRecords(sample, separator, (cells) => rows.length < SAMPLE_RECORDS && cells.some(Boolean) && rows.push(cells));
  const width = usualWidth(rows.map(({ length }) => length));
  if (width < 2) return { regularity: 0, score: -Infinity };
  const regular = rows.filter(({ length }) => length === width);
  const cells = regular.flatMap((row) => row.slice(0, 500)).filter((cell) => cell !== '');
  const merit = (cell: string): number =>
    isNumeric(cell) ? 1 : -Number(/[\t;,]/.test(cell.replaceAll(separator, '')));
  const regularity = regular.length / rows.length;
  return {
    regularity,
    score: regularity + cells.reduce((sum, cell) => sum + merit(cell), 0) / Math.max(1, cells.length),
  };
}

export function detectSeparator(text: string): string {
  let end = -1;
  // Whole lines: a few of them even if they are long.
  for (let lines = 0; end < text.length && (end < SAMPLE_CHARACTERS || lines < 5); lines++) {
    const next = text.indexOf('\n', end + 1);
    end = next < 0 ? text.length : next;
  }
  const sample = text.slice(0, Math.min(end, 64 * SAMPLE_CHARACTERS));
  const scores = new Map<string, ReturnType<typeof plausibility>>();
  let [best, bestScore] = [',', -Infinity];
  for (const separator of SEPARATOR_NAMES.keys()) {
    if (!sample.includes(separator)) continue;
    const found = plausibility(sample, separator);
    // Runs of blanks include tabs, so they are no better if tabs alone give more rows of one width.
    if (separator === ' ' && found.regularity < (scores.get('\t')?.regularity ?? 0)) continue;
    scores.set(separator, found);
    // Spaces also occur inside cells, so they must win clearly.
    const score = found.score - (separator === ' ' ? 0.05 : 0);
    if (score > bestScore) [best, bestScore] = [separator, score];
  }
  // As in `1,5 red`, which is 1.5 and "red", or 1 and "5 red".
  if (best === ',' && bestScore > 1 && (scores.get(' ')?.score ?? 0) > bestScore - 1e-9) {
    throw invalidFile(
      'The rows split as well at spaces as at commas. Say which with --separator space or --separator comma.',
    );
  }
  return best;
}
