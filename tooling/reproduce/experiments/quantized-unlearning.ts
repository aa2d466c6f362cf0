// Orthogonal entropy unlearning (Zhang et al.) on a 196-64-64-64-64-10 network, with 2000 MNIST digits (LeCun, Cortes and Burges).
import { createRequire } from 'node:module';
import { createRandom } from '@pathwise/core/authoring';
import {
  averageGap,
  integerClassifier,
  quantizedNetwork,
  type QuantizedOptions,
  unlearningScores,
  type UnlearningScores,
} from '@pathwise/quantized-unlearning';
import type { Data } from '@pathwise/testing/data';
import { printTable } from '@pathwise/testing/reports';
import { mean } from '../held-out.js';

interface Digit {
  row: number[];
  label: number;
}

const mnist: { length: number; get(k: number): number[] }[] = createRequire(
  new URL('../../../packages/quantized-unlearning/package.json', import.meta.url),
)('mnist');

const SEEDS = [0, 1, 2];
const pool = (pixels: number[]): number[] =>
  Array.from({ length: 196 }, (_, k) => {
    const at = 56 * Math.floor(k / 14) + 2 * (k % 14);
    return (pixels[at] + pixels[at + 1] + pixels[at + 28] + pixels[at + 29]) / 4;
  });
const digits = [...Array(10).keys()].flatMap((label) =>
  Array.from({ length: mnist[label].length }, (_, k) => ({ row: pool(mnist[label].get(k)), label })),
);
const asSet = (items: Digit[]): Data<number> => ({
  X: items.map(({ row }) => row),
  y: items.map(({ label }) => label),
});

/** The paper searches the rate in this range, against the retrained model. So does this, for each method. */
const RATES = [0.01, 0.03, 0.1];
const basic = { 'fine-tuned': { unlearning: 'fine-tune' }, entropy: {} } as const;
const ablations = {
  'no projection': { projection: 'none' },
  'global projection': { projection: 'global' },
} as const;

interface Task {
  name: string;
  isRemoved(digit: Digit, id: number): boolean;
  /** Ways to unlearn, by name. */
  methods: Record<string, Partial<QuantizedOptions>>;
  isClass?: boolean;
}

const tasks: Task[] = [
  { name: 'a random 10%', isRemoved: (_, id) => id < 200, methods: basic },
  { name: 'a random 30%, as in its ablation', isRemoved: (_, id) => id < 600, methods: { entropy: {}, ...ablations } },
  { name: 'the digit 3', isRemoved: ({ label }) => label === 3, methods: basic, isClass: true },
];

function meanOf(runs: UnlearningScores[]): UnlearningScores {
  const of = (key: keyof UnlearningScores): number => mean(runs.map((run) => run[key]));
  return {
    forgetAccuracy: of('forgetAccuracy'),
    retainAccuracy: of('retainAccuracy'),
    testAccuracy: of('testAccuracy'),
    membership: of('membership'),
  };
}

const fit = ({ X, y }: Data<number>, seed: number) =>
  quantizedNetwork.fit(X, y, {
    seed,
    hiddenLayers: 4,
    unlearning: 'entropy',
    keepRemovedClasses: true,
    // The paper's ten epochs in batches of 256 are 1,760 steps. On so few rows they would be 70, which move nothing.
    updateBatchSize: 32,
  });
const starts = SEEDS.map((seed) => {
  const shuffled = createRandom(seed).shuffle([...digits]);
  const [train, test] = [shuffled.slice(0, 2000), shuffled.slice(2000, 4000)];
  return { seed, train, test, original: fit(asSet(train), seed) };
});
for (const { name, isRemoved, methods, isClass } of tasks) {
  type Start = (typeof starts)[number];
  const scoresOf = (make: (start: Start, retain: Data<number>) => Start['original']): UnlearningScores =>
    meanOf(
      starts.map((start) => {
        const sets = {
          forget: asSet(start.train.filter(isRemoved)),
          retain: asSet(start.train.filter((item, id) => !isRemoved(item, id))),
          test: asSet(start.test.filter((item, id) => !(isClass && isRemoved(item, id)))),
        };
        return unlearningScores(integerClassifier(make(start, sets.retain).exportIntegers()), sets);
      }),
    );
  const retrained = scoresOf(({ seed }, retain) => fit(retain, seed));
  const line = (method: string, scores: UnlearningScores, rate: number | string = ''): (string | number)[] => [
    method,
    rate,
    ...[...Object.values(scores), averageGap(scores, retrained)].map((share) => (100 * share).toFixed(1)),
  ];
  const tuned = Object.entries(methods).map(([method, set]) => {
    const tried = RATES.map((updateRate) =>
      scoresOf(({ original, train }) => {
        const model = original.clone();
        model.update({ remove: original.ids.filter((id) => isRemoved(train[id], id)), set: { ...set, updateRate } });
        return model;
      }),
    );
    const gaps = tried.map((scores) => averageGap(scores, retrained));
    const best = gaps.indexOf(Math.min(...gaps));
    return line(method, tried[best], RATES[best]);
  });
  printTable(
    `Quantized network with 4 × 64 hidden units: removing ${name}, mean of ${SEEDS.length} seeds, %`,
    ['Model', 'Rate', 'FA', 'RA', 'TA', 'MIA', 'AG'],
    [
      line('retrained', retrained),
      line(
        'retrained with another seed',
        scoresOf(({ seed }, retain) => fit(retain, seed + SEEDS.length)),
      ),
      line(
        'original',
        scoresOf(({ original }) => original),
      ),
      ...tuned,
    ],
  );
}
console.log(
  '\nPublished AG, ResNet-18: on CIFAR-10, 0.58 against 4.26 for fine-tuning (random 10%), and 0.12 (one class). On CIFAR-100 with 30%,',
  '1.98 against 3.53 with no projection and 5.40 with a global one.',
);
