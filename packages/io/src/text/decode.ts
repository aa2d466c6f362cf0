import { quote } from '@pathwise/core/authoring';
import * as iconv from 'iconv-lite';
import { chardet } from 'jschardet';
import { checkLimit, LIMITS } from '../limits.js';
import { invalidFile, invalidOption } from '../messages.js';
import type { FileContents } from '../read-options.js';

/** A table has too few words to tell one code page from another, so the others have to be named. */
const DETECTED = ['ascii', 'utf-8', 'utf-16', 'utf-16-le', 'utf-16-be', 'utf-32', 'windows-1252'];

const NOT_TEXT: readonly (readonly [readonly number[], string])[] = [
  [[0x1f, 0x8b, 0x08], 'is gzipped. Decompress it first'],
  [[0x50, 0x4b, 0x03, 0x04], 'is a spreadsheet or a zip archive. Unpack an xlsx file with openTable first'],
  [[0x50, 0x41, 0x52, 0x31, 0x15], 'is Parquet. Unpack it with openTable first'],
  [[0xd0, 0xcf, 0x11, 0xe0], 'is an old or encrypted spreadsheet. Save it as xlsx with no password, or as CSV'],
];

/** ASCII reads the same in all of them, so the detector is shown the file from a little before its first other byte. */
function tellingPart(bytes: Uint8Array): Uint8Array {
  let first = 0;
  while (first < bytes.length && bytes[first] < 0x80) first++;
  return first < bytes.length ? bytes.subarray(Math.max(0, first - 2 ** 12) & ~3) : bytes;
}

function decodeBytes(bytes: Uint8Array, named: string | undefined, notes: string[]): string {
  const foreign = NOT_TEXT.find(([mark]) => mark.every((byte, k) => bytes[k] === byte));
  if (foreign) throw invalidFile(`The file ${foreign[1]}.`);
  const encoding = named ?? chardet.detect(tellingPart(bytes), { includeEncodings: DETECTED }).encoding ?? 'utf-8';
  if (!iconv.encodingExists(encoding)) {
    const remedy = 'Give --encoding a name such as utf-8, windows-1250 or shift_jis.';
    throw invalidOption(`The encoding ${quote(encoding)} is not known. ${remedy}`);
  }
  if (!named && !/^(utf|ascii)/i.test(encoding))
    notes.push(`The file is not UTF-8, so it is read as ${encoding} (--encoding names another).`);
  try {
    // The name UTF-16 leaves the order of the bytes to the mark.
    return iconv.decode(bytes, encoding, { fatal: true, ...(bytes[0] === 0xfe && { defaultEncoding: 'utf-16be' }) });
  } catch {
    throw invalidFile(`The file is not valid ${encoding}; it may be cut short. Name its encoding with --encoding.`);
  }
}

/** The text of a file, with `\n` for every line ending. */
export function decode(contents: FileContents, encoding: string | undefined, notes: string[]): string {
  if (typeof contents !== 'string' && !ArrayBuffer.isView(contents)) {
    throw invalidFile(`A file's contents must be a string or a Uint8Array, not ${quote(contents)}.`);
  }
  checkLimit(contents.length, LIMITS.bytes, 'bytes');
  const text = typeof contents === 'string' ? contents : decodeBytes(contents, encoding, notes);
  if (text.includes('\0')) throw invalidFile('The file is not text: it holds zero bytes. Save it as CSV.');
  // Old programs end a file with Ctrl-Z.
  const end = text.endsWith('\x1a') ? -1 : undefined;
  return text
    .slice(0, end)
    .replace(/^\uFEFF+/, '')
    .replace(/\r\n?/g, '\n');
}
