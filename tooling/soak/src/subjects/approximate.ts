import type { Model } from '@pathwise/core';
import { gbdtClassifier, type GbdtModel, gbdtRegressor } from '@pathwise/dynamic-gbdt';
import { integerClassifier, type QuantizedModel, quantizedNetwork } from '@pathwise/quantized-unlearning';
import { demandClose } from '../checks/agreement.js';
import { demand } from '../fault.js';
import type { Subject } from '../subject.js';

const forests: readonly Subject<Model & Pick<GbdtModel, 'treeCount' | 'splitDiagnostics' | 'leafScoreError'>>[] = [
  gbdtClassifier,
  gbdtRegressor,
].map((learner) => ({
  learner,
  drawFixed: (pick) => ({
    rounds: pick([1, 3, 6]),
    leaves: pick([2, 4, 20]),
    learningRate: pick([0.1, 1]),
    minLeafRows: pick([1, 1, 3]),
    bins: pick([2, 1024, 1024]),
    minCandidates: pick([1, 32]),
    splitChoice: pick([0, 0, 0.5]),
  }),
  drawOptions: (pick) => ({ mode: pick(['lazy', 'touched', 'eager', 'exact']), tolerance: pick([0, 0.1, 1]) }),

  inspect(model, { ids, options, last }) {
    const trees = Number(options.rounds) * Math.max(1, model.classes.length);
    demand(model.treeCount === trees, 'the number of trees has changed');
    const splits = model.splitDiagnostics();
    const roots = splits.filter(
      ({ round, output }, k) => round !== splits[k - 1]?.round || output !== splits[k - 1].output,
    );
    demand(
      roots.every(({ rows }) => rows === ids.length),
      'a tree does not hold the live rows',
    );
    if (!last || options.mode === 'eager') demandClose([model.leafScoreError()], [0], 'fresh leaves are stale');
  },
}));

const network: Subject<Model & Pick<QuantizedModel, 'exportIntegers'>> = {
  learner: quantizedNetwork,
  drawFixed: (pick) => ({
    hidden: pick([1, 4, 8]),
    hiddenLayers: pick([1, 2]),
    weightBits: pick([2, 4, 32]),
    activationBits: pick([2, 4, 32]),
    quantizer: pick(['lsq', 'pact', 'dsq', 'fixed']),
    epochs: pick([1, 4]),
    batchSize: pick([4, 32]),
    updateEpochs: 2,
  }),
  drawOptions: (pick) => ({
    unlearning: pick([
      'entropy',
      'entropy',
      'wrong-labels',
      'fine-tune',
      'gradient-ascent',
      'random-labels',
      'retrain',
    ]),
    projection: pick(['layer', 'global', 'none']),
    stopAtAccuracy: pick([undefined, 0.5]),
    keepRemovedClasses: pick([false, true]),
  }),

  inspect(model, { rows }) {
    const exported = integerClassifier(model.exportIntegers());
    const outputs = model.classes.map((label) => exported.classes.indexOf(label));
    const scores = exported.classScores(rows.X).flatMap((row) => outputs.map((output) => row[output]));
    demandClose(scores, model.classScores(rows.X).flat(), 'the exported integers give other scores');
    demand(
      model.classes.every((label) => rows.y.includes(label)),
      'a class without rows can be predicted',
    );
  },
};

export const approximateLearners: readonly Subject[] = [...forests, network];
