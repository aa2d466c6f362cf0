import { mapColumns } from '../data/columns.js';
import type { LabelRules } from '../data/labels.js';
import { checkWeighted, readBesideRows, type TrainingSet } from '../data/training-set.js';
import { packNumbers, unpackNumbers } from './packed-numbers.js';
import { savedField, savedIndices, savedList, savedNumber, savedNumbers } from './saved-fields.js';
import { checkSaved } from './saved-file.js';
import { savedRowList, savedShape, saveRowList } from './saved-row-list.js';

/** Plain data for `loadTrainingSet`. `JSON.stringify` then throws `TOO_LARGE` if no string could hold it. */
export function saveTrainingSet({ rows, labels, weights, columns, ids, nextId, width, isSparse }: TrainingSet): object {
  return {
    width,
    isSparse,
    rows: saveRowList(rows),
    labels: labels.every((label) => typeof label === 'number') ? packNumbers(labels) : [...labels],
    weights: packNumbers(weights),
    ...(columns && { columns: mapColumns(columns, (column) => [...column]) }),
    ids: packNumbers(ids),
    nextId,
  };
}

/** To be called inside `openSaved`, which words its errors for a file. */
export function loadTrainingSet(saved: unknown, rules: LabelRules): TrainingSet {
  const rows = savedRowList(saved, 'rows', savedShape(saved), rules.takesGaps);
  const [ids, nextId] = [savedIndices(saved, 'ids'), savedNumber(saved, 'nextId')];
  const y = unpackNumbers(savedField(saved, 'labels')) ?? savedList(saved, 'labels');
  const given = { y, weights: savedNumbers(saved, 'weights'), columns: savedField(saved, 'columns') };
  const set = { ...rows, ...readBesideRows(given, rows.rows.length, rules), ids, nextId };
  checkSaved(
    ids.length === rows.rows.length &&
      Number.isSafeInteger(nextId) &&
      ids.every((id, k) => id < (ids[k + 1] ?? nextId)),
    'its row ids are not one increasing number for each row',
  );
  checkWeighted(set.weights);
  return set;
}
