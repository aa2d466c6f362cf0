import type { TrainingSet } from '@pathwise/core/authoring';
import { type Candidates, forEachNonzero } from './candidates.js';

/** With fewer levels, every set of them is one level or all but one. */
const FEWEST_LEVELS = 4;

/**
 * Finds the categories that were encoded as indicators: runs of features that each have one positive value, and of which
 * no row has two. Each is given as the candidates of its levels.
 */
export function findCategories({ rows, weights }: TrainingSet, candidates: Candidates): number[][] {
  /** NaN for a feature that is no indicator. */
  const values: number[] = [];
  /** The nearest earlier feature that some row has together with this one. */
  const companions: number[] = [];
  rows.forEach((row, at) => {
    let before = -1;
    if (weights[at] === 0) return;
    forEachNonzero(row, (feature, value) => {
      values[feature] = value > 0 && (values[feature] ?? value) === value ? value : NaN;
      companions[feature] = Math.max(before, companions[feature] ?? -1);
      before = feature;
    });
  });
  const runs: number[][] = [[]];
  for (const feature of Object.keys(values).map(Number)) {
    const own = candidates.thresholds.get(feature);
    const isIndicator = values[feature] > 0 && own?.length === 1 && own[0] >= 0;
    const first = candidates.features[runs[runs.length - 1][0]];
    if (!isIndicator || companions[feature] >= first) runs.push([]);
    if (isIndicator) runs[runs.length - 1].push(candidates.find({ feature, threshold: own[0] }));
  }
  return runs.filter(({ length }) => length >= FEWEST_LEVELS);
}
