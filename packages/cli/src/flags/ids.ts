import { PathwiseError } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';

const MOST_IDS = 5_000_000;

/** Reads `3,17,20-25`. Every id must be one of `live`, if the model lists them. */
export function parseIds(text: string, live: readonly number[] | undefined): number[] {
  const [known, ids] = [new Set(live), new Set<number>()];
  const refuse = (message: string): PathwiseError => new PathwiseError('INVALID_ID', message);
  for (const item of text.split(/[\s,]+/).filter(Boolean)) {
    const [, first, last = first] = /^(\d{1,15})(?:-(\d{1,15}))?$/.exec(item) ?? [];
    if (!(Number(first) <= Number(last)))
      throw refuse(`--remove takes row ids such as 3,17,20-25, not ${quote(item)}.`);
    for (let id = Number(first); id <= Number(last); id++) {
      if (ids.size === MOST_IDS) throw refuse(`--remove lists more than ${MOST_IDS} ids. Check its ranges.`);
      if (live && !known.has(id))
        throw refuse(`The model has no row with the id ${id}. "pathwise inspect" lists its ids.`);
      if (ids.has(id)) throw refuse(`The id ${id} is given twice in --remove. Give it once.`);
      ids.add(id);
    }
  }
  return [...ids];
}

/** Increasing ids as runs, in the form that `parseIds` reads. */
export function idRuns(ids: readonly number[]): string[] {
  const ends = ids.filter((id, k) => ids[k + 1] !== id + 1);
  return ids
    .filter((id, k) => ids[k - 1] !== id - 1)
    .map((start, k) => (start === ends[k] ? `${start}` : `${start}-${ends[k]}`));
}
