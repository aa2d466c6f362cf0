import { svm } from '@pathwise/svm-path';
import { expectError } from '@pathwise/testing';
import { afterEach, expect, it, vi } from 'vitest';
import { checkRoomForPairs } from '../src/problem/class-limit.js';

afterEach(() => vi.unstubAllGlobals());

function limitOn(host, rows) {
  vi.stubGlobal('process', host);
  try {
    checkRoomForPairs(1e6, rows);
  } catch (error) {
    return Number(/the limit is (\d+)/.exec(error.message)[1]);
  } finally {
    vi.unstubAllGlobals();
  }
}

const node = (heap, memory) => ({
  getBuiltinModule: () => ({ getHeapStatistics: () => ({ heap_size_limit: heap }), totalmem: () => memory }),
});

it('allows as many classes as the heap holds pairs of, and never fewer than 1,000 for that reason', () => {
  expect([1e9, 4.5e9, 18e9].map((heap) => limitOn(node(heap, 64e9), 10_000))).toEqual([1000, 1500, 3000]);
  expect(limitOn(undefined, 10_000)).toBe(1000);
});

it('allows fewer where the copies of the rows would not fit in the machine', () => {
  expect(limitOn(node(4.5e9, 16e9), 1e6)).toBe(200);
});

it('refuses measurements as labels before it makes any machine', () => {
  const y = Array.from({ length: 50_000 }, (_, row) => row / 7);
  const X = y.map((value) => [value]);
  expectError(() => svm.fit(X, y), 'TOO_LARGE', /50000 classes, and the limit is \d+.*regression/);
});
