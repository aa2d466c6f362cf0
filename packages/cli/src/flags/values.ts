import type { OptionSpec } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import { invalidOption } from '../errors.js';

/** A decimal number, a power such as `2^-5`, or `inf`. Otherwise NaN. */
export function toNumber(text: string): number {
  const [base, exponent, ...rest] = text.trim().split('^');
  if (rest.length > 0) return NaN;
  if (exponent !== undefined) return (base.startsWith('-') ? -1 : 1) * Math.abs(toNumber(base)) ** toNumber(exponent);
  if (/^[+-]?inf(inity)?$/i.test(base)) return base.startsWith('-') ? -Infinity : Infinity;
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(base) ? Number(base) : NaN;
}

export function parseRange(text: string): [number, number] {
  const ends = text.split(':').map(toNumber);
  if (ends.length === 2 && !ends.some(Number.isNaN)) return [ends[0], ends[1]];
  throw invalidOption(`--range must be two numbers such as 0.01:100, 2^-5:2^10 or 0:inf, not ${quote(text)}.`);
}

export function wholeNumber(flag: string, least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= least) return Number(text);
    throw invalidOption(`${flag} must be a whole number of at least ${least}, not ${quote(text)}.`);
  };
}

/** Items separated by commas. One that holds a comma is put in double quotes. */
export function splitList(text: string): string[] {
  return Array.from(text.matchAll(/\s*"([^"]*)"\s*(?=,|$)|[^,]+/g), ([item, quoted]) => quoted ?? item.trim());
}

/** For a flag that takes a list and may be repeated. */
export function collectList(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...splitList(text)];
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function numberOrText(text: string): number | string {
  return Number.isNaN(toNumber(text)) ? text : toNumber(text);
}

/** The ways in which a text can be read as plain data: JSON, a word, `a=1,b=2`, or `a,b,c`. */
function readings(text: string): unknown[] {
  const items = splitList(text);
  const pairs = items.map((item) => /^(.*)=([^=]*)$/.exec(item));
  const record =
    pairs.every((pair) => pair !== null) &&
    Object.fromEntries(pairs.map(([, key, value]) => [key, numberOrText(value)]));
  return [parseJson(text), numberOrText(text), text, record || undefined, items.map(numberOrText), items];
}

export function parseOption(flag: string, spec: OptionSpec, text: string): unknown {
  const value = readings(text).find((reading) => reading !== undefined && spec.accepts(reading));
  if (value === undefined) throw invalidOption(`${flag} must be ${spec.expected}, not ${quote(text)}.`);
  return value;
}
