// JSON that may be longer than any string.
import type { SavedFile } from '@pathwise/core';
import { readEnvelope } from '@pathwise/core/authoring';
import { JSONParser } from '@streamparser/json';
import { invalidFile } from '../messages.js';

/** The values in one piece that is written. */
const PIECE_VALUES = 2 ** 16;
/** Up to this many bytes fit in a string in every engine, and `JSON.parse` is several times quicker than a stream. */
const LONGEST_STRING = 2 ** 29 - 2 ** 10;

const isComposite = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

function* piecesOf(given: unknown): Generator<string> {
  const hasOwnForm = isComposite(given) && !Array.isArray(given) && typeof given.toJSON === 'function';
  const value = hasOwnForm ? (given.toJSON as () => unknown)() : given;
  if (!isComposite(value)) return yield JSON.stringify(value) ?? 'null';
  if (!Array.isArray(value)) {
    const entries = Object.entries(value).filter(([, field]) => field !== undefined && typeof field !== 'function');
    for (const [k, [name, field]] of entries.entries()) {
      yield `${k === 0 ? '{' : ','}${JSON.stringify(name)}:`;
      yield* piecesOf(field);
    }
    return yield entries.length === 0 ? '{}' : '}';
  }
  yield '[';
  // Packed numbers come as long strings.
  const step = value.some(isComposite) || String(value[0]).length > 2 ** 10 ? 1 : PIECE_VALUES;
  for (let start = 0; start < value.length; start += step) {
    if (start > 0) yield ',';
    if (step === 1) yield* piecesOf(value[start]);
    else yield JSON.stringify(value.slice(start, start + step)).slice(1, -1);
  }
  yield ']';
}

/** The text that `JSON.stringify` gives for a model, path or pipeline, in pieces of a few megabytes. */
export function* savedToPieces(saved: { toJSON(): unknown }): Generator<string> {
  let text = '';
  for (const piece of piecesOf(saved)) {
    text += piece;
    if (text.length < 2 ** 20) continue;
    yield text;
    text = '';
  }
  yield text;
}

/** Parses JSON without making a string of it. */
export function parseStreamed(bytes: Uint8Array): unknown {
  let whole: unknown;
  const parser = new JSONParser({ paths: ['$'] });
  parser.onValue = ({ value }) => (whole = value);
  parser.write(bytes);
  if (!parser.isEnded) parser.end();
  return whole;
}

/** The object in the bytes of a saved file of any length, ready for `load`, `loadPath` or `loadPipeline`. */
export function savedFromBytes(bytes: Uint8Array): SavedFile {
  // A redirection in PowerShell writes UTF-16, and Notepad may add a mark to UTF-8.
  if (bytes[0] >= 0xfe) return readEnvelope(new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-16be').decode(bytes));
  let value: unknown;
  try {
    value = bytes.length > LONGEST_STRING ? parseStreamed(bytes) : JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw invalidFile('The saved file is not valid JSON; it may have been cut short. Save it again.');
  }
  return readEnvelope(typeof value === 'string' ? null : value);
}
