import { PathwiseError, quote } from '../contract/errors.js';
import type { Label } from './labels.js';

/** A weight for each label (by its text), or weights that give every class the same total. */
export type ClassWeights = 'balanced' | Readonly<Record<string, number>>;

/** Numbers by value, strings by code unit, false before true. */
export function compareLabels(a: Label, b: Label): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** The sorted classes of the labelled rows that have weight. There must be two, or with `multiclass` from two to `most`. */
export function findClasses(
  labels: readonly (Label | null)[],
  weights: readonly number[] | undefined,
  multiclass: boolean,
  most = 1000,
): Label[] {
  const found = new Set<Label>();
  // Remembering the last two spares most look-ups, which an update of one row would otherwise be spent on.
  let latest: Label | null = null;
  let before: Label | null = null;
  for (let row = 0; row < labels.length; row++) {
    const label = labels[row];
    if (label === latest || label === before || label === null || weights?.[row] === 0) continue;
    found.add(label);
    before = latest;
    latest = label;
  }
  const classes = [...found].sort(compareLabels);
  if (classes.length < 2) {
    const present = classes.length === 1 ? `only one class, ${quote(classes[0])}` : 'no class at all';
    throw new PathwiseError(
      'TOO_FEW_CLASSES',
      `The rows would have ${present}. Give rows of at least two classes, with positive weight.`,
    );
  }
  if (classes.length > 2 && !multiclass) {
    throw new PathwiseError(
      'INVALID_DATA',
      `This learner takes two classes, but there are ${classes.length}: ${quote(classes)}. Merge them, or use a multiclass learner.`,
    );
  }
  if (classes.length > most) {
    throw new PathwiseError(
      'TOO_LARGE',
      `There are ${classes.length} classes, and the limit is ${most}. If the labels are measurements, use a regression learner.`,
    );
  }
  return classes;
}

/** Each row's position in `classes`, or −1. */
export function classIndices(labels: readonly (Label | null)[], classes: readonly Label[]): Int32Array {
  const positions = new Map<Label | null, number>(classes.map((label, k) => [label, k]));
  const indices = new Int32Array(labels.length);
  const [first, second] = classes;
  for (let row = 0; row < labels.length; row++) {
    const label = labels[row];
    indices[row] = label === first ? 0 : label === second ? 1 : (positions.get(label) ?? -1);
  }
  return indices;
}

/** +1 for the second of two classes, −1 for the first, and 0 for no label. */
export function signOf(label: Label | null, classes: readonly Label[]): number {
  return label === null ? 0 : label === classes[1] ? 1 : -1;
}

/** Throws if a record of class weights names something that is not a class. */
export function checkClassWeights(classWeights: ClassWeights | undefined, classes: readonly Label[]): void {
  if (typeof classWeights !== 'object') return;
  const unknown = Object.keys(classWeights).find((key) => !classes.some((label) => String(label) === key));
  if (unknown === undefined) return;
  throw new PathwiseError(
    'INVALID_OPTION',
    `classWeights names ${quote(unknown)}, which is not among the classes ${quote(classes)}.`,
  );
}

/** Row weights times their class's weight. A row whose index is −1 keeps its own. */
export function applyClassWeights(
  weights: readonly number[],
  indices: Int32Array,
  classes: readonly Label[],
  classWeights: ClassWeights | undefined,
): readonly number[] {
  if (classWeights === undefined) return weights;
  const totals = classes.map(() => 0);
  indices.forEach((index, row) => index >= 0 && (totals[index] += weights[row]));
  const total = totals.reduce((sum, value) => sum + value, 0);
  const factors = classes.map((label, k) => {
    if (classWeights === 'balanced') return total / (classes.length * totals[k]);
    return Object.hasOwn(classWeights, String(label)) ? classWeights[String(label)] : 1;
  });
  return weights.map((weight, row) => (indices[row] < 0 ? weight : weight * factors[indices[row]]));
}
