import type { TagFormat } from '../tags/tag-cells.js';
import { type CalendarPart, calendarNames } from './calendar.js';
import type { DateOrder } from './dates.js';

/** What any column may have. */
interface Named {
  readonly name: string;
  /** Marks such as `NA` that are values in this column, and no gaps. */
  readonly realValues?: readonly string[];
  /** Set if some of the model's rows have a gap here, so that a record may leave the field out. */
  readonly hasGaps?: boolean;
}

/** A column of the training file, with what is needed to turn its cells into features. What was learned is rounded. */
export type Column = Named &
  (
    | {
        readonly role: 'number';
        /** The currency, percent sign or unit that its cells had. */
        readonly unit?: string;
        /** It fills gaps. */
        readonly mean?: number;
        /** The standard deviation, unless all values are 0 or 1. */
        readonly spread?: number;
        /** Where the usual values lie. A number such as −9999 that is far outside it marks a gap. */
        readonly range?: readonly number[];
        /** Set if a few cells lay far outside `range`. The scaler then holds values within it. */
        readonly isClipped?: boolean;
        /** Set if the model has learned what a gap here means, and so is given NaN in place of the mean. */
        readonly keepsGaps?: boolean;
      }
    /** One feature for each category, then any for all rare ones and for a gap. `shares` are their means. */
    | {
        readonly role: 'category';
        readonly categories: readonly string[];
        readonly hasOther?: boolean;
        readonly hasMissing?: boolean;
        readonly shares?: readonly number[];
      }
    /** Days since 1970, then the features of each part. `span` holds the days that were fitted. */
    | {
        readonly role: 'date';
        readonly parts: readonly CalendarPart[];
        readonly order?: DateOrder;
        readonly span?: readonly number[];
        readonly means?: readonly number[];
        readonly spread?: number;
      }
    /** One feature for each word and, with `hasPieces`, for each pair and piece. `weights` are the inverse document frequencies. */
    | {
        readonly role: 'text';
        readonly words: readonly string[];
        readonly weights: readonly number[];
        readonly hasPieces?: boolean;
      }
    /** `ranks` are the labels in the order that the file declared. `unit` and `range` are as for a number. `tags` is set if it is a list. */
    | {
        readonly role: 'label';
        readonly unit?: string;
        readonly ranks?: readonly string[];
        readonly tags?: TagFormat;
        readonly range?: readonly number[];
      }
    | { readonly role: 'weight' | 'ignored' }
  );

/** A column that gives features. */
export type FeatureColumn = Exclude<Column, { readonly role: 'label' | 'weight' | 'ignored' }>;

/** False for the label, the weight and ignored columns. */
export function isFeature(column: Column): column is FeatureColumn {
  return !['label', 'weight', 'ignored'].includes(column.role);
}

/** The names of a column's features. */
export function namesOf(column: FeatureColumn): string[] {
  const { name } = column;
  if (column.role === 'number') return [name];
  if (column.role === 'date') return calendarNames(column.parts).map((part) => name + part);
  if (column.role === 'text') return column.words.map((word) => `${name}: ${word}`);
  const extra = [...(column.hasOther ? ['(other)'] : []), ...(column.hasMissing ? ['(missing)'] : [])];
  return [...column.categories, ...extra].map((category) => `${name}=${category}`);
}

/** How many features a column gives. */
export const widthOf = (column: FeatureColumn): number =>
  column.role === 'text' ? column.words.length : namesOf(column).length;

/** The means of a column's features, if they are remembered. A text that is missing just has no words. */
export function meansOf(column: FeatureColumn): readonly number[] | undefined {
  if (column.role === 'number') return column.mean === undefined ? undefined : [column.mean];
  return column.role === 'category' ? column.shares : column.role === 'date' ? column.means : [];
}
