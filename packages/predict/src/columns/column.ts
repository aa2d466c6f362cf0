import { type CalendarPart, calendarNames } from './calendar.js';
import type { DateOrder } from './dates.js';

/** A column of the training file, with what is needed to turn its cells into features. */
export type Column =
  /** `unit` is the currency, percent sign or unit that its cells had. */
  | { readonly name: string; readonly role: 'number'; readonly mean?: number; readonly unit?: string }
  /** One feature for each category, then any for all rare ones and for a gap. `shares` are their means. */
  | {
      readonly name: string;
      readonly role: 'category';
      readonly categories: readonly string[];
      readonly hasOther?: boolean;
      readonly hasMissing?: boolean;
      readonly shares?: readonly number[];
    }
  /** Days since 1970, then the features of each part. `span` is the first and the last day that was fitted. */
  | {
      readonly name: string;
      readonly role: 'date';
      readonly parts: readonly CalendarPart[];
      readonly order?: DateOrder;
      readonly span?: readonly number[];
      readonly means?: readonly number[];
    }
  /** One feature for each word. `weights` are the inverse document frequencies. */
  | {
      readonly name: string;
      readonly role: 'text';
      readonly words: readonly string[];
      readonly weights: readonly number[];
    }
  | { readonly name: string; readonly role: 'label' | 'weight' | 'ignored' };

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

export function withoutMeansOf(column: Column): Column {
  if (column.role === 'number') return { name: column.name, role: 'number', ...(column.unit && { unit: column.unit }) };
  if (column.role === 'date') return { ...column, means: undefined, span: undefined };
  return column.role === 'category' ? { ...column, shares: undefined } : column;
}
