import type { SavedFile } from '@pathwise/core';
import { checkSaved, parseSaved } from '@pathwise/core/authoring';
import { FREE, LOWER, UPPER } from '@pathwise/engine';
import * as v from 'valibot';
import { checkPathSize, machinesOf, type SvmProblem } from '../machine.js';
import { checkProblem } from '../method.js';
import type { Traced } from './traced.js';

const place = v.picklist([LOWER, FREE, UPPER]);
const value = v.pipe(v.number(), v.finite(), v.minValue(0));
const savedPath = v.object({
  machines: v.array(
    v.object({ sets: v.array(place), changes: v.array(v.strictTuple([value, v.pipe(value, v.integer()), place])) }),
  ),
});

export function saveTraced({ paths }: Traced): object {
  return {
    machines: paths.map(({ sets, changes }) => ({
      sets: Array.from(sets),
      changes: changes.map(({ at, member, to }) => [at, member, to]),
    })),
  };
}

/** To be called inside `openSaved`. */
export function loadTraced(
  problem: SvmProblem,
  { range, status }: Pick<Traced, 'range' | 'status'>,
  file: SavedFile,
): Traced {
  checkProblem(problem);
  checkPathSize(problem);
  const { machines: records } = parseSaved(savedPath, file);
  const machines = machinesOf(problem);
  checkSaved(range[0] >= 0 && range[0] < range[1], 'its range is empty');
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
}
