import type { Command } from 'commander';
import type { Context } from '../context.js';
import { addLearnerChoice } from '../flags/learner-flags.js';
import { addExamples, type OutputFlags } from '../flags/output-flags.js';
import { Reporter } from '../output/reporter.js';
import { table } from '../output/text.js';

export function addLearners(program: Command, { catalog, terminal }: Context): void {
  const command = program
    .command('learners')
    .description('List the learners and what each can do')
    .option('--json', 'Print the result as JSON, with every option');
  addLearnerChoice(command, 'A package or file whose learners are listed too');
  addExamples(command, ['learners', 'fit --learner svr --help']).action((flags: OutputFlags) => {
    const learners = catalog.entries.map(({ learner: { id, traits, options }, exportName, source, url }) => ({
      id,
      package: url ? source : `@pathwise/${source}`,
      export: exportName,
      traits,
      options,
    }));
    const rows = learners.map(({ id, package: source, traits: { task, multiclass, paths, addition, removal } }) => [
      id,
      task === 'classification' ? (multiclass ? 'classes' : 'two classes') : task,
      paths.join(', ') || '-',
      addition,
      removal,
      source,
    ]);
    new Reporter(terminal, flags).finish({ learners }, () => [
      table([['Learner', 'Task', 'Paths over', 'Adding', 'Removing', 'Package'], ...rows]),
      'For the options of one: pathwise fit --learner NAME --help',
    ]);
  });
}
