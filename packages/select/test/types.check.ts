// What must and must not compile. `pnpm typecheck` reads this file; nothing runs it.
import type { Learner, Model } from '@pathwise/core';
import { ridge } from '@pathwise/residual-deletion';
import {
  calibrate,
  crossValidate,
  type CrossValidateOptions,
  type CrossValidationResult,
  type HeldOutOptions,
  leaveOneOut,
} from '@pathwise/select';
import { nuSvm, svm } from '@pathwise/svm-path';
import { svr } from '@pathwise/svr-path';

declare const X: number[][];
declare const names: string[];
declare const y: number[];
declare const anyLearner: Learner;
declare const anyOptions: CrossValidateOptions;
declare const heldOutOptions: HeldOutOptions;
declare const record: Record<string, unknown>;
declare function is<Type>(value: Type): void;

export async function keepsTheModel(): Promise<void> {
  const result = await crossValidate(svm, X, names, {
    kernel: 'rbf',
    onProgress: ({ secondsLeft }) => is<number | undefined>(secondsLeft),
  });
  is<readonly number[]>(result.model.supportIds);
  is<readonly number[]>(result.model.clone().supportIds);
  is<string[]>(result.model.predict(X));
  is<number>(result.model.options.C);
  is<string>(result.model.clone().options.kernel.type);
  is<number>(result.model.certificate().gap);
  result.model.update({ set: { kernel: 'rbf' } });
  is<ReturnType<typeof svm.fit<string>>>(result.model);
  is<Model<string>>(result.model);
  is<CrossValidationResult<string>>(result);
  is<readonly number[]>((await crossValidate(ridge, X, y)).model.coefficients);
  // @ts-expect-error An SVM has no such member.
  is(result.model.epsilon);
  // @ts-expect-error Its labels are text.
  is<number[]>(result.predict(X));
}

export async function checksOptions(): Promise<void> {
  await crossValidate(svr, X, y, {
    epsilon: 0.1,
    range: [1, 2],
    candidates: [{ kernel: { type: 'rbf', gamma: 1 } }, { C: 1 }],
  });
  // @ts-expect-error A misspelt name.
  await crossValidate(svm, X, y, { kernal: 'rbf' });
  // @ts-expect-error A misspelt name beside right ones.
  await crossValidate(svm, X, y, { folds: 3, kernal: 'rbf', onProgress: ({ fraction }) => is(fraction) });
  // @ts-expect-error A misspelt value.
  await crossValidate(svm, X, y, { kernel: 'rfb' });
  // @ts-expect-error Another learner's option.
  await crossValidate(svm, X, y, { epsilon: 0.1 });
  // @ts-expect-error Text for a number.
  await crossValidate(ridge, X, y, { lambda: '1' });
  // @ts-expect-error A misspelt candidate.
  await crossValidate(svm, X, y, { candidates: [{ C: 1 }, { kernal: 'rbf' }] });
  // @ts-expect-error No such search.
  await crossValidate(svm, X, y, { search: 'grid' });
  // @ts-expect-error A misspelt name.
  await calibrate(svm, X, y, { kernal: 'rbf' });
  // @ts-expect-error An option of crossValidate alone.
  leaveOneOut(svm, X, y, { folds: 3 });
}

export async function takesWhatIsLessExact<Some extends Learner, Given extends CrossValidateOptions>(
  some: Some,
  given: Given,
  isNu: boolean,
): Promise<void> {
  const [options, candidates] = [
    { kernel: 'rbf', folds: 3 },
    [{ kernel: 'linear' }, { kernel: { type: 'rbf', gamma: 1 } }],
  ];
  const { best } = await crossValidate(svm, X, y, options);
  await crossValidate(svm, X, y, { candidates, ...options });
  await crossValidate(svm, X, y, anyOptions);
  await crossValidate(svm, X, y, { ...anyOptions, candidates: [record] });
  await crossValidate(svm, X, y, record);
  await crossValidate(svm, X, y, given);
  await crossValidate(svm, X, y, isNu ? { C: 1 } : undefined);
  await crossValidate(anyLearner, X, y, { whatever: 1 });
  await crossValidate(isNu ? nuSvm : svm, X, y, { kernel: 'linear' });
  await crossValidate<string>(svm, X, names, { C: 1 });
  is<number[]>((await crossValidate(some, X, y, { C: 1 })).model.predict(X));
  await calibrate(svm, X, y, { ...best.options, scale: 'standardize' });
  await calibrate(svm, X, y, heldOutOptions);
  leaveOneOut(svm, X, y, best.options);
}

export async function predictsAnyNumberInARegression(grades: (1 | 2)[]): Promise<void> {
  is<(1 | 2)[]>((await crossValidate(svm, X, grades)).predict(X));
  // @ts-expect-error It may say 1.5.
  is<(1 | 2)[]>((await crossValidate(svr, X, grades)).predict(X));
}
