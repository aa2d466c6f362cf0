import type { CrossValidateOptions, Metric } from '@pathwise/select';
import { type Command, Option } from 'commander';
import type { OutputFlags } from './output-flags.js';
import type { PathFlags } from './path-flags.js';
import type { QueueFlags } from './queue-flags.js';
import type { SavingFlags } from './training-flags.js';
import { parseJson, wholeNumber } from './values.js';
import { pictureName } from '../output/pictures.js';
import type { SplitFlags } from '../tuning/splits.js';

export interface TuneFlags
  extends SavingFlags, PathFlags, SplitFlags, QueueFlags, OutputFlags, Pick<CrossValidateOptions, 'rule' | 'simpler'> {
  readonly metric?: Metric | 'gcv';
  readonly labelScale?: 'log' | 'plain';
  readonly folds?: number | 'loo';
  readonly seconds?: number;
  readonly plot?: string;
  readonly report?: string;
}

/** Those that `tune` and `train` share. */
export function addSearchFlags(command: Command): Command {
  return command
    .option('--seconds <count>', 'A budget for the search; the final fit comes on top', wholeNumber('--seconds', 1))
    .option('--folds <count>', 'The number of folds, or loo to leave out each row (default: 5)', (text) =>
      text === 'loo' ? text : wholeNumber('--folds', 2)(text),
    )
    .option(
      '--metric <name>',
      'log-loss, deviance, error, balanced-error, f1, auc, hinge, rank-error, mse, mae, pinball, gcv, or JSON (default: log-loss or mse)',
      (text) => (parseJson(text) ?? text) as Metric,
    )
    .addOption(
      new Option('--label-scale <scale>', 'The scale on which a regression is fitted (default: the better)').choices([
        'log',
        'plain',
      ]),
    )
    .option('--test <share|file>', 'Rows that take no part, and score the final model: a share such as 0.2, or a file')
    .option('--test-sheet <name>', 'The sheet of the test rows, in the file of --test or else in this one')
    .addOption(
      new Option('--validation <file>', 'Score on this file instead of folds').conflicts([
        'folds',
        'group',
        'timeOrdered',
        'time',
      ]),
    )
    .option('--validation-sheet <name>', 'The sheet of the validation rows, as for --test-sheet')
    .addOption(
      new Option(
        '--split <kind>',
        'random holds rows out at random, even where they are copies, share an id or form a series',
      ).choices(['auto', 'random']),
    )
    .option('--group <column>', 'Hold out together the rows that share a value in this column')
    .option('--time-ordered', 'Hold out the latest rows: by the column of dates, or else by their order')
    .option('--time <column>', 'Hold out the latest rows by this column')
    .option('--report <file.html>', 'Write one self-contained page about the choice', pictureName('--report', 'HTML'))
    .option('--seed <number>', 'Seeds the folds, the test rows and the learner', wholeNumber('--seed', 0), 0);
}
