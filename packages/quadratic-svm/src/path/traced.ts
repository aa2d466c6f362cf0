import { type PathStatus, PathwiseError, type RunControls } from '@pathwise/core';
import { checkpoint } from '@pathwise/core/authoring';
import { type Machine, machinesOf, signedGram, type SvmProblem } from '../machine.js';
import { type MachinePath, traceMachine } from './trace.js';

/** The paths of all machines of a problem. */
export interface Traced {
  readonly problem: SvmProblem;
  readonly machines: readonly Machine[];
  readonly paths: readonly Pick<MachinePath, 'sets' | 'changes'>[];
  /** What every machine covers. */
  readonly range: readonly [number, number];
  readonly status: PathStatus;
}

export function traceProblem(
  problem: SvmProblem,
  [from, to]: readonly [number, number],
  controls: RunControls,
): Traced {
  const machines = machinesOf(problem);
  const [low, high] = [Math.max(from, 1e-6 * Math.min(1, to)), Math.min(to, 1e9 * Math.max(1, from))];
  let [end, status, stepsBefore]: [number, PathStatus, number] = [to, 'complete', 0];
  const paths = machines.map((machine, index) => {
    const path = traceMachine(machine, signedGram(machine), [from, end], (value, steps) => {
      const share = Math.min(1, Math.max(0, Math.log(value / low) / Math.log(high / low)));
      checkpoint(controls, { fraction: (index + share) / machines.length, steps: stepsBefore + steps, value });
    });
    stepsBefore += path.changes.length;
    if (path.status !== 'complete') [end, status] = [path.reached, path.status];
    if (end > from) return path;
    throw new PathwiseError(
      'PRECISION_LIMIT',
      `The path cannot be followed in float64 from C = ${from}. Scale the features, or start at a lower C.`,
    );
  });
  const covered = paths.map(({ sets, changes }) => ({ sets, changes: changes.filter(({ at }) => at <= end) }));
  return { problem, machines, paths: covered, range: [from, end], status };
}
