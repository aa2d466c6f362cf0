// Free text as tf-idf, with the damped counts and smoothed weights of scikit-learn's TfidfVectorizer(sublinear_tf=True).
import { nearestPowerOfTwo } from '@pathwise/core/authoring';

const [MOST_WORDS, MOST_WITH_PIECES] = [20_000, 50_000];
const PIECE_LETTERS = 4;
const LONGEST_WORD = 40;
/** Chinese, Japanese and Thai are written without spaces, so each of their characters counts as a word. */
const UNSPACED = '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Thai}';
const WORD = new RegExp(
  `[${UNSPACED}\\p{Sc}\\p{Extended_Pictographic}]|(?:(?![${UNSPACED}])[\\p{L}\\p{M}\\p{N}]){1,${LONGEST_WORD}}`,
  'gu',
);

/** How often each word occurs in a text. */
export type WordCounts = ReadonlyMap<string, number>;

/** In order, normalized by NFKC and in lower case. */
export const wordsOf = (text: string): string[] => text.normalize('NFKC').toLowerCase().match(WORD) ?? [];

/** How often each of `wordsOf` occurs. */
export function countWords(text: string, shared = (word: string): string => word): WordCounts {
  const counts = new Map<string, number>();
  for (const word of wordsOf(text)) counts.set(shared(word), (counts.get(word) ?? 0) + 1);
  return counts;
}

/** A cell of free text. */
export interface Text {
  /** As it was written. */
  readonly text: string;
  /** Of its words. */
  readonly counts: WordCounts;
}

/** Counts the words of a cell once, for all the folds and updates to come. */
export const readText = (text: string, shared?: (word: string) => string): Text => ({
  text,
  counts: countWords(text, shared),
});

/** Runs of four letters, where the edge of a word counts as one. They are written as `car…`, `…card…` and `…ard`. */
function piecesOf(word: string): string[] {
  const letters = ['', ...word, ''];
  const last = letters.length - PIECE_LETTERS;
  return Array.from(
    { length: last > 0 ? last + 1 : 0 },
    (_, start) =>
      `${start > 0 ? '…' : ''}${letters.slice(start, start + PIECE_LETTERS).join('')}${start < last ? '…' : ''}`,
  );
}

/** False for a pair or a piece. */
export const isWord = (term: string): boolean => !/[ …]/.test(term);

const termCounts = new WeakMap<Text, WordCounts>();

/** What a column counts in a text: its words or, with `hasPieces`, also their pieces and each pair of neighbours. */
export function termsOf(text: Text, hasPieces = false): WordCounts {
  const known = hasPieces ? termCounts.get(text) : text.counts;
  if (known) return known;
  const [counts, words] = [new Map(text.counts), wordsOf(text.text)];
  const pairs = words.slice(1).map((word, k) => `${words[k]} ${word}`);
  for (const term of [...pairs, ...words.flatMap(piecesOf)]) counts.set(term, (counts.get(term) ?? 0) + 1);
  termCounts.set(text, counts);
  return counts;
}

/** The shares of a text's terms, word by word. That of a pair or a piece is split among the known words that hold it. */
export function sharesByWord(shares: readonly (readonly [term: string, share: number])[]): Map<string, number> {
  const words = shares.map(([term]) => term).filter(isWord);
  const holders = new Map<string, string[]>();
  for (const word of words)
    for (const piece of piecesOf(word)) holders.set(piece, [...(holders.get(piece) ?? []), word]);
  const sums = new Map<string, number>();
  for (const [term, share] of shares) {
    const own = holders.get(term) ?? term.split(' ');
    for (const word of own) sums.set(word, (sums.get(word) ?? 0) + share / own.length);
  }
  return sums;
}

/**
 * The commonest of the terms that are in two texts or more, in order, with their inverse document frequencies. Counts are
 * rounded, so that they seldom change with one text, and cannot give one away.
 */
export function learnWords(texts: readonly WordCounts[], hasPieces = false): { words: string[]; weights: number[] } {
  const tallies = new Map<string, { count: number }>();
  const tally = (_: number, word: string): void =>
    void (tallies.get(word) ?? (tallies.set(word, { count: 0 }).get(word) as { count: number })).count++;
  for (const text of texts) text.forEach(tally);
  const frequencyOf = (word: string): number => tallies.get(word)?.count ?? 0;
  const shared = [...tallies.keys()].filter((word) => frequencyOf(word) > 1).sort();
  const most = hasPieces ? MOST_WITH_PIECES : MOST_WORDS;
  const words =
    shared.length > most
      ? shared
          .sort((a, b) => frequencyOf(b) - frequencyOf(a))
          .slice(0, most)
          .sort()
      : shared;
  const total = nearestPowerOfTwo(texts.length);
  return {
    words,
    weights: words.map((word) => 1 + Math.log((1 + total) / (1 + nearestPowerOfTwo(frequencyOf(word))))),
  };
}

/** Makes the function that gives `put` the slots of a text's known words, increasing, with values of unit length. */
export function wordWeigher(
  words: readonly string[],
  weights: readonly number[],
): (text: WordCounts, put: (slot: number, feature: number) => void) => void {
  const slots = new Map(words.map((word, slot) => [word, slot]));
  const [found, sizes] = [new Int32Array(words.length), new Float64Array(words.length)];
  return (text, put) => {
    let [length, squares] = [0, 0];
    text.forEach((count, word) => {
      const slot = slots.get(word);
      if (slot !== undefined) sizes[(found[length++] = slot)] = (1 + Math.log(count)) * weights[slot];
    });
    const own = found.subarray(0, length).sort();
    for (let k = 0; k < length; k++) squares += sizes[own[k]] * sizes[own[k]];
    for (let k = 0; k < length; k++) put(own[k], sizes[own[k]] / Math.sqrt(squares));
  };
}
