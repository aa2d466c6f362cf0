// What must and must not compile with a pool. `pnpm typecheck` reads this file; nothing runs it.
import { Worker as NodeWorker } from 'node:worker_threads';
import type { Learner, Model, Path } from '@pathwise/core';
import { groupLasso } from '@pathwise/group-lasso';
import { oneClassSvm } from '@pathwise/one-class-svm';
import { ridge } from '@pathwise/residual-deletion';
import { crossValidate, type Runner } from '@pathwise/select';
import { createPool as createNodePool, type Pool } from '@pathwise/select/node';
import { createPool, Worker as OwnWorker } from '@pathwise/select/workers';
import { svm } from '@pathwise/svm-path';
import { svr } from '@pathwise/svr-path';

declare const X: number[][];
declare const names: ('cat' | 'dog')[];
declare const grades: (1 | 2)[];
declare const y: number[];
declare const url: URL;
declare const anyLearner: Learner;
declare function is<Type>(value: Type): void;

const pool = createPool(() => new OwnWorker(url, { type: 'module' }));

export function takesAnyWorker(): void {
  is<Runner>(createPool(() => new Worker(url, { type: 'module' })));
  is<Pool>(createPool(() => new NodeWorker(url), { threads: 2 }));
  is<typeof pool>(createNodePool({ modules: [url] }));
  // @ts-expect-error One worker cannot be replaced when it is cancelled.
  createPool(new Worker(url));
}

export async function keepsTheModel(): Promise<void> {
  const model = await pool.fit(svm, X, names, { C: 1, onProgress: ({ fraction }) => is<number>(fraction) });
  is<('cat' | 'dog')[]>(model.predict(X));
  is<readonly number[]>(model.supportIds);
  is<number>(model.options.C);
  is<Model<string>>(model);
  is<readonly number[]>((await pool.fit(ridge, X, y)).coefficients);
  is<number[]>((await pool.fit(oneClassSvm, X, null, { nu: 0.1 })).predict(X));
  is<string[]>((await pool.fit(anyLearner, X, names, { whatever: 1 })).predict(X));
  // @ts-expect-error A regression predicts more than the values that it saw.
  is<(1 | 2)[]>((await pool.fit(svr, X, grades)).predict(X));
  // @ts-expect-error An SVM has no such member.
  is(model.epsilon);

  const updated = await pool.update(svm, model, { add: { X, y: names }, set: { C: 2, kernel: 'rbf' } });
  is<typeof model>(updated.model);
  is<number[]>(updated.ids);
  is<readonly number[]>((await pool.update(svm, svm.fit(X, y), { remove: [0] })).model.supportIds);
  // @ts-expect-error Labels of another type.
  await pool.update(svm, model, { add: { X, y } });
  // @ts-expect-error A misspelt option.
  await pool.update(svm, model, { set: { kernal: 'rbf' } });

  const path = await pool.path(svm, X, names, { over: 'C', range: [1, 2] });
  is<('cat' | 'dog')[]>(path.at(1).predict(X));
  is<readonly number[]>(path.at(1).supportIds);
  is<(string | null)[]>(path.rowSets(1));
  is<Path>(path);
  is<readonly number[]>((await pool.path(groupLasso, X, y)).at(1).coefficients);

  is<readonly number[]>((await pool.crossValidate(svm, X, names, { search: 'auto' })).model.supportIds);
  await crossValidate(svm, X, names, { runner: pool });
}

export async function checksInput(): Promise<void> {
  // @ts-expect-error A misspelt name.
  await pool.fit(svm, X, y, { kernal: 'rbf' });
  // @ts-expect-error A misspelt value.
  await pool.fit(svm, X, y, { kernel: 'rfb' });
  // @ts-expect-error An option of a path.
  await pool.fit(svm, X, y, { range: [1, 2] });
  // @ts-expect-error Text to regress on.
  await pool.fit(svr, X, names);
  // @ts-expect-error No labels.
  await pool.fit(svm, X, null);
  // @ts-expect-error Another learner's path.
  await pool.path(svm, X, y, { over: 'epsilon' });
  // @ts-expect-error No paths.
  await pool.path(ridge, X, y);
  // @ts-expect-error A misspelt name.
  await pool.crossValidate(svm, X, y, { kernal: 'rbf' });
}
