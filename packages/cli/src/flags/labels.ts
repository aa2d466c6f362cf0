import type { Label } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import { invalidOption } from '../errors.js';
import { toNumber } from './values.js';

/** Pairs such as `r7=spam`, by key. A label is one of the classes, or with no classes a number. An empty one is no label. */
export function parseLabels(pairs: readonly string[], classes: readonly Label[]): Record<string, Label | null> {
  const entries = pairs.map((pair) => {
    // A key may hold "=" too, and so may a class.
    const named = classes
      .filter((label) => pair.endsWith(`=${label}`))
      .sort((a, b) => `${b}`.length - `${a}`.length)[0];
    const at = named === undefined ? pair.lastIndexOf('=') : pair.length - `=${named}`.length;
    const text = pair.slice(at + 1);
    const label = named ?? (text === '' ? null : classes.length === 0 ? toNumber(text) : NaN);
    if (at > 0 && !Number.isNaN(label)) return [pair.slice(0, at), label] as const;
    const wanted = classes.length > 0 ? `one of ${quote(classes)}` : 'a number';
    throw invalidOption(`--relabel takes a key, "=" and ${wanted}, not ${quote(pair)}.`);
  });
  const twice = entries.find(([key], k) => entries.findIndex(([other]) => other === key) < k);
  if (twice) throw invalidOption(`--relabel names the key ${quote(twice[0])} twice. Give it once.`);
  return Object.fromEntries(entries);
}
