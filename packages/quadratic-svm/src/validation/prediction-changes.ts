import type { PredictionChange, Row, RunControls } from '@pathwise/core';
import { indexOfLargest, voteCounter } from '@pathwise/core/authoring';
import type { Traced } from '../path/traced.js';
import { followSigns } from './sign-changes.js';

/** A row's prediction can change only at a root of one of its machines' scores. */
export function predictionChanges(traced: Traced, rows: readonly Row[], controls: RunControls): PredictionChange[] {
  const { problem, machines, range } = traced;
  const flips = rows.map(() => [{ at: range[0], machine: 0, sign: 0 }]);
  machines.forEach((_, machine) =>
    followSigns(traced, machine, rows, { plus: [...rows.keys()] }, controls, (row, at, _before, sign) =>
      flips[row].push({ at, machine, sign }),
    ),
  );
  const countVotes = voteCounter(problem.classes.length);
  const changes: PredictionChange[] = [];
  flips.forEach((ofRow, row) => {
    const signs = new Int8Array(machines.length);
    let predicted = -1;
    for (const [k, { at, machine, sign }] of ofRow.sort((a, b) => a.at - b.at).entries()) {
      signs[machine] = sign;
      if (ofRow[k + 1]?.at === at) continue;
      const winner = indexOfLargest(countVotes(signs));
      if (winner !== predicted) changes.push({ at, row, label: problem.classes[(predicted = winner)] });
    }
  });
  return changes.sort((a, b) => a.at - b.at);
}
