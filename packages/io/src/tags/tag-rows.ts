// Each tag sees the same rows, with a label of true or false.
import { type Schema, tagsOfLabel } from '@pathwise/predict/internal';
import { mergeSpellings } from '../features/spellings.js';
import { checkLimit, LIMITS } from '../limits.js';
import { invalidData } from '../messages.js';
import type { Plan } from '../pipelines/settings.js';
import type { Entry } from '../rows/entry.js';
import type { RowSet } from '../rows/row-set.js';
import { countEach } from '../statistics.js';

/** A row keeps its two forms, so that the models of all tags can tell that it has not changed. */
const forms = new WeakMap<Entry, Entry[]>();

function labelled(entry: Entry, label: boolean): Entry {
  const known = forms.get(entry) ?? (forms.set(entry, []).get(entry) as Entry[]);
  return entry.label === null ? entry : (known[Number(label)] ??= entry.with({ label }));
}

export interface TagRows {
  readonly tag: string;
  /** Whether a row has it, in any spelling. */
  has(entry: Entry): boolean;
  /** The rows that have it or those that do not, whichever are fewer. */
  readonly fewest: number;
  rows(): RowSet;
}

/** The tags of some rows in order, under their commonest spellings. */
export function tagsIn(all: RowSet): TagRows[] {
  const listOf = ({ label }: Entry): string[] => (label === null ? [] : tagsOfLabel(label as string));
  const counted = all.entries.filter((entry) => entry.label !== null && entry.weight !== 0);
  const merged = mergeSpellings(countEach(counted.flatMap(listOf)));
  const known = new Map<unknown, string[]>();
  const tagsOf = (entry: Entry): string[] => {
    const { label } = entry;
    if (!known.has(label)) known.set(label, [...new Set(listOf(entry).map((tag) => merged.get(tag) ?? tag))]);
    return known.get(label) as string[];
  };
  const counts = countEach(counted.flatMap(tagsOf));
  checkLimit(counts.size, LIMITS.categories, 'tags', 'Check --label, or leave out the rare ones.');
  if ([...counts.values()].every((count) => count === counted.length))
    throw invalidData('All rows have the same tags, so there is nothing to learn. Give rows with others.');
  return [...counts.keys()].sort().map((tag) => {
    const [count, has] = [counts.get(tag) as number, (entry: Entry): boolean => tagsOf(entry).includes(tag)];
    const rows = (): RowSet => ({
      ...all,
      entries: all.entries.map((entry) => labelled(entry, has(entry))),
    });
    return { tag, has, rows, fewest: Math.min(count, counted.length - count) };
  });
}

export function withoutTags(plan: Plan): Plan {
  const columns: Schema['columns'] = plan.template.columns?.map((column) =>
    column.role === 'label' ? { name: column.name, role: 'label' } : column,
  );
  return { ...plan, template: { ...plan.template, columns } };
}
