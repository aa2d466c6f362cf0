import type { Label } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import { fold } from '@pathwise/predict/internal';
import editDistance from 'damerau-levenshtein';
import { counted } from '../messages.js';
import { countEach } from '../statistics.js';

const MOST_NAMED = 6;
const LONGEST_COMPARED = 100;

const bare = (label: Label): string =>
  fold(String(label))
    .normalize('NFD')
    .replace(/[\p{M}\s_.'"-]/gu, '');

/** Whether one letter added, lost or changed, or two swapped, would make them the same. */
function areOneSlipApart(a: string, b: string): boolean {
  const [shorter, longer] = [Math.min(a.length, b.length), Math.max(a.length, b.length)];
  return shorter >= 3 && longer <= LONGEST_COMPARED && editDistance(a, b).steps <= 1;
}

/** Names the labels that are none of a model's classes, each with the class that it most resembles. */
export function unknownLabelWarnings(labels: readonly (Label | null)[], classes: readonly Label[]): string[] {
  const known = new Set(classes);
  const unknown = labels.filter((label): label is Label => label !== null && !known.has(label));
  if (unknown.length === 0) return [];
  const distinct = [...countEach(unknown)].sort((a, b) => b[1] - a[1]).map(([label]) => label);
  const named = distinct.slice(0, MOST_NAMED).map((label) => {
    const twin =
      typeof label === 'string'
        ? (classes.find((other) => bare(other) === bare(label)) ??
          classes.find((other) => areOneSlipApart(bare(other), bare(label))))
        : undefined;
    return twin === undefined ? quote(label) : `${quote(label)} (nearly ${quote(twin)})`;
  });
  const more = distinct.length > MOST_NAMED ? ` and ${distinct.length - MOST_NAMED} more` : '';
  return [
    `The model does not know the ${distinct.length > 1 ? 'labels' : 'label'} ${named.join(', ')}${more}, in ${counted(unknown.length, 'row')}. A score counts such rows as mistakes, and an update as new classes.`,
  ];
}

/** Names the classes that differ only in the form of their letters or in punctuation at their ends, as in joined files. */
export function twinClassWarnings(classes: Iterable<Label>): string[] {
  const firsts = new Map<string, Label>();
  const pairs = [...classes].flatMap((label) => {
    const key = fold(String(label).normalize('NFKC')).replace(/^['"]|[.,;:'"]$/g, '');
    const twin = firsts.get(key);
    if (twin === undefined) firsts.set(key, label);
    return twin === undefined ? [] : [`${quote(twin)} and ${quote(label)}`];
  });
  return pairs.length === 0
    ? []
    : [
        `These classes are nearly the same: ${pairs.slice(0, MOST_NAMED).join('; ')}. If they are one, spell them alike.`,
      ];
}
