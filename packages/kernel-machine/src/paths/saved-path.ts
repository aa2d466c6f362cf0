import type { LoadOptions, SavedFile } from '@pathwise/core';
import {
  checkSaved,
  loadExtent,
  markIfPacked,
  readRange,
  savedField,
  savedIndices,
  savedList,
  savedNumbers,
  saveExtent,
} from '@pathwise/core/authoring';
import type { AnyDescription } from '../description.js';
import { loadProblem, savedMachines, savedSets, saveProblem } from '../models/saving/saved-problem.js';
import { overOf, pathOptionOf, plotCourse } from './tracing/course.js';
import type { MachinePath } from './tracing/machine-path.js';
import type { TracedPath } from './traced-path.js';

export function savePath({ problem, over, asked, machines }: TracedPath): SavedFile {
  return markIfPacked({
    ...saveProblem('pathwise-path', problem, machines[0].course.dual),
    over,
    asked: [asked[0], asked[1] === Infinity ? null : asked[1]],
    machines: machines.map(({ range, status, firstSets, changes }) => ({
      ...saveExtent({ range, status }),
      sets: firstSets.join(''),
      changes: {
        at: changes.map(({ at }) => at),
        variables: changes.map(({ variable }) => variable),
        sets: changes.map(({ to }) => to).join(''),
      },
    })),
  });
}

export function loadTracedPath(
  description: AnyDescription,
  file: SavedFile,
  kernels: LoadOptions['kernels'],
): TracedPath {
  const problem = loadProblem(description, file, kernels);
  const over = overOf(problem, file.over ?? null);
  const ends = savedList(file, 'asked').map((end) => end ?? Infinity);
  const asked = readRange(over, ends, pathOptionOf(problem, over).domain);
  const loaded = savedMachines(file, problem).map((saved, k): MachinePath => {
    const { range, status } = loadExtent(saved);
    const course = plotCourse(problem, problem.parts[k], over, asked);
    const firstSets = savedSets(saved, course.line.base.cost.length);
    const sets = firstSets.slice();
    const changes = savedField(saved, 'changes');
    const variables = savedIndices(changes, 'variables', sets.length);
    const at = savedNumbers(changes, 'at', variables.length);
    const entered = savedSets(changes, variables.length);
    const inOrder = at.every((value, j) => value >= (at[j - 1] ?? range[0]) && value <= range[1]);
    checkSaved(
      inOrder && course.range[0] <= range[0] && range[0] < range[1] && range[1] <= course.range[1],
      'its events or its range are out of order',
    );
    const replayed = variables.map((variable, j) => ({
      at: at[j],
      variable,
      from: sets[variable],
      to: (sets[variable] = entered[j]),
    }));
    return { course, range, status, firstSets, changes: replayed };
  });
  return { problem, over, asked, machines: loaded };
}
