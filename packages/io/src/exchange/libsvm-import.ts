import { isPathwiseError, PathwiseError, type Scaler, type SparseRow } from '@pathwise/core';
import { checkKeys, classPairs, loadScaler, quote } from '@pathwise/core/authoring';
import type { Expansion, ResolvedKernel, ScoreFunction } from '@pathwise/kernel-machine';
import { modelFromExpansion } from '@pathwise/kernel-machine/authoring';
import { indefiniteKernel, libsvmKernels, parsePlain } from '@pathwise/predict/internal';
import { invalidFile } from '../messages.js';
import { Pipeline } from '../pipelines/pipeline.js';
import type { FileContents } from '../read-options.js';
import { widthOf } from '../rows/width.js';
import { decode } from '../text/decode.js';
import { readEntries, rebase, type WordLine, wordLines } from '../text/libsvm-lines.js';

const MOST_CLASSES = 1000;
const KINDS = new Map<string, { learner: string; task: 'classification' | 'regression' | 'novelty' }>([
  ['c_svc', { learner: 'svm', task: 'classification' }],
  ['nu_svc', { learner: 'svm', task: 'classification' }],
  ['epsilon_svr', { learner: 'svr', task: 'regression' }],
  ['nu_svr', { learner: 'svr', task: 'regression' }],
  ['one_class', { learner: 'one-class-svm', task: 'novelty' }],
]);

type Header = ReadonlyMap<string, WordLine>;

function damaged(complaint: string): PathwiseError {
  return invalidFile(`The LIBSVM file is damaged: ${complaint}. Save it again.`);
}

function unsupported(message: string): PathwiseError {
  return new PathwiseError('UNSUPPORTED', message);
}

function numbersIn(words: readonly string[], count: number, line: number): number[] {
  if (words.some((word) => /^[+-]?(nan|inf)/i.test(word))) {
    throw unsupported(
      `Line ${line} holds ${quote(words.join(' '))}: the program that wrote it found no finite answer. Check its data and options, and run it again.`,
    );
  }
  const numbers = words.map(parsePlain);
  if (numbers.length === count && numbers.every(Number.isFinite)) return numbers;
  throw damaged(`line ${line} should hold ${count} numbers, not ${quote(words.join(' '))}`);
}

function field(header: Header, name: string, count = 1): number[] {
  const entry = header.get(name);
  if (!entry) throw damaged(`it has no ${name}`);
  return numbersIn(entry.words.slice(1), count, entry.line);
}

/**
 * svm-train writes an infinite rho where one side always wins, as with ν = 1 or a class of weight 0. A number that
 * no score can outweigh decides in the same way.
 */
function readRho(header: Header, count: number, isDecision: boolean): number[] {
  const entry = header.get('rho');
  if (!entry) throw damaged('it has no rho');
  const words = entry.words.slice(1).map((word) => (isDecision ? word.replace(/^(-?)inf$/i, '$11e300') : word));
  return numbersIn(words, count, entry.line);
}

function readKernel(header: Header): ResolvedKernel {
  const type = header.get('kernel_type')?.words[1];
  if (type === 'linear') return { type };
  if (type !== 'rbf' && type !== 'polynomial' && type !== 'sigmoid') {
    const remedy = 'Those that can are linear, polynomial, rbf and sigmoid.';
    throw unsupported(`A LIBSVM model with the kernel ${quote(type)} cannot be imported. ${remedy}`);
  }
  const [gamma] = field(header, 'gamma');
  // With no features, svm-train takes gamma as 0, and the kernel is then 1 everywhere.
  if (type === 'rbf') return gamma === 0 ? indefiniteKernel('polynomial', 0, 1, 0) : { type, gamma };
  const [coef0] = field(header, 'coef0');
  const [degree] = type === 'sigmoid' ? [1] : field(header, 'degree');
  return type === 'sigmoid' || coef0 < 0 || gamma === 0 || degree === 0
    ? indefiniteKernel(type, gamma, coef0, degree)
    : { type, gamma, coef0, degree };
}

/** Vectors are grouped by class, and each has a coefficient against every other class. A positive score means the first. */
function pairScores(
  sizes: readonly number[],
  coefficients: readonly number[][],
  rho: readonly number[],
): ScoreFunction[] {
  let next = 0;
  const members = sizes.map((size) => Array.from({ length: size }, () => next++));
  return classPairs(sizes.length).map(([first, second], pair) => ({
    support: [...members[first], ...members[second]],
    coefficients: [
      ...members[first].map((vector) => -coefficients[vector][second - 1]),
      ...members[second].map((vector) => -coefficients[vector][first]),
    ],
    // LIBSVM gives a score of exactly zero to the second class.
    intercept: rho[pair] === 0 ? Number.MIN_VALUE : rho[pair],
  }));
}

function readDecision(
  header: Header,
  task: string,
  coefficients: readonly number[][],
  classCount: number,
): Pick<Expansion, 'decision' | 'labels' | 'scores'> {
  const rho = readRho(header, (classCount * (classCount - 1)) / 2, task !== 'regression');
  const single = {
    support: [...coefficients.keys()],
    coefficients: coefficients.map(([value]) => value),
    intercept: -rho[0],
  };
  if (task === 'regression') return { decision: 'value', labels: [], scores: [single] };
  if (task === 'novelty') return { decision: 'sign', labels: [-1, 1], scores: [single] };
  const [labels, sizes] = [field(header, 'label', classCount), field(header, 'nr_sv', classCount)];
  if (
    sizes.some((size) => !Number.isInteger(size) || size < 0) ||
    sizes.reduce((a, b) => a + b) !== coefficients.length
  ) {
    throw damaged('nr_sv does not add up to total_sv');
  }
  if (classCount > 2) return { decision: 'votes', labels, scores: pairScores(sizes, coefficients, rho) };
  // Here a positive score means the larger label.
  if (labels[0] > labels[1]) return { decision: 'sign', labels: labels.reverse(), scores: [single] };
  return { decision: 'sign', labels, scores: pairScores(sizes, coefficients, rho) };
}

/** `svm-scale` maps each feature's [min, max] to [lower, upper]. The indices stay as they are written. */
function readRangeFile(contents: FileContents): Scaler {
  const [kind, limits, ...features] = wordLines(decode(contents, undefined, []));
  if (kind?.words[0] === 'y') {
    throw unsupported(
      'The range file also scales the target (svm-scale -y). Remove its first three lines, and unscale the predictions.',
    );
  }
  if (kind?.words[0] !== 'x' || !limits)
    throw invalidFile('This is not a range file. Give the one that svm-scale -s wrote.');
  const [lower, upper] = numbersIn(limits.words, 2, limits.line);
  const ranges = features.map(({ words, line }) => numbersIn(words, 3, line)).filter(([, min, max]) => min !== max);
  const scales = ranges.map(([, min, max]) => (max - min) / (upper - lower));
  const offsets = ranges.map(([, min], k) => min - lower * scales[k]);
  try {
    return loadScaler({ method: 'standardize', indices: ranges.map(([index]) => index), offsets, scales });
  } catch {
    throw damaged('its ranges are not increasing intervals for increasing indices');
  }
}

/**
 * Reads a model file of `svm-train`, for prediction. With the `range` file of `svm-scale`, it takes unscaled rows.
 * @throws `INVALID_FILE` if either is damaged, and `UNSUPPORTED` for a precomputed kernel, a model of one class, or a
 * range file that scales the target or lacks an index 0 that the model uses.
 * @example
 * const pipeline = importLibsvm(modelText, { range: rangeText });
 * pipeline.predict(pipeline.read(testText).X);
 */
export function importLibsvm(contents: FileContents, options: { readonly range?: FileContents } = {}): Pipeline {
  checkKeys('importLibsvm', options, ['range']);
  const text = decode(contents, undefined, []);
  const lines = [...wordLines(text)];
  const end = lines.findIndex(({ words }) => words[0] === 'SV');
  const header = new Map(lines.slice(0, end < 0 ? 20 : end).map((entry) => [entry.words[0], entry]));
  const kind = KINDS.get(header.get('svm_type')?.words[1] ?? '');
  if (!kind)
    throw invalidFile('This is not a LIBSVM model: it has no known svm_type. Give the file that svm-train wrote.');
  const kernel = readKernel(header);
  const [classCount] = field(header, 'nr_class');
  if (classCount === 1 && kind.task === 'classification') {
    throw unsupported(
      `The model was trained on one class, and predicts ${field(header, 'label')[0]} for every row. Train on two or more, or with -s 2 for novelty detection.`,
    );
  }
  if (classCount > MOST_CLASSES)
    throw new PathwiseError('TOO_LARGE', `The model has ${classCount} classes, and the limit is ${MOST_CLASSES}.`);
  if (
    !Number.isInteger(classCount) ||
    classCount < 2 ||
    classCount > (kind.task === 'classification' ? MOST_CLASSES : 2)
  ) {
    throw damaged(`nr_class is ${classCount}, and must be from 2 to ${MOST_CLASSES}`);
  }
  const body = lines.slice(end + 1);
  // LIBSVM ends each vector with a space and a line break, which a file cut short in its last line lacks.
  if (end < 0 || body.length !== field(header, 'total_sv')[0] || !/\n[ \t]*$/.test(text.slice(-100))) {
    throw damaged('it does not hold total_sv whole lines of vectors, so it may have been cut short');
  }
  const coefficients = body.map(({ words, line }) => numbersIn(words.slice(0, classCount - 1), classCount - 1, line));
  const written = body.map(({ words, line }) => readEntries(words.slice(classCount - 1), line));
  const ranges = options.range === undefined ? undefined : readRangeFile(options.range);
  const [usesZero, scalesZero] = [written.some(({ indices }) => indices[0] === 0), ranges?.indices[0] === 0];
  if (ranges && usesZero && !scalesZero) {
    throw unsupported(
      'The model uses the index 0, which the range file lacks, because svm-scale scales that feature but does not save how. Count the features from 1, then scale and train again.',
    );
  }
  const indexBase = usesZero || scalesZero ? 0 : 1;
  const vectors: SparseRow[] = written.map((row) => rebase(row, indexBase));
  const scaler = ranges && { ...ranges, indices: ranges.indices.map((index) => index - indexBase) };
  const width = Math.max(widthOf(vectors), (scaler?.indices.at(-1) ?? 0) + 1);
  const decision = readDecision(header, kind.task, coefficients, classCount);
  try {
    const expansion = { ...decision, kernel, vectors, width, isSparse: true };
    const model = modelFromExpansion(kind.learner, expansion, { kernels: libsvmKernels(kernel) });
    const tieOrder = classCount > 2 ? decision.labels : undefined;
    return new Pipeline({ model, task: kind.task, schema: { indexBase }, scaler, tieOrder });
  } catch (cause) {
    throw isPathwiseError(cause) ? damaged(cause.message.replace(/\.$/, '')) : cause;
  }
}
