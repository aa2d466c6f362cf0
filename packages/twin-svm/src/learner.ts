import {
  changedOptions,
  checkSaved,
  defineRowLearner,
  flattenRows,
  readRows,
  type RowLearner,
  type RowMethod,
  type RowsInput,
  rowToJSON,
  savedField,
  savedNumbers,
  savedRows,
} from '@pathwise/core';
import { savedKernel } from '@pathwise/kernel-machine';
import { featureCountOf, usesBasis } from './features.js';
import { TwinSvmModel } from './model.js';
import { resolveOptions, twinOptions, type TwinSvmOptions } from './options.js';
import { dagScores, pairScores, planeIndex, type TwinParameters } from './planes.js';
import { Stream, type TwinMemory } from './stream.js';

/** A change of these gives another space, in which the earlier planes mean nothing. */
const SPACE: readonly (keyof TwinSvmOptions)[] = ['kernel', 'features', 'fourierFeatures', 'seed'];

const method: RowMethod<TwinSvmOptions, TwinParameters, TwinMemory> = {
  id: 'twin-svm',
  traits: {
    task: 'classification',
    multiclass: true,
    paths: [],
    weights: false,
    certificate: false,
    addition: 'exact',
    removal: 'exact',
  },
  changedTraits({ admission = 'all', forgetAfter, maxRows }) {
    const keepsEveryRow = admission === 'all' && forgetAfter === undefined && maxRows === undefined;
    return keepsEveryRow ? {} : { addition: 'approximate', removal: 'approximate', orderMatters: true };
  },
  options: twinOptions,
  resolveOptions,
  fit: (problem, controls) => new Stream(problem, controls).finish(),

  update(before, after, controls) {
    const { parameters, memory } = before;
    const changed = changedOptions(before.options, after.options);
    const removed = new Set(after.removed);
    const sources = after.classes.map((label) => before.classes.indexOf(label));
    const stored = [...before.set.ids.keys()]
      .filter((k) => !removed.has(k))
      .map((k, position) => ({
        position,
        shares: Float64Array.from(sources, (source) => (source < 0 ? 0 : memory.shares[k][source])),
        idleCount: memory.idleCounts[k],
      }));
    const isWider = featureCountOf(after, parameters.basis) !== featureCountOf(before, parameters.basis);
    const refitted = isWider || changed.some((name) => SPACE.includes(name));
    const carry = (items: readonly Float64Array[]): (Float64Array | undefined)[] =>
      (refitted ? [] : sources).flatMap((own, k) =>
        sources
          .filter((_, other) => other !== k)
          .map((rival) => (own < 0 || rival < 0 ? undefined : items[planeIndex(own, rival, before.classes.length)])),
      );
    const start = { stored, basis: parameters.basis, planes: carry(parameters.planes), limits: carry(memory.limits) };
    return { ...new Stream(after, controls, start).finish(), refitted: refitted || sources.includes(-1) };
  },

  scores: (state, { rows }) => (state.classes.length === 2 ? pairScores : dagScores)(state, rows),

  saveParameters: ({ basis, planes }) => ({ basis: basis.map(rowToJSON), planes: flattenRows(planes) }),

  loadParameters(saved, header) {
    const { options, classes, shape } = header;
    const { type } = savedKernel(options, header);
    const { rows: basis } = readRows(savedField(saved, 'basis') as RowsInput, shape);
    checkSaved(
      (options.features !== 'fourier' || type === 'rbf') && usesBasis(options) === basis.length > 0,
      'its features do not suit its kernel',
    );
    return {
      basis,
      planes: savedRows(saved, 'planes', classes.length * (classes.length - 1), featureCountOf(header, basis) + 1),
    };
  },

  saveMemory: ({ shares, idleCounts, limits }) => ({
    shares: flattenRows(shares),
    idleCounts: Array.from(idleCounts),
    limits: flattenRows(limits),
  }),

  loadMemory(saved, { set, classes }, { planes }) {
    const shares = savedRows(saved, 'shares', set.ids.length, classes.length);
    checkSaved(
      shares.every((row) => row.every((share) => share >= 0 && share <= 1)),
      'a multiplier is outside its bounds',
    );
    return {
      shares,
      idleCounts: savedNumbers(saved, 'idleCounts', set.ids.length),
      limits: savedRows(saved, 'limits', planes.length, 2),
    };
  },
};

/** The fuzzy bounded twin SVM of de Mello et al. (2020). With the default options, an update equals a refit. */
export const twinSvm: RowLearner<TwinSvmOptions, TwinSvmModel> = defineRowLearner(method, TwinSvmModel);
