import {
  checkSaved,
  findClasses,
  loadHeader,
  type LoadOptions,
  loadTrainingSet,
  openSaved,
  parseSaved,
  type SavedFile,
  saveHeader,
  saveTrainingSet,
} from '@pathwise/core';
import { FREE, LOWER, UPPER } from '@pathwise/engine';
import * as v from 'valibot';
import { machinesOf } from '../machine.js';
import { checkProblem, method, traits } from '../method.js';
import { ID } from '../options.js';
import type { Traced } from './traced.js';

const place = v.picklist([LOWER, FREE, UPPER]);
const value = v.pipe(v.number(), v.finite(), v.minValue(0));
const savedPath = v.object({
  // JSON has no Infinity.
  range: v.strictTuple([value, v.nullable(value)]),
  status: v.picklist(['complete', 'precision-limit', 'step-limit']),
  machines: v.array(
    v.object({ sets: v.array(place), changes: v.array(v.strictTuple([value, v.pipe(value, v.integer()), place])) }),
  ),
});

export function savePath({ problem, range, status, paths }: Traced): SavedFile {
  return {
    format: 'pathwise-path',
    version: 1,
    learner: ID,
    ...saveHeader(problem),
    set: saveTrainingSet(problem.set),
    over: 'C',
    range: range.map((end) => (end === Infinity ? null : end)),
    status,
    machines: paths.map(({ sets, changes }) => ({
      sets: Array.from(sets),
      changes: changes.map(({ at, member, to }) => [at, member, to]),
    })),
  };
}

export function loadTraced(saved: unknown, { kernels }: LoadOptions): Traced {
  return openSaved(saved, { format: 'pathwise-path', learner: ID, version: 1 }, (file) => {
    const header = loadHeader(file, method);
    const set = loadTrainingSet(file.set, traits);
    const options = method.resolveOptions?.(header.options, set, { kernels }, 0) ?? header.options;
    const shape = { width: set.width, isSparse: set.isSparse };
    const problem = { set, options, shape, kernels, classes: findClasses(set.labels, set.weights, true) };
    const isConsistent = JSON.stringify(saveHeader(problem)) === JSON.stringify(saveHeader(header));
    checkSaved(isConsistent && set.nextId === set.ids.length, 'its rows do not agree with its classes, ids or options');
    checkProblem(problem);

    const { range: ends, status, machines: records } = parseSaved(savedPath, file);
    const range = [ends[0], ends[1] ?? Infinity] as const;
    const machines = machinesOf(problem);
    checkSaved(range[0] < range[1], 'its range is empty');
    checkSaved(records.length === machines.length, 'it lacks a machine for each pair of classes');
    const paths = records.map(({ sets, changes }, k) => {
      const { members, h } = machines[k];
      const exists = (set: number): boolean => set !== UPPER || h < Infinity;
      checkSaved(sets.length === members.length && sets.every(exists), 'its sets do not fit its rows');
      const current = sets.slice();
      return {
        sets: Int8Array.from(sets),
        changes: changes.map(([at, member, to], index) => {
          const isInOrder = at > range[0] && at >= (changes[index - 1]?.[0] ?? 0) && at <= range[1];
          checkSaved(isInOrder && member < sets.length && exists(to), 'its events do not fit its rows and range');
          const from = current[member];
          current[member] = to;
          return { at, member, from, to };
        }),
      };
    });
    return { problem, machines, paths, range, status };
  });
}
