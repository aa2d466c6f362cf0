// What must and must not compile. `pnpm typecheck` reads this file; nothing runs it.
import type { Model } from '@pathwise/core';
import { svm } from '@pathwise/svm-path';

declare const X: number[][];
declare const y: string[];
declare function is<Type>(value: Type): void;

export function fillsInDefaults(): void {
  const model = svm.fit(X, y);
  const { C, cacheSize, kernel } = model.options;
  is<number[]>([C, cacheSize]);
  if (kernel.type === 'rbf') is<number>(kernel.gamma);
  is<Model<string>>(model);
  // A change may still name a kernel in short, and a model's options may start another fit.
  model.update({ set: { kernel: 'linear' } });
  svm.fit(X, y, model.options);
  // @ts-expect-error Only some kernels have a gamma.
  is<number>(kernel.gamma);
  // @ts-expect-error This option has no default.
  is<number>(model.options.approximateRank);
}
