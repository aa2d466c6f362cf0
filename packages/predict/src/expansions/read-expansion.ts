// Checked by hand, since a schema library would be a sixth of a bundle that only predicts.
import {
  checkSaved,
  readLabels,
  savedField,
  savedList,
  savedNumber,
  savedNumbers,
  savedRowList,
  savedShape,
} from '@pathwise/core/authoring';
import type { Expansion, ScoreFunction } from './expansion.js';

const DECISIONS = ['value', 'sign', 'votes', 'largest', 'thresholds'] as const;

const numbers = (saved: unknown, name: string): number[] => Array.from(savedNumbers(saved, name));

/** The field as an object to spread, which is empty if the field is not there. */
function optional<Name extends string, Value>(
  saved: unknown,
  name: Name,
  read: (saved: unknown, name: Name) => Value,
): Partial<Record<Name, Value>> {
  return savedField(saved, name) === undefined ? {} : ({ [name]: read(saved, name) } as Record<Name, Value>);
}

const areBelow = (indices: readonly number[], end: number): boolean =>
  indices.every((index) => Number.isInteger(index) && index >= 0 && index < end);

const readScore = (saved: unknown): ScoreFunction => ({
  support: numbers(saved, 'support'),
  coefficients: numbers(saved, 'coefficients'),
  intercept: savedNumber(saved, 'intercept'),
  ...optional(saved, 'linear', numbers),
  ...optional(saved, 'selfKernel', savedNumber),
  ...optional(saved, 'resolution', savedNumber),
});

/** Checks and copies an expansion. */
export function readExpansion(saved: unknown, kernel: Expansion['kernel']): Expansion {
  const { width, isSparse } = savedShape(saved);
  const decision = DECISIONS.find((known) => known === savedField(saved, 'decision'));
  const given = savedList(saved, 'labels');
  checkSaved(decision !== undefined, 'its kind of decision is unknown');
  const labels = readLabels(given, given.length, { task: 'classification' }) as Expansion['labels'];
  const { rows: vectors } = savedRowList(saved, 'vectors', { width, isSparse });
  const scores = savedList(saved, 'scores').map(readScore);
  const others = { ...optional(saved, 'positions', numbers), ...optional(saved, 'thresholds', numbers) };
  const { positions, thresholds } = others;
  const count = labels.length;
  const hasLabels = decision === 'value' ? count === 0 : decision === 'sign' ? count === 2 : count >= 2;
  checkSaved(hasLabels && new Set(labels).size === count, 'its labels do not suit its kind of decision');
  const expected = decision === 'votes' ? (count * (count - 1)) / 2 : decision === 'largest' ? count : 1;
  checkSaved(
    scores.length === expected && thresholds?.length === (decision === 'thresholds' ? count - 1 : undefined),
    'its scores do not match its labels',
  );
  const isPrecomputed = kernel.type === 'precomputed';
  checkSaved(
    isPrecomputed ? !isSparse && positions !== undefined && areBelow(positions, width) : !positions,
    'its positions do not suit its kernel',
  );
  const known = (positions ?? vectors).length;
  checkSaved(
    scores.every(
      ({ support, coefficients, linear }) =>
        support.length === coefficients.length && (linear?.length ?? width) === width && areBelow(support, known),
    ),
    'its coefficients do not match its vectors',
  );
  return { width, isSparse, decision, labels, vectors, scores, ...others, kernel };
}
