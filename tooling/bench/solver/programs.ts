// The Maros–Mészáros and Netlib programs, as published and in disguise. Each result is checked from the program's own numbers.
import { createRandom } from '@pathwise/core/authoring';
import { solveQp } from '@pathwise/engine';
import { type Cell, printTable, timed } from '@pathwise/testing/reports';
import { disguised, errorsOf, problemOf, type Program, readPrograms, withSlackColumns } from '../programs.js';

const programs = readPrograms();

function measure(title: string, list: Program[]): Cell[] {
  const runs = list.map((program) => {
    const { result, seconds } = timed(() => solveQp(problemOf(program), { seconds: 20 }));
    return { name: program.name, seconds, ...errorsOf(program, result) };
  });
  runs.sort((a, b) => a.seconds - b.seconds);
  const slowest = runs[runs.length - 1];
  const quadratic = runs.filter(({ name }) => /^[A-Z]/.test(name));
  const within = (tolerance: number): string =>
    `${quadratic.filter(({ absolute }) => absolute <= tolerance).length} of ${quadratic.length}`;
  const failed = runs.filter(({ relative }) => !(relative <= 1e-6)).map(({ name }) => name);
  const solved = `${runs.length - failed.length} of ${runs.length} ${failed.join(' ')}`;
  return [title, solved, runs[runs.length >> 1].seconds, slowest.seconds, slowest.name, within(1e-6), within(1e-9)];
}

printTable(
  'Public programs',
  ['Form', 'To a relative 1e-6', 'Median, s', 'Slowest, s', 'Which', 'Absolute 1e-6', 'Absolute 1e-9'],
  [
    measure('As published', programs),
    measure('With slack columns', programs.map(withSlackColumns)),
    ...[1, 2].map((seed) =>
      measure(
        `Shuffled and rescaled, seed ${seed}`,
        programs.map((program) => disguised(program, createRandom(seed))),
      ),
    ),
  ],
);
