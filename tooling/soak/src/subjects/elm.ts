import type { Model } from '@pathwise/core';
import { elmClassifier, type ElmModel, elmRegressor } from '@pathwise/elm';
import { longestRow, orthonormalBasis } from '@pathwise/linalg';
import { compareScores } from '../checks/agreement.js';
import { countedRows, type Options, type Table } from '../problem.js';
import type { Subject } from '../subject.js';

type Fitted = Model & Pick<ElmModel, 'transform'>;

/** With no ridge, rounding the nodes' outputs alone moves the readout by about ε times their condition number. */
function resolutionOf(model: Fitted, rows: Table): number {
  if ((model.options as Options).lambda !== 0) return 0;
  const outputs = model.transform(countedRows(rows).X).map((row) => Float64Array.from(row));
  const rankAt = (digits: number): number => orthonormalBasis(outputs, longestRow(outputs) / 10 ** digits).length;
  // A direction below this is one that is missing exactly, as between repeated rows.
  const rank = rankAt(14);
  let digits = 8;
  while (rankAt(digits) < rank) digits++;
  return Math.max(outputs.length, outputs[0].length) * Number.EPSILON * 10 ** digits;
}

export const elmSubjects: readonly Subject<Fitted>[] = [elmClassifier, elmRegressor].map((learner) => ({
  learner,
  drawFixed: (pick) => ({
    activation: pick(['sigmoid', 'multiquadric', 'threshold', 'gaussian']),
    lambda: pick([0, 1e-6, 1e-3, 1]),
    seed: pick([0, 1, 2]),
  }),
  drawOptions: (pick) => ({ nodes: pick([1, 3, 6, 12, 30]) }),
  compare: (comparison) =>
    compareScores({ ...comparison, resolution: resolutionOf(comparison.refit, comparison.rows) }),
}));
