// Long lists of numbers are saved as the base64 of their bytes, which is half the size of JSON's digits, and far quicker to open.
import { checkSaved, type SavedFile } from './saved-file.js';
import { withTextLimit } from './text-limit.js';

/** Little-endian numbers of one type. Their bytes come in pieces, so that no string is long. */
export interface PackedNumbers {
  /** The narrowest that holds every number exactly. */
  readonly type: keyof typeof ARRAYS;
  /** Each piece is base64 by itself. */
  readonly base64: readonly string[];
}

// Every runtime has these, though the language itself does not.
declare const atob: (base64: string) => string;
declare const btoa: (bytes: string) => string;
declare const TextDecoder: new (encoding: string) => { decode(units: Uint16Array): string };

const ARRAYS = { uint8: Uint8Array, int32: Int32Array, float32: Float32Array, float64: Float64Array };
/** Shorter lists stay plain, so that people can read small files. */
export const FEWEST_PACKED = 2048;
/** A multiple of 3, so that only the last piece is padded. */
const PIECE_BYTES = 3 * 2 ** 13;

function narrowestType(values: ArrayLike<number>): PackedNumbers['type'] {
  let [areBytes, areWhole, areShort] = [true, true, true];
  for (let k = 0; k < values.length && (areWhole || areShort); k++) {
    const value = values[k];
    areBytes &&= (value & 255) === value;
    areWhole &&= (value | 0) === value;
    areShort &&= Object.is(Math.fround(value), value);
  }
  return areBytes ? 'uint8' : areWhole ? 'int32' : areShort ? 'float32' : 'float64';
}

/** Numbers for a saved file, exactly: a plain list if there are fewer than `fewest`. `savedNumbers` reads either form. */
export function packNumbers(values: ArrayLike<number>, fewest = FEWEST_PACKED): number[] | PackedNumbers {
  if (values.length < fewest) return Array.from(values, (value) => value + 0);
  const type = narrowestType(values);
  const typed = values instanceof ARRAYS[type] ? (values as Float64Array) : new ARRAYS[type](values);
  const bytes = new Uint8Array(typed.buffer, typed.byteOffset, typed.byteLength);
  const pieces: string[] = [];
  // `btoa` takes a character for each byte, and this makes them several times sooner than `String.fromCharCode`.
  const characters = new TextDecoder('utf-16le');
  for (let start = 0; start < bytes.length; start += PIECE_BYTES)
    pieces.push(btoa(characters.decode(new Uint16Array(bytes.subarray(start, start + PIECE_BYTES)))));
  return { type, base64: withTextLimit(pieces, values.length) };
}

const isPacked = (saved: unknown): saved is PackedNumbers => Array.isArray((saved as PackedNumbers | null)?.base64);

/** What `packNumbers` packed, which may hold NaN. Nothing, if this is not in that form. */
export function unpackNumbers(saved: unknown): Float64Array | undefined {
  if (!isPacked(saved)) return undefined;
  const { type, base64 } = saved;
  try {
    const bytes = new Uint8Array(base64.reduce((sum, piece) => sum + 0.75 * piece.length, 0));
    let length = 0;
    for (const piece of base64) {
      const text = atob(piece);
      for (let k = 0; k < text.length; k++) bytes[length + k] = text.charCodeAt(k);
      length += text.length;
    }
    const Type = ARRAYS[type] as Float64ArrayConstructor;
    const typed = new Type(bytes.buffer, 0, length / Type.BYTES_PER_ELEMENT);
    if (typed.byteLength === length) return type === 'float64' ? typed : new Float64Array(typed);
  } catch {
    // An unknown type and a character that is not base64 get the same complaint as a number that is cut short.
  }
  checkSaved(false, 'some of its packed numbers cannot be read');
}

/** A list is judged by its first item, unless that is an object. */
const holdsPacked = (value: unknown): boolean =>
  typeof value === 'object' &&
  value !== null &&
  (isPacked(value) ||
    ((!Array.isArray(value) || typeof value[0] === 'object') && Object.values(value).some(holdsPacked)));

/** Marks a file that holds packed numbers as of layout 3, so that a release which cannot read them says why. */
export function markIfPacked(file: SavedFile): SavedFile {
  return holdsPacked(file) ? { ...file, version: file.version + 3 - Number(file.layout ?? 1), layout: 3 } : file;
}
