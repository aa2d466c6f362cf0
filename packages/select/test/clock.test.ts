import { afterEach, expect, it, vi } from 'vitest';
import { Clock, type Effort } from '../src/automatic/clock.js';

afterEach(() => vi.restoreAllMocks());

/** The seconds that are expected for the final fit, after rounds of ten fits on so many rows took so many seconds. */
function forecast(finalFit: Effort, rounds: [rows: number, seconds: number][]): number | undefined {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  const clock = new Clock(0, Infinity, finalFit);
  for (const [rows, seconds] of rounds) {
    const pace = clock.pace({ rows, fits: 10 });
    now += 1000 * seconds;
    pace(1);
  }
  return clock.pace(finalFit)(0).secondsLeft;
}

it('expects a kernel fit to grow with the square of the rows, whatever small samples showed', () => {
  const rounds: [number, number][] = [
    [2000, 2],
    [4000, 3],
  ];
  expect(forecast({ rows: 40_000, fits: 1, isQuadratic: true }, rounds)).toBeCloseTo(30);
  expect(forecast({ rows: 40_000, fits: 1 }, rounds)).toBeLessThan(6);
});

it('goes by the latest fits more than by the first', () => {
  const rounds = [1, 1, 1, 9].map((seconds): [number, number] => [1000, seconds]);
  expect(forecast({ rows: 1000, fits: 10 }, rounds)).toBeGreaterThan(5);
});
