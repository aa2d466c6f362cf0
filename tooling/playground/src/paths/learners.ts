import type { Learner } from '@pathwise/core';
import { costSensitiveSvm } from '@pathwise/cost-sensitive-svm';
import { msvm } from '@pathwise/msvm';
import { ordinalSvor } from '@pathwise/ordinal-svor';
import { quantileRegression, quantileSvm } from '@pathwise/quantile-svm';
import { nuSvm, svm } from '@pathwise/svm-path';
import { svr } from '@pathwise/svr-path';
import type { Kind } from './data-sets.js';

export interface Choice {
  readonly name: string;
  readonly learner: Learner;
  readonly kinds: readonly Kind[];
  readonly symbol: string;
  readonly isLogarithmic?: boolean;
  readonly hasScoreForEachClass?: boolean;
  readonly options: { readonly over: string; readonly range: readonly [number, number]; readonly C?: number };
}

const overC = { symbol: 'C', isLogarithmic: true, options: { over: 'C', range: [0.01, 1000] } } as const;
const overTau = { symbol: 'τ', options: { over: 'tau', range: [0.02, 0.98], C: 3 } } as const;

export const LEARNERS: readonly Choice[] = [
  { name: 'SVM, over C', learner: svm, kinds: ['two classes', 'classes'], ...overC },
  {
    name: 'ν-SVM, over ν',
    learner: nuSvm,
    kinds: ['two classes'],
    symbol: 'ν',
    options: { over: 'nu', range: [0.05, 0.95] },
  },
  { name: 'Quantile SVM, over τ', learner: quantileSvm, kinds: ['two classes'], ...overTau },
  {
    name: 'Cost-sensitive SVM, over the cost of B',
    learner: costSensitiveSvm,
    kinds: ['two classes'],
    symbol: 'cost',
    isLogarithmic: true,
    options: { over: 'costPositive', range: [0.02, 50] },
  },
  { name: 'Multicategory SVM, over C', learner: msvm, kinds: ['classes'], hasScoreForEachClass: true, ...overC },
  { name: 'Ordinal regression, over C', learner: ordinalSvor, kinds: ['classes'], ...overC },
  { name: 'SVR, over C', learner: svr, kinds: ['regression'], ...overC },
  {
    name: 'SVR, over ε',
    learner: svr,
    kinds: ['regression'],
    symbol: 'ε',
    options: { over: 'epsilon', range: [0, 0.5], C: 3 },
  },
  { name: 'Quantile regression, over τ', learner: quantileRegression, kinds: ['regression'], ...overTau },
];

export const KERNELS = [
  { name: 'RBF', kernel: { type: 'rbf', gamma: 1 } },
  { name: 'RBF, narrow', kernel: { type: 'rbf', gamma: 5 } },
  { name: 'RBF, wide', kernel: { type: 'rbf', gamma: 0.2 } },
  { name: 'Linear', kernel: { type: 'linear' } },
] as const;
