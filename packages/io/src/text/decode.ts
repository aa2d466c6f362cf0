import { quote } from '@pathwise/core/authoring';
import { checkLimit, LIMITS, occurrences } from '../limits.js';
import { invalidFile, invalidOption } from '../messages.js';
import type { FileContents } from '../read-options.js';

/** Bytes 0x80 to 0x9F, which Node's own Windows-1252 decoder takes for control characters. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

const NOT_TEXT: readonly (readonly [readonly number[], string])[] = [
  [[0x1f, 0x8b, 0x08], 'is gzipped. Decompress it first'],
  [[0x50, 0x4b, 0x03, 0x04], 'is a spreadsheet or a zip archive. Unpack an xlsx file with openTable first'],
  [[0x50, 0x41, 0x52, 0x31, 0x15], 'is Parquet. Unpack it with openTable first'],
  [[0xd0, 0xcf, 0x11, 0xe0], 'is an old or encrypted spreadsheet. Save it as xlsx with no password, or as CSV'],
  [[0xff, 0xfe, 0x00, 0x00], 'is in UTF-32. Save it as UTF-8'],
  [[0x00, 0x00, 0xfe, 0xff], 'is in UTF-32. Save it as UTF-8'],
];

const startsWith = (bytes: Uint8Array, mark: readonly number[]): boolean => mark.every((byte, k) => bytes[k] === byte);

/** The encoding that the file declares by a byte-order mark, or betrays by a zero in every other byte. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, [0xef, 0xbb, 0xbf])) return 'utf-8';
  if (startsWith(bytes, [0xff, 0xfe])) return 'utf-16le';
  if (startsWith(bytes, [0xfe, 0xff])) return 'utf-16be';
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  sample.forEach((byte, k) => byte === 0 && zeros[k % 2]++);
  if (Math.max(...zeros) <= sample.length / 4) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function decodeAs(bytes: Uint8Array, encoding: string): string | undefined {
  let decoder;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    const remedy = 'Give --encoding a name such as utf-8, windows-1250 or shift_jis.';
    throw invalidOption(`The encoding ${quote(encoding)} is not known. ${remedy}`);
  }
  try {
    const text = decoder.decode(bytes);
    if (decoder.encoding !== 'windows-1252') return text;
    return text.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
  } catch {
    return undefined;
  }
}

/** Windows-1252 seldom forms a valid UTF-8 sequence, so a file with more of those than stray bytes is UTF-8. */
function checkNotDamagedUtf8(bytes: Uint8Array): void {
  const text = new TextDecoder().decode(bytes);
  let balance = 0;
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) > 0x7f) balance += text[at] === '\uFFFD' ? -1 : 1;
  if (balance < 0) return;
  const line = occurrences(text, '\n', 0, text.indexOf('\uFFFD')) + 1;
  throw invalidFile(
    `Line ${line} has a byte that is not UTF-8, unlike the rest of the file. Correct it, or give --encoding.`,
  );
}

function decodeBytes(bytes: Uint8Array, encoding: string | undefined, notes: string[]): string {
  const foreign = NOT_TEXT.find(([mark]) => startsWith(bytes, mark));
  if (foreign) throw invalidFile(`The file ${foreign[1]}.`);
  const known = encoding ?? markedEncoding(bytes);
  const text = decodeAs(bytes, known ?? 'utf-8');
  if (text !== undefined) return text;
  if (known)
    throw invalidFile(`The file is not valid ${known}; it may be cut short. Name its encoding with --encoding.`);
  checkNotDamagedUtf8(bytes);
  notes.push('The file is not UTF-8, so it is read as Windows-1252 (--encoding names another).');
  return decodeBytes(bytes, 'windows-1252', notes);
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
