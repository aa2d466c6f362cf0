import {
  checkSaved,
  type Learner,
  loadHeader,
  loadLinearFunction,
  loadTrainingSet,
  openSaved,
  type OptionSpecs,
  savedField,
  savedNumbers,
  saveHeader,
  saveLinearFunction,
  saveTrainingSet,
} from '@pathwise/core';
import { LinearFit, TriangularFactor } from '@pathwise/linalg';
import type { DfopOptions } from './options.js';
import { type DfopState, fittedWidth, type Header, type Stream } from './state.js';

type Described = Pick<Learner, 'id' | 'traits'> & { readonly options: OptionSpecs<DfopOptions> };

export function saveState(state: DfopState): object {
  const { stream, isFloored } = state;
  return {
    ...saveHeader(state),
    parameters: saveLinearFunction(state.parameters),
    isFloored,
    stream: stream && {
      factor: stream.fit.factor.pack(),
      origin: Array.from(stream.fit.origin),
      clockAndPriorShare: [stream.clock, stream.priorShare],
      targetSquares: stream.targetSquares,
      eraStarts: stream.eras.map(({ from }) => from),
      eraForgetting: stream.eras.map(({ forgetting }) => forgetting),
      removedIds: [...stream.removedIds],
      set: stream.set && saveTrainingSet(stream.set),
    },
  };
}

function loadStream(saved: unknown, header: Header, { traits }: Described): Stream {
  const { intercept, keepRows, forgetting } = header.options;
  const width = fittedWidth(header);
  const size = LinearFit.sizeOf(width, intercept);
  const factor = TriangularFactor.unpack(
    size,
    1,
    savedNumbers(saved, 'factor', TriangularFactor.packedLength(size, 1)),
  );
  const [clock, priorShare] = savedNumbers(saved, 'clockAndPriorShare', 2);
  const starts = savedNumbers(saved, 'eraStarts');
  const eras = Array.from(savedNumbers(saved, 'eraForgetting', starts.length), (rate, k) => ({
    from: starts[k],
    forgetting: rate,
  }));
  checkSaved(
    Number.isSafeInteger(clock) &&
      clock > 0 &&
      priorShare >= 0 &&
      priorShare <= 1 &&
      starts[0] === 0 &&
      eras.at(-1)?.forgetting === forgetting &&
      eras.every((era, k) => era.from <= (starts[k + 1] ?? clock) && era.forgetting >= 0 && era.forgetting < 1),
    'its clock and rates of forgetting do not agree',
  );
  const set = keepRows ? loadTrainingSet(savedField(saved, 'set'), traits) : undefined;
  checkSaved(
    !set || (set.nextId === clock && set.width === header.shape.width),
    'its rows do not agree with its clock or width',
  );
  // Too small a sum can only refuse a removal that was sound.
  const targetSquares = savedField(saved, 'targetSquares') ?? 0;
  checkSaved(
    typeof targetSquares === 'number' && targetSquares >= 0,
    'its sum of squared targets is negative or no number',
  );
  const fit = new LinearFit(intercept, factor, savedNumbers(saved, 'origin', width + 1));
  return {
    fit,
    clock,
    priorShare,
    eras,
    targetSquares,
    set,
    removedIds: Array.from(savedNumbers(saved, 'removedIds')),
  };
}

export function loadState(saved: unknown, learner: Described): DfopState {
  return openSaved(saved, { format: 'pathwise-model', learner: learner.id, version: 1 }, (file) => {
    const header = loadHeader(file, learner);
    checkSaved(header.classes.length <= 2, 'it has more than two classes');
    const parameters = loadLinearFunction(file.parameters, fittedWidth(header));
    const stream = file.stream === undefined ? undefined : loadStream(file.stream, header, learner);
    return { ...header, ids: stream?.set?.ids ?? [], parameters, isFloored: file.isFloored === true, stream };
  });
}
