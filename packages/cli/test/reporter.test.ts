import { expect, it, onTestFinished, vi } from 'vitest';
import { Reporter } from '../src/output/reporter.js';

it('says how long the work will take, and again only if that time is up and much is left', async () => {
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
  onTestFinished(() => clock.mockRestore());
  const err = vi.fn();
  await new Reporter({ err, isInteractive: false } as never, {}).withProgress('Tuning', (report) => {
    for (const [seconds, secondsLeft] of [
      [3, 20],
      [15, 60],
      [24, 50],
      [75, 4],
    ]) {
      now = 1000 * seconds;
      report?.({ fraction: 0.5, steps: 1, secondsLeft });
    }
  });
  expect(err.mock.calls.flat()).toEqual([20, 50].map((left) => `note: Tuning will take about ${left} s more.\n`));
});
