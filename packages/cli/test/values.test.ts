import { expect, it } from 'vitest';
import { toNumber } from '../src/flags/values.js';

it('raises to a power before it applies the sign', () => {
  expect(['2^-2', '-2^2', '-2^3', '-4^0.5', '--2^2'].map(toNumber)).toEqual([0.25, -4, -8, -2, NaN]);
});
