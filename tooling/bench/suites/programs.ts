// The Maros–Mészáros and Netlib programs, as published and in disguise. Each result is checked from the program's own numbers.
import { importPackage, printTable, secondsOf } from '@pathwise/testing/reports';
import { disguised, errorsOf, problemOf, readPrograms } from '../programs.js';

const { solveQp } = await importPackage('engine');
const { createRandom } = await importPackage('core');
const programs = readPrograms();

function measure(title, list) {
  const runs = list.map((program) => {
    let result;
    const seconds = secondsOf(() => (result = solveQp(problemOf(program), { seconds: 20 })));
    return { name: program.name, seconds, ...errorsOf(program, result) };
  });
  runs.sort((a, b) => a.seconds - b.seconds);
  const quadratic = runs.filter(({ name }) => /^[A-Z]/.test(name));
  const within = (tolerance) =>
    `${quadratic.filter(({ absolute }) => absolute <= tolerance).length} of ${quadratic.length}`;
  const failed = runs.filter(({ relative }) => !(relative <= 1e-6)).map(({ name }) => name);
  const solved = `${runs.length - failed.length} of ${runs.length} ${failed.join(' ')}`;
  return [
    title,
    solved,
    runs[runs.length >> 1].seconds,
    runs.at(-1).seconds,
    runs.at(-1).name,
    within(1e-6),
    within(1e-9),
  ];
}

printTable(
  'Public programs',
  ['Form', 'To a relative 1e-6', 'Median, s', 'Slowest, s', 'Which', 'Absolute 1e-6', 'Absolute 1e-9'],
  [
    measure('As published', programs),
    ...[1, 2].map((seed) =>
      measure(
        `Shuffled and rescaled, seed ${seed}`,
        programs.map((program) => disguised(program, createRandom(seed))),
      ),
    ),
  ],
);
