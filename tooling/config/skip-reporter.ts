// Ends a test run with the number of tests that were skipped for each reason.
import type { Reporter, TestCase, TestModule, TestSuite, Vitest } from 'vitest/node';

/** `describeIf` ends the name of a skipped suite with what it needs. */
function needOf(task: TestCase | TestSuite | TestModule): string | undefined {
  if (task.type === 'module') return undefined;
  return needOf(task.parent) ?? /\[needs (.+)\]$/.exec(task.name)?.[1];
}

export class SkipReporter implements Reporter {
  #isFiltered = false;

  onInit({ config }: Vitest): void {
    this.#isFiltered = config.testNamePattern !== undefined;
  }

  onTestRunEnd(modules: readonly TestModule[]): void {
    // Tests that a filter leaves out look the same as skipped ones.
    if (this.#isFiltered) return;
    const skipped = modules
      .filter((module) => module.state() !== 'failed')
      .flatMap((module) => [...module.children.allTests('skipped')]);
    const needs = skipped.map(needOf);
    for (const need of new Set(needs)) {
      const tests = skipped.filter((_, k) => needs[k] === need);
      const count = `Skipped ${tests.length} ${tests.length === 1 ? 'test' : 'tests'}`;
      if (need) console.log(`${count} for want of ${need}.`);
      else console.log(`${count} with no reason given by describeIf: ${tests.map(({ name }) => name).join('; ')}`);
    }
    if (process.env.PATHWISE_PROGRAMS_INSTALLED && needs.includes(undefined)) process.exitCode = 1;
  }
}
