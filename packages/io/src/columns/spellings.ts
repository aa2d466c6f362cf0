import { quote } from '@pathwise/core/authoring';
import { fold } from '@pathwise/predict/internal';
import { listed } from '../messages.js';
import { countEach } from '../statistics.js';

/** Maps each text to the commonest of the spellings that differ from it only in case or spacing. */
export function mergeSpellings(texts: readonly string[], what: string, notes: string[]): Map<string, string> {
  const counts = countEach(texts);
  const groups = new Map<string, string[]>();
  for (const text of counts.keys()) {
    const group = groups.get(fold(text));
    if (group) group.push(text);
    else groups.set(fold(text), [text]);
  }
  const chosen = new Map<string, string>();
  let merges = 0;
  for (const group of groups.values()) {
    // Ties do not go by position, so that the order of the rows does not matter.
    const [usual, ...others] = group.sort((a, b) => (counts.get(b) ?? 0) - (counts.get(a) ?? 0) || (a < b ? 1 : -1));
    for (const text of group) chosen.set(text, usual.normalize('NFC'));
    if (others.length > 0 && merges++ < 10) notes.push(`Merged ${listed(others)} into ${quote(usual)} in ${what}.`);
  }
  return chosen;
}
