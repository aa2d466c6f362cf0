// What a user is told about the cells of a later file.
import { quote } from '@pathwise/core/authoring';
import { categoryFinder, type FeatureColumn, type Moment, type Value } from '@pathwise/predict/internal';
import { counted, listed } from '../../messages.js';

/** Categories and dates that the model has not seen. */
export function noveltyNotes(column: FeatureColumn, values: readonly Value[]): string[] {
  const present = values.filter((value) => value !== null);
  if (column.role === 'category') {
    const find = categoryFinder(column.categories);
    const unseen = (present as string[]).filter((cell) => find(cell) < 0);
    const [seen, fate] = column.hasOther
      ? ['new or rare', 'among the rare ones']
      : ['not seen in training', 'as no category'];
    const rows = counted(unseen.length, 'row');
    return unseen.length > 0
      ? [`In ${quote(column.name)}, ${listed([...new Set(unseen)])} was ${seen} and counts ${fate}, in ${rows}.`]
      : [];
  }
  if (column.role !== 'date' || !column.span) return [];
  const [first, last] = column.span;
  const { length } = (present as Moment[]).filter(({ instant }) => instant < first || instant > last);
  const caution = 'Only a linear model carries a trend on beyond them.';
  return length > 0
    ? [`In ${quote(column.name)}, the dates of ${counted(length, 'row')} lie outside those of training. ${caution}`]
    : [];
}
