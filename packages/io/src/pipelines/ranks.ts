// The order of ranks that are written as words: the one that the file declares, or else the one that the rows show.
import type { Label, Row } from '@pathwise/core';
import { toSparse } from '@pathwise/core/authoring';
import type { Schema } from '@pathwise/predict/internal';
import { listed } from '../messages.js';
import { gather, meanOf } from '../statistics.js';

const ROUNDS = 50;
const LOWEST = /\b(?:low|lowest|small|poor|bad|never|none|mild|cold|weak|disagree|minor)\b/i;

function meanOfRows(rows: readonly Row[]): Map<number, number> {
  const mean = new Map<number, number>();
  for (const { indices, values } of rows.map(toSparse))
    values.forEach((value, k) => mean.set(indices[k], (mean.get(indices[k]) ?? 0) + value / rows.length));
  return mean;
}

/** The places of the classes along the line that their means lie nearest to, by power iteration on their inner products. */
function placesOf(means: readonly Map<number, number>[]): number[] {
  const products = means.map((a) =>
    means.map((b) => [...a].reduce((sum, [index, value]) => sum + value * (b.get(index) ?? 0), 0)),
  );
  const centred = (values: readonly number[]): number[] => values.map((value) => value - meanOf(values));
  let places = centred(means.map((_, k) => Math.sqrt(k + 1)));
  for (let round = 0; round < ROUNDS; round++) {
    const next = centred(products.map((row) => row.reduce((sum, product, k) => sum + product * places[k], 0)));
    const size = Math.hypot(...next);
    if (size > 0) places = next.map((value) => value / size);
  }
  return places;
}

/** Undefined if the labels are numbers, which have their own order. */
export function ranksOf(
  { schema, X, y }: { schema: Schema; X: readonly Row[]; y: readonly (Label | null)[] },
  notes: string[],
): Label[] | undefined {
  const groups = gather(
    [...y.keys()].filter((row) => typeof y[row] === 'string'),
    (row) => y[row],
  );
  const classes = groups
    .sort(([a], [b]) => ((y[a] as string) < (y[b] as string) ? -1 : 1))
    .map(([row]) => y[row] as string);
  const declared = schema.columns?.flatMap((column) => (column.role === 'label' && column.ranks) || []) ?? [];
  if (classes.length > 0 && classes.every((label) => declared.includes(label))) {
    const order = declared.filter((label) => classes.includes(label));
    notes.push(`The ranks are in the order that the file declares: ${listed(order, 12)}.`);
    return order;
  }
  if (classes.length < 3) return undefined;
  const places = placesOf(groups.map((rows) => meanOfRows(rows.map((row) => X[row]))));
  const order = [...classes.keys()].sort((a, b) => places[a] - places[b]);
  // Rows cannot tell which end is the lowest, and no prediction depends on it.
  const [first, last] = [classes[order[0]], classes[order[order.length - 1]]];
  const isReversed = LOWEST.test(first) === LOWEST.test(last) ? first > last : LOWEST.test(last);
  const ranks = (isReversed ? order.reverse() : order).map((k) => classes[k]);
  notes.push(`The rows put the ranks in the order ${listed(ranks, 12)} (--order gives another).`);
  return ranks;
}
