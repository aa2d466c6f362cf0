// Which spellings are one category. A stray `yes` among `Yes` is a slip, but AA, Aa and aa are three genotypes.
import { quote } from '@pathwise/core/authoring';
import { plainSpelling, withoutOrnament } from '@pathwise/predict/internal';
import { listed } from '../messages.js';
import { gather } from '../statistics.js';

/** A spelling is a stray if it has one row, or less than this share of the commonest one's. */
const STRAY_SHARE = 0.1;
const MOST_NOTED = 10;
/** Words, though they are as short as codes. */
const SHORT_WORDS = /^(?:[ynftm]|no|ok)$/;

/** What is left once ornament, spacing, Unicode form and the `.0` of a whole number are set aside. They never mean anything. */
const styleOf = (text: string): string =>
  withoutOrnament(text)
    .normalize('NFC')
    .replace(/\s+/g, ' ')
    .replace(/^(-?\d+)[.,]0+$/, '$1');

/** In the ways that people write a word: small letters, capitals, or a capital at the start of words. */
const isUsualCase = (text: string): boolean => text === text.toUpperCase() || !/\p{L}\p{Lu}/u.test(text);

/** Maps each text that is another spelling of a commoner one to that. */
export function mergeSpellings(counts: ReadonlyMap<string, number>): Map<string, string> {
  const countOf = (texts: readonly string[]): number => texts.reduce((sum, text) => sum + (counts.get(text) ?? 0), 0);
  const groups = gather(counts.keys(), plainSpelling);
  const rivals = groups.flatMap((group) => {
    const styles = group.length > 1 ? gather(group, styleOf) : [];
    const most = Math.max(...styles.map(countOf));
    const common = styles.filter((style) => countOf(style) > Math.max(1, STRAY_SHARE * most));
    return common.length > 1 ? common.map(([text]) => text) : [];
  });
  const areCodes =
    groups.every(([text]) => text.length <= 2) && !groups.every(([text]) => SHORT_WORDS.test(plainSpelling(text)));
  const isCaseMeant = rivals.length > 0 && (areCodes || rivals.some((text) => text.length <= 6 && !isUsualCase(text)));
  const merged = new Map<string, string>();
  // 007 is 7 with its zeros lost only if one of the two is a slip.
  const areOwnCodes = (group: readonly string[]): boolean => {
    const [most, next] = gather(group, styleOf)
      .map(countOf)
      .sort((a, b) => b - a);
    return (
      /^-?\d/.test(group[0]) && !/\p{L}/u.test(group[0]) && next > Math.max(Math.min(1, most / 3), STRAY_SHARE * most)
    );
  };
  for (const group of groups.flatMap((own) =>
    own.length > 1 && (isCaseMeant || areOwnCodes(own)) ? gather(own, styleOf) : [own],
  )) {
    // Ties do not go by position, so that the order of the rows does not matter.
    const [commonest] = group.sort((a, b) => countOf([b]) - countOf([a]) || a.length - b.length || (a < b ? 1 : -1));
    const usual = commonest.normalize('NFC');
    for (const text of group) if (text !== usual) merged.set(text, usual);
  }
  return merged;
}

export function mergeNotes(merged: ReadonlyMap<string, string>, what: string): string[] {
  return gather(merged, ([, usual]) => usual)
    .slice(0, MOST_NOTED)
    .map((pairs) => `Merged ${listed(pairs.map(([text]) => text))} into ${quote(pairs[0][1])} in ${what}.`);
}
