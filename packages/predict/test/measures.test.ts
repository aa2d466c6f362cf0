import { expect, it } from 'vitest';
import { rocOf } from '../src/answers/measures.js';

it.each([-1e-15, 0, 1e-15])('counts scores that differ by %d as tied in the AUC', (error) => {
  const scored = [0.9, 0.6 + error, 0.6, 0.1].map((score, row) => [score, row < 2]);
  expect(rocOf(scored).area).toBe(0.875);
});
