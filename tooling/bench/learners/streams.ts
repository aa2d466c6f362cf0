// Rows per second, and memory along a stream, for each mode that bounds or thins its storage.
import { setImmediate } from 'node:timers/promises';
import type { Learner } from '@pathwise/core';
import { createRandom, type Random } from '@pathwise/core/authoring';
import { rampSvm } from '@pathwise/ramp-svm';
import { onlineS3vm, s3vm } from '@pathwise/s3vm';
import { twinSvm } from '@pathwise/twin-svm';
import type { Data } from '@pathwise/testing/data';
import { type Cell, printTable, secondsOf } from '@pathwise/testing/reports';
import { checkerboard, twoMoons } from '@pathwise/testing/shapes';

type Draw = (random: Random, count: number) => Data<number | null>;
type Mode = [name: string, learner: Learner, options: object, draw: Draw, batchSize: number];

const BATCHES = 20;
const board: Draw = (random, count) => checkerboard(random, count, { cells: 2, noise: 0.15 });
const moons: Draw = (random, count) => twoMoons(random, count, (row) => row % 25 === 0);
const rbf = (gamma: number): object => ({ type: 'rbf', gamma });
const ramp = { kernel: rbf(1), C: 10 };
const twin = { kernel: rbf(1), features: 'fourier', fourierFeatures: 50 };
const descent = { ...twin, solver: 'coordinate', admission: 'extremes' };

const bounded: Mode[] = [
  ['rampSvm, maxRows 200', rampSvm, { ...ramp, maxRows: 200 }, board, 250],
  ['rampSvm, coordinate, maxRows 200', rampSvm, { ...ramp, maxRows: 200, solver: 'coordinate' }, board, 250],
  ['onlineS3vm, refit, 20 rows', onlineS3vm, { kernel: rbf(8), maxRows: 20, solver: 'refit' }, moons, 100],
  ['onlineS3vm, 20 rows', onlineS3vm, { kernel: rbf(8), maxRows: 20 }, moons, 100],
  ['onlineS3vm, 100 rows', onlineS3vm, { kernel: rbf(8) }, moons, 50],
  ['twinSvm, exact, maxRows 2000', twinSvm, { ...twin, maxRows: 2000 }, board, 1000],
  ['twinSvm, coordinate, maxRows 2000', twinSvm, { ...descent, maxRows: 2000 }, board, 1000],
];
const growing: Mode[] = [
  ['rampSvm, maxIdleRows 100', rampSvm, { ...ramp, maxIdleRows: 100 }, board, 250],
  ['rampSvm, margin queries', rampSvm, { ...ramp, query: 'margin' }, board, 250],
  ['s3vm', s3vm, { kernel: rbf(2), C: 10, mode: 'local' }, moons, 100],
  ['twinSvm, coordinate, forgetAfter 2', twinSvm, { ...descent, forgetAfter: 2 }, board, 500],
];

/** Closed arenas are held weakly, so they can only go after a turn of the event loop. */
async function megabytesInUse(): Promise<Cell[]> {
  await setImmediate();
  globalThis.gc?.();
  const { heapUsed, rss } = process.memoryUsage();
  return [(heapUsed / 2 ** 20).toFixed(1), Math.round(rss / 2 ** 20)];
}

async function measure([name, learner, options, draw, batchSize]: Mode): Promise<Cell[]> {
  const random = createRandom(1);
  const { X, y } = draw(random, batchSize);
  const model = learner.fit(X, y, options);
  const samples: Cell[][] = [];
  let seconds = 0;
  for (let batch = 1; batch <= BATCHES; batch++) {
    const rows = draw(random, batchSize);
    seconds += secondsOf(() => model.update({ add: { X: rows.X, y: rows.y } }));
    if (![BATCHES / 4, BATCHES / 2, BATCHES].includes(batch)) continue;
    samples.push([model.ids.length, Math.round(JSON.stringify(model).length / 1024), ...(await megabytesInUse())]);
  }
  const count = BATCHES * batchSize;
  return [
    name,
    count,
    Math.round(count / seconds),
    ...[0, 1, 2, 3].map((k) => samples.map((sample) => sample[k]).join(', ')),
  ];
}

const header = ['Mode', 'Rows', 'Rows per second', 'Rows kept', 'Saved kB', 'Heap MB', 'Resident MB'];
for (const [title, modes] of [
  ['Bounded modes, after a quarter, half and all of a stream', bounded],
  ['Modes that grow with their support vectors or rows', growing],
] as const) {
  const rows = [];
  for (const mode of modes) rows.push(await measure(mode));
  printTable(title, header, rows);
}
