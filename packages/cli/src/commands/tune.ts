import { type Command, Option } from 'commander';
import type { Context } from '../context.js';
import { addExamples } from '../flags/output-flags.js';
import { addPathFlags } from '../flags/path-flags.js';
import { addQueueFlags } from '../flags/queue-flags.js';
import { addSavingFlags, addTrainingArguments } from '../flags/training-flags.js';
import { pictureName } from '../output/pictures.js';
import { addSearchFlags, type TuneFlags } from '../flags/search-flags.js';
import { runSearch } from '../tuning/run-search.js';

export function addTune(program: Command, context: Context): void {
  const command = program
    .command('tune')
    .description('Prepare the columns, choose the options by cross-validation, and fit the best');
  addSearchFlags(addPathFlags(addSavingFlags(command), context.catalog.chosen.learner))
    .addOption(new Option('--rule <rule>', 'How to choose (default: best)').choices(['best', 'one-standard-error']))
    .addOption(new Option('--simpler <values>', 'Which values give simpler models').choices(['smaller', 'larger']))
    .option('--plot <file.svg>', 'Draw the validation curve', pictureName('--plot', 'SVG'));
  const texts = addTrainingArguments(addQueueFlags(command, 'Hand the jobs to the workers at redis://…'), context);
  addExamples(command, [
    'tune data.csv --label price --out model.json --report report.html',
    'tune data.csv --kernel linear,rbf --gamma 0.01,0.1 --test 0.2 --out model.json',
    'tune houses.csv --learner svr --metric mae --queue redis://localhost --out model.json',
  ]).action((file: string, flags: TuneFlags) => runSearch(context, file, texts, flags));
}
