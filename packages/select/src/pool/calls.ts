// A learner's own calls, done on a pool's threads. Models travel as their saved files.
import {
  type Learner,
  type LoadOptions,
  type Model,
  type Path,
  PathwiseError,
  type Progress,
  type RowsInput,
  type RunControls,
  type SavedFile,
  type UpdateResult,
} from '@pathwise/core';
import { cancellation, checkpoint, quote, readControls, readKernels, readRows } from '@pathwise/core/authoring';
import { invalidOption } from '../errors.js';
import { pause } from '../jobs/pause.js';
import { joinShares, sharesOf } from '../jobs/shares.js';
import { watch } from '../jobs/watch.js';
import { packRows } from '../studies/data.js';
import { checkLearner } from '../studies/learners.js';
import { plainCopy, shared } from './copies.js';
import type { Task } from './messages.js';
import type { Threads } from './threads.js';

/** The options of a call: those that go to the worker, and those that stay here. */
interface Call {
  readonly data: Record<string, unknown>;
  readonly controls: RunControls;
  readonly loading?: LoadOptions;
}

/** Throws unless the options are an object. */
export function checkOptions(caller: string, given: unknown): void {
  if (typeof given !== 'object' || given === null || Array.isArray(given) || ArrayBuffer.isView(given))
    throw invalidOption(`${caller} takes its options as an object, not ${quote(given)}.`);
}

function readCall(caller: string, given: unknown): Call {
  checkOptions(caller, given);
  const { signal, onProgress, kernels, ...rest } = given as RunControls & LoadOptions;
  return {
    data: plainCopy(rest, 'options') as Call['data'],
    controls: readControls({ signal, onProgress }),
    loading: kernels === undefined ? undefined : { kernels: readKernels({ kernels }) },
  };
}

/** Runs tasks side by side, with one progress for them all, and gives what `open` makes of their answers. */
async function runTasks<Answer, Result>(
  threads: Threads,
  tasks: readonly Task[],
  controls: RunControls,
  open: (answers: Answer[]) => Result,
): Promise<Result> {
  const latest = tasks.map((): Progress => ({ fraction: 0, steps: 0 }));
  const total = (key: 'fraction' | 'steps'): number => latest.reduce((sum, progress) => sum + progress[key], 0);
  let fraction = 0;
  const listen = (k: number, progress: Partial<Progress>): void => {
    latest[k] = { ...latest[k], ...progress };
    fraction = Math.max(fraction, total('fraction') / tasks.length);
    controls.onProgress?.({ ...(tasks.length === 1 && latest[0]), fraction, steps: total('steps') });
  };
  checkpoint(controls, latest[0]);
  const batch = threads.openBatch();
  const answers = await watch(controls.signal, listen, (report) =>
    Promise.all(
      tasks.map(async (task, k) => {
        const answer = await batch.run<Answer>(task, (progress) => report(k, progress));
        report(k, { fraction: 1 });
        return answer;
      }),
    ),
  ).finally(batch.abandon);
  // Receiving a large model and opening it each take a while, so events get a turn between them.
  await pause();
  if (controls.signal?.aborted) throw cancellation();
  return open(answers);
}

/** `fit` or `path`. */
export async function solveOn(
  threads: Threads,
  kind: 'fit' | 'path',
  learner: Learner,
  X: RowsInput,
  y: unknown,
  given?: unknown,
): Promise<Model | Path> {
  checkLearner(`pool.${kind}`, learner);
  if (kind === 'path' && !learner.loadPath)
    throw new PathwiseError('UNSUPPORTED', `${learner.id} has no paths. Use fit.`);
  // A learner that takes no labels may be called with its options in their place.
  if (given === undefined && learner.traits.task === 'novelty' && typeof y === 'object' && y && !('length' in y))
    return solveOn(threads, kind, learner, X, null, y);
  const { data: options, controls, loading } = readCall(`pool.${kind}`, given === undefined ? {} : given);
  const task = {
    kind,
    learner: learner.id,
    rows: shared(packRows(readRows(X, undefined, learner.traits.takesGaps))),
    y: plainCopy(y, 'y'),
    options,
  };
  const shares = sharesOf(learner, kind, { ...options, labels: task.y }, threads.limit);
  return runTasks(
    threads,
    shares.map((share) => ({ ...task, share })),
    controls,
    (answers) => learner[kind === 'fit' ? 'load' : 'loadPath']?.(joinShares(learner, answers), loading) as Model | Path,
  );
}

/** `update`, on a copy of the model. */
export async function updateOn(
  threads: Threads,
  learner: Learner,
  model: Model,
  given: unknown,
): Promise<UpdateResult & { model: Model }> {
  checkLearner('pool.update', learner);
  if (model?.learner !== learner.id || typeof model.update !== 'function') {
    const found = typeof model?.update === 'function' ? `one of ${model.learner}` : quote(model);
    throw new PathwiseError('WRONG_LEARNER', `pool.update takes a model of ${learner.id} second, not ${found}.`);
  }
  const { data: change, controls, loading } = readCall('pool.update', given);
  return runTasks(
    threads,
    [{ kind: 'update', learner: learner.id, saved: model.toJSON(), change }],
    controls,
    ([{ result, saved }]: { result: UpdateResult; saved: SavedFile }[]) => ({
      ...result,
      model: learner.load(saved, loading),
    }),
  );
}
