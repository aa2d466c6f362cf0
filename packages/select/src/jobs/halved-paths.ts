import type { Range } from '../curves/curve.js';
import { concatenate } from '../studies/data.js';
import type { Job, JobResult } from './job.js';

/** Where the range is cut, as a share of its logarithm. It avoids round values, at which scores tend to jump. */
const CUT = 0.47;

/**
 * With an odd number of folds, the last path is traced as two halves of its range, so that threads finish together.
 * That is so on any runner, to keep results the same.
 */
export function withLastHalved(jobs: readonly Job[], over: string, [from, to]: Range): Job[] {
  if (jobs.length % 2 === 0) return [...jobs];
  const cut = from * (to / from) ** CUT;
  const halfOf = (range: Range): Job => ({ ...jobs[jobs.length - 1], work: { kind: 'path', over, range } });
  return [...jobs.slice(0, -1), halfOf([from, cut]), halfOf([cut, to])];
}

function join(low: JobResult, high: JobResult): JobResult {
  if (low.kind === 'no-solution') return high;
  if (low.kind === 'samples' && high.kind === 'samples' && low.status === 'complete')
    return { ...high, values: [...low.values, ...high.values], outputs: [...low.outputs, ...high.outputs] };
  if (!('range' in low) || low.status !== 'complete') return low;
  if (!('range' in high) || low.range[1] !== high.range[0]) return { ...low, status: 'infeasible' };
  const covered = {
    range: [low.range[0], high.range[1]],
    status: high.status,
    jumps: [...low.jumps, ...high.jumps],
  } as const;
  const floats = (...parts: Float64Array[]): Float64Array => concatenate(parts);
  if (low.kind === 'loss' && high.kind === 'loss')
    return { kind: 'loss', pieces: floats(low.pieces, high.pieces), ...covered };
  if (low.kind === 'lines' && high.kind === 'lines') {
    const [starts, scores, slopes] = (['starts', 'scores', 'slopes'] as const).map((key) =>
      floats(low.lines[key], high.lines[key]),
    );
    return { kind: 'lines', lines: { starts, scores, slopes }, ...covered };
  }
  if (low.kind !== 'classes' || high.kind !== 'classes') return low;
  const [rows, states] = (['rows', 'states'] as const).map((key) =>
    Int32Array.from([...low.changes[key], ...high.changes[key]]),
  );
  return { kind: 'classes', changes: { at: floats(low.changes.at, high.changes.at), rows, states }, ...covered };
}

/** One result for each fold, from those of `withLastHalved`. */
export function joinHalves(results: readonly JobResult[], foldCount: number): JobResult[] {
  if (results.length === foldCount) return [...results];
  return [...results.slice(0, -2), join(results[foldCount - 1], results[foldCount])];
}
