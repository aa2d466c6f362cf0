import type { SparseRow } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import { parsePlain } from '@pathwise/predict/internal';
import { checkLimit, LIMITS, occurrences } from '../limits.js';
import { invalidData, invalidFile } from '../messages.js';

export interface WordLine {
  readonly line: number;
  readonly words: string[];
}

/** The words of each line that has any, without comments. */
export function* wordLines(text: string): Generator<WordLine> {
  for (let [start, line] = [0, 1]; start < text.length; line++) {
    const end = text.indexOf('\n', start) + 1 || text.length;
    const content = text.slice(start, end).split('#', 1)[0].trim();
    if (content !== '') yield { line, words: content.split(/\s+/, LIMITS.index) };
    start = end;
  }
}

/** Whether the first line with more than a label goes on with `index:value`. */
export function looksLikeLibsvm(text: string): boolean {
  const sample = text.slice(0, 2 ** 16);
  if (occurrences(sample, ':') === 0) return false;
  const isEntry = (word: string): boolean => /^(qid|-?\d+):[^:,;|]*$/.test(word);
  for (const { words } of wordLines(sample)) {
    if (words.length === 1 && !/[:;|]|,.*[a-z]/i.test(words[0])) continue;
    return isEntry(words[words.length > 1 ? 1 : 0]) && words.slice(1, 4).every((word) => word.includes(':'));
  }
  return false;
}

/** Reads `index:value` words in any order, keeping the indices as written. A missing value becomes NaN. */
export function readEntries(
  words: readonly string[],
  line: number,
  isMissing: (cell: string) => boolean = () => false,
): SparseRow {
  const entries = words
    .filter((word) => !word.startsWith('qid:'))
    .map((word) => {
      const [, digits, cell] = /^(\d+):(.*)$/.exec(word) ?? [];
      if (digits === undefined) {
        throw invalidFile(
          `Line ${line} has ${quote(word)} where index:value is expected. For a table, give --format csv.`,
        );
      }
      const [index, value] = [Number(digits), parsePlain(cell)];
      checkLimit(index, LIMITS.index, `features in line ${line}`, 'Number the features consecutively.');
      if (Number.isFinite(value) || isMissing(cell)) return { index, value };
      throw invalidData(
        `Line ${line}, index ${index} is ${quote(cell)}, where a finite number is expected. Correct it.`,
      );
    })
    .sort((a, b) => a.index - b.index);
  const repeated = entries.find(({ index }, k) => index === entries[k - 1]?.index);
  if (repeated) throw invalidFile(`Line ${line} gives the index ${repeated.index} twice. Keep one.`);
  return {
    indices: Int32Array.from(entries.map(({ index }) => index)),
    values: Float64Array.from(entries.map(({ value }) => value)),
  };
}

/** Subtracts `base` from the indices, and leaves out zeros and what comes before the base. */
export function rebase({ indices, values }: SparseRow, base: number): SparseRow {
  const isKept = (_: number, k: number): boolean => values[k] !== 0 && indices[k] >= base;
  return { indices: indices.filter(isKept).map((index) => index - base), values: values.filter(isKept) };
}
