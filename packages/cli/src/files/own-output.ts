// Whether a file that is in the way is an earlier output of the same kind. Only such a file is replaced unasked.
import { closeSync, openSync, readSync } from 'node:fs';
import { constants, gunzipSync } from 'node:zlib';

/** A test of a file's first lines, as bytes in Latin-1. */
export type OutputKind = (start: string) => boolean;

const SAMPLE_BYTES = 2 ** 16;

export function startOf(path: string): string {
  const [file, bytes] = [openSync(path, 'r'), Buffer.alloc(SAMPLE_BYTES)];
  try {
    const start = bytes.subarray(0, readSync(file, bytes));
    const isGzipped = start[0] === 0x1f && start[1] === 0x8b;
    return (isGzipped ? gunzipSync(start, { finishFlush: constants.Z_SYNC_FLUSH }) : start).toString('latin1');
  } finally {
    closeSync(file);
  }
}

export const isModel: OutputKind = (start) => /^\s*\{\s*"format":\s*"pathwise-(?:pipeline|model|tags)"/.test(start);

export const PICTURE_MARK = '<!-- Made by Pathwise -->';
export const isPicture: OutputKind = (start) => start.includes(PICTURE_MARK);

/** The graph's producer is its second field. */
export const isOnnx: OutputKind = (start) => start.slice(0, 16).includes('\x12\x08pathwise');

/** LIBSVM's format has no comments. So a space at the end of a line marks our own export, and each companion that it has. */
const MARKED_LINES = { model: 'total_sv', labels: 'nr_class', range: 'rho' } as const;
export type LibsvmPart = keyof typeof MARKED_LINES;

export function withMarks(model: string, parts: readonly LibsvmPart[]): string {
  return parts.reduce((text, part) => text.replace(new RegExp(`^${MARKED_LINES[part]} .*`, 'm'), '$& '), model);
}

export const hasMark = (start: string, part: LibsvmPart): boolean =>
  start.startsWith('svm_type ') && new RegExp(`^${MARKED_LINES[part]} .* $`, 'm').test(start);

export const isRangeFile: OutputKind = (start) => /^[xy]\r?\n\S+ \S+\r?\n/.test(start);
export const isLabelFile: OutputKind = (start) => /^0 .*\r?\n1 /.test(start);

const OWN_COLUMN = /^"?'?(?:score|lower|upper|base|(?:score|probability) .*)$/;

/** CSV with our header after any kept columns, or lines that each hold one of the model's answers. */
export function predictionTest(isAnswer: (line: string) => boolean, kept: readonly string[]): OutputKind {
  return (start) => {
    const lines = Buffer.from(start, 'latin1').toString().split('\n').slice(0, -1);
    const names = lines[0]?.split(',') ?? [];
    const at = names.indexOf('prediction');
    if (at < 0) return lines.length > 0 && lines.every((line) => line === '' || isAnswer(line));
    const others = names.slice(at + 1);
    return at <= Math.max(1, kept.length) && (others.includes('base') || others.every((name) => OWN_COLUMN.test(name)));
  };
}
