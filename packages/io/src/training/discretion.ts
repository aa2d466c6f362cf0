// A report is sent on, so it must not name a value that could point to one person.
import type { Label } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import type { Dataset } from '../datasets/dataset.js';
import { valuesOf } from '../rows/columns.js';
import { countEach } from '../statistics.js';

export const FEWEST_ROWS = 5;
/** What `quote` writes, which is cut short if it is long. */
const QUOTED = /"(?:[^"\\]|\\.){0,58}"|"(?:[^\\]|\\.?){28,56}\.\.\./g;

/** Ways to speak of some rows without naming any value that fewer than five of them have. */
export interface Discretion {
  /** A note or a warning, with every quotation left out but those of column names and common values. */
  text(text: string): string;
  /** A class, or a stand-in for a rare one that is named by text. */
  label(label: Label): Label;
}

/** Makes the `Discretion` for a data set. */
export function discretionFor({ schema, source, y }: Dataset): Discretion {
  const common = (values: readonly unknown[]): unknown[] =>
    [...countEach(values.filter((value) => typeof value === 'string'))].flatMap(([value, count]) =>
      count >= FEWEST_ROWS ? [value] : [],
    );
  const columns = source.entries[0].values
    .map((_, k) => valuesOf(source.entries, k))
    .map((list) => (list instanceof Float64Array ? [] : common(list)));
  const classes = new Set(common(y));
  const names = schema.columns?.map(({ name }) => name) ?? [];
  const allowed = new Set([...names, ...classes, ...columns.flat()].map(quote));
  const standIns = new Map<Label, string>();
  return {
    text: (text) => text.replace(QUOTED, (quoted) => (allowed.has(quoted) ? quoted : '(a rare value)')),
    label(label) {
      if (typeof label !== 'string' || classes.has(label)) return label;
      return standIns.get(label) ?? (standIns.set(label, `(rare class ${standIns.size + 1})`).get(label) as string);
    },
  };
}
