import { type Learner, PathwiseError } from '@pathwise/core';
import { fittingChecks } from './fitting-checks.js';
import { pathChecks } from './path-checks.js';
import { refitChecks } from './refit-checks.js';
import { savingChecks } from './saving-checks.js';
import { type ConformanceSettings, Subject } from './subject.js';
import { tieChecks } from './tie-checks.js';
import { updateChecks } from './update-checks.js';

export type { ConformanceSettings } from './subject.js';

/**
 * Runs every check that the learner's traits call for, and returns their names. With `settings.test`, it registers each
 * as a test instead.
 *
 * @throws `INVALID_LEARNER`, with a list of the checks that fail.
 * @example
 * checkLearner(myLearner, { test: it });
 */
export function checkLearner(learner: Learner, settings: ConformanceSettings = {}): string[] {
  const subject = new Subject(learner, settings);
  const checks = [
    ...fittingChecks,
    ...savingChecks,
    ...updateChecks,
    ...refitChecks,
    ...pathChecks,
    ...tieChecks,
  ].filter(({ appliesTo }) => !appliesTo || appliesTo(subject.traits));
  const failures: string[] = [];
  for (const { name, run } of checks) {
    if (settings.test) {
      settings.test(`${learner.id} ${name}`, () => run(subject));
      continue;
    }
    try {
      run(subject);
    } catch (error) {
      failures.push(`- ${name}: ${error instanceof Error ? error.message : String(error)}`);
    }
  }
  if (failures.length === 0) return checks.map(({ name }) => name);
  throw new PathwiseError(
    'INVALID_LEARNER',
    `"${learner.id}" fails ${failures.length} of ${checks.length} checks:\n${failures.join('\n')}`,
  );
}
